//! Independent streams of one seed.

use crate::engines::Mrg32k3a;
use crate::error::{Error, or_panic, require};
use crate::presets::{Mix64, Pcg64Dxsm};

/// Adds `stream` and `try_stream` to a type whose `advance_streams(index)` skips whole streams.
macro_rules! streams {
    (generator: $name:ident, count: $count:expr, length: $length:expr, in_words: $figures:literal,) => {
        impl $name {
            #[doc = concat!("How many streams a seed has. ", $figures)]
            pub const STREAM_COUNT: u64 = $count;
            /// How many steps a stream takes before it runs into the next.
            pub const STREAM_LENGTH: u128 = $length;

            /// Returns stream `index` of `seed`, in O(log `index`). Stream 0 is `seeded(seed)`.
            ///
            /// # Panics
            /// Unless `index` is below [`STREAM_COUNT`](Self::STREAM_COUNT).
            #[must_use]
            #[track_caller]
            pub const fn stream(seed: u64, index: u64) -> Self {
                or_panic!(Self::try_stream(seed, index))
            }

            /// Starts the generator as [`stream`](Self::stream) does, but returns an error where that would panic.
            ///
            /// # Errors
            /// Unless `index` is below [`STREAM_COUNT`](Self::STREAM_COUNT).
            pub const fn try_stream(seed: u64, index: u64) -> Result<Self, Error> {
                require!(
                    index < Self::STREAM_COUNT,
                    concat!(
                        stringify!($name),
                        ": the stream `index` is {}, but must be below {}, or streams would overlap; for more, use `Seed::child`"
                    ),
                    Whole(index),
                    Whole(Self::STREAM_COUNT)
                );
                let mut rng = Self::seeded(seed);
                rng.advance_streams(index);
                Ok(rng)
            }
        }
    };
}

/// 2^128 divided by the golden ratio.
const GOLDEN: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c834;

// States a power of two apart share their low bits for ever, so the strides are odd.
streams! {
    generator: Mix64,
    count: 1 << 16,
    length: (GOLDEN >> 80) | 1,
    in_words: "There are 2^16, of 1.7·10^14 steps each.",
}

streams! {
    generator: Pcg64Dxsm,
    count: 1 << 32,
    length: (GOLDEN >> 32) | 1,
    in_words: "There are 2^32, of 4.9·10^28 steps each.",
}

streams! {
    generator: Mrg32k3a,
    count: Mrg32k3a::WHOLE_STREAMS,
    length: 1 << 127,
    in_words: "There are 1.8·10^19, of 2^127 steps each, as in L'Ecuyer's RngStreams.",
}

impl Mix64 {
    const fn advance_streams(&mut self, count: u64) {
        self.advance(count as u128 * Self::STREAM_LENGTH);
    }
}

impl Pcg64Dxsm {
    const fn advance_streams(&mut self, count: u64) {
        self.advance(count as u128 * Self::STREAM_LENGTH);
    }
}
