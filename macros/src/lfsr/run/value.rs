//! What a variable can hold.

use std::rc::Rc;

use super::bit::Bit;
use super::word::Word;
use crate::lfsr::program::Cause;

#[derive(Clone, Debug)]
pub enum Value {
    Word(Word),
    /// A tuple or an array, with how many values it holds at every depth.
    List(Rc<[Value]>, usize),
    Unknown(Cause),
    /// A variable that has no value yet.
    Unset,
}

impl Value {
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let items: Rc<[_]> = items.into_iter().collect();
        let size = items.iter().map(Self::size).fold(1, usize::saturating_add);
        Self::List(items, size)
    }

    pub fn size(&self) -> usize {
        if let Self::List(_, size) = self { *size } else { 1 }
    }

    /// `mismatch` is blamed if it is something else.
    pub fn word(&self, mismatch: Cause) -> Result<&Word, Cause> {
        match self {
            Self::Word(word) => Ok(word),
            Self::Unknown(cause) => Err(*cause),
            _ => Err(mismatch),
        }
    }

    pub fn items(&self, mismatch: Cause) -> Result<&[Self], Cause> {
        match self {
            Self::List(items, _) => Ok(items),
            Self::Unknown(cause) => Err(*cause),
            _ => Err(mismatch),
        }
    }

    /// Whether the two are one value, unchanged.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => Rc::ptr_eq(&a.bits, &b.bits),
            (Self::List(a, _), Self::List(b, _)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    /// `if condition { self } else { otherwise }`.
    pub fn or_else(&self, condition: Bit, otherwise: &Self, cause: Cause) -> Self {
        match (self, otherwise) {
            _ if self.is(otherwise) => self.clone(),
            (Self::Unset, only) | (only, Self::Unset) => only.clone(),
            (Self::Unknown(cause), _) | (_, Self::Unknown(cause)) => Self::Unknown(*cause),
            (Self::Word(a), Self::Word(b)) if a.ty == b.ty => {
                Self::Word(a.zip(b, |a, b| condition.select(a, b, cause)))
            }
            (Self::List(a, _), Self::List(b, _)) if a.len() == b.len() => {
                Self::list(a.iter().zip(&**b).map(|(a, b)| a.or_else(condition, b, cause)))
            }
            _ => Self::Unknown(cause),
        }
    }

    /// Every bit that it holds.
    pub fn bits(&self) -> Vec<Bit> {
        match self {
            Self::Word(word) => word.bits.to_vec(),
            Self::List(items, _) => items.iter().flat_map(Self::bits).collect(),
            Self::Unknown(cause) => vec![Bit::opaque(*cause)],
            Self::Unset => Vec::new(),
        }
    }
}

impl From<Result<Word, Cause>> for Value {
    fn from(word: Result<Word, Cause>) -> Self {
        word.map_or_else(Self::Unknown, Self::Word)
    }
}
