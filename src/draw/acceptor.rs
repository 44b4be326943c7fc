//! Turns what a distribution's `transform` gives into its variate, for `const_draw!` and `table!`.
//!
//! A `transform` gives one of three things: the variate; an `Option`, where `None` asks for another word; or a [`Roll`]
//! of dice, which needs more words. A `const fn` cannot call a trait, so each of the three has an inherent impl with the
//! same method names, and rustc picks one by type.

#![allow(missing_debug_implementations, reason = "only the macros name these")]

use core::marker::PhantomData;

use crate::dist::discrete::dice::roll::Roll;
use crate::dist::{Dice, Sampler};

/// Relates `Drawn`, which a `transform` gives, to the `Value` that `sample` gives.
pub struct Acceptor<Drawn, Value>(PhantomData<(Drawn, Value)>);

impl<Drawn, Value> Acceptor<Drawn, Value> {
    /// The value of this type, which holds no data.
    pub const NEW: Self = Self(PhantomData);

    /// Infers both types. It is never run.
    pub const fn infer<D: Sampled<Depth, Value = Value>, Depth>(&self, drawn: Option<Drawn>, _: &D) {
        core::mem::forget(drawn);
    }
}

impl<V> Acceptor<V, V> {
    /// The variate, or `None` if the draw was rejected.
    pub const fn accept(&self, drawn: V) -> Option<V> {
        Some(drawn)
    }

    /// The entries, if each draw can be stored as it is. That spares a table a call for each.
    pub const fn direct_entries<'a>(&self, entries: &'a mut [V]) -> Option<&'a mut [V]> {
        Some(entries)
    }

    /// A roll that has taken no word, if the distribution is dice.
    pub const fn new_roll<D: ?Sized>(&self, _: &D) -> Option<V> {
        None
    }

    /// The draw, if it is a roll that needs another word.
    pub const fn unfinished_roll<'a>(&self, _: &'a mut V) -> Option<&'a mut Roll> {
        None
    }
}

#[allow(missing_docs, reason = "the first impl documents each method")]
impl<V> Acceptor<Option<V>, V> {
    pub const fn accept(&self, drawn: Option<V>) -> Option<V> {
        drawn
    }

    pub const fn direct_entries<'a>(&self, _: &'a mut [V]) -> Option<&'a mut [Option<V>]> {
        None
    }

    pub const fn new_roll<D: ?Sized>(&self, _: &D) -> Option<Option<V>> {
        None
    }

    pub const fn unfinished_roll<'a>(&self, _: &'a mut Option<V>) -> Option<&'a mut Roll> {
        None
    }
}

#[allow(missing_docs, reason = "the first impl documents each method")]
impl Acceptor<Roll, i64> {
    pub const fn accept(&self, roll: Roll) -> Option<i64> {
        Some(roll.total())
    }

    pub const fn direct_entries<'a>(&self, _: &'a mut [i64]) -> Option<&'a mut [Roll]> {
        None
    }

    pub const fn new_roll(&self, dice: &Dice) -> Option<Roll> {
        Some(Roll::new(dice))
    }

    pub const fn unfinished_roll<'a>(&self, roll: &'a mut Roll) -> Option<&'a mut Roll> {
        if roll.needs_word() { Some(roll) } else { None }
    }
}

/// A distribution, behind any references. `Depth` counts them, so that the two impls cannot overlap.
#[diagnostic::on_unimplemented(message = "`{Self}` is no distribution, as it does not implement `Sampler`")]
pub trait Sampled<Depth> {
    /// The type of a variate.
    type Value;
}

#[diagnostic::do_not_recommend]
impl<D: Sampler> Sampled<()> for D {
    type Value = D::Value;
}

#[diagnostic::do_not_recommend]
impl<D: Sampled<Depth>, Depth> Sampled<(Depth,)> for &D {
    type Value = D::Value;
}
