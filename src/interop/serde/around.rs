//! Version 2 of the saved form: what a `compat` type keeps, around the version 1 form of its engine.
//!
//! A type that keeps nothing saves as its engine alone, as in every release.

use core::fmt;
use core::marker::PhantomData;

use serde::de::value::SeqDeserializer;
use serde::de::{self, IntoDeserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::form::{State, Text, check_heading};
use crate::generator::saved::Numbers;

/// How many numbers the largest engine has.
const MOST: usize = 625;
const FIELDS: &[&str] = &["version", "generator", "state", "engine"];

#[derive(Serialize)]
struct Saved<'a, E, const N: usize> {
    version: u32,
    generator: &'a str,
    state: State<N>,
    engine: &'a E,
}

pub(crate) fn save<S: Serializer, const N: usize>(
    to: S,
    name: &str,
    kept: [u128; N],
    engine: &impl Serialize,
) -> Result<S::Ok, S::Error> {
    Saved { version: 2, generator: name, state: State { numbers: kept, len: N }, engine }.serialize(to)
}

pub(crate) fn load<'de, D: Deserializer<'de>, E: Deserialize<'de>, K: Numbers + Default>(
    from: D,
    name: &str,
) -> Result<(E, K), D::Error> {
    let Parts { generator, state, engine } = from.deserialize_struct("Saved", FIELDS, Reader(PhantomData))?;
    let Some(engine) = engine else {
        let numbers = state
            .numbers
            .get(..state.len)
            .ok_or_else(|| de::Error::invalid_length(state.len, &"at most 625 numbers"))?;
        let fields = [Replay::Version, Replay::Text(generator.as_str()), Replay::Numbers(numbers)];
        return Ok((E::deserialize(replaying(fields.into_iter()))?, K::default()));
    };
    check_heading(&generator, state.len, &name, K::LEN)?;
    Ok((engine, K::read(&mut state.numbers.into_iter()).map_err(de::Error::custom)?))
}

/// Either version. The first has no `engine`, and the other fields are then the engine's.
struct Parts<E> {
    generator: Text,
    state: State<MOST>,
    engine: Option<E>,
}

struct Reader<E>(PhantomData<E>);

fn has_engine<Failure: de::Error>(version: u32) -> Result<bool, Failure> {
    match version {
        1 | 2 => Ok(version == 2),
        _ => Err(Failure::custom(format_args!(
            "this state has version {version}, but only 1 and 2 are known; upgrade congruent"
        ))),
    }
}

fn present<T, Failure: de::Error>(field: Option<T>, name: &'static str) -> Result<T, Failure> {
    field.ok_or_else(|| Failure::missing_field(name))
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "lowercase")]
enum Field {
    Version,
    Generator,
    State,
    Engine,
}

impl<'de, E: Deserialize<'de>> Visitor<'de> for Reader<E> {
    type Value = Parts<E>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a saved generator")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Parts<E>, A::Error> {
        let has_engine = has_engine(present(fields.next_element()?, "version")?)?;
        Ok(Parts {
            generator: present(fields.next_element()?, "generator")?,
            state: present(fields.next_element()?, "state")?,
            engine: if has_engine { Some(present(fields.next_element()?, "engine")?) } else { None },
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Parts<E>, A::Error> {
        let mut wants_engine = None;
        let mut generator = None;
        let mut state = None;
        let mut engine = None;
        while let Some(field) = fields.next_key()? {
            match field {
                Field::Version => wants_engine = Some(has_engine(fields.next_value()?)?),
                Field::Generator => generator = Some(fields.next_value()?),
                Field::State => state = Some(fields.next_value()?),
                Field::Engine => engine = Some(fields.next_value()?),
            }
        }
        if present(wants_engine, "version")? != engine.is_some() {
            return Err(de::Error::custom("version 2 has an `engine` and version 1 has none; the state is damaged"));
        }
        Ok(Parts { generator: present(generator, "generator")?, state: present(state, "state")?, engine })
    }
}

/// A field of version 1 that has been read, to be read again by the engine.
enum Replay<'a> {
    Version,
    Text(&'a str),
    Numbers(&'a [u128]),
    Number(u128),
}

struct Replayer<'a, Failure>(Replay<'a>, PhantomData<Failure>);

fn replaying<'a, 'de, Failure: de::Error>(
    fields: impl Iterator<Item = Replay<'a>>,
) -> impl Deserializer<'de, Error = Failure> {
    SeqDeserializer::new(fields.map(|field| Replayer(field, PhantomData)))
}

impl<Failure: de::Error> IntoDeserializer<'_, Failure> for Replayer<'_, Failure> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

impl<'de, Failure: de::Error> Deserializer<'de> for Replayer<'_, Failure> {
    type Error = Failure;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Failure> {
        match self.0 {
            Replay::Version => visitor.visit_u32(1),
            Replay::Text(text) => visitor.visit_str(text),
            Replay::Numbers(numbers) => replaying(numbers.iter().copied().map(Replay::Number)).deserialize_any(visitor),
            Replay::Number(number) => visitor.visit_str(Text::of(&number).as_str()),
        }
    }

    serde::forward_to_deserialize_any! {
        bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes byte_buf option unit unit_struct
        newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any
    }
}

/// Implements serde's traits for a struct of an `engine` and one other field.
macro_rules! saved_around {
    (
        generics: [$($generic:ident)?],
        type: $type:ty,
        engine: $engine:ty,
        other_field: $kept:ident: $kept_type:ty,
        saved_name: $name:literal,
    ) => {
        const _: () = {
            use $crate::interop::serde::{around, numbers_of};

            impl<$($generic: serde::Serialize)?> serde::Serialize for $type {
                fn serialize<S: serde::Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
                    const LEN: usize = <$kept_type as $crate::generator::saved::Numbers>::LEN;
                    if self.$kept == <$kept_type>::default() {
                        return self.engine.serialize(to);
                    }
                    around::save::<_, LEN>(to, $name, numbers_of(&self.$kept), &self.engine)
                }
            }

            impl<'de, $($generic: serde::Deserialize<'de>)?> serde::Deserialize<'de> for $type {
                fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                    around::load::<_, $engine, $kept_type>(from, $name).map(|(engine, $kept)| Self { engine, $kept })
                }
            }
        };
    };
}
pub(crate) use saved_around;
