//! Every distribution against `statrs` or an exact formula, on both sides of each algorithm switch
//! and at extreme parameters.

use std::f64::consts::PI;

use crate::common::moments;
use congruent::dist::*;
use congruent::engines::Narrow;
use congruent::presets::{Mix64, Pcg64Dxsm};
use congruent::{Engine, seq};
use statrs::distribution::{self as exact, ContinuousCDF, DiscreteCDF};

const DRAWS: usize = 1_000_000;
/// About 330 fits are made, so a sound library fails once in 300 choices of seeds.
const ALPHA: f64 = 1e-5;

/// The chi-square p-value of counts, given the CDF at the end of each cell but the last.
fn p_value(counts: &[u64], ends: impl Iterator<Item = f64>) -> f64 {
    let total = counts.iter().sum::<u64>() as f64;
    let mut statistic = 0.0;
    let mut cells = 0.0;
    let mut seen = 0.0;
    let mut reached = 0.0;
    for (&count, end) in counts.iter().zip(ends.map(Some).chain([None])) {
        seen += count as f64;
        let expected = (end.unwrap_or(1.0) - reached) * total;
        if end.is_none_or(|end| expected >= 20.0 && (1.0 - end) * total >= 20.0) {
            statistic += (seen - expected).powi(2) / expected;
            cells += 1.0;
            seen = 0.0;
            reached = end.unwrap_or(1.0);
        }
    }
    exact::ChiSquared::new(cells - 1.0).unwrap().sf(statistic)
}

/// Cells come from a separate pilot sample, so one routine serves densities, masses and tails.
fn fit(draw: impl Fn(&mut Mix64) -> f64, cdf: impl Fn(f64) -> f64) -> f64 {
    let mut rng = Mix64::seeded(1);
    let mut pilot: Vec<_> = (0..20_000).map(|_| draw(&mut rng)).collect();
    pilot.sort_by(f64::total_cmp);
    let ranks = [0, 3, 20].into_iter().chain((100..20_000).step_by(100)).chain([19_980, 19_996, 19_999]);
    let mut ends: Vec<_> = ranks.map(|rank| pilot[rank]).collect();
    ends.dedup();
    let mut counts = vec![0; ends.len() + 1];
    for x in (0..DRAWS).map(|_| draw(&mut rng)) {
        counts[ends.partition_point(|&end| end < x)] += 1;
    }
    p_value(&counts, ends.into_iter().map(cdf))
}

#[track_caller]
fn assert_fit(draw: impl Fn(&mut Mix64) -> f64, cdf: impl Fn(f64) -> f64) {
    let p = fit(draw, cdf);
    assert!(p > ALPHA, "p = {p:e}");
}

#[track_caller]
fn continuous<E: std::fmt::Debug>(
    ours: impl Sampler<Value: Into<f64>>,
    theirs: Result<impl ContinuousCDF<f64, f64>, E>,
) {
    let theirs = theirs.unwrap();
    assert_fit(|rng| ours.sample(rng).into(), |x| theirs.cdf(x));
}

#[track_caller]
fn discrete<E: std::fmt::Debug>(ours: impl Sampler<Value = u64>, theirs: Result<impl DiscreteCDF<u64, f64>, E>) {
    let theirs = theirs.unwrap();
    assert_fit(|rng| ours.sample(rng) as f64, |k| theirs.cdf(k as u64));
}

fn standard_normal(z: f64) -> f64 {
    exact::Normal::standard().cdf(z)
}

#[test]
fn the_test_notices_a_one_percent_error() {
    assert!(fit(|rng| Normal::new(0.0, 1.01).sample(rng), standard_normal) < ALPHA);
}

