//! `table!`.

pub mod bits;
pub mod integers;
pub mod shape;

/// Declares `const` or `static` arrays, random or not, computed while compiling.
///
/// ```
/// use congruent::dist::{Normal, UniformInt};
/// use congruent::{const_draw, math, presets::Xoshiro256PlusPlus, table};
///
/// const STEP: f64 = core::f64::consts::TAU / 256.0;
///
/// table! {
///     static SINE: [f32; 256] = |i| math::sin(i as f64 * STEP) as f32;
///     const TIMES: [[usize; 10]; 10] = |i, j| i * j;
///
///     /// Variates, as `fill` would give them.
///     pub static NOISE: [f64; 256] = Xoshiro256PlusPlus::seeded(7) => Normal::new(0.0, 1.0);
///     const ROLLS: [[u8; 3]; 6] = Xoshiro256PlusPlus::seeded(1) => UniformInt::new(1..=6);
///     const SALT: [u32; 4] = Xoshiro256PlusPlus::seeded(2) => words;
///     const KEY: [u8; 32] = Xoshiro256PlusPlus::seeded(2) => bytes;
///     static ZOBRIST: [[u64; 64]; 12] = Xoshiro256PlusPlus::seeded(3) => keys;
///     static PERLIN: [u8; 256] = Xoshiro256PlusPlus::seeded(4) => permutation;
///     const SUITS: [&str; 4] = Xoshiro256PlusPlus::seeded(5) => permutation of ["♠", "♥", "♦", "♣"];
///     static DITHER: [i16; 256] = Xoshiro256PlusPlus::seeded(1) => |rng| const_draw!(rng.range(-8..=8));
///     const STATES: [u32; 8] = congruent::presets::Minstd::new(1) => |rng| rng.step();
///     static JITTER: [f64; 64] = Xoshiro256PlusPlus::seeded(1) => |rng, i| i as f64 + rng.next_f64();
/// }
///
/// assert_eq!(NOISE[0], Normal::new(0.0, 1.0).sample(&mut Xoshiro256PlusPlus::seeded(7)));
/// ```
///
/// With no generator, `|i| expression` gives entry `i`, and `|i, j|` entry `[i][j]`, to any depth.
/// Indices are `usize`, and the expression may be any `const` code, such as a block with a loop.
///
/// | After `=>` | Entries |
/// |---|---|
/// | a distribution | Its `const fn transform` of each `next_u64`. It may be your own type. |
/// | `words` | `next_u32` for integers of up to 32 bits (the high bits) and for `usize` and `isize`, `next_u64` for 64 bits, and two for 128. A `u8` takes a whole word, so this is not `fill_bytes`. |
/// | `bytes` | What `fill_bytes` gives: the eight bytes of each `next_u64`, the lowest first. |
/// | `bits` | The one-bit outputs of an `lfsr!` or `lcg!` type, packed with the first on top. A wider output is refused. |
/// | `keys` | The same words, skipping zero and repeats. |
/// | `permutation` | `0..len` in the order that [`shuffle`](crate::seq::shuffle) gives. |
/// | `permutation of ARRAY` | The items of that array, in the same order. |
/// | `\|rng\| expression` | The expression, evaluated for each entry. An `Option` is retried until it is `Some`. For `range`, `choose`, `sample` and the like, wrap it in [`const_draw!`](crate::const_draw). |
/// | `\|rng, i\| expression` | The same, with an index for each level of the array. |
///
/// A word may take several steps, so `words` runs through a small generator's period early: with `m` = 2^16 a
/// word takes four. For one step in each entry, write `|rng| rng.next_output() as u8`.
///
/// Random arrays may be nested four deep, and are filled in memory order. Any generator works that has
/// an inherent `const fn next_u64`; `words` and `keys` of up to 32 bits also need `next_u32`. For one integer,
/// leave the array out: `const SIDE: u64 = generator => keys;`.
///
/// The macro lifts rustc's limit on `const` evaluation. For a table that takes seconds, rustc
/// still prints a progress warning, which no setting turns off or into an error.
#[macro_export]
macro_rules! table {
    ($($tables:tt)*) => {
        $crate::__private::table! { $crate; $($tables)* }
    };
}
