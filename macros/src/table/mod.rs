//! `table!`: parse, expand. Types and expressions keep the user's spans, and rustc judges them.
//!
//! ```text
//! table! { static SALT: [u64; 4] = Mix64::seeded(1) => words; }
//! ```
//!
//! expands to this, less the code for other widths and the tricks of `inference`:
//!
//! ```text
//! #[allow(long_running_const_eval)]
//! static SALT: [u64; 4] = {
//!     let mut __rng = Mix64::seeded(1);
//!     let __integers = IntegerTable::<[u64; 4]>::NEW;
//!     let mut __table = __integers.zeroed();
//!     let __entries = __integers.shape().flatten(&mut __table);
//!     let __len = __entries.len();
//!     let mut __filled = 0;
//!     while __filled < __len {
//!         __entries[__filled] = __rng.next_u64() as _;
//!         __filled += 1;
//!     }
//!     __table
//! };
//! ```
//!
//! The macro cannot see how deep the array is or what it holds. The runtime's `tables` module works that out from its type.

mod expand;
mod parse;

pub use expand::expand;