#[test]
fn closed_forms() {
    continuous(Uniform::new(-2.0, 5.0), exact::Uniform::new(-2.0, 5.0));
    continuous(UniformF32::new(-2.0, 5.0), exact::Uniform::new(-2.0, 5.0));
    assert_fit(|rng| Uniform::new(-f64::MAX, f64::MAX).sample(rng), |x| 0.5 + 0.5 * (x / f64::MAX));
    for (mean, sd) in [(0.0, 1.0), (1e300, 1e297), (0.0, 1e-300)] {
        continuous(Normal::new(mean, sd), exact::Normal::new(mean, sd));
    }
    continuous(NormalF32::new(1.0, 2.0), exact::Normal::new(1.0, 2.0));
    for rate in [1e-300, 3.0, 1e300] {
        continuous(Exponential::new(rate), exact::Exp::new(rate));
    }
    continuous(Exponential::with_mean(4.0), exact::Exp::new(0.25));
    continuous(ExponentialF32::with_mean(4.0), exact::Exp::new(0.25));
    for sigma in [1e-100, 2.0] {
        continuous(Rayleigh::new(sigma), exact::Weibull::new(2.0, sigma * 2f64.sqrt()));
        continuous(Cauchy::new(sigma, sigma), exact::Cauchy::new(sigma, sigma));
    }
    for shape in [0.08, 1.5, 50.0] {
        continuous(LogNormal::new(1.0, shape), exact::LogNormal::new(1.0, shape));
        continuous(Weibull::new(shape, 2.0), exact::Weibull::new(shape, 2.0));
        continuous(Pareto::new(shape, 2.0), exact::Pareto::new(2.0, shape));
    }
    for mode in [-1.0, 0.5, 3.0] {
        continuous(Triangular::new(-1.0, mode, 3.0), exact::Triangular::new(-1.0, 3.0, mode));
    }
    assert_fit(
        |rng| (Semicircle::new(1.0, 2.0).sample(rng) + 1.0) / 4.0,
        |x| exact::Beta::new(1.5, 1.5).unwrap().cdf(x),
    );
}

#[test]
fn the_gamma_family() {
    for shape in [0.3, 1f64.next_down(), 1.0, 1f64.next_up(), 2.5, 100.0, 1e5] {
        continuous(Gamma::new(shape, 3.0), exact::Gamma::new(shape, 1.0 / 3.0));
        continuous(ChiSquared::new(2.0 * shape), exact::ChiSquared::new(2.0 * shape));
        continuous(StudentT::new(2.0 * shape), exact::StudentsT::new(0.0, 1.0, 2.0 * shape));
    }
    for (a, b) in [(0.5, 0.5), (0.4, 3.0), (3.0, 0.5), (1.0, 1.0), (2.0, 5.0), (1000.0, 3000.0)] {
        continuous(Beta::new(a, b), exact::Beta::new(a, b));
    }
}

#[test]
fn the_gamma_family_at_its_limits() {
    assert_fit(|rng| (Gamma::new(1e20, 1.0).sample(rng) - 1e20) / 1e10, standard_normal);
    assert_fit(|rng| StudentT::new(1e300).sample(rng), standard_normal);
    assert_fit(|rng| Beta::new(2.0, 1e20).sample(rng) * 1e20, |x| exact::Gamma::new(2.0, 1.0).unwrap().cdf(x));
    // Far below 1, the CDF is x^shape / Γ(1 + shape). Values that underflow share the first cell.
    let log_gamma = |rng: &mut _| (Gamma::new(1e-3, 1e300).sample(rng).max(1e-300).ln() - 1e300f64.ln()).min(-30.0);
    assert_fit(log_gamma, |log| if log == -30.0 { 1.0 } else { (1e-3 * log).exp() / libm::tgamma(1.001) });
    assert_fit(|rng| Beta::new(1e-3, 1.0).sample(rng).max(1e-300), |x| x.powf(1e-3));
    // The tails of t with 0.2 degrees of freedom, where P(|T| > x) = I(0.1, 0.5) at 0.2 / (0.2 + x²).
    let share = |rng: &mut _| 0.2 / (0.2 + StudentT::new(0.2).sample(rng).powi(2));
    assert_fit(|rng| share(rng).max(1e-12), |x| exact::Beta::new(0.1, 0.5).unwrap().cdf(x));
}

