//! The pages of the manual that are not the documentation of one item. The [front page](crate#manual) lists them all.
//!
//! This module exists only in the documentation.

// Without this, docs.rs would say that some pages need a feature, where only their tests do.
#![cfg_attr(docsrs, doc(auto_cfg = false))]

// A page links to another by a label, such as `[streams.md#seeds]`, which its last lines define as the path of a file.
// `links.md` defines the same labels as Rust paths. The first definition wins, so rustdoc takes that one.
//
// A page whose examples need a feature is tested only if that feature is on.

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/architecture.md")]
pub mod architecture {}

// `examples/arrays` tests this page, as it needs large crates.
#[cfg(not(doctest))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/arrays.md")]
pub mod arrays {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../CHANGELOG.md")]
pub mod changelog {}

// The picture is a file beside the page, which rustdoc does not copy.
#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/command.md")]
///
/// <style>img[src="randu.png"] { display: none }</style>
pub mod command {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/everyday.md")]
pub mod everyday {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/firmware.md")]
pub mod firmware {}

#[cfg(any(not(doctest), feature = "serde"))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/games.md")]
pub mod games {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/generators.md")]
pub mod generators {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/own-generator.md")]
pub mod own_generator {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/performance.md")]
pub mod performance {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/simulation.md")]
pub mod simulation {}

#[cfg(any(not(doctest), feature = "serde"))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/stability.md")]
pub mod stability {}

#[cfg(any(not(doctest), feature = "rand"))]
#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/streams.md")]
pub mod streams {}

#[doc = include_str!("links.md")]
#[doc = include_str!("../../docs/words.md")]
pub mod words {}

#[cfg(feature = "battery")]
pub use crate::battery;
/// Turn on the `battery` feature to see this page.
#[cfg(not(feature = "battery"))]
pub mod battery {}

#[cfg(feature = "alloc")]
pub use crate::mcmc;
/// Turn on the `alloc` feature to see this page.
#[cfg(not(feature = "alloc"))]
pub mod mcmc {}
