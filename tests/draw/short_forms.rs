//! The short forms, weighted and streaming samples, and distributions chosen at run time.

use std::collections::HashMap;

use crate::common::{assert_error, assert_fill_is_the_loop, assert_panics};
use congruent::dist::*;
use congruent::prelude::*;
use congruent::presets::{Minstd0, Mix64};
use congruent::seq;
use statrs::distribution::{ChiSquared, ContinuousCDF};

#[test]
fn short_forms_give_the_long_forms_values() {
    let (mut boxed, long): (Box<dyn Engine>, _) = (Box::new(Mix64::seeded(1)), &mut Mix64::seeded(1));
    let short: &mut dyn Engine = &mut *boxed;
    macro_rules! integers {
        ($($int:ty)*) => {$(
            assert_eq!(short.range(1..7), UniformInt::<$int>::new(1..=6).sample(long));
            assert_eq!(short.range(<$int>::MIN..=<$int>::MAX), UniformInt::<$int>::over(..).sample(long));
        )*};
    }
    for _ in 0..100 {
        integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
        assert_eq!(short.range(-1.0..2.0), Uniform::new(-1.0, 2.0).sample(long));
        assert_eq!(short.range(-1.0..=2.0), UniformF32::new(-1.0, 2.0).sample(long));
        assert_eq!(short.chance(0.3), Bernoulli::new(0.3).sample(long));
        let mut items = vec![1, 2, 3, 4];
        let mut expected = [1, 2, 3, 4];
        assert_eq!(short.choose(&items), seq::choose(long, &expected));
        assert_eq!(
            short.choose_weighted(&items, &items),
            Ok(&expected[seq::weighted_index(long, [1.0, 2.0, 3.0, 4.0]).unwrap()])
        );
        short.shuffle(&mut items);
        seq::shuffle(long, &mut expected);
        assert_eq!(items, expected);
    }
    assert!(
        UniformInt::over(0..9)
            .variates(Mix64::seeded(1))
            .take(99)
            .eq(UniformInt::<i32>::new(0..=8).iter(&mut Mix64::seeded(1)).take(99))
    );
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn mistakes_name_the_value_and_draw_nothing() {
    let rng = &mut Mix64::seeded(1);
    assert_panics(|| rng.range(0..0usize), "the range 0..0 is empty");
    assert_panics(|| rng.range(6..=1), "6..=1");
    assert_panics(|| rng.range(1.0..0.0), "`low` is 1.0");
    assert_panics(|| rng.chance(30.0), "`p` is 30.0");
    assert_error(rng.choose_weighted(&['a', 'b'], [1, -1]), "`weights[1]` is -1.0");
    assert_error(rng.choose_weighted(&['a', 'b'], [1.0, f32::NAN]), "`weights[1]` is NaN");
    assert_error(rng.choose_weighted(&['a', 'b'], [0, 0]), "none of the 2");
    assert_error(rng.choose_weighted(&['a', 'b'], [1]), "1 `weights` for 2 `items`");
    assert_error(rng.choose_weighted(&['a', 'b'], std::iter::repeat(1)), "more `weights` than the 2");
    assert_error(seq::distinct_weighted_indices(rng, [1, 0, 2], 3), "the 2 weights above 0");
    assert_eq!((seq::choose_from(rng, 0..0), &*rng), (None, &Mix64::seeded(1)));
    assert_eq!(rng.range(2.0..2.0), 2.0);
}

/// Pearson's test of ordered samples against their exact probabilities.
#[track_caller]
fn assert_law(
    mut draw: impl FnMut(&mut Minstd0) -> Vec<usize>,
    outcomes: usize,
    probability: impl Fn(&[usize]) -> f64,
) {
    let mut rng = Minstd0::seeded(1);
    let mut counts = HashMap::new();
    (0..100_000).for_each(|_| *counts.entry(draw(&mut rng)).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), outcomes);
    let statistic = counts
        .iter()
        .map(|(sample, count)| (count - 1e5 * probability(sample)).powi(2) / (1e5 * probability(sample)))
        .sum();
    assert!(ChiSquared::new((outcomes - 1) as f64).unwrap().sf(statistic) > 1e-5, "{statistic}");
}

#[test]
fn weighted_samples_have_their_exact_law() {
    let shares = [0.0, 0.1, 0.2, 0.0, 0.3, 0.4, 0.0];
    for size in [1.0, 4.0, 1e-317, f64::MAX] {
        let weights = shares.map(|share| share * 2.0 * size);
        assert_law(|rng| vec![seq::weighted_index(rng, weights).unwrap()], 4, |pick| shares[pick[0]]);
        let in_turn = |picks: &[usize]| shares[picks[0]] * shares[picks[1]] / (1.0 - shares[picks[0]]);
        assert_law(|rng| seq::distinct_weighted_indices(rng, weights, 2).unwrap(), 12, in_turn);
    }
    let far_apart = [5e-324, 1.0, f64::MAX, 1e-150];
    assert_eq!(seq::distinct_weighted_indices(&mut Mix64::seeded(1), far_apart, 4).unwrap(), [2, 1, 3, 0]);
}

