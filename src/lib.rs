#![doc = include_str!("manual/links.md")]
#![doc = include_str!("../README.md")]
#![doc = include_str!("../docs/features.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "battery")]
pub mod battery;
pub mod compat;
pub mod dist;
mod draw;
mod error;
mod generator;
mod interop;
#[cfg(doc)]
pub mod manual;
pub mod math;
#[cfg(feature = "alloc")]
pub mod mcmc;
mod padding;
#[cfg(feature = "rayon")]
pub mod parallel;
mod promises;
pub mod seq;
pub mod simd;
mod tables;

/// Derives `RANDOM`, the distribution of the variants of an enum that has no fields.
///
/// ```
/// use congruent::{Random, presets::Xoshiro256PlusPlus, table};
///
/// const RARE: f64 = 0.5;
///
/// #[derive(Clone, Copy, Debug, PartialEq, Random)]
/// enum Loot {
///     #[weight(90)] Copper,
///     #[weight(9)] Silver,
///     #[weight(RARE)] Gold,
/// }
///
/// table! { static DROPS: [Loot; 64] = Xoshiro256PlusPlus::seeded(1) => Loot::RANDOM; }
/// assert_eq!(Loot::RANDOM.sample(&mut Xoshiro256PlusPlus::seeded(1)), DROPS[0]);
/// ```
///
/// The enum must be `Copy`. Give every variant a weight, or give none for equal chances. A weight is an integer, a
/// float or a named constant, and a variant of weight 0 is never drawn. A weight that is negative or not finite is a
/// compile error.
///
/// `RANDOM` is a [`dist::Variants`], whose table is built while compiling. Each draw takes one word.
///
/// **Adding, removing or reordering a variant changes the values** that a seed gives, and so does changing a weight, or
/// a `#[cfg]` that turns a variant off. Names and explicit discriminants do not count.
///
/// If you have renamed this crate, put its name on the enum: `#[random(crate = my_congruent)]`.
pub use congruent_macros::Random;
pub use draw::{Draw, Interval};
pub use error::{Error, ErrorKind};
pub use generator::engine::{Engine, Jump};
pub use generator::seed::{Key, Seed, Seedable};
pub use generator::{cautionary, engines, presets, theory};
#[cfg(feature = "getrandom")]
pub use interop::getrandom::os_seed;
#[cfg(feature = "rand_0_9")]
pub use interop::rand_0_9::FromRand09;
#[cfg(feature = "rand_core")]
pub use interop::rand_core::FromRand;

/// The short forms, and the traits that generic code needs. No name clashes with `rand::prelude`.
pub mod prelude {
    pub use crate::dist::{OneWord, Sampler};
    pub use crate::{Draw, Engine, Jump};
}

/// What the macros expand to. None of it is public API.
#[doc(hidden)]
pub mod __private {
    pub use congruent_macros::{const_draw, const_seed, lcg, lfsr, table};
    pub use congruent_theory::Output;
    pub use congruent_theory::gf2::Vector;
    pub use congruent_theory::spelling::Integer;
    #[cfg(feature = "rand_0_9")]
    pub use rand_0_9;
    #[cfg(feature = "rand_core")]
    pub use rand_core;
    #[cfg(feature = "serde")]
    pub use serde;
    pub use static_assertions::assert_impl_all;

    pub use crate::dist::dynamic::support::{Support, signatures, support};
    pub use crate::dist::method::unbiased::{Rejections, up_to};
    pub use crate::draw::{constant, seed_path};

    /// What `#[derive(Random)]` calls.
    pub mod variants {
        pub use crate::dist::discrete::variants::{IfChecked, columns, distribution, require_copy, weight};
    }

    pub use crate::generator::engine::{BlockVisitor, FillGain};
    pub use crate::generator::lcg::fill::{Stateful, fill as fill_lcg, gain as lcg_fill_gain};
    pub use crate::generator::lcg::named::{Declaration, Unsigned, state_bytes};
    #[cfg(feature = "serde")]
    pub use crate::generator::lcg::saved_name::saved_name as lcg_saved_name;
    pub use crate::generator::lcg::survey::OutputSurvey;
    pub use crate::generator::lcg::{Declared, Period, Spec};
    pub use crate::generator::lfsr::{Fills, Refused, Register, Stuck, step};
    #[cfg(feature = "serde")]
    pub use crate::generator::saved::Numbers;
    pub use crate::generator::shell::{DeclaredOutput, GeneratorCore, Item, fill_by_loop, fill_bytes};
    #[cfg(feature = "serde")]
    pub use crate::interop::serde::{load, save};
    pub use crate::math::word::{unit_f32, unit_f64};
    pub use crate::tables::bits::{check_one_bit, largest_output};
    pub use crate::tables::integers::{Bytes, IntegerTable, Integers, KeySet};
    pub use crate::tables::shape::{Array, check_indices, first_index, helpers_of, index, type_of};
}