#[test]
fn counts() {
    for mean in [0.001, 1.0, 7.5, 12f64.next_down(), 12.0, 30.0, 1000.5, 1_048_575.0, 1_048_576.0] {
        discrete(Poisson::new(mean), exact::Poisson::new(mean));
    }
    let switches = [(23, 0.5), (24, 0.5), (119, 0.9), (121, 0.9), (1199, 0.01), (1201, 0.01)];
    for (n, p) in
        [(1, 0.3), (5, 0.5), (1000, 0.001238), (1000, 0.3), (10_000, 0.999), (20_000, 0.7)].into_iter().chain(switches)
    {
        discrete(Binomial::new(n, p), exact::Binomial::new(p, n));
    }
    discrete(Binomial::new(u64::MAX, 1e-19), exact::Poisson::new(u64::MAX as f64 * 1e-19));
    discrete(Binomial::new(u64::MAX, 1e-17), exact::Poisson::new(u64::MAX as f64 * 1e-17));
    assert_fit(|rng| (Poisson::new(1e18).sample(rng) as i64 - 10i64.pow(18)) as f64 / 1e9, standard_normal);
    assert_fit(
        |rng| (Binomial::new(u64::MAX, 0.5).sample(rng).wrapping_sub(1 << 63) as i64) as f64 / 2f64.powi(31),
        standard_normal,
    );
    discrete(Tabulated::<40>::poisson(4.0), exact::Poisson::new(4.0));
    discrete(Tabulated::<600>::poisson(1000.0), exact::Poisson::new(1000.0));
    discrete(Tabulated::<21>::binomial(20, 0.3), exact::Binomial::new(0.3, 20));
    discrete(Tabulated::<300>::binomial(1000, 0.7), exact::Binomial::new(0.7, 1000));
    for p in [0.9, 0.1, 1e-9, 1e-10, 1e-17] {
        assert_fit(|rng| Geometric::new(p).sample(rng) as f64, |k| -((k + 1.0) * (-p).ln_1p()).exp_m1());
    }
}

/// Each row of `laws.tsv`, with its points.
fn recorded_laws() -> impl Iterator<Item = (String, Vec<(f64, f64)>)> {
    crate::common::rows("laws.tsv").into_iter().map(|row| {
        let point = |text: &str| text.split_once(':').map(|(x, p)| (x.parse().unwrap(), p.parse().unwrap())).unwrap();
        (row["distribution"].clone(), row["points"].split(' ').map(point).collect())
    })
}

#[test]
fn every_law_that_scipy_and_mpmath_recorded() {
    let mut sample = vec![0.0; DRAWS];
    let mut rng = Mix64::seeded(1);
    for (name, points) in recorded_laws() {
        let distribution: Dynamic = name.parse().unwrap();
        assert!(
            distribution.iter(&mut rng.clone()).take(20_000).eq({
                distribution.fill(&mut rng, &mut sample);
                sample[..20_000].to_vec()
            }),
            "{name}"
        );
        let mut counts = vec![0; points.len() + 1];
        sample.iter().for_each(|&x| counts[points.partition_point(|&(end, _)| end < x)] += 1);
        let p = p_value(&counts, points.iter().map(|&(_, below)| below));
        assert!(p > ALPHA, "{name}: p = {p:e}");
    }
}

#[test]
fn closed_forms_agree_with_the_recorded_laws() {
    for (name, points) in recorded_laws() {
        let (family, arguments) = name.trim_end_matches(')').split_once('(').unwrap();
        let p: Vec<f64> = arguments.split(", ").map(|number| number.parse().unwrap()).collect();
        macro_rules! check {
            ($distribution:expr $(, $quantile:ident)?) => {
                for &(x, below) in &points {
                    assert!(($distribution.cdf(x) / below - 1.0).abs() < 1e-9, "{name} at {x}: {}", $distribution.cdf(x));
                    $(let found = $distribution.$quantile(below);
                    assert!(crate::common::ulps(found, x) < 4 || ($distribution.cdf(found) / below - 1.0).abs() < 1e-9, "{name} at {below}: {found}");)?
                }
            };
        }
        match family {
            "laplace" => check!(Laplace::new(p[0], p[1]), quantile),
            "logistic" => check!(Logistic::new(p[0], p[1]), quantile),
            "gumbel" => check!(Gumbel::new(p[0], p[1]), quantile),
            "frechet" => check!(Frechet::new(p[0], p[1], p[2]), quantile),
            "log_uniform" => check!(LogUniform::new(p[0], p[1]), quantile),
            "truncated_normal" => check!(TruncatedNormal::new(p[0], p[1], p[2], p[3]), quantile),
            "inverse_gaussian" => check!(InverseGaussian::new(p[0], p[1])),
            _ => {}
        }
    }
}

