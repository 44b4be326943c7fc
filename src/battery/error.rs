use std::{fmt, io};

/// Why some data cannot be judged.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// There are too few values.
    #[non_exhaustive]
    TooLittleData {
        /// How many there are.
        found: usize,
        /// How many are needed.
        needed: usize,
    },
    /// A value, or what the caller's function makes of it, is NaN or out of range.
    #[non_exhaustive]
    BadValue {
        /// Its position, from 0.
        index: usize,
        /// The number at fault.
        value: f64,
        /// What it should have been.
        expected: &'static str,
    },
    /// An argument is out of range.
    Parameter(crate::Error),
    /// The reader failed.
    Io(io::Error),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLittleData { found, needed } => {
                write!(f, "too little data: {found} values, but {needed} are needed")
            }
            Self::BadValue { index, value, expected } => {
                write!(f, "value {index} gives {value:?}, but must give {expected}")
            }
            Self::Parameter(error) => error.fmt(f),
            Self::Io(error) => write!(f, "cannot read the words: {error}"),
        }
    }
}

impl std::error::Error for Error {}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::Parameter(error)
    }
}

pub(super) fn enough(found: usize, needed: usize) -> Result<(), Error> {
    if found < needed { Err(Error::TooLittleData { found, needed }) } else { Ok(()) }
}

pub(super) fn probability(index: usize, value: f64) -> Result<f64, Error> {
    if (0.0..=1.0).contains(&value) {
        Ok(value)
    } else {
        Err(Error::BadValue { index, value, expected: "a number from 0 to 1" })
    }
}
