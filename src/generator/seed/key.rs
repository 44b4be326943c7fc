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

macro_rules! keys_that_fit_i128 {
    ($($int:ty),*) => {$(
        impl Key for $int {}

        impl Derive for $int {
            #[inline]
            fn child_of(&self, parent: Seed) -> Seed {
                parent.child_int(*self as i128)
            }
        }
    )*};
}

keys_that_fit_i128!(u8, u16, u32, u64, usize, i8, i16, i32, i64, i128, isize);

impl Key for u128 {}

impl Derive for u128 {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.natural(*self)
    }
}

impl Key for str {}

impl Derive for str {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child_text(self)
    }
}

impl Key for [u8] {}

impl Derive for [u8] {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child_bytes(self)
    }
}

impl<const N: usize> Key for [u8; N] {}

impl<const N: usize> Derive for [u8; N] {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child_bytes(self)
    }
}

impl<A: Key, B: Key> Key for (A, B) {}

impl<A: Key, B: Key> Derive for (A, B) {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child(&self.0).child(&self.1)
    }
}

impl<A: Key, B: Key, C: Key> Key for (A, B, C) {}

impl<A: Key, B: Key, C: Key> Derive for (A, B, C) {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child(&self.0).child(&self.1).child(&self.2)
    }
}

impl<A: Key, B: Key, C: Key, D: Key> Key for (A, B, C, D) {}

impl<A: Key, B: Key, C: Key, D: Key> Derive for (A, B, C, D) {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child(&self.0).child(&self.1).child(&self.2).child(&self.3)
    }
}

impl<K: Key + ?Sized> Key for &K {}

impl<K: Key + ?Sized> Derive for &K {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        K::child_of(self, parent)
    }
}

#[cfg(feature = "alloc")]
impl Key for alloc::string::String {}

#[cfg(feature = "alloc")]
impl Derive for alloc::string::String {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child_text(self)
    }
}

#[cfg(feature = "alloc")]
impl Key for alloc::vec::Vec<u8> {}

#[cfg(feature = "alloc")]
impl Derive for alloc::vec::Vec<u8> {
    #[inline]
    fn child_of(&self, parent: Seed) -> Seed {
        parent.child_bytes(self)
    }
}
