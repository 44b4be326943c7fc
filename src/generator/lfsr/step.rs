//! What `lfsr!` writes into a step, so that rustc confirms what the proof took for granted.
//!
//! Some of these names appear in rustc's errors, so they say what went wrong.

#![allow(missing_docs, missing_debug_implementations, reason = "only the macro names these")]

use core::convert::Infallible;
use core::mem::ManuallyDrop;

/// Gives back the type that a cast names, if that is the one that the proof took it for.
#[diagnostic::on_unimplemented(message = "lfsr! took this type for `{Expected}`, but it is `{Self}`; write `{Self}`")]
pub trait Is<Expected> {
    type Type;
}

impl<T> Is<T> for T {
    type Type = T;
}

/// Borrows of the variables that a macro in the step may not change.
pub struct Untouched<Borrows>(pub Borrows);

/// The value of a function that holds a macro. A `return` in the macro gives the bare value, which is refused.
pub struct NoReturnInMacros<T>(ManuallyDrop<T>);

impl<T> NoReturnInMacros<T> {
    #[inline(always)]
    pub const fn new(value: T) -> Self {
        // A generic `const fn` may not drop anything, even in a branch that it never takes.
        Self(ManuallyDrop::new(value))
    }

    #[inline(always)]
    pub const fn into_inner(self) -> T {
        ManuallyDrop::into_inner(self.0)
    }
}

/// Takes the value of a macro that the proof took for a panic, and so confirms that it has none.
#[inline(always)]
pub const fn never_returns(value: Infallible) -> ! {
    match value {}
}

/// Ends a branch that is there only for rustc to check. As it never returns, what the branch moves stays usable.
pub const fn never_runs<T>(checked: T) -> ! {
    core::mem::forget(checked);
    panic!("this branch is never taken")
}
