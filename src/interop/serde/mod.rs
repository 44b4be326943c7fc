//! Saved generator states. `docs/stability.md` specifies the form; `tests/data/states` pins it.

pub(crate) mod around;
mod form;
pub(crate) mod text;

pub(crate) use around::saved_around;
pub use form::{load, save};
pub(crate) use text::saved_as_text;

use crate::generator::saved::Numbers;

#[doc(hidden)]
#[macro_export]
macro_rules! __if_serde {
    ($($items:tt)*) => { $($items)* };
}

pub(crate) fn numbers_of<const N: usize>(value: &impl Numbers) -> [u128; N] {
    let mut numbers = value.write();
    core::array::from_fn(|_| numbers.next().unwrap_or_default())
}
