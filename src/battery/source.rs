use std::io::{self, Read};
use std::{boxed::Box, fmt, vec::Vec};

use super::error::{Error, enough, probability};
use super::{BLOCK, Bits};
use crate::Engine;
use crate::error::error;
use crate::presets::Pcg64Dxsm;

/// The leading bits of a uniform that are judged: as many as any `f32` generator has.
const FRACTION_BITS: u32 = 23;
/// Low bits count as uniform if their bias is below 2 to minus this.
const FAIRNESS_BITS: u32 = 20;

/// Takes a value's index, and gives `None` at the end of the data.
type Draw<'a> = Box<dyn FnMut(usize) -> Result<Option<u128>, Error> + 'a>;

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
    /// For a slice, which is judged on as much as it has.
    len: Option<usize>,
    drawn: usize,
    planned: usize,
}

impl<'a> Source<'a> {
    /// Any generator, or a `&mut` to one; wrap a `rand` generator in `FromRand`.
    ///
    /// The crate's generators are judged on what one step yields: a plain LCG on `X / m`.
    pub fn from_engine(mut rng: impl Engine + 'a) -> Self {
        Self::new(Ok(rng.native_max()), move |_| Ok(Some(rng.next_native())))
    }

    /// A closure that returns words of this many bits, from 1 to 64.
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

    /// Raw little-endian words of this many bits: 8, 16, 32 or 64.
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

    /// A closure that returns uniforms from 0 to 1, of which the leading 23 bits are judged.
    pub fn from_uniforms(mut next: impl FnMut() -> f64 + 'a) -> Self {
        let max = (1 << FRACTION_BITS) - 1;
        Self::new(Ok(max), move |index| Ok(Some(max.min((probability(index, next())? * (max + 1) as f64) as u128))))
    }

    /// Like [`from_uniforms`](Self::from_uniforms). A slice shorter than the level asks for is
    /// judged on the whole blocks of 65536 values that it has.
    pub fn from_slice(uniforms: &'a [f64]) -> Self {
        let mut values = uniforms.iter();
        let mut source = Self::from_uniforms(move || values.next().copied().unwrap_or_default());
        // A bad value is reported wherever it is, even past the part that is judged.
        if let Some((index, &value)) =
            uniforms.iter().enumerate().find(|&(index, &value)| probability(index, value).is_err())
        {
            source.draw = Box::new(move |_| probability(index, value).map(|_| None));
        } else {
            source.len = Some(uniforms.len());
        }
        source
    }

    fn new(max: Result<u128, crate::Error>, draw: impl FnMut(usize) -> Result<Option<u128>, Error> + 'a) -> Self {
        Self { draw: Box::new(draw), max, len: None, drawn: 0, planned: 0 }
    }

    /// How many values will be drawn.
    pub(super) fn plan(&mut self, wanted: usize) -> Result<usize, Error> {
        self.max?;
        self.planned = self.len.map_or(wanted, |len| len.min(wanted));
        enough(self.planned, BLOCK).map(|()| self.planned)
    }

    pub(super) fn read(&mut self, values: &mut [u128]) -> Result<(), Error> {
        for value in values {
            *value =
                (self.draw)(self.drawn)?.ok_or(Error::TooLittleData { found: self.drawn, needed: self.planned })?;
            self.drawn += 1;
        }
        Ok(())
    }

    /// The high view, and the low one if any low bits are uniform.
    pub(super) fn views(&self) -> impl Iterator<Item = View> + use<> {
        let max = self.max.unwrap_or(1);
        let bits = max.ilog2() + 1;
        let unused = (u128::MAX >> (128 - bits)) - max;
        let fair_bits = match unused <= max >> FAIRNESS_BITS {
            true => bits,
            false => max.trailing_ones().max(bits.saturating_sub(FAIRNESS_BITS + 1)),
        };
        let mut kinds = Vec::from([Kind::High { max }]);
        kinds.extend((fair_bits > 0).then_some(Kind::Low { bits: fair_bits.min(32) }));
        // Any fixed stream will do that no source under test is likely to be.
        kinds.into_iter().map(|kind| View { kind, filler: Pcg64Dxsm::stream(u64::MAX, 1 << 31) })
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("max", &self.max).finish_non_exhaustive()
    }
}

#[derive(Clone, Copy)]
enum Kind {
    High { max: u128 },
    Low { bits: u32 },
}

/// Turns values into 64-bit fractions. Bits that the source does not have come from a sound
/// generator, so a source is never failed for being narrow.
pub(super) struct View {
    kind: Kind,
    filler: Pcg64Dxsm,
}

impl View {
    pub(super) fn bits(&self) -> Bits {
        match self.kind {
            Kind::High { .. } => Bits::High,
            Kind::Low { .. } => Bits::Low,
        }
    }

    pub(super) fn convert(&mut self, values: &[u128], fractions: &mut [u64]) {
        self.filler.fill_u64(fractions);
        let pairs = fractions.iter_mut().zip(values);
        match self.kind {
            Kind::High { max } => {
                let excess = (max.ilog2() + 1).saturating_sub(64);
                let range = (max >> excess) + 1;
                pairs.for_each(|(slot, value)| *slot = (((value >> excess << 64) | u128::from(*slot)) / range) as u64);
            }
            // Reversed, so that the lowest bit leads.
            Kind::Low { bits } => {
                pairs
                    .for_each(|(slot, &value)| *slot = ((*slot << bits) | (value as u64 % (1 << bits))).reverse_bits());
            }
        }
    }
}
