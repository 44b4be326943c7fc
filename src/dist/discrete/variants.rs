//! The distribution that `#[derive(Random)]` makes, and the checks that its expansion calls.

use crate::dist::method::alias_table::{build, map_picks, pick};
use crate::dist::method::number::{ConstNumber, to_f64};
use crate::dist::method::weight::Weight;
use crate::dist::sampler::one_word;
use crate::error::error;
use crate::simd::lane;

/// A choice among the variants of an enum, which is the type of the `RANDOM` that [`Random`](crate::Random) derives.
///
/// It picks the variant at the index that an [`Alias`](crate::dist::Alias) of the same weights picks.
///
/// ```
/// use congruent::dist::{Alias, Variants};
/// use congruent::{Random, presets::Xoshiro256PlusPlus};
///
/// #[derive(Clone, Copy, Random)]
/// enum Tile { #[weight(3)] Floor, #[weight(1)] Wall }
///
/// let tiles: Variants<Tile> = Tile::RANDOM;
/// let tile = tiles.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// assert_eq!(tile as usize, Alias::new([3.0, 1.0]).sample(&mut Xoshiro256PlusPlus::seeded(1)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variants<T: 'static> {
    variants: &'static [T],
    /// One column of the alias table for each variant.
    columns: &'static [u64],
}

impl<T: Copy> Variants<T> {
    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> T {
        self.variants[pick(self.columns, word)]
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [T]) {
        let variants = self.variants;
        let last = variants.len().checked_sub(1).expect("an enum with no variants is refused");
        // No index is past the last. Saying so spares a bounds check, which would stop vectorisation.
        map_picks(self.columns, words, out, lane!(|index| variants[last.min(index)]));
    }
}

one_word! { generics: [T: Copy], distribution: Variants<T>, value: T }

/// `Copy`, with an error that names the remedy.
#[diagnostic::on_unimplemented(
    message = "`Random` needs `{Self}` to be `Copy`",
    label = "each draw copies a variant out of a table",
    note = "write `#[derive(Clone, Copy, Random)]`"
)]
pub trait CopyEnum {}

#[diagnostic::do_not_recommend]
impl<T: Copy> CopyEnum for T {}

/// Gives 0, or a compile error for an enum that is not `Copy`.
pub const fn require_copy<T: CopyEnum>() -> usize {
    0
}

/// Gives back the type `T`, for the array `[(); require_copy::<Enum>()]`. If that length has an error, rustc leaves
/// the type unknown, and so the uses of `RANDOM` add no more errors.
pub trait IfChecked<T> {
    /// Always `T`.
    type Same;
}

impl<T> IfChecked<T> for [(); 0] {
    type Same = T;
}

/// An integer or a float, with an error that names the remedy.
#[diagnostic::on_unimplemented(
    message = "a variant's weight must be an integer or a float, not `{Self}`",
    note = "write a number or a named constant, as in `#[weight(9)]`"
)]
pub trait VariantWeight: ConstNumber {}

#[diagnostic::do_not_recommend]
impl<W: Weight + ConstNumber> VariantWeight for W {}

/// Makes the distribution from its two tables.
pub const fn distribution<T, const N: usize>(variants: &'static [T; N], columns: &'static [u64; N]) -> Variants<T> {
    Variants { variants, columns }
}

/// Checks one weight. The expansion puts the call at the weight's token, where a compile error then points.
#[track_caller]
pub const fn weight(variant: &'static str, weight: impl VariantWeight) -> f64 {
    let weight = to_f64(weight);
    if !(weight >= 0.0 && weight.is_finite()) {
        error!(Parameter: "the weight of `{}` is {}, but must be finite and at least 0", Name(variant), Float(weight))
            .panic();
    }
    weight
}

/// Builds the alias table of the enum `name`, from checked weights.
#[track_caller]
pub const fn columns<const N: usize>(name: &'static str, weights: [f64; N]) -> [u64; N] {
    let mut zeros = 0;
    while zeros < N && weights[zeros] == 0.0 {
        zeros += 1;
    }
    if zeros == N {
        error!(Parameter: "every weight of `{}` is 0, but at least one must be above 0", Name(name)).panic();
    }
    let mut columns = [0; N];
    build(&weights, &mut columns);
    columns
}
