use std::io::{self, Read};
use std::string::{String, ToString};
use std::{boxed::Box, fmt};

use super::BLOCK;
use super::error::{Error, probability};
use crate::Engine;
use crate::error::error;

/// How much of each uniform is random. The rest is not judged.
///
/// ```
/// use congruent::battery::{self, Level, Precision, Source};
/// use congruent::presets::Mix64;
///
/// let mut rng = Mix64::seeded(1);
/// let printed: Vec<f64> = (0..5000).map(|_| (rng.next_f64() * 1e4).round() / 1e4).collect();
/// let source = Source::from_slice(&printed).with_precision(Precision::Decimals(4));
/// assert!(battery::run(source, Level::Quick)?.passed());
/// # Ok::<(), battery::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// This many leading bits, from 1 to 52. `Bits(15)` suits both `k / 32768` and `k / 32767`.
    Bits(u32),
    /// This many decimal places, from 1 to 15, whether rounded or cut off.
    Decimals(u32),
}

impl Precision {
    /// As many bits as any `f32` generator has.
    const DEFAULT: Self = Self::Bits(23);

    fn max(self) -> Result<u128, crate::Error> {
        match self {
            Self::Bits(bits @ 1..=52) => Ok((1 << bits) - 1),
            Self::Decimals(places @ 1..=15) => Ok(10u128.pow(places) - 1),
            Self::Bits(bits) => {
                Err(error!(Parameter: "Precision: `Bits` is {}, but must be from 1 to 52", Whole(bits)))
            }
            Self::Decimals(places) => {
                Err(error!(Parameter: "Precision: `Decimals` is {}, but must be from 1 to 15", Whole(places)))
            }
        }
    }

    fn cell(self, uniform: f64, max: u64) -> u64 {
        let scaled = uniform * (max + 1) as f64;
        match self {
            Self::Bits(_) => max.min(scaled as u64),
            // Rounding gives 0 and 1 half a cell each, so they are joined.
            Self::Decimals(_) => scaled.round() as u64 % (max + 1),
        }
    }
}

/// Each takes a value's index, and gives `None` at the end of the data.
enum Draw<'a> {
    Whole(Box<dyn FnMut(usize) -> Result<Option<u128>, Error> + 'a>),
    Uniform(Box<dyn FnMut(usize) -> Result<Option<f64>, Error> + 'a>, Precision),
}

/// How far a source is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// It may have no end.
    Level,
    Whole,
}

/// What the battery judges: a sequence of integers that should be uniform over a known range.
///
/// ```
/// use congruent::battery::{self, Level, Source};
/// use congruent::presets::Mmix;
///
/// let mut rng = Mmix::seeded(1);
/// let low_half = Source::from_words(32, || rng.step() & 0xffff_ffff);
/// assert!(!battery::run(low_half, Level::Quick)?.passed());
/// # Ok::<(), battery::Error>(())
/// ```
pub struct Source<'a> {
    draw: Draw<'a>,
    max: Result<u128, crate::Error>,
    /// Known for a slice.
    len: Option<usize>,
    pub(super) extent: Extent,
    pub(super) label: Box<dyn Fn(u64) -> String + 'a>,
    drawn: usize,
}

impl<'a> Source<'a> {
    /// Takes any generator, or a `&mut` to one. Wrap a `rand` generator in `FromRand`.
    ///
    /// The crate's generators are judged on what one step yields: a plain LCG on `X / m`.
    pub fn from_engine(mut rng: impl Engine + 'a) -> Self {
        Self::new(Ok(rng.native_max()), move |_| Ok(Some(rng.next_native())))
    }

    /// Takes a closure that returns words of this many bits, from 1 to 64.
    pub fn from_words(bits: u32, mut next: impl FnMut() -> u64 + 'a) -> Self {
        let max = match bits {
            1..=64 => Ok((1 << bits) - 1),
            _ => Err(error!(Parameter: "Source: `bits` is {}, but must be from 1 to 64", Whole(bits))),
        };
        Self::new(max, move |index| match u128::from(next()) {
            word if word >> bits == 0 => Ok(Some(word)),
            word => Err(Error::BadValue { index, value: word as f64, expected: "a word within `bits` bits" }),
        })
    }

    /// Reads raw little-endian words of this many bits: 8, 16, 32 or 64.
    pub fn from_reader(bits: u32, reader: impl Read + 'a) -> Self {
        let max = match bits {
            8 | 16 | 32 | 64 => Ok((1 << bits) - 1),
            _ => Err(error!(Parameter: "Source: `bits` is {}, but must be 8, 16, 32 or 64", Whole(bits))),
        };
        let mut reader = io::BufReader::with_capacity(BLOCK, reader);
        Self::new(max, move |_| {
            let mut bytes = [0; 8];
            match reader.read_exact(&mut bytes[..bits as usize / 8]) {
                Ok(()) => Ok(Some(u64::from_le_bytes(bytes).into())),
                Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Ok(None),
                Err(error) => Err(Error::Io(error)),
            }
        })
    }

