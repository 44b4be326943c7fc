//! Everyday calls beside `fastrand` and `rand`, each short form beside its long form, and `Dynamic`
//! beside the concrete type. A `scalar` call is on `Xoshiro256PlusPlus`, but for `Dynamic`, and a `fill` on `Mix64`.

use congruent::dist::{Alphabet, Bernoulli, Dice, Dynamic, Normal, Poisson, Uniform, UniformInt};
use congruent::{
    Seed,
    prelude::*,
    presets::{Mix64, Xoshiro256PlusPlus},
    seq,
    simd::Backend,
};
use divan::{Bencher, black_box, counter::ItemsCount};
use rand::distr::{Alphanumeric, SampleString, weighted::WeightedIndex};
use rand::seq::{IndexedRandom, index};
use rand::{SeedableRng, rngs::SmallRng};

use crate::{LEN, backends, hide, time_fill, time_loop};

fn ours() -> Xoshiro256PlusPlus {
    Xoshiro256PlusPlus::seeded(1)
}

macro_rules! compare {
    ($($group:ident: |$rng:ident| $ours:expr, $start:expr => $peer:expr;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_loop(bencher, $start, |$rng| $peer);
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                time_loop(bencher, ours(), |$rng| $ours);
            }
        }
    )*};
}

static ITEMS: [u32; 8] = [90, 9, 1, 40, 7, 7, 20, 3];

#[derive(Clone, Copy, Default, congruent::Random)]
enum Loot {
    #[default]
    #[weight(90)]
    Copper,
    #[weight(9)]
    Silver,
    #[weight(1)]
    Gold,
}

/// `rand`'s generator, with the weights of `Loot`.
fn with_loot_weights() -> (SmallRng, WeightedIndex<u32>) {
    (SmallRng::seed_from_u64(1), WeightedIndex::new([90, 9, 1]).unwrap())
}

fn loot_by_match((rng, weights): &mut (SmallRng, WeightedIndex<u32>)) -> Loot {
    match rand::distr::Distribution::sample(weights, rng) {
        0 => Loot::Copper,
        1 => Loot::Silver,
        _ => Loot::Gold,
    }
}

static THREE_DICE: Dice = Dice::new("3d6");

compare! {
    enum_vs_rand: |rng| Loot::RANDOM.sample(rng), with_loot_weights() => loot_by_match(rng);
    dice_vs_ranges: |rng| black_box(&THREE_DICE).sample(rng), ours() => (0..3).map(|_| rng.range(1..=hide(&6i64))).sum::<i64>();
    letter_vs_rand: |rng| rng.range('a'..='z'), SmallRng::seed_from_u64(1) => rand::RngExt::random_range(rng, 'a'..='z');
    string_vs_rand: |rng| Alphabet::ALPHANUMERIC.string(rng, 32), SmallRng::seed_from_u64(1) => Alphanumeric.sample_string(rng, 32);
    range_vs_long: |rng| rng.range(0..hide(&1000u32)), ours() => UniformInt::<u32>::new(0..=hide(&999)).sample(rng);
    float_range_vs_long: |rng| rng.range(0.0..hide(&5.0)), ours() => Uniform::new(0.0, hide(&5.0)).sample(rng);
    chance_vs_long: |rng| rng.chance(hide(&0.3)), ours() => Bernoulli::new(hide(&0.3)).sample(rng);
    choose_vs_long: |rng| rng.choose(black_box(&ITEMS[..])).copied(), ours() => seq::choose(rng, black_box(&ITEMS[..])).copied();
    die_vs_fastrand: |rng| rng.range(1..=6u32), fastrand::Rng::with_seed(1) => rng.u32(1..=6);
    die_vs_rand: |rng| rng.range(1..=6u32), SmallRng::seed_from_u64(1) => rand::RngExt::random_range(rng, 1..=6u32);
    f64_vs_fastrand: |rng| rng.next_f64(), fastrand::Rng::with_seed(1) => rng.f64();
    f64_vs_rand: |rng| rng.next_f64(), SmallRng::seed_from_u64(1) => rand::RngExt::random::<f64>(rng);
    range_vs_fastrand: |rng| rng.range(0..hide(&1000u32)), fastrand::Rng::with_seed(1) => rng.u32(0..hide(&1000));
    choose_weighted_vs_rand: |rng| *rng.choose_weighted(&ITEMS, black_box(&ITEMS)).unwrap(),
        SmallRng::seed_from_u64(1) => *black_box(&ITEMS).choose_weighted(rng, |&weight| weight).unwrap();
    seed_child_vs_seeded: |rng| Some(hide(&const { Seed::new(1) }).child(rng.next_u64())), ours() => Mix64::seeded(rng.next_u64()).state();
}

