//! Distributions as data: parameters, text, `Dynamic`, serde, and constructors by mean and spread.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use crate::common::{assert_error, moments};
use congruent::dist::*;
use congruent::presets::Mix64;
use congruent::{Draw, Error};
use serde::{Serialize, de::DeserializeOwned};

fn values<D: Sampler>(distribution: &D) -> Vec<D::Value> {
    distribution.iter(&mut Mix64::seeded(1)).take(200).collect()
}

fn round_trip<D>(original: D, text: &str, widened: fn(D::Value) -> f64)
where
    D: Sampler<Value: PartialEq + Debug>
        + Copy
        + Display
        + FromStr<Err = Error>
        + Into<Dynamic>
        + Serialize
        + DeserializeOwned,
{
    assert_eq!((original.to_string(), serde_json::to_value(original).unwrap()), (text.into(), text.into()));
    let copies: [D; 3] = [
        text.parse().unwrap(),
        serde_json::from_value(text.into()).unwrap(),
        postcard::from_bytes(&postcard::to_allocvec(&original).unwrap()).unwrap(),
    ];
    assert!(copies.iter().all(|copy| values(copy) == values(&original) && copy.to_string() == text), "{text}");
    assert_eq!(text.parse(), Ok(original.into()));
    assert_eq!(values(&original.into()), values(&original).into_iter().map(widened).collect::<Vec<_>>(), "{text}");
}

#[test]
#[allow(clippy::unnecessary_cast, unused_parens)]
fn every_family_gives_back_its_arguments_and_survives_a_round_trip() {
    macro_rules! check {
        ($($type:ident $name:ident($($argument:expr),*) $(as $between:ty)?;)*) => {$(
            let original = $type::new($($argument),*);
            assert_eq!(original.parameters(), ($($argument),*));
            let text = format!("{}({})", stringify!($name), [$(stringify!($argument)),*].join(", ")).replace(".0,", ",").replace(".0)", ")");
            round_trip(original, &text, |x| x $(as $between)? as f64);
        )*};
    }
    // Each argument is one that its stored form would not give back.
    check! {
        Bernoulli bernoulli(1e-30) as u8; Beta beta(1e-250, 3e-250); Binomial binomial(30, 0.7); Cauchy cauchy(-1.0, 0.1);
        ChiSquared chi_squared(0.7); Exponential exponential(49.0); ExponentialF32 exponential_f32(0.1); FisherF fisher_f(0.3, 49.0);
        Frechet frechet(49.0, 2.0, -1.0); Gamma gamma(0.1, 4.0); Geometric geometric(0.3); Gumbel gumbel(1.0, 2.0);
        Hypergeometric hypergeometric(48, 4, 47); InverseGaussian inverse_gaussian(0.3, 49.0); Laplace laplace(1.0, 2.0);
        LogNormal log_normal(0.5, 2.0); LogUniform log_uniform(0.1, 50.0); Logarithmic logarithmic(0.999); Logistic logistic(1.0, 2.0);
        NegativeBinomial negative_binomial(0.5, 0.3); NoncentralChiSquared noncentral_chi_squared(3.1, 2.0);
        NoncentralF noncentral_f(49.0, 20.0, 2.0); Normal normal(10.0, 2.0); NormalF32 normal_f32(0.1, 0.3);
        NormalInverseGaussian normal_inverse_gaussian(2.0, 1.0, 3.0, 0.7); Pareto pareto(49.0, 2.0); Pert pert(0.1, 0.2, 0.7);
        Poisson poisson(1000.5); Rayleigh rayleigh(2.0); Semicircle semicircle(1.0, 2.0); SkewNormal skew_normal(1.0, 0.0, -3.0);
        StudentT student_t(4.9); Triangular triangular(0.1, 0.3, 0.7); TruncatedNormal truncated_normal(1.0, 2.0, -1.0, 4.0);
        Uniform uniform(0.1, 0.7); UniformF32 uniform_f32(0.1, 0.7); VonMises von_mises(7.0, 2.0); Weibull weibull(49.0, 2.0);
        Zeta zeta(1.1); Zipf zipf(1000, 0.9);
    }
    round_trip(UniformInt::new(1u8..=6), "uniform_int(1, 6)", f64::from);
    round_trip(UniformInt::new(-5isize..=-1), "uniform_int(-5, -1)", |x| x as f64);
    round_trip(UniformInt::new(1..=u64::MAX), "uniform_u64(1, 18446744073709551615)", |x| x as f64);
    round_trip(UniformInt::new(1u128..=6), "uniform_i128(1, 6)", |x| x as f64);
    round_trip(UniformInt::new(0..=u128::MAX), &format!("uniform_u128(0, {})", u128::MAX), |x| x as f64);
    round_trip(Exponential::with_mean(0.5), "exponential(2)", |x| x);
    round_trip(Exponential::with_mean(49.0), "exponential_with_mean(49)", |x| x);
    round_trip(Exponential::with_mean(0.0), "exponential_with_mean(0)", |x| x);
    round_trip(ExponentialF32::with_mean(3.0), "exponential_f32_with_mean(3)", f64::from);
    round_trip(NegativeBinomial::with_mean(5.0, f64::INFINITY), "negative_binomial_with_mean(5, inf)", |x| x as f64);
    round_trip(Gamma::with_mean_sd(10.0, 5.0), "gamma(4, 2.5)", |x| x);
    assert_eq!("LogNormal::with_mean_sd(10, 2)".parse(), Ok(LogNormal::with_mean_sd(10.0, 2.0)));
    assert_eq!((UniformInt::new(1..=6).parameters(), Exponential::with_mean(0.5)), ((1, 6), Exponential::new(2.0)));

    assert_error("gamma(1, 2)".parse::<Normal>(), "`gamma(1, 2)` is no `normal(mean, sd)`");
    for text in ["uniform_int(-1, 6)", "uniform_int(1, 256)", "uniform_i128(1, 6)"] {
        assert_error(text.parse::<UniformInt<u8>>(), "is no `UniformInt<u8>`");
    }
    assert_error("uniform_int(-1, 6)".parse::<UniformInt<u64>>(), "is no");
}

