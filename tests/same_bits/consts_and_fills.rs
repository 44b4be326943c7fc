//! One seed gives the same bits in a `const`, a loop and a fill on every back end.

use std::fmt::Debug;
use std::hint::black_box;

use crate::common::{assert_fill_is_the_loop, assert_panics, on_every_backend};
use crate::erased::Erased;
use congruent::dist::{Binomial, Poisson, PoissonProcess, UniformInt};
use congruent::{Engine, Jump, presets::Mix64, seq};

#[test]
fn generator_fills_are_their_loops() {
    macro_rules! check {
        ($engine:ident) => {
            check!($engine: next_u64 fill_u64, next_u32 fill_u32, next_f64 fill_f64, next_f32 fill_f32);
            on_every_backend(|backend| {
                for len in (0..150).chain([3001]) {
                    let mut looped = $engine::seeded(2);
                    let mut filled = $engine::seeded(2);
                    let mut bytes = vec![0; len];
                    filled.fill_bytes(&mut bytes);
                    let expected = (0..len.div_ceil(8)).flat_map(|_| looped.next_u64().to_le_bytes());
                    assert!(expected.take(len).eq(bytes) && looped == filled, "{} {backend:?} {len}", stringify!($engine));
                }
            });
        };
        ($engine:ident: $($next:ident $fill:ident),*) => {
            $(assert_fill_is_the_loop(stringify!($engine $fill), &$engine::seeded(1), &$engine::$next, &$engine::$fill);)*
        };
    }
    for_each_engine!(check);
}

#[test]
fn generators_agree_in_a_const_and_after_a_jump() {
    macro_rules! check {
        ($engine:ident) => {{
            congruent::table! { const WORDS: [u64; 40] = $engine::seeded(3) => words; }
            let mut looped = $engine::seeded(black_box(3));
            let mut jumped = $engine::seeded(3);
            assert_eq!(WORDS, [(); 40].map(|()| looped.next_u64()), stringify!($engine));
            jumped.skip_words(40);
            assert_eq!(jumped, looped);
        }};
    }
    for_each_engine!(check);
}

#[test]
fn distribution_fills_are_their_loops() {
    fn check<T: Copy + PartialEq + Debug>(name: &str, distribution: &dyn Erased<T>) {
        assert_fill_is_the_loop(name, &Mix64::seeded(4), &|rng| distribution.one(rng), &|rng, out| {
            distribution.many(rng, out)
        });
    }
    macro_rules! check {
        ($distribution:expr) => {
            check(stringify!($distribution), black_box(&$distribution))
        };
    }
    for_each_distribution!(check);
    check!(UniformInt::<u128>::new(5..=1 << 100));
    check!(congruent::dist::InverseTransform::new(|u| u * u));
}

/// The extremes, words whose low bits pick the ziggurat's slow path, and ordinary ones.
const WORDS: [u64; 96] = {
    let mut words = [0; 96];
    let mut rng = Mix64::seeded(5);
    let mut i = 2;
    words[1] = u64::MAX;
    while i < words.len() {
        words[i] = rng.next_u64() | if i % 4 == 0 { 0x3ff } else { 0 };
        i += 1;
    }
    words
};

#[derive(Clone, PartialEq)]
struct Replay(usize);

impl Engine for Replay {
    fn next_u64(&mut self) -> u64 {
        self.0 += 1;
        WORDS[self.0 % WORDS.len()]
    }
}

#[test]
fn distributions_agree_in_a_const_and_on_awkward_words() {
    fn check_fills<T: Copy + PartialEq + Debug>(name: &str, distribution: &dyn Erased<T>) {
        let rng = &mut Replay(0);
        let expected: Vec<_> = (0..1300).map(|_| distribution.one(rng)).collect();
        on_every_backend(|backend| {
            // The longer one batches its slow words.
            for len in [300, 1300] {
                let mut filled = vec![expected[0]; len];
                distribution.many(&mut Replay(0), &mut filled);
                assert_eq!(filled, expected[..len], "{name} on {backend:?}");
            }
        });
    }
    fn check_transform<T: PartialEq + Debug>(name: &str, in_const: &[T], transform: &dyn Fn(u64) -> T) {
        assert_eq!(in_const, black_box(WORDS).map(transform), "{name}");
    }
    macro_rules! check {
        ($distribution:expr) => {{
            let in_const = const {
                let distribution = $distribution;
                let mut values = [distribution.transform(0); WORDS.len()];
                let mut i = 0;
                while i < WORDS.len() {
                    values[i] = distribution.transform(WORDS[i]);
                    i += 1;
                }
                values
            };
            let distribution = black_box($distribution);
            check_transform(stringify!($distribution), &in_const, &|word| distribution.transform(word));
            check_fills(stringify!($distribution), &distribution);
        }};
    }
    for_each_distribution!(check);
}

