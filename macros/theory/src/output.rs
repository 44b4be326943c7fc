use core::fmt;

use crate::Modulus;

/// How a state becomes the bits that one step contributes to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Output {
    /// The leading half of the bits of `X / m`.
    Plain,
    /// `width` bits of the state, from bit `low` up.
    #[allow(missing_docs)]
    Bits { low: u32, width: u32 },
    /// PCG's xorshift and random rotation, 64 bits to 32.
    XshRr,
    /// PCG's random xorshift, multiply and xorshift: a bijection of 32 or 64 bits.
    RxsMXs,
    /// PCG's xor of halves and random rotation, 128 bits to 64.
    XslRr,
    /// PCG's double xorshift and multiply, 128 bits to 64.
    Dxsm,
    /// The user's own code, which gives `width` bits. Only the declared type can call it.
    #[allow(missing_docs)]
    Closure { width: u32 },
}

impl Output {
    /// Checks that this output is defined for `m`, or says which moduli it needs.
    pub const fn check(self, m: &Modulus) -> Result<(), &'static str> {
        let (fits, need) = match self {
            Self::Plain | Self::Closure { .. } => return Ok(()),
            Self::Bits { low, width } => {
                (low + width <= m.bits(), "a bit range needs a power-of-two modulus that has those bits")
            }
            Self::XshRr => (m.bits() == 64, "XSH-RR needs m = 2^64"),
            Self::RxsMXs => (matches!(m.bits(), 32 | 64), "RXS-M-XS needs m = 2^32 or 2^64"),
            Self::XslRr => (m.bits() == 128, "XSL-RR needs m = 2^128"),
            Self::Dxsm => (m.bits() == 128, "DXSM needs m = 2^128"),
        };
        if fits && m.is_power_of_two() { Ok(()) } else { Err(need) }
    }

    /// How many bits one step gives, from 1 to 64.
    pub const fn width(self, m: &Modulus) -> u32 {
        match self {
            Self::Plain => m.bits().div_ceil(2),
            Self::Bits { width, .. } | Self::Closure { width } => width,
            Self::XshRr => 32,
            Self::RxsMXs => m.bits(),
            Self::XslRr | Self::Dxsm => 64,
        }
    }

    /// The output of the state `x`. `width` is [`self.width(m)`](Self::width).
    #[inline(always)]
    pub const fn of(self, x: u128, m: &Modulus, width: u32) -> u64 {
        let (low, high) = (x as u64, (x >> 64) as u64);
        match self {
            Self::Plain => m.leading_bits(x, width) as u64,
            Self::Bits { low, .. } => (x >> low) as u64 & (u64::MAX >> (64 - width)),
            Self::XshRr => (((low ^ (low >> 18)) >> 27) as u32).rotate_right((low >> 59) as u32) as u64,
            Self::RxsMXs if width == 32 => {
                let low = low as u32;
                let mixed = (low ^ (low >> ((low >> 28) + 4))).wrapping_mul(277_803_737);
                (mixed ^ (mixed >> 22)) as u64
            }
            Self::RxsMXs => {
                let mixed = (low ^ (low >> ((low >> 59) + 5))).wrapping_mul(12_605_985_483_714_917_081);
                mixed ^ (mixed >> 43)
            }
            Self::XslRr => (high ^ low).rotate_right((high >> 58) as u32),
            Self::Dxsm => {
                let mixed = (high ^ (high >> 32)).wrapping_mul(0xda94_2042_e4dd_58b5);
                (mixed ^ (mixed >> 48)).wrapping_mul(low | 1)
            }
            Self::Closure { .. } => panic!("only the declared type can call its closure"),
        }
    }
}

/// Saved states hold this text, so it must never change.
impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match *self {
            Self::Plain => "none",
            Self::Bits { low, width } => return write!(f, "{low}..{}", low + width),
            Self::XshRr => "XSH-RR",
            Self::RxsMXs => "RXS-M-XS",
            Self::XslRr => "XSL-RR",
            Self::Dxsm => "DXSM",
            Self::Closure { width } => return write!(f, "closure{width}"),
        })
    }
}