#[test]
fn dice_are_their_rolls_and_a_number_is_itself() {
    type Roll = fn(&mut Mix64) -> i32;
    let cases: [(&str, &str, Roll); 6] = [
        ("3d6+2", "3d6 + 2", |rng| rng.range(1..=6) + rng.range(1..=6) + rng.range(1..=6) + 2),
        (" D20", "1d20", |rng| rng.range(1..=20)),
        ("1 + 2d8 − d4 - 3", "2d8 - 1d4 - 2", |rng| rng.range(1..=8) + rng.range(1..=8) - rng.range(1..=4) - 2),
        ("-d%", "-1d100", |rng| -rng.range(1..=100)),
        ("0d6", "0d6", |_| 0),
        ("-5.0", "-5", |rng| (rng.next_u64(), -5).1),
    ];
    for (text, printed, roll) in cases {
        let dice = text.parse::<Dynamic>().unwrap();
        let mut ours = Mix64::seeded(1);
        let mut plain = Mix64::seeded(1);
        assert!((0..100).all(|_| dice.sample(&mut ours) == f64::from(roll(&mut plain))) && ours == plain, "{text}");
        assert_eq!((dice.to_string(), printed.parse()), (printed.into(), Ok(dice)));
    }
    assert_eq!(
        serde_json::from_str::<[Dynamic; 3]>("[5, -1, 2.5e300]").unwrap().map(|x| x.to_string()),
        ["5", "-1", "2.5e300"]
    );
    for text in ["3d0", "3d6 +", "3d6 + + 1", "3d6 * 2", "70000d6", "2d6 + 0.5", "4d6k3"] {
        assert_error(text.parse::<Dynamic>(), "no sum of dice");
    }
    assert_error("d2+d3+d4+d5+d6".parse::<Dynamic>(), "over 4 terms");
    assert_error("inf".parse::<Dynamic>(), "must be finite");
    for text in ["bananas(1)", "x", "3 dogs"] {
        assert_error(text.parse::<Dynamic>(), "write one that `Dynamic` lists");
    }
}

#[test]
fn constructors_by_mean_have_that_mean_and_spread() {
    #[track_caller]
    fn check(distribution: impl Into<Dynamic>, mean: f64, variance: f64) {
        let distribution = distribution.into();
        let mut draws = vec![0.0; 400_000];
        distribution.fill(&mut Mix64::seeded(1), &mut draws);
        assert!(draws[..200] == values(&distribution));
        let (found, _) = moments(draws.iter().copied());
        let (square, its_variance) = moments(draws.iter().map(|x| (x - mean).powi(2)));
        let error = |variance: f64| 4.5 * (variance / 400_000.0).sqrt();
        assert!(
            (found - mean).abs() <= error(variance) && (square - variance).abs() <= error(its_variance),
            "{distribution}: {found} {square}"
        );
    }
    for (mean, sd) in [(10.0, 2.0), (0.3, 0.45), (0.01, 0.001)] {
        check(LogNormal::with_mean_sd(mean, sd), mean, sd * sd);
        check(Gamma::with_mean_sd(mean, sd), mean, sd * sd);
    }
    for (mean, sd) in [(0.3, 0.45), (0.99, 0.001), (0.2, 0.4)] {
        check(Beta::with_mean_sd(mean, sd), mean, sd * sd);
    }
    for mean in [0.2, 5.0, 1000.0] {
        for dispersion in [0.5, 2.0, 1e9, 1e15, 1e17, 1e300, f64::INFINITY] {
            check(NegativeBinomial::with_mean(mean, dispersion), mean, mean + mean * mean / dispersion);
        }
    }
}