macro_rules! compare_dynamic {
    ($($group:ident, $fill_group:ident: $text:literal, $concrete:expr;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                let distribution = black_box($concrete);
                time_loop(bencher, Mix64::seeded(1), move |rng| distribution.sample(rng));
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                let distribution: Dynamic = black_box($text).parse().unwrap();
                time_loop(bencher, Mix64::seeded(1), move |rng| distribution.sample(rng));
            }
        }

        mod $fill_group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                let distribution = black_box($concrete);
                time_fill(bencher, LEN, Mix64::seeded(1), |rng, out| distribution.fill(rng, out));
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                let distribution: Dynamic = black_box($text).parse().unwrap();
                time_fill(bencher, LEN, Mix64::seeded(1), |rng, out| distribution.fill(rng, out));
            }
        }
    )*};
}

compare_dynamic! {
    dynamic_normal, dynamic_normal_fill: "normal(1, 2)", Normal::new(1.0, 2.0);
    dynamic_poisson, dynamic_poisson_fill: "poisson(4)", Poisson::new(4.0);
}

/// Times a call that handles `count` items, repeated to make about `LEN`.
fn time_call<R, T>(bencher: Bencher, count: usize, mut state: R, call: impl Fn(&mut R) -> T) {
    let calls = LEN.div_ceil(count);
    bencher
        .counter(ItemsCount::new(calls * count))
        .bench_local(|| (0..calls).for_each(|_| drop(black_box(call(&mut state)))));
}

macro_rules! compare_calls {
    ($($group:ident: $count:literal, |$rng:ident, $deck:pat_param| $ours:expr, $start:expr => $peer:expr;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                time_call(bencher, $count, ($start, vec![0u32; $count]), |($rng, $deck)| $peer);
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                time_call(bencher, $count, (ours(), vec![0u32; $count]), |($rng, $deck)| $ours);
            }

            #[divan::bench(args = backends())]
            fn fill(bencher: Bencher, backend: Backend) {
                backend.select().unwrap();
                time_call(bencher, $count, (Mix64::seeded(1), vec![0u32; $count]), |($rng, $deck)| $ours);
            }
        }
    )*};
}

compare_calls! {
    shuffle_52: 52, |rng, deck| rng.shuffle(black_box(deck)), fastrand::Rng::with_seed(1) => rng.shuffle(black_box(deck));
    shuffle_10000: 10_000, |rng, deck| rng.shuffle(black_box(deck)), fastrand::Rng::with_seed(1) => rng.shuffle(black_box(deck));
    shuffle_52_vs_rand: 52, |rng, deck| rng.shuffle(black_box(deck)),
        SmallRng::seed_from_u64(1) => rand::seq::SliceRandom::shuffle(&mut black_box(deck)[..], rng);
    distinct_dense: 10_000, |rng, _| seq::distinct_indices(rng, hide(&20_000), hide(&10_000)),
        SmallRng::seed_from_u64(1) => index::sample(rng, hide(&20_000), hide(&10_000));
    distinct_sparse: 1000, |rng, _| seq::distinct_indices(rng, hide(&1_000_000_000), hide(&1000)),
        SmallRng::seed_from_u64(1) => index::sample(rng, hide(&1_000_000_000), hide(&1000));
}

mod permutation {
    use super::*;

    #[divan::bench(args = [52, 5000, 64_000, 10u64.pow(12), u64::MAX])]
    fn item(bencher: Bencher, len: u64) {
        time_loop(bencher, seq::Permutation::new(Seed::new(1), len).into_iter().cycle(), |items| items.next());
    }
}

/// A draw, and a change to the weight that was drawn.
macro_rules! compare_trees {
    ($($group:ident: $len:expr;)*) => {$(
        mod $group {
            use super::*;

            #[divan::bench]
            fn peer(bencher: Bencher) {
                let tree = rand_distr::weighted::WeightedTreeIndex::new((1..=$len).map(f64::from)).unwrap();
                time_loop(bencher, (SmallRng::seed_from_u64(1), tree), |(rng, tree)| {
                    let index = tree.try_sample(rng).unwrap();
                    tree.update(index, 1.0 + rand::RngExt::random::<f64>(rng) * f64::from($len)).is_ok()
                });
            }

            #[divan::bench]
            fn scalar(bencher: Bencher) {
                let start = (ours(), seq::WeightTree::new(1..=$len));
                time_loop(bencher, start, |(rng, tree)| {
                    let index = tree.sample(rng).unwrap();
                    tree.set(index, 1.0 + rng.next_f64() * f64::from($len)).is_ok()
                });
            }
        }
    )*};
}

compare_trees! {
    weight_tree_10: 10;
    weight_tree_1000: 1000;
    weight_tree_million: 1_000_000;
}
