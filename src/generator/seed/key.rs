use super::Seed;

/// What [`Seed::child`] takes: any integer, text or bytes, a tuple of two to four of them, or a reference
/// to one. It is sealed.
#[diagnostic::on_unimplemented(
    message = "a seed's key must be an integer, text, bytes or a tuple of them, not `{Self}`",
    note = "for a float, pass `x.to_bits()`"
)]
pub trait Key: Derive {}

pub trait Derive {
    fn child_of(&self, parent: Seed) -> Seed;
}

macro_rules! keys {
    ($([$($generics:tt)*] $key:ty => |$parent:ident, $value:ident| $child:expr;)*) => {$(
        impl<$($generics)*> Key for $key {}

        impl<$($generics)*> Derive for $key {
            #[inline]
            fn child_of(&self, $parent: Seed) -> Seed {
                let $value = self;
                $child
            }
        }
    )*};
    ($($int:ty),*) => { keys!($([] $int => |parent, key| parent.child_int(*key as i128);)*); };
}

keys!(u8, u16, u32, u64, usize, i8, i16, i32, i64, i128, isize);
keys! {
    [] u128 => |parent, key| parent.natural(*key);
    [] str => |parent, key| parent.child_text(key);
    [] [u8] => |parent, key| parent.child_bytes(key);
    [const N: usize] [u8; N] => |parent, key| parent.child_bytes(key);
    [A: Key, B: Key] (A, B) => |parent, key| parent.child(&key.0).child(&key.1);
    [A: Key, B: Key, C: Key] (A, B, C) => |parent, key| parent.child((&key.0, &key.1)).child(&key.2);
    [A: Key, B: Key, C: Key, D: Key] (A, B, C, D) => |parent, key| parent.child((&key.0, &key.1, &key.2)).child(&key.3);
    [K: Key + ?Sized] &K => |parent, key| K::child_of(key, parent);
}
#[cfg(feature = "alloc")]
keys! {
    [] alloc::string::String => |parent, key| parent.child_text(key);
    [] alloc::vec::Vec<u8> => |parent, key| parent.child_bytes(key);
}
