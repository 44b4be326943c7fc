//! The calls that `Generator` and `RandomState` spell alike.

macro_rules! shared_calls {
    ($integer:ident, $integer_array:ident) => {
        #[doc = concat!("`", stringify!($integer), "(low, high)`, as `low..high`; `low..=high` includes the end, and `..high` starts at 0.")]
        ///
        /// Repeated, it is the call with a `size`, for any `dtype` of 32 or 64 bits.
        ///
        /// # Panics
        /// If the range is empty.
        #[track_caller]
        pub fn $integer(&mut self, range: impl core::ops::RangeBounds<i64>) -> i64 {
            super::integers::Bounded::<i64>::new(range).draw(self)
        }

        #[doc = concat!("`", stringify!($integer), "(low, high, size, dtype=T)`.")]
        ///
        /// An array of 8 or 16 bits cuts several values from each word, so it differs from repeated calls.
        /// `..` is the whole of `T`.
        ///
        /// # Panics
        /// If the range is empty.
        #[cfg(feature = "alloc")]
        #[track_caller]
        pub fn $integer_array<T: $crate::compat::integer::Integer>(
            &mut self,
            range: impl core::ops::RangeBounds<T>,
            size: usize,
        ) -> alloc::vec::Vec<T> {
            if size == 0 {
                return alloc::vec::Vec::new();
            }
            let mut bounded = super::integers::Bounded::new(range);
            (0..size).map(|_| bounded.draw(self)).collect()
        }

        /// Returns the result of `uniform(low, high)`.
        ///
        /// # Panics
        /// Unless the width is finite, and for `Generator` at least 0.
        #[track_caller]
        pub fn uniform(&mut self, range: core::ops::Range<f64>) -> f64 {
            let width = range.end - range.start;
            demand!(
                width.is_finite() && (width >= 0.0 || Self::API == Api::Legacy),
                "uniform: the range is {}..{}, but must rise, by a finite amount",
                Float(range.start),
                Float(range.end)
            );
            range.start + width * self.unit()
        }

        /// Returns the result of `normal(loc, scale)`.
        ///
        /// # Panics
        /// If `scale` is below 0, or the result would be NaN.
        #[track_caller]
        pub fn normal(&mut self, loc: f64, scale: f64) -> f64 {
            demand!("normal", loc is a number);
            demand!("normal", scale is at least 0);
            $crate::compat::defined(loc + scale * self.unit_normal())
        }

        /// Returns the result of `exponential(scale)`, where `scale` is the mean.
        ///
        /// # Panics
        /// Unless it is at least 0.
        #[track_caller]
        pub fn exponential(&mut self, scale: f64) -> f64 {
            demand!("exponential", scale is at least 0);
            $crate::compat::defined(scale * self.unit_exponential())
        }

        /// Returns the result of `gamma(shape, scale)`.
        ///
        /// # Panics
        /// Unless both are at least 0, or if the result would be NaN.
        #[track_caller]
        pub fn gamma(&mut self, shape: f64, scale: f64) -> f64 {
            demand!("gamma", shape is at least 0);
            demand!("gamma", scale is at least 0);
            $crate::compat::defined(scale * super::gamma::gamma(self, shape))
        }

        /// Returns the result of `beta(a, b)`.
        ///
        /// # Panics
        /// Unless both are from 1e-300 to 1e300.
        #[track_caller]
        pub fn beta(&mut self, a: f64, b: f64) -> f64 {
            demand!("beta", a: (1e-300..=1e300).contains(&a), "from 1e-300 to 1e300");
            demand!("beta", b: (1e-300..=1e300).contains(&b), "from 1e-300 to 1e300");
            super::gamma::beta(self, a, b)
        }

        /// Returns the result of `poisson(lam)`.
        ///
        /// # Panics
        /// Unless `lam` is from 0 to 9.2e18.
        #[track_caller]
        pub fn poisson(&mut self, lam: f64) -> u64 {
            demand!("poisson", lam: (0.0..=9.223_372_006_484_771e18).contains(&lam), "from 0 to 9.2e18");
            super::counts::poisson(self, lam)
        }

        /// Returns the result of `binomial(n, p)`.
        ///
        /// At exactly 2^63 - 1 trials, where `n + 1` does not fit NumPy's integers, a few draws differ from NumPy's.
        ///
        /// # Panics
        /// Unless `n` is below 2^63 and `p` is from 0 to 1.
        #[track_caller]
        pub fn binomial(&mut self, n: u64, p: f64) -> u64 {
            demand!("binomial", p is a probability);
            demand!(i64::try_from(n).is_ok(), "binomial: `n` is {}, but must be below 2^63", Whole(n));
            super::counts::binomial(self, Self::API, n as i64, p) as u64
        }

        /// Does the work of `shuffle(items)`. The rows of a 2-D array are its items.
        pub fn shuffle<T>(&mut self, items: &mut [T]) {
            population::shuffle_from_end(items, |last| super::integers::masked(self, last));
        }

        /// Returns the result of `permutation(x)`, of a count or of `&items`.
        #[cfg(feature = "alloc")]
        pub fn permutation<P: Population>(&mut self, x: P) -> alloc::vec::Vec<P::Item> {
            let mut items: alloc::vec::Vec<_> = (0..x.size()).map(|index| x.item(index)).collect();
            self.shuffle(&mut items);
            items
        }

        /// Returns the result of `choice(a)`, of a count or of `&items`.
        ///
        /// # Panics
        /// If there is nothing to pick.
        #[track_caller]
        pub fn choice<P: Population>(&mut self, a: P) -> P::Item {
            a.item(super::integers::up_to(self, population::size_to_pick_from("choice", &a) - 1))
        }

        /// Returns the result of `choice(a, p=p)`, in O(`p.len()`).
        ///
        /// # Panics
        /// Unless each item has a probability, and they sum to 1: to 8 digits, or to 3 if all are `f32` values.
        #[track_caller]
        pub fn choice_weighted<P: Population>(&mut self, a: P, p: &[f64]) -> P::Item {
            let (total, u) = (super::total_probability(p, a.size()), self.unit());
            a.item(population::running_sums(p.iter().copied()).take_while(|sum| sum / total <= u).count() as u64)
        }

        /// Returns the result of `choice(a, size, replace, p)`.
        ///
        /// # Panics
        /// If there are too few items to pick, or as for [`choice_weighted`](Self::choice_weighted).
        #[cfg(feature = "alloc")]
        #[track_caller]
        pub fn choice_array<P: Population>(
            &mut self,
            a: P,
            size: usize,
            replace: population::Replacement,
            p: Option<&[f64]>,
        ) -> alloc::vec::Vec<P::Item> {
            let count = if size == 0 { a.size() } else { population::size_to_pick_from("choice", &a) };
            super::picks::pick(self, count, size, replace, p).into_iter().map(|index| a.item(index)).collect()
        }
    };
}
pub(super) use shared_calls;
