//! The real `rand` crates, with both preludes imported.

mod common;

use congruent::dist::Normal;
use congruent::engines::{Mrg32k3a, Mt19937};
use congruent::prelude::*;
use congruent::{FromRand, presets::Mix64};
use rand::prelude::*;

congruent::lcg! { struct Quick { m: 2^32, a: 1664525, c: 1013904223 } }

fn assert_standard_normal(values: impl Iterator<Item = f64>) {
    let (mean, variance) = common::moments(values.take(100_000));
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
    let (mut rng, mut items) = (Mix64::seeded(1), [1, 2, 3]);
    items.shuffle(&mut rng);
    rng.fill_bytes(&mut [0; 3]);
    assert!(items.contains(&rng.random_range(1..=3)) && rng.next_u64() != rng.next_u64());
}

#[test]
fn rand_generators_drive_our_distributions() {
    let (normal, mut rng, mut filled) = (Normal::new(0.0, 1.0), StdRng::seed_from_u64(1), vec![0.0; 100_000]);
    normal.fill(&mut FromRand(&mut rng), &mut filled);
    assert_eq!(filled[0], normal.transform(StdRng::seed_from_u64(1).next_u64()));
    assert_standard_normal(filled.into_iter());
    let mut boxed: Box<dyn Engine> = Box::new(FromRand(rng));
    assert_standard_normal(normal.iter(&mut boxed));
}

#[test]
fn the_operating_system_gives_fresh_seeds() {
    assert_ne!(congruent::os_seed().unwrap(), congruent::os_seed().unwrap());
}
