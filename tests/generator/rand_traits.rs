//! The real `rand` crates, with both preludes imported.

use congruent::dist::Normal;
use congruent::engines::{Mrg32k3a, Mt19937};
use congruent::prelude::*;
use congruent::{FromRand, presets::Mix64};
use rand::prelude::*;

congruent::lcg! { struct Quick { m: 2^32, a: 1664525, c: 1013904223 } }

fn assert_standard_normal(values: impl Iterator<Item = f64>) {
    let (mean, variance) = crate::common::moments(values.take(100_000));
    assert!(mean.abs() < 0.015 && (variance - 1.0).abs() < 0.02, "{mean} {variance}");
}

#[test]
fn our_generators_drive_rand() {
    fn check<R: Rng + SeedableRng + Engine + Clone + PartialEq>(mut rng: R) {
        assert!(R::seed_from_u64(1) == rng && R::from_rng(&mut rng.clone()) != rng);
        assert_eq!(rng.clone().random::<u64>(), Engine::next_u64(&mut rng));
        assert_standard_normal(rand_distr::StandardNormal.sample_iter(rng));
    }
    check(Mix64::seeded(1));
    check(Quick::seeded(1));
    check(Mt19937::seeded(1));
    check(Mrg32k3a::seeded(1));

    // No call is ambiguous.
    let mut rng = Mix64::seeded(1);
    let mut items = [1, 2, 3];
    items.shuffle(&mut rng);
    rng.fill_bytes(&mut [0; 3]);
    rng.shuffle(&mut items);
    assert!(items.contains(rng.choose(&items).unwrap()) && items.choose(&mut rng).is_some() && rng.range(1..2) == 1);
    assert!(items.contains(&rng.random_range(1..=3)) && rng.next_u64() != rng.next_u64());
}

#[test]
fn rand_generators_drive_our_distributions() {
    let normal = Normal::new(0.0, 1.0);
    let mut rng = StdRng::seed_from_u64(1);
    let mut filled = vec![0.0; 100_000];
    normal.fill(&mut FromRand(&mut rng), &mut filled);
    assert_eq!(filled[0], normal.transform(StdRng::seed_from_u64(1).next_u64()));
    assert_standard_normal(filled.into_iter());
    let mut boxed: Box<dyn Engine> = Box::new(FromRand(rng));
    assert_standard_normal(normal.iter(&mut boxed));
}

#[test]
fn our_distributions_are_rands_in_both_versions() {
    let normal = Normal::new(0.0, 1.0);
    let die = congruent::dist::UniformInt::over(1..=6);
    let expected: Vec<_> = normal.iter(&mut Mix64::seeded(1)).take(100).collect();
    assert!(normal.sample_iter(Mix64::seeded(1)).take(100).eq(expected.clone()));
    assert!(
        rand_0_9::Rng::sample_iter(<Mix64 as rand_0_9::SeedableRng>::seed_from_u64(1), normal).take(100).eq(expected)
    );
    assert_eq!(Quick::seeded(1).sample(die), rand_0_9::Rng::sample(&mut Quick::seeded(1), die));
    assert_standard_normal(StdRng::seed_from_u64(1).sample_iter(normal));
}

#[test]
fn the_operating_system_gives_fresh_seeds() {
    assert_ne!(congruent::os_seed().unwrap(), congruent::os_seed().unwrap());
}

#[test]
fn a_rand_0_9_generator_drives_our_distributions() {
    let normal = congruent::dist::Normal::new(0.0, 1.0);
    // Ours are `rand` 0.9 generators too.
    assert_eq!(normal.sample(&mut congruent::FromRand09(&mut Mix64::seeded(1))), normal.sample(&mut Mix64::seeded(1)));
}

#[test]
#[should_panic = "did not take"]
fn a_false_promise_of_one_word_is_caught() {
    use congruent::dist::{OneWord, Sampler};
    struct Greedy;
    impl Sampler for Greedy {
        type Value = u64;

        fn sample<E: congruent::Engine + ?Sized>(&self, rng: &mut E) -> u64 {
            rng.next_u64() ^ rng.next_u64()
        }
    }
    impl OneWord for Greedy {}
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    pool.install(|| congruent::parallel::fill(&Greedy, &mut Mix64::seeded(1), &mut vec![0; 100_000]));
}

/// The other tests start rayon's pool, so this one runs itself again in a process of its own.
#[test]
fn a_short_parallel_fill_starts_no_pool() {
    if std::env::var_os("CONGRUENT_TEST_ALONE").is_none() {
        let name = std::thread::current().name().unwrap().to_string();
        let mut alone = std::process::Command::new(std::env::current_exe().unwrap());
        let output = alone.args(["--exact", &name]).env("CONGRUENT_TEST_ALONE", "1").output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        return assert!(report.contains("1 passed"), "{report}");
    }
    let mut rng = congruent::presets::Xoshiro256PlusPlus::seeded(1);
    congruent::parallel::fill(&Normal::new(0.0, 1.0), &mut rng, &mut [0.0; 4]);
    congruent::parallel::fill_u64(&mut rng, &mut [0; 4]);
    congruent::parallel::fill_f64(&mut rng, &mut [0.0; 4]);
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
}
