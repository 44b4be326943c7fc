//! What the vector distributions whose dimension is known only at run time share.

/// Builds the drawing methods on a type's `dimension`, on its `write_row` for one word, and on its
/// `map_rows` for up to `BLOCK`.
macro_rules! heap_rows {
    (distribution: $name:ident, item: $item:ty) => {
        impl $name {
            /// Turns one random word into a variate.
            pub fn transform(&self, word: u64) -> alloc::vec::Vec<$item> {
                let mut row = alloc::vec![Default::default(); self.dimension()];
                self.write_row(word, &mut row);
                row
            }

            /// Draws one variate, from one word.
            pub fn sample<E: $crate::Engine + ?Sized>(&self, rng: &mut E) -> alloc::vec::Vec<$item> {
                self.transform(rng.next_u64())
            }

            /// Fills `out` with variates. The values and the generator's final state are those of a loop over
            /// [`sample`](Self::sample). [`fill_rows`](Self::fill_rows) is faster.
            pub fn fill<E: $crate::Engine + ?Sized>(&self, rng: &mut E, out: &mut [alloc::vec::Vec<$item>]) {
                out.fill_with(|| self.sample(rng));
            }

            /// Fills `out` with successive variates, laid end to end as the rows of a matrix.
            ///
            /// # Errors
            /// Unless its length is a multiple of the [`dimension`](Self::dimension).
            pub fn fill_rows<E: $crate::Engine + ?Sized>(&self, rng: &mut E, out: &mut [$item]) -> Result<(), $crate::Error> {
                let dimension = self.dimension();
                $crate::error::require!(
                    Dimension: out.len().is_multiple_of(dimension),
                    concat!(stringify!($name), ": `out` has {} entries, but must have a multiple of the dimension {}"),
                    Whole(out.len()),
                    Whole(dimension)
                );
                let lent = rng.__lend_blocks(out.len() / dimension.max(1), &mut |start, words| {
                    self.map_rows(words, &mut out[start * dimension..][..words.len() * dimension]);
                    core::ops::ControlFlow::Continue(())
                });
                for rows in out[lent * dimension..].chunks_mut(dimension.max(1) * $crate::simd::BLOCK) {
                    if $crate::simd::pays_off(rows.len() / dimension) {
                        $crate::simd::with_scratch(rows.len() / dimension, |words| {
                            rng.fill_u64(words);
                            self.map_rows(words, rows);
                        });
                    } else {
                        rows.chunks_mut(dimension).for_each(|row| self.write_row(rng.next_u64(), row));
                    }
                }
                Ok(())
            }
        }

        impl $crate::dist::OneWord for $name {}
        $crate::dist::sampler::sampler! { distribution: $name, value: alloc::vec::Vec<$item> }
    };
}
pub(super) use heap_rows;
