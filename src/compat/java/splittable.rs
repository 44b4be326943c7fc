use super::ranged::generator_calls;
use crate::compat::TWO_TO_53;
use crate::math::word::{GOLDEN, spill};

/// `java.util.SplittableRandom`: Steele, Lea and Flood's SplitMix (2014).
///
/// ```
/// use congruent::compat::JavaSplittableRandom;
///
/// let mut parent = JavaSplittableRandom::new(42);
/// assert_eq!(parent.next_long(), -4767286540954276203);
/// let roll = parent.split().next_int_in(1..7);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct JavaSplittableRandom {
    counter: u64,
    /// Odd.
    stride: u64,
}

/// Two rounds of a shift and a multiplication.
const fn stir(mut z: u64, [first, second]: [(u32, u64); 2]) -> u64 {
    z = (z ^ (z >> first.0)).wrapping_mul(first.1);
    (z ^ (z >> second.0)).wrapping_mul(second.1)
}

impl JavaSplittableRandom {
    /// Starts the generator of `new SplittableRandom(seed)`.
    #[must_use]
    pub const fn new(seed: i64) -> Self {
        Self { counter: seed as u64, stride: GOLDEN }
    }

    const fn count(&mut self) -> u64 {
        self.counter = self.counter.wrapping_add(self.stride);
        self.counter
    }

    /// Returns the result of `split()`.
    #[must_use]
    pub const fn split(&mut self) -> Self {
        let counter = self.next_long() as u64;
        let stirred = stir(self.count(), [(33, 0xff51_afd7_ed55_8ccd), (33, 0xc4ce_b9fe_1a85_ec53)]);
        let stride = (stirred ^ (stirred >> 33)) | 1;
        // A stride with long runs of equal bits mixes badly.
        let is_plain = (stride ^ (stride >> 1)).count_ones() < 24;
        Self { counter, stride: if is_plain { stride ^ 0xaaaa_aaaa_aaaa_aaaa } else { stride } }
    }

    /// Returns the result of `nextInt()`.
    pub const fn next_int(&mut self) -> i32 {
        (stir(self.count(), [(33, 0x62a9_d9ed_7997_05f5), (28, 0xcb24_d0a5_c88c_35b3)]) >> 32) as i32
    }

    /// Returns the result of `nextInt(bound)`.
    ///
    /// # Panics
    /// Unless `bound` is positive.
    #[track_caller]
    pub fn next_int_below(&mut self, bound: i32) -> i32 {
        self.next_int_in(0..bound)
    }

    /// Returns the result of `nextLong()`.
    pub const fn next_long(&mut self) -> i64 {
        spill(self.count(), 0) as i64
    }

    /// Returns the result of `nextBoolean()`.
    pub const fn next_boolean(&mut self) -> bool {
        self.next_int() < 0
    }

    /// Returns the result of `nextFloat()`.
    pub const fn next_float(&mut self) -> f32 {
        (self.next_int() as u32 >> 8) as f32 / (1 << 24) as f32
    }

    /// Returns the result of `nextDouble()`.
    pub const fn next_double(&mut self) -> f64 {
        (self.next_long() as u64 >> 11) as f64 / TWO_TO_53
    }

    /// Does the work of `nextBytes(out)`.
    pub fn next_bytes(&mut self, out: &mut [u8]) {
        for chunk in out.chunks_mut(8) {
            chunk.copy_from_slice(&self.next_long().to_le_bytes()[..chunk.len()]);
        }
    }

    generator_calls!();
}

#[cfg(feature = "serde")]
mod saved {
    use super::*;
    use crate::generator::saved::Numbers;

    impl Numbers for JavaSplittableRandom {
        const LEN: usize = 2;

        fn write(&self) -> impl Iterator<Item = u128> {
            [self.counter, self.stride].into_iter().map(u128::from)
        }

        fn read(numbers: &mut impl Iterator<Item = u128>) -> Result<Self, crate::Error> {
            let [counter, stride]: [u64; 2] = Numbers::read(numbers)?;
            crate::error::require!(State: stride % 2 == 1, "the saved stride is {}, but must be odd; the state is damaged", Whole(stride));
            Ok(Self { counter, stride })
        }
    }

    crate::__impl_serde!(JavaSplittableRandom, "java.util.SplittableRandom");
}