#[test]
fn constructors_by_mean_at_their_limits() {
    for mean in [1e-200, 0.3, 0.999] {
        for sd in [0.0, mean * 1e-30] {
            let all = [
                values(&Gamma::with_mean_sd(mean, sd)),
                values(&Beta::with_mean_sd(mean, sd)),
                values(&LogNormal::with_mean_sd(mean, sd)),
            ];
            assert!(all.iter().flatten().all(|x| (x / mean - 1.0).abs() < 1e-13), "{mean} {sd}");
        }
    }
    assert!(
        [
            Gamma::with_mean_sd(0.0, 0.0).into(),
            Beta::with_mean_sd(0.0, 0.0).into(),
            NegativeBinomial::with_mean(0.0, 2.0).into()
        ]
        .iter()
        .all(|law: &Dynamic| values(law) == [0.0; 200])
    );
    assert_eq!(values(&Beta::with_mean_sd(1.0, 0.0)), [1.0; 200]);
    assert_error(Beta::try_with_mean_sd(0.5, 0.6), "`sd` is 0.6, but must be at most 0.5");
    assert_error(Gamma::try_with_mean_sd(0.0, 1.0), "must be 0 when `mean` is");
    assert_error(LogNormal::try_with_mean_sd(-1.0, 1.0), "`mean` is -1.0");
    assert_error(LogNormal::try_with_mean_sd(1e300, 1e308), "overflow");
    assert_error(NegativeBinomial::try_with_mean(5.0, 0.0), "`dispersion` is 0.0");
}

#[test]
fn weights_may_have_any_type() {
    let counts = vec![90u32, 0, 9];
    let floats = [90.0, 0.0, 9.0];
    assert_eq!(HeapAlias::from_weights(&counts), HeapAlias::new(&floats));
    assert_eq!(HeapMultinomial::from_weights(5, counts), HeapMultinomial::new(5, &floats));
    assert_eq!(const { Multinomial::from_weights(5, [90i8, 0, 9]) }, Multinomial::new(5, floats));
    assert_error(Alias::try_from_weights([1i16, -2]), "`weights[1]` is -2.0");
}

#[test]
fn a_constant_distribution_is_a_pattern_for_its_parameters() {
    const COIN: Bernoulli = Bernoulli::new(0.5);
    const WAIT: Exponential = Exponential::new(2.0);
    const FAILURES: NegativeBinomial = NegativeBinomial::new(3.0, 0.4);
    assert!(matches!(Bernoulli::new(0.5), COIN) && !matches!(Bernoulli::new(0.4), COIN));
    assert!(matches!(Exponential::with_mean(0.5), WAIT) && matches!(NegativeBinomial::new(3.0, 0.4), FAILURES));

    // These print and save differently, though they sample alike.
    let (first, second) = (Bernoulli::new(1e-30), Bernoulli::new(2e-30));
    assert_eq!(values(&first), values(&second));
    assert!(first != second && first.to_string() != second.to_string());
}

#[test]
fn whole_numbers_in_float_notation_are_exact() {
    let wide = |text: &str| text.parse::<UniformInt<u128>>().map(|range| range.parameters().1);
    assert_eq!(wide("uniform_u128(0, 1e30)"), Ok(10u128.pow(30)));
    assert_eq!(wide("uniform_u128(0, 3e38)"), Ok(3 * 10u128.pow(38)));
    assert_eq!(wide("uniform_u128(-0.0, 9007199254740993.0)"), Ok(9_007_199_254_740_993));
    assert_eq!(wide("uniform_u128(0e-999, +.12500E3)"), Ok(125));
    assert_eq!(wide("uniform_u128(0, 1200e-2)"), Ok(12));
    for end in ["4e38", "2.5", "1250e-2", "-1e3", "1e-400", "inf", "1e"] {
        assert_error(wide(&format!("uniform_u128(0, {end})")), "no whole number");
    }
    let signed: UniformInt<i128> = "uniform_i128(-1.7e38, -1e0)".parse().unwrap();
    assert_eq!(signed.parameters(), (-17 * 10i128.pow(37), -1));
}

#[test]
fn text_is_padded_as_a_string_is() {
    let seed = congruent::Seed::new(1);
    let constant: Dynamic = "2.5".parse().unwrap();
    let items: [&dyn Display; 5] =
        [&Normal::new(10.0, 2.5), &UniformInt::new(1..=6), &Dice::new("3d6 + 2"), &constant, &seed];
    for item in items {
        let text = item.to_string();
        assert_eq!(format!("{item:>40}|{item:40}|{item:é^41}"), format!("{text:>40}|{text:40}|{text:é^41}"));
        assert_eq!(format!("{item:2.1}"), text);
    }
}

#[test]
fn text_keeps_a_mean_that_parameters_lose() {
    let almost_poisson = NegativeBinomial::with_mean(5.0, 1e20);
    assert_eq!(almost_poisson.parameters(), (1e20, 1.0));
    assert_eq!(almost_poisson.to_string().parse(), Ok(almost_poisson));
}