#[test]
fn ranges_of_every_width_reject_the_same_words_in_a_fill() {
    for max in [
        0,
        5,
        1 << 31,
        u32::MAX as u64 - 1,
        u32::MAX as u64,
        1 << 32,
        (1 << 40) - 1,
        10u64.pow(12),
        10u64.pow(18),
        3 << 62,
        u64::MAX - 9,
        u64::MAX,
    ] {
        let range = UniformInt::new(0..=max);
        assert_fill_is_the_loop(&range.to_string(), &Mix64::seeded(4), &|rng| range.sample(rng), &|rng, out| {
            range.fill(rng, out)
        });
        assert_fill_is_the_loop(&range.to_string(), &Replay(0), &|rng| range.sample(rng), &|rng, out| {
            range.fill(rng, out)
        });
    }
}

#[test]
fn a_fill_gives_up_at_the_same_run_of_rejections_as_its_loop() {
    let die = UniformInt::new(1..=6u8);
    on_every_backend(|_| {
        for (len, before) in [(16, 0), (16, 15), (20, 18), (100, 7), (2000, 0), (2000, 255), (2000, 700)] {
            // A die rejects the word 0.
            let words = |zeros| [vec![u64::MAX; before], vec![0; zeros], vec![u64::MAX; len - before]].concat();
            let mut rolls = vec![0; len];
            die.fill(&mut Listed(words(999).iter()), &mut rolls);
            assert_eq!(rolls, vec![6; len]);
            assert_panics(|| die.fill(&mut Listed(words(1000).iter()), &mut rolls), "stuck");
        }
    });
}

#[test]
fn arrival_fills_are_running_sums() {
    let process = PoissonProcess::new(2.0);
    let mut filled = [0.0; 500];
    process.fill(&mut Mix64::seeded(6), 10.0, &mut filled);
    assert!(process.iter(&mut Mix64::seeded(6), 10.0).take(500).eq(filled));
    assert_eq!(filled[0], const { PoissonProcess::new(2.0).transform(Mix64::seeded(6).next_u64(), 10.0) });
}

/// Long fills of large counts round in `f32`, and must know when that cannot settle a count.
#[test]
fn large_counts_agree_on_both_sides_of_every_step() {
    fn check(transform: impl Fn(u64) -> u64, fill: impl Fn(&mut Listed, &mut [u64])) {
        let mut rng = Mix64::seeded(7);
        let mut words = Vec::new();
        // The low bits pick a layer, across which the count rises with the high ones.
        for layer in (0..1000).step_by(13) {
            for _ in 0..20 {
                let word = |high: u64| (high << 12) | layer;
                let (mut below, mut above) = (0, rng.next_u64() >> 12);
                let count = transform(word(above));
                while above - below > 1 {
                    let middle = below.midpoint(above);
                    *if transform(word(middle)) < count { &mut below } else { &mut above } = middle;
                }
                words.extend(
                    (0..44).step_by(4).flat_map(|bit| [above + (1 << bit), below.wrapping_sub(1 << bit)]).map(word),
                );
            }
        }
        let expected: Vec<_> = words.iter().map(|&word| transform(word)).collect();
        on_every_backend(|backend| {
            let mut filled = vec![0; words.len()];
            fill(&mut Listed(words.iter()), &mut filled);
            assert!(filled == expected, "{backend:?}");
        });
    }
    for poisson in [12.0, 100.0, 5000.3].map(Poisson::new) {
        check(|word| poisson.transform(word), |rng, out| poisson.fill(rng, out));
    }
    for binomial in [Binomial::new(24, 0.5), Binomial::new(100_000, 0.3)] {
        check(|word| binomial.transform(word), |rng, out| binomial.fill(rng, out));
    }
}

struct Listed<'a>(std::slice::Iter<'a, u64>);

impl Engine for Listed<'_> {
    fn next_u64(&mut self) -> u64 {
        *self.0.next().unwrap()
    }
}

#[test]
fn shuffles_and_distinct_indices_are_the_plain_fisher_yates() {
    fn check<E: Engine + Clone + PartialEq>(start: E) {
        let sizes = [
            (0, 0),
            (9, 8),
            (9, 9),
            (52, 52),
            (65, 64),
            (500, 31),
            (1000, 1000),
            (3231, 100),
            (3232, 100),
            (70_000, 3000),
            (1 << 24, 3000),
        ];
        for (population, amount) in
            sizes.into_iter().chain([(u32::MAX.into(), 200), (1 << 32, 200), (u64::MAX, 8), (3 << 62, 99)])
        {
            let mut plain = start.clone();
            let mut moved = std::collections::HashMap::new();
            let take = |place: u64| {
                let other = UniformInt::over(place..population).sample(&mut plain);
                let displaced = *moved.get(&place).unwrap_or(&place);
                moved.insert(other, displaced).unwrap_or(other)
            };
            let expected: Vec<_> = (0..amount as u64).map(take).collect();
            on_every_backend(|backend| {
                let mut rng = start.clone();
                let indices = seq::distinct_indices(&mut rng, population, amount).unwrap();
                assert!(indices == expected && rng == plain, "{amount} of {population} on {backend:?}");
                if population < 5000 {
                    let mut rng = start.clone();
                    let mut deck = Vec::from_iter(0..population);
                    assert!(seq::partial_shuffle(&mut rng, &mut deck, amount).unwrap() == expected && rng == plain);
                }
            });
        }
    }
    check(Mix64::seeded(8));
    check(congruent::presets::Xoshiro256PlusPlus::seeded(8));
    // These repeat, and some are rejected.
    check(Replay(0));
}
