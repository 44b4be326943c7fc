//! Prints a hash of the values of each generator, distribution and function. Every target must print
//! what the host does, where `tests/same_bits/pinned.rs` checks the values.

#![cfg_attr(not(unix), no_std, no_main)]

#[macro_use]
#[path = "../../../../../tests/common/catalogue.rs"]
mod catalogue;
mod console;

use core::fmt::{self, Debug, Write};
use core::hint::black_box;

use congruent::compat::{JavaRandom, NumpyGenerator, NumpyRandomState, PythonRandom, RRandom};
use congruent::presets::Mix64;
use congruent::{Seed, math, seq, table};

/// Enough to take the ziggurat's rare branch a dozen times.
const COUNT: usize = 4000;

/// FNV-1a.
struct Hash(u64);

impl Write for Hash {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 = text.bytes().fold(self.0, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        Ok(())
    }
}

/// `Debug` tells all floats apart, and has no byte order.
fn digest<R, T: Debug>(name: &str, rng: R, mut draw: impl FnMut(&mut R) -> T) {
    let mut rng = black_box(rng);
    let mut hash = Hash(0xcbf2_9ce4_8422_2325);
    (0..COUNT).try_for_each(|_| write!(hash, "{:?};", draw(&mut rng))).unwrap();
    writeln!(console::Console, "{:016x} {name}", hash.0).unwrap();
}

fn main() {
    macro_rules! engine {
        ($engine:ident) => {
            digest(stringify!($engine), $engine::seeded(black_box(1)), |rng| {
                let mut bytes = [0; 11];
                rng.fill_bytes(&mut bytes);
                (rng.step(), rng.next_u32(), rng.next_u64(), rng.next_f32(), rng.next_f64(), bytes)
            })
        };
    }
    for_each_engine!(engine);
    macro_rules! distribution {
        ($distribution:expr) => {{
            let distribution = black_box($distribution);
            digest(stringify!($distribution), Mix64::seeded(1), |rng| distribution.sample(rng))
        }};
    }
    for_each_distribution!(distribution);
    macro_rules! functions {
        ($($function:ident)*) => {$(
            digest(stringify!($function), Mix64::seeded(1), |rng| math::$function(rng.next_f64() / rng.next_f64()));
        )*};
    }
    functions!(ln ln_1p exp exp_m1 sqrt sin cos atan exp2 log2 log10 cbrt tan asin acos sinh cosh tanh round);
    digest("shuffle", Mix64::seeded(1), |rng| {
        let mut items = [0, 1, 2, 3, 4, 5, 6];
        seq::shuffle(rng, &mut items);
        items
    });
    digest("Seed", Seed::from_text("a seed of several blocks"), |seed| {
        *seed = seed.child(-1isize).child("é");
        seed.rng::<Mix64>().next_u64()
    });
    table! { static TABLE: [isize; 8] = Mix64::seeded(1) => words; }
    digest("table", TABLE, |table| *table);
    digest("Java", JavaRandom::new(1), JavaRandom::next_gaussian);
    digest("NumPy", NumpyRandomState::new(1), NumpyRandomState::standard_normal);
    digest("Generator", NumpyGenerator::default_rng(1), |rng| {
        (rng.beta(0.5, 2.0), rng.binomial(500, 0.3), rng.choice(9))
    });
    digest("Python", PythonRandom::new(1), |rng| (rng.random(), rng.gauss(0.0, 1.0)));
    digest("R", RRandom::mersenne_twister(1), |rng| (rng.rnorm(), rng.rpois(20.0), rng.rgamma(2.0, 1.0)));
}
