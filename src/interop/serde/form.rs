//! The envelope of a saved state: a version, a generator's name, and numbers as decimal strings,
//! which no JSON reader rounds. Nothing here allocates.

use core::fmt::{self, Display, Write};

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::generator::saved::Numbers;

const VERSION: u32 = 1;
/// The longest name, a 128-bit LCG's, has 146 bytes.
const MAX_TEXT: usize = 200;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Saved<const N: usize> {
    version: Version,
    generator: Text,
    state: State<N>,
}

/// Writes a state of `N` numbers.
pub fn save<S: Serializer, const N: usize>(to: S, name: &dyn Display, value: &impl Numbers) -> Result<S::Ok, S::Error> {
    let state = State::<N> { numbers: super::numbers_of(value), len: N };
    Saved { version: Version, generator: Text::of(name), state }.serialize(to)
}

/// Reads a state of `N` numbers that was saved under `name`.
pub fn load<'de, D: Deserializer<'de>, T: Numbers, const N: usize>(from: D, name: &dyn Display) -> Result<T, D::Error> {
    let Saved::<N> { generator, state: State { numbers, len }, .. } = Saved::deserialize(from)?;
    check_heading(&generator, len, name, N)?;
    T::read(&mut numbers.into_iter()).map_err(de::Error::custom)
}

pub(super) fn check_heading<E: de::Error>(
    generator: &Text,
    len: usize,
    name: &dyn Display,
    wanted: usize,
) -> Result<(), E> {
    let saved_by = generator.as_str();
    if saved_by != Text::of(name).as_str() {
        return Err(E::custom(format_args!(
            "this state was saved by `{saved_by}`, not by `{name}`; load it into that generator"
        )));
    }
    if len != wanted {
        return Err(E::custom(format_args!("the saved state has {len} numbers, but `{name}` has {wanted}")));
    }
    Ok(())
}

/// Checked as soon as it is read, since a later form may not parse at all.
struct Version;

impl Serialize for Version {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u32(VERSION)
    }
}

impl<'de> Deserialize<'de> for Version {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match u32::deserialize(deserializer)? {
            VERSION => Ok(Self),
            other => Err(de::Error::custom(format_args!(
                "this state has version {other}, but this generator has only version {VERSION}; load it into the type that saved it, or upgrade congruent"
            ))),
        }
    }
}

pub(super) struct Text {
    bytes: [u8; MAX_TEXT],
    len: usize,
}

impl Text {
    const EMPTY: Self = Self { bytes: [0; MAX_TEXT], len: 0 };

    pub(super) fn of(value: &dyn Display) -> Self {
        let mut text = Self::EMPTY;
        write!(text, "{value}").expect("every name and number fits");
        text
    }

    pub(super) fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.len]).expect("only whole strings are written")
    }
}

impl Write for Text {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.bytes.get_mut(self.len..self.len + piece.len()).ok_or(fmt::Error)?.copy_from_slice(piece.as_bytes());
        self.len += piece.len();
        Ok(())
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl Visitor<'_> for Text {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a string of at most {MAX_TEXT} bytes")
    }

    fn visit_str<E: de::Error>(mut self, text: &str) -> Result<Self, E> {
        match self.write_str(text) {
            Ok(()) => Ok(self),
            Err(_) => Err(E::invalid_length(text.len(), &self)),
        }
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Self::EMPTY)
    }
}

/// Any count of numbers parses, so that a wrong generator is reported before a wrong count.
pub(super) struct State<const N: usize> {
    pub(super) numbers: [u128; N],
    pub(super) len: usize,
}

impl<const N: usize> Serialize for State<N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.numbers.iter().map(|number| Text::of(number)))
    }
}

impl<'de, const N: usize> Visitor<'de> for State<N> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of decimal strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while let Some(text) = items.next_element::<Text>()? {
            let not_a_number =
                |_| de::Error::invalid_value(de::Unexpected::Str(text.as_str()), &"a decimal number below 2^128");
            let number = text.as_str().parse().map_err(not_a_number)?;
            if let Some(slot) = self.numbers.get_mut(self.len) {
                *slot = number;
            }
            self.len += 1;
        }
        Ok(self)
    }
}

impl<'de, const N: usize> Deserialize<'de> for State<N> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self { numbers: [0; N], len: 0 })
    }
}