#[test]
fn counts_of_several_kinds_and_points_in_a_ball() {
    for n in [10, 60, 5000] {
        let classes = Multinomial::new(n, [2.0, 0.0, 5.0, 1.0, 2.0]);
        // Any classes together are binomial, which tests their dependence too.
        let merged = |rng: &mut _| {
            let counts = classes.sample(rng);
            assert!(counts[1] == 0 && counts.iter().sum::<u64>() == n);
            (counts[0] + counts[3]) as f64
        };
        assert_fit(merged, |k| exact::Binomial::new(0.3, n).unwrap().cdf(k as u64));
    }
    assert_fit(
        |rng| Multinomial::new(u64::MAX, [1.0, 1e-19]).sample(rng)[1] as f64,
        |k| exact::Poisson::new(1.844_674).unwrap().cdf(k as u64),
    );
    for draws in [7, 150] {
        let hand = MultivariateHypergeometric::new([60, 0, 90, 30, 120], draws);
        let merged = |rng: &mut _| {
            let counts = hand.sample(rng);
            assert!(counts[1] == 0 && counts.iter().sum::<u64>() == draws);
            (counts[0] + counts[3]) as f64
        };
        assert_fit(merged, |k| exact::Hypergeometric::new(300, 90, draws).unwrap().cdf(k as u64));
    }
    fn check<const N: usize>() {
        let ball = Ball::<N>::new(2.0);
        let half = (N as f64 + 1.0) / 2.0;
        assert_fit(|rng| ball.sample(rng).iter().map(|x| x * x).sum(), |square| (square / 4.0).powf(N as f64 / 2.0));
        let along_diagonal = |rng: &mut _| ball.sample(rng).iter().sum::<f64>() / (N as f64).sqrt();
        assert_fit(along_diagonal, |x| exact::Beta::new(half, half).unwrap().cdf(0.5 + x / 4.0));
    }
    [check::<1>, check::<2>, check::<3>, check::<5>].iter().for_each(|check| check());
}

#[test]
fn huge_counts_have_uniform_low_bits() {
    let low_byte = |k: f64| (k + 1.0) / 256.0;
    assert_fit(|rng| (Geometric::new(1e-17).sample(rng) % 256) as f64, low_byte);
    assert_fit(|rng| (Poisson::new(1e18).sample(rng) % 256) as f64, low_byte);
    let ranks = Zipf::new(u64::MAX, 0.1);
    let urn = Hypergeometric::new(u64::MAX, u64::MAX, u64::MAX);
    assert_fit(|rng| (ranks.sample(rng) % 256) as f64, low_byte);
    assert_fit(|rng| (urn.sample(rng) % 256) as f64, low_byte);
    assert_fit(|rng| (Binomial::new(u64::MAX, 0.3).sample(rng) % 256) as f64, low_byte);
}

#[test]
fn choices() {
    for p in [1e-4, 0.3] {
        assert_fit(|rng| f64::from(u8::from(Bernoulli::new(p).sample(rng))), |k| if k == 0.0 { 1.0 - p } else { 1.0 });
    }
    let weights = [1.0, 0.0, 2.5, 7.0, 0.01, 0.0, 3.0];
    let cdf = |k: f64| weights[..=k as usize].iter().sum::<f64>() / 13.51;
    let alias = Alias::new(weights);
    let heap = HeapAlias::new(&weights);
    let lookup = Lookup::new(std::array::from_fn::<_, 7, _>(|i| (i, weights[i] / 13.51)));
    assert_fit(|rng| alias.sample(rng) as f64, cdf);
    assert_fit(|rng| lookup.sample(rng) as f64, cdf);
    assert!(alias.iter(&mut Mix64::seeded(1)).take(1000).eq(heap.iter(&mut Mix64::seeded(1)).take(1000)));

    assert_fit(|rng| UniformInt::<i8>::new(-100..=100).sample(rng).into(), |k| (k + 101.0) / 201.0);
    // Without rejection, a third of this range would be twice as likely as the rest.
    assert_fit(|rng| (UniformInt::<u64>::new(0..=(3 << 62) - 1).sample(rng) % 3) as f64, |k| (k + 1.0) / 3.0);
    assert_fit(
        |rng| UniformInt::<i128>::new(-1 << 100..=1 << 101).sample(rng) as f64,
        |x| (x / 2f64.powi(100) + 1.0) / 3.0,
    );
}

