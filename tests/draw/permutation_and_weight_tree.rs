//! `Permutation` and `WeightTree`.

use crate::common::{assert_error, assert_panics};
use congruent::battery::{self, Level, Source};
use congruent::presets::{Mix64, Xoshiro256PlusPlus};
use congruent::seq::{Permutation, WeightTree};
use congruent::{Draw, Engine, Seed};
use statrs::distribution::{ChiSquared, ContinuousCDF};

/// About 40 are taken, so chance passes it once in 2500 choices of seeds.
const ALPHA: f64 = 1e-5;

#[track_caller]
fn assert_shares(counts: &[u32], share: impl Fn(usize) -> f64) {
    let total = f64::from(counts.iter().sum::<u32>());
    let mut statistic = 0.0;
    let mut cells = 0.0;
    for (cell, &count) in counts.iter().enumerate() {
        let expected = share(cell) * total;
        assert!(expected > 0.0 || count == 0, "cell {cell} is impossible");
        if expected > 0.0 {
            statistic += (f64::from(count) - expected).powi(2) / expected;
            cells += 1.0;
        }
    }
    let p = ChiSquared::new(cells - 1.0).unwrap().sf(statistic);
    assert!(p > ALPHA, "p = {p:e}");
}

#[test]
fn every_length_gives_a_permutation_and_its_inverse() {
    for len in (0..300).chain([4097, 65_535, 65_537]) {
        let order = Permutation::new(Seed::new(len), len);
        let mut items: Vec<_> = order.iter().collect();
        assert!(items.iter().zip(0..).all(|(&item, position)| order.position(item) == position));
        assert!(order.iter().rev().eq(items.iter().rev().copied()) && order.iter().nth(2) == items.get(2).copied());
        items.sort();
        assert!(items.into_iter().eq(0..len));
    }
    for last in (20..64).flat_map(|bits| [1 << bits, u64::MAX >> (63 - bits), u64::MAX - bits]) {
        let order = Permutation::inclusive(Seed::new(1), last);
        assert!([0, 1, last / 2, last].into_iter().all(|i| order.get(i) <= last && order.position(order.get(i)) == i));
    }
    const SEVENTH: u64 = Permutation::new(Seed::new(1), 1000).get(7);
    assert_eq!(SEVENTH, Permutation::inclusive(Seed::new(1), 999).get(7));
    assert_panics(|| Permutation::new(Seed::new(1), 5).get(5), "5 is out of range; pass at most 4");
    assert_panics(|| Permutation::new(Seed::new(1), 0).position(0), "empty");
}

#[test]
fn the_far_end_of_a_vast_permutation_is_reached_without_a_walk() {
    let len = 1 << 62;
    let order = Permutation::new(Seed::new(1), len);
    assert_eq!(order.iter().last(), Some(order.get(len - 1)));
    assert_eq!(order.iter().rev().nth(usize::MAX >> 4), Some(order.get(len - 1 - (usize::MAX >> 4) as u64)));
    assert_eq!(Permutation::new(Seed::new(1), 1 << 31).iter().skip(5).count(), (1 << 31) - 5);
}

#[test]
fn all_orders_of_five_are_equally_likely() {
    let mut counts = [0; 120];
    for seed in 0..1_000_000 {
        let items: Vec<_> = Permutation::new(Seed::new(seed), 5).into_iter().collect();
        counts[(0..5)
            .fold(0, |rank, i| rank * (5 - i) + items[i..].iter().filter(|&&later| later < items[i]).count())] += 1;
    }
    assert_shares(&counts, |_| 1.0 / 120.0);
}

#[test]
fn odd_orders_are_as_common_as_even_ones() {
    for len in [2, 5, 64, 65, 81, 128, 256, 1000] {
        let mut counts = [0; 2];
        for seed in 0..4000 {
            let (mut items, mut swaps): (Vec<_>, _) =
                (Permutation::new(Seed::new(seed), len).iter().map(|item| item as usize).collect(), 0);
            for place in 0..items.len() {
                while let other = items[place]
                    && other != place
                {
                    items.swap(place, other);
                    swaps += 1;
                }
            }
            counts[swaps % 2] += 1;
        }
        assert_shares(&counts, |_| 0.5);
    }
}

