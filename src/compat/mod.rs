//! The numbers that Java, C, C++, R and Python give for the same seed.
//!
//! Methods keep the names and the rules of the originals, not this crate's one word per variate.
//! Where the original would throw or give NaN, they panic.
//!
#![doc = include_str!("../manual/links.md")]
#![doc = include_str!("../../docs/porting.md")]

mod btpe;
mod c;
pub mod cpp;
mod integer;
mod java;
pub mod libstdcxx;
mod numpy;
mod population;
mod python;
mod r;
mod spare;

pub use c::{Drand48, GlibcRand, MsvcRand};
pub use java::{JavaRandom, JavaSplittableRandom};
pub use numpy::{NumpyGenerator, NumpyRandomState, NumpyVersion};
pub use population::{Population, Replacement};
pub use python::PythonRandom;
pub use r::{RRandom, SampleKind};

use crate::engines::Mt19937;

const TWO_TO_53: f64 = (1u64 << 53) as f64;

/// The twister's reference uniform on [0, 1), of 27 and then 26 bits.
const fn twister_double(twister: &mut Mt19937) -> f64 {
    double_of_halves(twister.step(), twister.step())
}

const fn double_of_halves(first: u32, second: u32) -> f64 {
    (((first as u64 >> 5) << 26) | (second as u64 >> 6)) as f64 / TWO_TO_53
}

/// Panics unless the float argument `$name` keeps its rule. State the condition positively, so that a NaN fails it.
macro_rules! demand {
    ($call:literal, $name:ident is finite) => { $crate::compat::demand!($call, $name: $name.is_finite(), "finite") };
    ($call:literal, $name:ident is not negative) => {
        $crate::compat::demand!($call, $name: $name >= 0.0 && $name.is_finite(), "finite and at least 0")
    };
    ($call:literal, $name:ident is a number) => { $crate::compat::demand!($call, $name: !$name.is_nan(), "a number") };
    ($call:literal, $name:ident is at least 0) => { $crate::compat::demand!($call, $name: $name >= 0.0, "at least 0") };
    ($call:literal, $name:ident is positive) => {
        $crate::compat::demand!($call, $name: $name > 0.0 && $name.is_finite(), "finite and above 0")
    };
    ($call:literal, $name:ident is a probability) => {
        $crate::compat::demand!($call, $name: (0.0..=1.0).contains(&$name), "from 0 to 1")
    };
    ($call:literal, $name:ident: $condition:expr, $rule:literal) => {
        $crate::compat::demand!($condition, concat!($call, ": `", stringify!($name), "` is {}, but must be ", $rule), Float($name))
    };
    ($condition:expr, $template:expr $(, $variant:ident($value:expr))* $(,)?) => {
        let holds: bool = $condition;
        if !holds {
            $crate::error::error!(Parameter: $template $(, $variant($value))*).panic();
        }
    };
}
use demand;

/// Infinite parameters are accepted, but not where they leave no answer.
#[track_caller]
const fn defined(value: f64) -> f64 {
    demand!(!value.is_nan(), "with these infinite parameters the original gives NaN; make one of them finite");
    value
}
