//! Types that are saved as the text that they print.

use core::marker::PhantomData;
use core::{fmt, str::FromStr};

use serde::de::{self, Visitor};
use serde::{Deserializer, Serialize, Serializer};

use super::form::Text;
use crate::Seed;
use crate::dist::{Dice, Dynamic};

struct Parsed<T> {
    expected: &'static str,
    value: PhantomData<T>,
}

/// A config file may give a seed or a constant as a bare number.
impl<T: FromStr<Err: fmt::Display>> Visitor<'_> for Parsed<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<T, E> {
        self.number(&number, de::Unexpected::Unsigned(number))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<T, E> {
        self.number(&number, de::Unexpected::Signed(number))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<T, E> {
        self.number(&format_args!("{number:?}"), de::Unexpected::Float(number))
    }
}

impl<T: FromStr<Err: fmt::Display>> Parsed<T> {
    fn number<E: de::Error>(self, number: &dyn fmt::Display, found: de::Unexpected<'_>) -> Result<T, E> {
        Text::of(number).as_str().parse().map_err(|_| E::invalid_value(found, &self))
    }
}

pub(crate) fn save<S: Serializer>(value: &dyn fmt::Display, to: S) -> Result<S::Ok, S::Error> {
    Text::of(value).serialize(to)
}

pub(crate) fn load<'de, D: Deserializer<'de>, T: FromStr<Err: fmt::Display>>(
    from: D,
    expected: &'static str,
) -> Result<T, D::Error> {
    let visitor = Parsed { expected, value: PhantomData };
    if from.is_human_readable() { from.deserialize_any(visitor) } else { from.deserialize_str(visitor) }
}

macro_rules! saved_as_text {
    (generics: [$($generics:tt)*], type: $type:ty, expected: $expected:literal) => {
        impl<$($generics)*> serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                $crate::interop::serde::text::save(self, to)
            }
        }

        impl<'de, $($generics)*> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                $crate::interop::serde::text::load(from, $expected)
            }
        }
    };
}
pub(crate) use saved_as_text;

saved_as_text! { generics: [], type: Seed, expected: "a seed: a number from 0, or 32 hexadecimal digits in quotes" }
saved_as_text! { generics: [], type: Dynamic, expected: "a number, or a distribution in quotes, such as \"normal(10, 2)\"" }
saved_as_text! { generics: [], type: Dice, expected: "dice in quotes, such as \"3d6 + 2\"" }