    /// Takes whole numbers that should be uniform from 0 to `max`, such as the rolls of a die less one.
    /// Up to 4096 symbols can be judged from 50 values.
    pub fn from_integers(max: u64, values: impl IntoIterator<Item = u64> + 'a) -> Self {
        let mut values = values.into_iter();
        let checked = if max > 0 {
            Ok(max.into())
        } else {
            Err(error!(Parameter: "Source: `max` is {}, but must be at least 1", Whole(max)))
        };
        Self::new(checked, move |index| match values.next() {
            Some(value) if value > max => {
                Err(Error::BadValue { index, value: value as f64, expected: "at most `max`" })
            }
            value => Ok(value.map(u128::from)),
        })
    }

    /// Takes a closure that returns uniforms from 0 to 1. Their leading 23 bits are judged, unless
    /// [`with_precision`](Self::with_precision) says otherwise.
    pub fn from_uniforms(mut next: impl FnMut() -> f64 + 'a) -> Self {
        Self::of_uniforms(None, move |index| probability(index, next()).map(Some))
    }

    /// Takes a slice of 1000 or more uniforms from 0 to 1. They are judged as those of
    /// [`from_uniforms`](Self::from_uniforms) are, and read [to their end](Self::read_to_end).
    pub fn from_slice(uniforms: &'a [f64]) -> Self {
        // A bad value is reported wherever it is, even past the part that is judged.
        let bad = uniforms.iter().position(|&value| probability(0, value).is_err());
        Self::of_uniforms(Some(uniforms.len()), move |index| match bad {
            Some(index) => probability(index, uniforms[index]).map(Some),
            None => Ok(uniforms.get(index).copied()),
        })
        .read_to_end()
    }

    /// Promises that the data ends. What lies past the level's values is then screened too, for a source
    /// that sticks or drifts.
    #[must_use]
    pub fn read_to_end(self) -> Self {
        Self { extent: Extent::Whole, ..self }
    }

    /// Names the symbols from 0 in the report's sentences, such as `|face| (face + 1).to_string()`.
    #[must_use]
    pub fn with_labels(self, label: impl Fn(u64) -> String + 'a) -> Self {
        Self { label: Box::new(label), ..self }
    }

    /// States the precision of uniforms that were rounded, or scaled from a narrow generator. With any
    /// other source, running the battery is then an error.
    #[must_use]
    pub fn with_precision(mut self, precision: Precision) -> Self {
        match &mut self.draw {
            Draw::Uniform(_, stated) => (*stated, self.max) = (precision, precision.max()),
            Draw::Whole(_) => {
                self.max = Err(
                    error!(Parameter: "Source: whole numbers have no precision; call `with_precision` only on uniforms"),
                );
            }
        }
        self
    }

    fn new(max: Result<u128, crate::Error>, draw: impl FnMut(usize) -> Result<Option<u128>, Error> + 'a) -> Self {
        Self::of(Draw::Whole(Box::new(draw)), max, None)
    }

    fn of_uniforms(len: Option<usize>, draw: impl FnMut(usize) -> Result<Option<f64>, Error> + 'a) -> Self {
        Self::of(Draw::Uniform(Box::new(draw), Precision::DEFAULT), Precision::DEFAULT.max(), len)
    }

    fn of(draw: Draw<'a>, max: Result<u128, crate::Error>, len: Option<usize>) -> Self {
        Self { draw, max, len, extent: Extent::Level, label: Box::new(|symbol| symbol.to_string()), drawn: 0 }
    }

    pub(super) fn max(&self) -> Result<u128, crate::Error> {
        self.max
    }

    pub(super) fn len(&self) -> Option<usize> {
        self.len
    }

    /// Fills `values` as far as the data goes, and says how far that is.
    pub(super) fn read(&mut self, values: &mut [u128]) -> Result<usize, Error> {
        let max = self.max?;
        for (count, slot) in values.iter_mut().enumerate() {
            let value = match &mut self.draw {
                Draw::Whole(draw) => draw(self.drawn)?,
                Draw::Uniform(draw, precision) => draw(self.drawn)?.map(|u| precision.cell(u, max as u64).into()),
            };
            let Some(value) = value else { return Ok(count) };
            *slot = value;
            self.drawn += 1;
        }
        Ok(values.len())
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("max", &self.max).finish_non_exhaustive()
    }
}