/// Numbers that share a digit are the network's weak point, and most of all on its smallest ranges.
#[test]
fn pairs_of_items_are_unrelated() {
    for (len, other) in [(65, 1), (65, 8), (128, 64), (72, 9)] {
        let mut counts = vec![0; len * len];
        for seed in 0..1_000_000 {
            let order = Permutation::new(Seed::new(seed), len as u64);
            counts[order.get(0) as usize * len + order.get(other) as usize] += 1;
        }
        assert_shares(&counts, |cell| if cell / len == cell % len { 0.0 } else { 1.0 / (len * (len - 1)) as f64 });
    }
    // Where the count of rounds drops: the gaps between the items at near positions.
    for (bits, other) in [(16, 1), (16, 256), (32, 1), (32, 1 << 16)] {
        let order = Permutation::new(Seed::new(1), 1 << bits);
        let mut counts = [0; 256];
        let firsts = (0..1 << bits).filter(|position| position & other == 0).take(500_000);
        firsts.for_each(|position| {
            counts[order.get(position).wrapping_sub(order.get(position + other)) as usize % 256] += 1
        });
        let size = 2f64.powi(bits);
        assert_shares(&counts, |gap| (size / 256.0 - f64::from(gap == 0)) / (size - 1.0));
    }
}

#[test]
fn the_battery_passes_large_ones() {
    for (last, bits) in [(u64::MAX, 64), ((1 << 52) - 1, 52)] {
        let mut items = Permutation::inclusive(Seed::new(1), last).into_iter();
        let report = battery::run(Source::from_words(bits, || items.next().unwrap()), Level::Quick).unwrap();
        assert!(report.passed(), "{report}");
    }
}

#[test]
fn a_tree_draws_in_proportion_at_any_scale() {
    let shares = [3.0, 0.0, 1.0, 0.0, 0.0, 4.0, 2.0, 0.0, 0.0];
    for scale in [1.0, 1e287, 5e-324] {
        let mut tree = WeightTree::new([7u8]);
        let mut rng = Mix64::seeded(1);
        let mut counts = [0; 9];
        tree.set(0, shares[0] * scale).unwrap();
        assert!((1..9).all(|i| tree.push(shares[i] * scale) == Ok(i)));
        assert_eq!(tree, WeightTree::new(shares.map(|share| share * scale)));
        (0..100_000).for_each(|_| counts[tree.sample(&mut rng).unwrap()] += 1);
        assert_shares(&counts, |i| shares[i] / 10.0);
    }
}

#[test]
fn a_tree_never_picks_a_zero_and_refuses_bad_weights() {
    struct Word(u64);
    impl Engine for Word {
        fn next_u64(&mut self) -> u64 {
            self.0
        }
    }
    let mut rng = Mix64::seeded(1);
    for len in 1..300 {
        let tree =
            WeightTree::new((0..len).map(|_| if rng.chance(0.5) { 0.0 } else { 10f64.powf(rng.range(-20.0..20.0)) }));
        assert!(
            [0, u64::MAX]
                .iter()
                .all(|&word| tree.sample(&mut Word(word)).map_or(tree.total() == 0.0, |i| tree.weights()[i] > 0.0))
        );
    }
    let mut tree = WeightTree::new([1, 2]);
    assert_error(tree.set(2, 1), "`index` is 2");
    assert_error(tree.set(1, f64::NAN), "index 1 is NaN");
    assert_error(tree.push(-1), "index 2 is -1.0");
    assert_eq!((tree, WeightTree::new([0u8; 0]).sample(&mut rng)), (WeightTree::new([1, 2]), None));
}

#[test]
fn a_tree_has_no_drift_after_a_hundred_million_changes() {
    let mut tree = WeightTree::new([1.0; 7]);
    let mut rng = Xoshiro256PlusPlus::seeded(1);
    for _ in 0..100_000_000 {
        // Any size from 2^-64 to 2^64.
        let word = rng.next_u64();
        tree.set(word as usize % 7, f64::from_bits((word >> 5) + (959 << 52))).unwrap();
    }
    assert_eq!(tree, WeightTree::new(tree.weights()));
    (0..7).for_each(|index| tree.set(index, 0).unwrap());
    assert_eq!((tree.total(), tree.sample(&mut rng)), (0.0, None));
}
