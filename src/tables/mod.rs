//! `table!`.

pub mod integers;
pub mod shape;

/// Declares `const` or `static` arrays of random values, computed while compiling.
///
/// ```
/// use congruent::dist::{Normal, UniformInt};
/// use congruent::{presets::Mix64, table};
///
/// table! {
///     /// Variates, as `fill` would give them.
///     pub static NOISE: [f64; 256] = Mix64::seeded(7) => Normal::new(0.0, 1.0);
///     const ROLLS: [[u8; 3]; 6] = Mix64::seeded(1) => UniformInt::<u8>::new(1..=6);
///     const SALT: [u32; 4] = Mix64::seeded(2) => words;
///     static ZOBRIST: [[u64; 64]; 12] = Mix64::seeded(3) => keys;
///     static PERLIN: [u8; 256] = Mix64::seeded(4) => permutation;
///     const STATES: [u64; 8] = Mix64::new(0) => |rng| rng.step();
/// }
///
/// assert_eq!(NOISE[0], Normal::new(0.0, 1.0).sample(&mut Mix64::seeded(7)));
/// ```
///
/// | After `=>` | Entries |
/// |---|---|
/// | a distribution | Its `const fn transform` of each `next_u64`. It may be your own type. |
/// | `words` | `next_u32` for unsigned types up to 32 bits (the high bits), `next_u64` for `u64`, and two for `u128`. |
/// | `keys` | The same words, skipping zero and repeats. |
/// | `permutation` | `0..len` in the order that [`shuffle`](crate::seq::shuffle) gives. |
/// | `\|rng\| expression` | The expression, evaluated for each entry. An `Option` is retried until it is `Some`. |
///
/// Arrays may be nested four deep, and are filled in memory order. Any generator works that has
/// an inherent `const fn next_u64`; `words` and `keys` also need `next_u32`.
///
/// The macro lifts rustc's limit on `const` evaluation. For a table that takes seconds, rustc
/// still prints a progress warning, which no setting turns off or into an error.
#[macro_export]
macro_rules! table {
    () => {};
    ($(#[$attribute:meta])* $visibility:vis static $($rest:tt)*) => {
        $crate::__table! { [$(#[$attribute])* $visibility static] $($rest)* }
    };
    ($(#[$attribute:meta])* $visibility:vis const $($rest:tt)*) => {
        $crate::__table! { [$(#[$attribute])* $visibility const] $($rest)* }
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __table {
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => words $(; $($rest:tt)*)?) => {
        $crate::__table! { [$($head)*] $name: $table = $engine => |rng| $crate::__table!(@word rng $table) $(; $($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => keys $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let mut rng = $engine;
            let mut seen = $crate::__private::KeySet::<{ 2 * <$table as $crate::__private::Integers>::LEN + 1 }>::new::<$table>();
            $crate::__table!(@fill $table, {
                let key = $crate::__table!(@word rng $table);
                if seen.insert(key as u128) { ::core::option::Option::Some(key) } else { ::core::option::Option::None }
            }, seen.patience())
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => permutation $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let mut rng = $engine;
            let mut deck = $crate::__private::Deck::<{ <$table as $crate::__private::Integers>::LEN }>::new::<$table>();
            $crate::__table!(@fill $table, match deck.deal(rng.next_u64()) {
                ::core::option::Option::Some(index) => ::core::option::Option::Some(index as <$table as $crate::__private::Integers>::Leaf),
                ::core::option::Option::None => ::core::option::Option::None,
            }, $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => |$rng:ident| $entry:expr $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let $rng = &mut { $engine };
            $crate::__table!(@fill $table, $entry, $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    ([$($head:tt)*] $name:ident: $table:ty = $engine:expr => $distribution:expr $(; $($rest:tt)*)?) => {
        $crate::__table! { @item [$($head)*] $name: $table = {
            let (mut rng, distribution) = ($engine, &$distribution);
            $crate::__table!(@fill $table, distribution.transform(rng.next_u64()), $crate::__private::PATIENCE)
        }; $($($rest)*)? }
    };
    (@item [$($head:tt)*] $name:ident: $table:ty = $body:block; $($rest:tt)*) => {
        #[allow(long_running_const_eval)]
        $($head)* $name: $table = $body;
        $crate::table! { $($rest)* }
    };
    (@word $rng:ident $table:ty) => {
        (match <$table as $crate::__private::Integers>::BITS {
            128 => (($rng.next_u64() as u128) << 64) | $rng.next_u64() as u128,
            64 => $rng.next_u64() as u128,
            bits => ($rng.next_u32() >> (32 - bits)) as u128,
        }) as <$table as $crate::__private::Integers>::Leaf
    };
    // The table's shape is inferred from its type and the type of `$entry`, so the first entry
    // has to be drawn before there is an array to put it in.
    (@fill $table:ty, $entry:expr, $patience:expr) => {{
        let mut drawn = $entry;
        let shape = $crate::__private::Shape::<$table, _>::of(&drawn);
        let mut rejections = 0;
        let mut table = loop {
            if let ::core::option::Option::Some(table) = shape.repeat(drawn) {
                break table;
            }
            rejections = $crate::__private::reject(rejections, $patience);
            drawn = $entry;
        };
        let entries = shape.flatten(&mut table);
        let (len, mut filled) = (entries.len(), 1);
        while filled < len {
            if let ::core::option::Option::Some(entry) = shape.accept($entry) {
                entries[filled] = entry;
                filled += 1;
                rejections = 0;
            } else {
                rejections = $crate::__private::reject(rejections, $patience);
            }
        }
        table
    }};
}
