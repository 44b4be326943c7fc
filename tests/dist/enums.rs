//! `#[derive(Random)]`.

#![deny(warnings)]

use congruent::dist::Alias;
use congruent::presets::{Mix64, Xoshiro256PlusPlus};
use congruent::{FromRand, Random, const_draw, parallel, table};
use rand::{RngExt, SeedableRng, rngs::SmallRng};

use crate::common::assert_fill_is_the_loop;

const RARE: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Random)]
enum Loot {
    #[weight(90)]
    Copper,
    #[weight(Self::COMMON - 1)]
    Silver,
    #[weight(0.0)]
    Nothing,
    #[weight(RARE)]
    Gold,
}

impl Loot {
    const COMMON: u8 = 10;
}

#[test]
fn variants_come_in_proportion_to_their_weights() {
    const DRAWS: usize = 1_000_000;
    let mut counts = [0.0f64; 4];
    Loot::RANDOM.iter(&mut Mix64::seeded(1)).take(DRAWS).for_each(|loot| counts[loot as usize] += 1.0);
    for (count, weight) in counts.into_iter().zip([90.0, 9.0, 0.0, 0.5]) {
        let expected = DRAWS as f64 * weight / 99.5;
        assert!((count - expected).abs() <= 4.0 * expected.sqrt(), "{count} for {expected}");
    }
}

#[test]
fn each_draw_is_the_aliass_from_one_word() {
    let alias = Alias::new([90.0, 9.0, 0.0, 0.5]);
    let mut rng = Xoshiro256PlusPlus::seeded(1);
    let mut words = rng.clone();
    for _ in 0..10_000 {
        assert_eq!(Loot::RANDOM.sample(&mut rng) as usize, alias.transform(words.next_u64()));
    }
    assert_eq!(rng, words);
}

#[test]
fn every_way_of_drawing_agrees() {
    table! { static DROPS: [[Loot; 50]; 4] = Mix64::seeded(1) => Loot::RANDOM; }
    const SECOND: Loot = {
        let mut rng = Mix64::seeded(1);
        const_draw! { Loot::RANDOM.sample(&mut rng); Loot::RANDOM.sample(&mut rng) }
    };
    let drawn: Vec<_> = Loot::RANDOM.iter(&mut Mix64::seeded(1)).take(200).collect();
    assert_eq!(DROPS.as_flattened(), drawn);
    assert_eq!(SECOND, drawn[1]);

    // A short fill would stay on one thread.
    let mut in_parallel = vec![Loot::Nothing; 70_000];
    parallel::fill(&Loot::RANDOM, &mut Mix64::seeded(1), &mut in_parallel);
    assert!(Loot::RANDOM.iter(&mut Mix64::seeded(1)).take(in_parallel.len()).eq(in_parallel));
    let fill = |rng: &mut Xoshiro256PlusPlus, out: &mut [Loot]| Loot::RANDOM.fill(rng, out);
    assert_fill_is_the_loop("Loot", &Xoshiro256PlusPlus::seeded(1), &|rng| Loot::RANDOM.sample(rng), &fill);

    let theirs = SmallRng::seed_from_u64(1);
    assert!(theirs.clone().sample_iter(Loot::RANDOM).take(200).eq(Loot::RANDOM.iter(&mut FromRand(theirs)).take(200)));
}

#[test]
fn only_the_order_of_the_variants_that_are_compiled_counts() {
    use congruent as renamed;

    #[derive(Clone, Copy, Debug, PartialEq, Random)]
    #[random(crate = renamed)]
    #[repr(i8)]
    enum Step<const UNUSED: usize> {
        Back = -1,
        #[cfg(false)]
        Jump = 7,
        #[deprecated]
        Stay = 0,
        Forward = 100,
    }

    #[derive(Clone, Copy, Debug, PartialEq, Random)]
    #[random(crate = "::congruent")]
    enum Country {
        #[cfg_attr(true, weight(5_000_000_000))]
        Large,
        #[weight(1e-300)]
        Small,
    }

    let equal = Alias::new([1.0; 3]);
    let mut rng = Mix64::seeded(2);
    for word in (0..1000).map(|_| rng.next_u64()) {
        assert_eq!(Step::<0>::RANDOM.transform(word) as i8, [-1, 0, 100][equal.transform(word)]);
        assert_eq!(Country::RANDOM.transform(word), Country::Large);
    }
}

#[test]
fn weights_may_come_through_another_macro() {
    macro_rules! declare {
        ($weight:expr) => {
            #[derive(Clone, Copy, Random)]
            enum Coin {
                #[weight($weight * 2)]
                Heads,
                #[weight($weight)]
                Tails,
            }
        };
    }
    declare!(1 + 2);
    let alias = Alias::new([6.0, 3.0]);
    assert!(
        Coin::RANDOM
            .iter(&mut Mix64::seeded(3))
            .take(1000)
            .map(|side| side as usize)
            .eq(alias.iter(&mut Mix64::seeded(3)).take(1000))
    );
}
