//! Ten million normals on all cores, beside the same fill on one.

mod parallel_normal_vs_one_thread {
    use congruent::{dist::Normal, parallel, presets::Mix64};
    use divan::{Bencher, counter::ItemsCount};

    fn time(bencher: Bencher, fill: fn(&Normal, &mut Mix64, &mut [f64])) {
        congruent::simd::Backend::available().last().unwrap().select().unwrap();
        let (mut rng, mut out) = (Mix64::seeded(1), vec![1.0; 10_000_000]);
        bencher.counter(ItemsCount::new(out.len())).bench_local(|| fill(&Normal::new(0.0, 1.0), &mut rng, &mut out));
    }

    #[divan::bench]
    fn peer(bencher: Bencher) {
        time(bencher, Normal::fill);
    }

    #[divan::bench]
    fn threads(bencher: Bencher) {
        time(bencher, parallel::fill);
    }
}