#[test]
fn every_order_of_a_shuffle_is_equally_likely() {
    let rank = |rng: &mut Mix64| {
        let mut items = [0, 1, 2, 3, 4];
        seq::shuffle(rng, &mut items);
        (0..5).fold(0, |rank, i| rank * (5 - i) + items[i..].iter().filter(|&&later| later < items[i]).count()) as f64
    };
    assert_fit(rank, |k| (k + 1.0) / 120.0);
}

#[test]
fn choosing_is_the_start_of_a_shuffle() {
    for seed in 0..200 {
        let ordered: Vec<u64> = (0..20).collect();
        let mut shuffled = ordered.clone();
        let rng = || Mix64::seeded(seed);
        seq::shuffle(&mut rng(), &mut shuffled);
        assert_eq!(seq::choose(&mut rng(), &ordered), Some(&shuffled[0]));
        assert_eq!(seq::partial_shuffle(&mut rng(), &mut ordered.clone(), 7).unwrap(), &shuffled[..7]);
        assert_eq!(seq::distinct_indices(&mut rng(), 20, 20).unwrap(), shuffled);
    }
}

#[test]
fn vectors() {
    let turns = |[x, y]: [f64; 2]| y.atan2(x) / (2.0 * PI) + 0.5;
    let pairs = BoxMuller::new(0.0, 1.0);
    let disc = Disc::new(2.0);
    assert_fit(|rng| pairs.sample(rng)[1], standard_normal);
    assert_fit(|rng| pairs.sample(rng).iter().sum::<f64>() / 2f64.sqrt(), standard_normal);
    assert_fit(|rng| turns(disc.sample(rng)), |u| u);
    assert_fit(|rng| disc.sample(rng).iter().map(|x| x * x).sum(), |square| square / 4.0);
    // Archimedes: each coordinate on a sphere is uniform.
    assert_fit(|rng| Sphere::<3>::new(2.0).sample(rng)[2], |z| z / 4.0 + 0.5);
    assert_fit(|rng| turns(Sphere::<2>::new(1.0).sample(rng)), |u| u);
    for (alpha, others) in [([1.0, 2.0, 3.0], 4.0), ([0.2, 0.5, 3.0], 3.2)] {
        let dirichlet = Dirichlet::new(alpha);
        assert_fit(|rng| dirichlet.sample(rng)[1], |x| exact::Beta::new(alpha[1], others).unwrap().cdf(x));
    }
    let mean = [1.0, -2.0, 0.5];
    let covariance = [[4.0, 1.2, -1.0], [1.2, 1.0, 0.1], [-1.0, 0.1, 2.0]];
    let normal = MultivariateNormal::new(mean, covariance);
    for direction in [[1.0, 0.0, 0.0], [1.0, -2.0, 0.0], [1.0, 1.0, 3.0]] {
        let along = |point: [f64; 3]| point.iter().zip(direction).map(|(x, d)| x * d).sum::<f64>();
        assert_fit(
            |rng| (along(normal.sample(rng)) - along(mean)) / along(covariance.map(along)).sqrt(),
            standard_normal,
        );
    }
}

#[test]
fn arrivals_in_a_window_are_poisson() {
    let arrivals =
        |rng: &mut Mix64| PoissonProcess::new(2.0).iter(rng, 10.0).take_while(|&time| time < 12.5).count() as f64;
    assert_fit(arrivals, |k| exact::Poisson::new(5.0).unwrap().cdf(k as u64));
}

#[test]
fn arrivals_keep_their_rate_on_a_coarse_clock() {
    const EPOCH: f64 = 1.7e9;
    for rate in [1e5, 1e6, 1e7, 1e9] {
        let process = PoissonProcess::new(rate);
        let mut times = vec![0.0; DRAWS];
        process.fill(&mut Mix64::seeded(1), EPOCH, &mut times);
        assert!(times.is_sorted() && process.iter(&mut Mix64::seeded(1), EPOCH).zip(&times).all(|(a, &b)| a == b));
        // The same gaps, added up from 0.
        let elapsed = process.iter(&mut Mix64::seeded(1), 0.0).nth(DRAWS - 1).unwrap();
        assert!((times[DRAWS - 1] - EPOCH - elapsed).abs() < 1e-4 * elapsed + 2.4e-7, "{rate}");
    }
    crate::common::assert_panics(
        || PoissonProcess::new(1e7).sample(&mut Mix64::seeded(1), EPOCH),
        "use `iter` or `fill`",
    );
}

