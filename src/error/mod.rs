//! The crate's error, which a `const fn` can build and print.

mod template;
#[cfg(not(target_os = "none"))]
mod text;

use core::fmt;

#[cfg(target_os = "none")]
pub(crate) use template::brief;
#[cfg(any(target_os = "none", test))]
pub(crate) use template::without_values;
pub(crate) use template::{Template, template};

/// What went wrong, with the offending value and the remedy in its message.
///
/// ```
/// use congruent::{ErrorKind, dist::Normal};
///
/// let error = Normal::try_new(0.0, -1.5).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Parameter);
/// assert_eq!(error.to_string(), "Normal: `sd` is -1.5, but must be finite and at least 0");
/// ```
#[derive(Clone, Copy, PartialEq)]
pub struct Error {
    kind: ErrorKind,
    template: Template,
    values: [Value; 2],
    index: Option<usize>,
}

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument is out of range, or too extreme to sample accurately.
    Parameter,
    /// A generator cannot be in that state.
    State,
    /// A function supplied by the caller returned an impossible value, such as NaN.
    Function,
    /// A density exceeded the bound given for rejection sampling.
    BoundExceeded,
    /// A search reached its limit of attempts.
    GaveUp,
    /// Two lengths that must agree do not.
    Dimension,
    /// A chain starts where the density is zero.
    OutsideSupport,
    /// An integrator's step is too large for its target.
    Diverged,
    /// The CPU or the operating system cannot do it.
    Platform,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value {
    Float(f64),
    Whole(u128),
    Signed(i128),
    Name(&'static str),
    Excerpt(Excerpt),
    #[cfg(feature = "getrandom")]
    SeedFailure(getrandom::Error),
}

/// The start of some text that the user gave, since an error cannot allocate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Excerpt {
    bytes: [u8; 30],
    len: u8,
}

impl Excerpt {
    pub(crate) const fn of(text: &str) -> Self {
        // Text that is too long ends in three of these dots.
        let mut bytes = [b'.'; 30];
        let fits = text.len() <= bytes.len();
        let kept = if fits { text.len() } else { text.floor_char_boundary(bytes.len() - 3) };
        bytes.split_at_mut(kept).0.copy_from_slice(text.as_bytes().split_at(kept).0);
        Self { bytes, len: if fits { kept } else { kept + 3 } as u8 }
    }

    const fn as_bytes(&self) -> &[u8] {
        self.bytes.split_at(self.len as usize).0
    }
}

impl Error {
    #[cold]
    #[inline]
    pub(crate) const fn new(kind: ErrorKind, template: Template, values: &[Value]) -> Self {
        let values = match *values {
            [] => [Value::Whole(0); 2],
            [first] => [first; 2],
            [first, second, ..] => [first, second],
        };
        Self { kind, template, values, index: None }
    }

    /// Returns the broad class of this error.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the element of a `fill_each` that is at fault, or the first that has no partner; or the chain of a
    /// `Run`.
    pub const fn index(&self) -> Option<usize> {
        self.index
    }

    pub(crate) const fn at(self, index: usize) -> Self {
        Self { index: Some(index), ..self }
    }

    /// Panics with the message, which in a `const` is a compile error.
    ///
    /// On bare metal it leaves the values out, as printing them takes 8 KB.
    #[cold]
    #[inline]
    #[track_caller]
    pub(crate) const fn panic(&self) -> ! {
        #[cfg(target_os = "none")]
        panic!("{}", self.template.brief);
        #[cfg(not(target_os = "none"))]
        panic!("{}", text::Text::render(self.template.text, &self.values).as_str())
    }

    /// Panics with the caller's `context` and then the message. On bare metal it gives only the context.
    #[cold]
    #[inline]
    #[track_caller]
    pub(crate) const fn panic_after(&self, context: &str) -> ! {
        #[cfg(target_os = "none")]
        panic!("{}", context);
        #[cfg(not(target_os = "none"))]
        panic!("{}", text::Text::render_after(context, self.template.text, &self.values).as_str())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(index) = self.index {
            write!(f, "at index {index}: ")?;
        }
        let mut pieces = self.template.text.split("{}");
        f.write_str(pieces.next().unwrap_or_default())?;
        pieces.zip(self.values).try_for_each(|(piece, value)| match value {
            Value::Float(value) => write!(f, "{value:?}{piece}"),
            Value::Whole(value) => write!(f, "{value}{piece}"),
            Value::Signed(value) => write!(f, "{value}{piece}"),
            Value::Name(name) => write!(f, "{name}{piece}"),
            #[cfg(feature = "getrandom")]
            Value::SeedFailure(failure) => write!(f, "{failure}{piece}"),
            Value::Excerpt(text) => write!(f, "{}{piece}", str::from_utf8(text.as_bytes()).unwrap_or_default()),
        })
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind)
    }
}

impl core::error::Error for Error {}

/// Returns an error, by default of kind `Parameter`, unless the condition holds. State the
/// condition positively, so that a NaN fails it.
macro_rules! require {
    ($kind:ident: $condition:expr, $template:expr $(, $variant:ident($value:expr))* $(,)?) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::error::error!($kind: $template $(, $variant($value))*));
        }
    };
    ($($rest:tt)*) => { $crate::error::require!(Parameter: $($rest)*) };
}

/// An error from constant text, or `from` a [`Template`].
macro_rules! error {
    ($kind:ident: $template:expr $(, $variant:ident($value:expr))* $(,)?) => {
        $crate::error::error!($kind from $crate::error::template!($template) $(, $variant($value))*)
    };
    ($kind:ident from $template:expr $(, $variant:ident($value:expr))* $(,)?) => {
        $crate::Error::new($crate::ErrorKind::$kind, $template, &[$($crate::error::Value::$variant($value as _)),*])
    };
}

/// `?` for `const fn`.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// `unwrap` for `const fn`, with the error's own message.
macro_rules! or_panic {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => error.panic(),
        }
    };
}

pub(crate) use {attempt, error, or_panic, require};