#[test]
fn samples_of_an_iterator_are_uniform_and_in_random_order() {
    assert_law(|rng| seq::choose_from(rng, 0..7).into_iter().collect(), 7, |_| 1.0 / 7.0);
    assert_law(|rng| seq::sample_from(rng, 0..6, 3), 120, |_| 1.0 / 120.0);
    assert_law(|rng| seq::sample_from(rng, 0..4, usize::MAX), 24, |_| 1.0 / 24.0);
    assert!(seq::sample_from(&mut Mix64::seeded(1), 0..4, 0).is_empty());
}

#[test]
#[allow(clippy::unnecessary_cast)]
fn dynamic_gives_the_concrete_values_and_prints_back() {
    macro_rules! check {
        ($($text:literal => $concrete:expr $(; $between:ty)?,)*) => {$(
            let expected = $concrete.variates(Mix64::seeded(1)).take(300).map(|x| x $(as $between)? as f64).collect();
            check($text, expected);
        )*};
    }
    fn check(text: &str, expected: Vec<f64>) {
        let dynamic: Dynamic = text.parse().unwrap();
        assert_eq!(dynamic.to_string(), text);
        assert!(dynamic.iter(&mut Mix64::seeded(1)).take(300).eq(expected), "{text}");
        assert_fill_is_the_loop(text, &Mix64::seeded(1), &|rng| dynamic.sample(rng), &|rng, out| {
            dynamic.fill(rng, out)
        });
        let loose = format!(
            "\t{} ",
            text.to_uppercase().replace('_', " ").replace('(', " ( ").replace(", ", ",").replace(')', ", )")
        );
        assert_eq!([loose.parse(), text.replace('_', "").parse()], [Ok(dynamic); 2]);
        assert_eq!(serde_json::from_value::<Dynamic>(text.into()).unwrap(), dynamic);
        assert_eq!(postcard::from_bytes::<Dynamic>(&postcard::to_allocvec(&dynamic).unwrap()).unwrap(), dynamic);
    }
    check! {
        "bernoulli(0.3)" => Bernoulli::new(0.3); u8,
        "beta(2, 0.5)" => Beta::new(2.0, 0.5),
        "binomial(18446744073709551615, 1e-18)" => Binomial::new(u64::MAX, 1e-18),
        "cauchy(-1, 2)" => Cauchy::new(-1.0, 2.0),
        "chi_squared(3)" => congruent::dist::ChiSquared::new(3.0),
        "exponential(1e300)" => Exponential::new(1e300),
        "exponential_f32(0.1)" => ExponentialF32::new(0.1),
        "gamma(2.5, 4)" => Gamma::new(2.5, 4.0),
        "geometric(0.1)" => Geometric::new(0.1),
        "log_normal(0, 0.30000000000000004)" => LogNormal::new(0.0, 0.1 + 0.2),
        "normal(10, 2)" => Normal::new(10.0, 2.0),
        "normal_f32(10, 2)" => NormalF32::new(10.0, 2.0),
        "pareto(2, 3)" => Pareto::new(2.0, 3.0),
        "poisson(40)" => Poisson::new(40.0),
        "rayleigh(2)" => Rayleigh::new(2.0),
        "semicircle(1, 2)" => Semicircle::new(1.0, 2.0),
        "student_t(4)" => StudentT::new(4.0),
        "triangular(1, 2, 4)" => Triangular::new(1.0, 2.0, 4.0),
        "uniform(1, 2)" => Uniform::new(1.0, 2.0),
        "uniform_f32(1, 2)" => UniformF32::new(1.0, 2.0),
        "uniform_int(-1, 6)" => UniformInt::over(-1..=6),
        "weibull(1.5, 2)" => Weibull::new(1.5, 2.0),
        "truncated_normal(1, 2, -inf, 0)" => TruncatedNormal::new(1.0, 2.0, f64::NEG_INFINITY, 0.0),
        "hypergeometric(4, 48, 5)" => Hypergeometric::new(4, 48, 5),
    }
    assert_eq!("binomial(1e3, .5)".parse::<Dynamic>().unwrap().to_string(), "binomial(1000, 0.5)");
}

#[test]
fn dynamic_says_what_to_write() {
    for (text, words) in [
        ("nromal(0, 1)", "`nromal`; the nearest is `normal(mean, sd)`"),
        ("Gaussian(0, 1)", "the nearest is `normal(mean, sd)`"),
        ("exp(2)", "the nearest is `exponential(rate)`"),
        ("lognorm(0, 1)", "the nearest is `log_normal(mu, sigma)`"),
        ("", "names no distribution"),
        ("normal", "the form `normal(mean, sd)`"),
        ("normal(0, 1", "the form `normal(mean, sd)`"),
        ("normal(1,5, 2)", "the form `normal(mean, sd)`"),
        ("poisson(1) x", "the form `poisson(mean)`"),
        ("normal(mean=0, 1)", "`mean=0` is no number"),
        ("normal(0, -1)", "Normal: `sd` is -1.0"),
        ("normal(nan, 1)", "`mean` is NaN"),
        ("binomial(2.5, 0.5)", "`2.5` is no whole number"),
        ("binomial(-1, 0.5)", "`-1` is no whole number"),
        ("uniform_int(6, 1)", "6..=1"),
    ] {
        assert_error(text.parse::<Dynamic>(), words);
        assert_error(serde_json::from_value::<Dynamic>(text.into()), words);
    }
}