#[test]
fn a_narrow_generator_gives_sound_variates() {
    for bits in [15, 32, 53] {
        let normal =
            |rng: &mut Mix64| Normal::new(0.0, 1.0).sample(&mut Narrow::new(bits, || rng.next_u64() >> (64 - bits)));
        assert_fit(normal, standard_normal);
    }
    crate::common::assert_panics(|| Narrow::new(8, || 256u32).next_u64(), "the value 256 has over 8 bits");
    crate::common::assert_error(Narrow::try_new(0, || 0u8), "`bits` is 0");
}

#[test]
fn general_methods() {
    assert_fit(|rng| InverseTransform::new(f64::sqrt).sample(rng), |x| x * x);
    let gamma = exact::Gamma::new(2.5, 1.0).unwrap();
    continuous(NumericalInverse::new(|x| gamma.cdf(x), 0.0, f64::INFINITY), Ok::<_, ()>(gamma));
    let half_normal =
        Rejection::new(|x: f64| (-0.5 * x * x).exp(), Exponential::new(1.0), |x| (-x).exp(), 0.5f64.exp());
    assert_fit(|rng| half_normal.sample(rng).unwrap(), |x| 2.0 * standard_normal(x) - 1.0);
}

#[test]
fn variances_hold_at_the_edge_of_precision() {
    let edge = 2f64.powi(44);
    let variance = |draw: &dyn Fn(&mut Mix64) -> f64| {
        let mut rng = Mix64::seeded(1);
        moments((0..DRAWS).map(|_| draw(&mut rng))).1
    };
    for ratio in [
        variance(&|rng| Normal::new(edge, 1.0).sample(rng) - edge),
        variance(&|rng| f64::from(NormalF32::new(262_144.0, 1.0).sample(rng)) - 262_144.0),
        variance(&|rng| Uniform::new(edge, edge + 2.0).sample(rng) - edge) * 3.0,
        variance(&|rng| Gamma::new(1e26, 1.0).sample(rng) - 1e26) / 1e26,
        variance(&|rng| Beta::new(1e26, 1e26).sample(rng) - 0.5) * 8e26,
        variance(&|rng| (LogNormal::new(0.0, 1.0 / edge).sample(rng) - 1.0) * edge),
    ] {
        // Five standard errors of a normal sample's variance.
        assert!((ratio - 1.0).abs() < 5.0 * (2.0 / DRAWS as f64).sqrt(), "{ratio}");
    }
}

/// Counts 10^9 draws in cells of width 1/64, out to where none are left.
fn assert_tails(distribution: impl Sampler<Value = f64>, low: f64, far: f64, cdf: impl Fn(f64) -> f64) {
    let mut rng = Pcg64Dxsm::seeded(1);
    let mut buffer = vec![0.0; 10_000];
    let mut counts = vec![0; 64 * 50];
    for _ in 0..100_000 {
        distribution.fill(&mut rng, &mut buffer);
        buffer.iter().for_each(|x| counts[((x - low) * 64.0) as usize] += 1);
    }
    let p = p_value(&counts, (1..counts.len()).map(|i| cdf(low + i as f64 / 64.0)));
    let beyond = counts[((far - low) * 64.0) as usize..].iter().sum::<u64>() as f64;
    let expected = 1e9 * (1.0 - cdf(far));
    println!("p = {p:.3}; {beyond} beyond {far}, {expected:.0} expected");
    assert!(p > ALPHA && (beyond - expected).abs() < 4.5 * expected.sqrt());
}

#[test]
#[ignore = "draws 10^9 values"]
fn normal_tails() {
    assert_tails(Normal::new(0.0, 1.0), -13.0, 5.0, standard_normal);
}

#[test]
#[ignore = "draws 10^9 values"]
fn exponential_tails() {
    assert_tails(Exponential::new(1.0), 0.0, 14.0, |x| -(-x).exp_m1());
}
