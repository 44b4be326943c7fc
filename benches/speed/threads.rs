//! Normals on all cores, beside the same fill on one: in the last-level cache, and beyond it.

use congruent::{dist::Normal, parallel, presets::Mix64, simd::Backend};
use divan::{Bencher, counter::ItemsCount};

fn time(bencher: Bencher, len: usize, fill: fn(&Normal, &mut Mix64, &mut [f64])) {
    Backend::available().last().unwrap().select().unwrap();
    let mut rng = Mix64::seeded(1);
    let mut out = vec![1.0; len];
    bencher.counter(ItemsCount::new(len)).bench_local(|| fill(&Normal::new(0.0, 1.0), &mut rng, &mut out));
}

macro_rules! compare {
    ($group:ident, $len:expr) => {
        mod $group {
            use super::*;

            #[divan::bench(sample_count = 30)]
            fn peer(bencher: Bencher) {
                time(bencher, $len, Normal::fill);
            }

            #[divan::bench(sample_count = 30)]
            fn threads(bencher: Bencher) {
                time(bencher, $len, parallel::fill);
            }
        }
    };
}

compare!(normal_1e6_vs_one_thread, 1_000_000);
compare!(normal_1e7_vs_one_thread, 10_000_000);
