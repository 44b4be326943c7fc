//! The released values. A failure here is a broken promise: fix the code, never the data.
//!
//! Other tests judge these values; this one only checks that they have not changed. To pin something new, add it
//! here or to the catalogue, and append the row that the failure prints to `data/pinned.tsv`.

use std::collections::HashMap;
use std::fmt::Debug;

use congruent::dist::*;
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64, Narrow};
use congruent::presets::{Minstd, Mix64, Pcg32, Pcg64Dxsm, Xoshiro128PlusPlus, Xoshiro256PlusPlus};
use congruent::{Engine, Seed, math, seq};

use crate::catalogue;
use crate::erased::Erased;

/// Enough to take every rare branch many times.
const COUNT: usize = 100_000;

struct Pins {
    known: HashMap<String, String>,
    wrong: Vec<String>,
}

impl Pins {
    /// Compares the first value, and an FNV-1a hash of all. `Debug` tells all floats apart.
    fn check<T: Debug>(&mut self, name: &str, values: impl IntoIterator<Item = T>) {
        self.check_texts(name, &mut values.into_iter().map(|value| format!("{value:?};")));
    }

    fn check_texts(&mut self, name: &str, texts: &mut dyn Iterator<Item = String>) {
        let name: String = name.split_whitespace().collect();
        let mut texts = texts.peekable();
        let first = texts.peek().unwrap().replace(';', "");
        let hash = texts
            .flat_map(String::into_bytes)
            .fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        let row = format!("{first}\t{hash:016x}");
        if self.known.remove(&name).as_ref() != Some(&row) {
            self.wrong.push(format!("{name}\t{row}"));
        }
    }
}

fn pin_generators(pins: &mut Pins) {
    macro_rules! pin {
        ($engine:ident) => {
            let draw = |seed| {
                let mut rng = $engine::seeded(seed);
                let mut words = [0; 70];
                let singles = (rng.step(), rng.next_u32(), rng.next_u64(), rng.next_f32(), rng.next_f64());
                rng.fill_u64(&mut words);
                (singles, words.iter().fold(0u64, |sum, word| sum.rotate_left(1) ^ word))
            };
            pins.check(stringify!($engine), (0..100).chain([u64::MAX]).map(draw));
        };
    }
    for_each_engine!(pin);
    pins.check("Mix64::stream", (1..100).map(|i| Mix64::stream(1, i * i).next_u64()));
    pins.check("Pcg64Dxsm::stream", (1..100).map(|i| Pcg64Dxsm::stream(1, i << 20).next_u64()));
    pins.check("Mrg32k3a::stream", (1..100).map(|i| Mrg32k3a::stream(1, i << 50).next_u64()));
    pins.check("Xoshiro256PlusPlus::stream", (1..100).map(|i| Xoshiro256PlusPlus::stream(1, i << 50).next_u64()));
    pins.check("Xoshiro128PlusPlus::stream", (1..100).map(|i| Xoshiro128PlusPlus::stream(1, i << 50).next_u64()));
    pins.check("next_fraction", (0..100).map(|i| catalogue::Ternary::seeded(i).next_fraction()));
    pins.check("MiddleSquare", (0..100).map(|i| congruent::cautionary::MiddleSquare::seeded(i).next_u64()));
}

fn pin_games(pins: &mut Pins) {
    #[derive(Clone, Copy, Debug, congruent::Random)]
    enum Loot {
        #[weight(90)]
        Copper,
        #[weight(9)]
        Silver,
        #[weight(0.5)]
        Gold,
    }
    let rng = &mut Mix64::seeded(1);
    pins.check("Random", Loot::RANDOM.iter(rng).take(1000));
    pins.check("Dice", Dice::new("4d6kh3 - 3d20kl2 + d% + 2").iter(rng).take(1000));
    pins.check("range of chars", (0..1000).map(|_| u32::from(congruent::Draw::range(rng, 'a'..=char::MAX))));
    use Alphabet as A;
    let alphabets = [A::ALPHANUMERIC, A::ALPHABETIC, A::UPPERCASE, A::LOWERCASE, A::DIGITS, A::HEX, A::new("aé€")];
    pins.check("Alphabet", alphabets.into_iter().flat_map(|alphabet| [(); 1000].map(|()| alphabet.sample(rng))));
}

fn pin_seeds_and_samples(pins: &mut Pins) {
    let seed = Seed::new(42);
    let keys = (0..128).flat_map(|bit| [seed.child(1u128 << bit), seed.child(-1i128 << bit)]);
    let texts = (0..20).map(|len| Seed::from_text(&"the quick brown fox."[..len]));
    pins.check("Seed", keys.chain(texts).map(|child| child.to_string()));
    macro_rules! pin {
        ($($engine:ty),*) => {$(
            pins.check(concat!("Seed/", stringify!($engine)), (0..100).map(|i| seed.child(i).rng::<$engine>().next_u64()));
        )*};
    }
    pin!(Mix64, Pcg64Dxsm, Pcg32, Minstd, Mt19937, Mt19937_64, Mrg32k3a);
    pin!(Xoshiro256PlusPlus, Xoshiro128PlusPlus, catalogue::Xnor15);
    let rng = &mut Mix64::seeded(1);
    pin_games(pins);
    pins.check("weighted_index", (0..1000).map(|_| seq::weighted_index(rng, 0..20).unwrap()));
    pins.check("distinct_weighted_indices", seq::distinct_weighted_indices(rng, 0..1000, 500).unwrap());
    pins.check("choose_from", (0..1000).map(|_| seq::choose_from(rng, 0..20)));
    pins.check("sample_from", seq::sample_from(rng, 0..1000, 500));
    let lasts = [0, 4, 63, 64, 1000, 1 << 16, 10u64.pow(12), u64::MAX];
    pins.check(
        "Permutation",
        lasts.into_iter().flat_map(|last| seq::Permutation::inclusive(seed, last).into_iter().take(100)),
    );
    let tree = seq::WeightTree::new(0..20);
    let mut own = Mix64::seeded(1);
    pins.check("WeightTree", (0..1000).map(|_| tree.sample(&mut own)));
    let mut narrow = Narrow::new(15, || rng.next_u32() >> 17);
    pins.check("Narrow", (0..1000).map(|_| narrow.next_u64()));
}

fn pin_distributions(pins: &mut Pins) {
    fn pin<T: Clone + Debug>(pins: &mut Pins, name: &str, distribution: &dyn Erased<T>) {
        let rng = &mut Mix64::seeded(1);
        let mut values = vec![distribution.one(rng); COUNT];
        distribution.many(rng, &mut values[1..]);
        pins.check(name, values);
    }
    macro_rules! pin {
        ($distribution:expr) => {
            pin(pins, stringify!($distribution), &$distribution)
        };
    }
    for_each_distribution!(pin);
    for text in [
        "2d6-d4+1",
        "log_normal_with_mean_sd(10,2)",
        "gamma_with_mean_sd(10,3)",
        "beta_with_mean_sd(0.3,0.1)",
        "negative_binomial_with_mean(5,2)",
        "negative_binomial_with_mean(500,inf)",
    ] {
        pin(pins, text, &text.parse::<Dynamic>().unwrap());
    }
    pin!(UniformInt::<i128>::new(-5..=1 << 100));
    pins.check("PoissonProcess", PoissonProcess::new(2.0).iter(&mut Mix64::seeded(1), 0.0).take(1000));
    let mut deck: Vec<_> = (0..1000).collect();
    seq::shuffle(&mut Mix64::seeded(1), &mut deck);
    pins.check("shuffle", deck);

    macro_rules! pin_inverse {
        ($($distribution:expr),*) => {$(
            let quantiles = (1..1000).map(|i| $distribution.quantile(f64::from(i) / 1000.0));
            pins.check(concat!("quantile/", stringify!($distribution)), quantiles.map(|x| (x, $distribution.cdf(x))));
        )*};
    }
    pin_inverse!(Uniform::new(1.0, 4.0), Normal::new(1.0, 2.0), Exponential::new(3.0), Rayleigh::new(2.0));
    pin_inverse!(LogNormal::new(0.5, 2.0), Weibull::new(1.5, 2.0), Pareto::new(1.5, 2.0), Cauchy::new(1.0, 2.0));
    pin_inverse!(Triangular::new(0.0, 1.0, 3.0), Geometric::new(0.01));

    let hump = Rejection::new(|x: f64| x * (1.0 - x), Uniform::new(0.0, 1.0), |_| 1.0, 0.25);
    pins.check("Rejection", hump.iter(&mut Mix64::seeded(1)).take(1000).map(Result::unwrap));
    let logistic = NumericalInverse::new(|x| 1.0 / (1.0 + math::exp(-x)), f64::NEG_INFINITY, f64::INFINITY);
    pins.check("NumericalInverse", logistic.iter(&mut Mix64::seeded(1)).take(1000));
}

fn pin_math(pins: &mut Pins) {
    let mut rng = Mix64::seeded(1);
    let inputs: Vec<_> = (0..10_000).map(|i| rng.next_f64() * math::exp(f64::from(i % 60 - 40))).collect();
    macro_rules! pin {
        ($($function:ident)*) => {$(pins.check(stringify!($function), inputs.iter().map(|&x| math::$function(x)));)*};
    }
    pin!(ln ln_1p exp exp_m1 sqrt sin cos atan);
    pin!(exp2 log2 log10 cbrt tan asin acos sinh cosh tanh);
    let of_pairs = |pair: &[f64]| [math::pow, math::atan2, math::hypot].map(|function| function(pair[0], pair[1]));
    pins.check("pow,atan2,hypot", inputs.chunks(2).map(of_pairs));
}

/// `tests/compat` lets these be a last bit off the originals, but ours may never move.
fn pin_ported_floats(pins: &mut Pins) {
    use congruent::compat::*;
    macro_rules! pin {
        ($name:literal, $start:expr, |$g:ident| $draws:expr) => {
            let mut $g = $start;
            pins.check($name, (0..20_000).map(|_| $draws));
        };
        ($name:literal, $start:expr) => {
            pin!($name, $start, |g| [
                g.normal(1.0, 2.0),
                g.exponential(2.0),
                g.gamma(0.3, 2.0),
                g.beta(0.002, 0.001),
                g.beta(2.0, 5.0)
            ]);
        };
    }
    pin!("NumpyGenerator", NumpyGenerator::default_rng(1));
    pin!("NumpyRandomState", NumpyRandomState::new(1));
    pin!("PythonRandom", PythonRandom::new(1), |g| [g.gauss(1.0, 2.0), g.expovariate(2.0)]);
    pin!("RRandom", RRandom::mersenne_twister(1), |g| [g.rnorm_with(1.0, 2.0), g.rgamma(0.3, 2.0), g.rgamma(2.5, 2.0)]);
    pin!("NumpyGenerator/derived", NumpyGenerator::mt19937(1).with_version(NumpyVersion::V2_5), |g| (
        [g.lognormal(1.0, 0.5), g.standard_t(4.0), g.laplace(0.0, 2.0), g.dirichlet(&[0.05, 0.07])[0]],
        g.multivariate_normal_cholesky(&[1.0, 2.0], &[[2.0, 1.0], [1.0, 3.0]])[1],
        g.binomial(1000, 0.7)
    ));
    pin!("RRandom/derived", RRandom::mersenne_twister(1), |g| [
        g.rt(4.0),
        g.rlnorm(1.0, 0.5),
        g.rweibull(0.7, 2.0),
        g.rbeta(0.3, 1.5),
        g.rbeta(2.0, 5.0)
    ]);
    // A short recording seldom reaches the last tests of these methods.
    pin!("NumpyGenerator/counts", NumpyGenerator::default_rng(1), |g| [
        g.poisson(10.0),
        g.binomial(1000, 0.7),
        g.binomial(1 << 62, 0.5)
    ]);
    pin!("RRandom/rare", RRandom::mersenne_twister(1), |g| (
        g.rgamma(1.0, 1.0),
        g.rpois(10.0),
        g.rbinom(1000, 0.7),
        g.rbinom(1 << 30, 0.5)
    ));
    let normals = (libstdcxx::NormalDistribution::new(1f64, 2.0), libstdcxx::NormalDistribution::new(1f32, 2.0));
    pin!("libstdcxx", (cpp::mt19937(1), normals), |g| (g.1.0.sample(&mut g.0), g.1.1.sample(&mut g.0)));
}

fn pin_chains(pins: &mut Pins) {
    use congruent::mcmc::Chain;
    let target = |x: &[f64], gradient: &mut [f64]| {
        gradient.iter_mut().zip(x).for_each(|(slope, x)| *slope = -x);
        -0.5 * x.iter().map(|x| x * x).sum::<f64>()
    };
    macro_rules! pin {
        ($name:literal, $chain:expr) => {
            let mut chain = $chain.unwrap();
            let mut rng = Mix64::seeded(1);
            let mut draws = [0.0; 1000];
            chain.burn_in(&mut rng, 100).and_then(|()| chain.fill(&mut rng, &mut draws)).unwrap();
            pins.check($name, draws);
        };
    }
    pin!("random_walk", Chain::random_walk(|x| target(x, &mut []), &[0.0; 10], 1.0));
    pin!("mala", Chain::mala(target, &[0.0; 10], 1.0));
    pin!("isde", Chain::isde(target, &[0.0; 10], 0.5, 2.0));
    pin!("gibbs", Chain::gibbs(|rng, i, x| 0.5 * x[1 - i] + rng.next_f64(), &[0.0; 2]));

    // Each coordinate's step from the last has heavy tails, and a scale of its own.
    let skewed = |x: &[f64], gradient: &mut [f64]| {
        let term = |i: usize| {
            let scale = (1 + i * i) as f64;
            let last = i.saturating_sub(1);
            let z = (x[i] - if i > 0 { x[last] } else { 9.0 }) / scale;
            gradient[i] = -10.0 * z / (1.0 + z * z) / scale;
            gradient[last] -= if i > 0 { gradient[i] } else { 0.0 };
            -5.0 * math::ln_1p(z * z)
        };
        (0..x.len()).map(term).sum()
    };
    let run = congruent::mcmc::Run::new(Seed::new(1)).with_chains(2).with_warm_up(4000).with_draws(600);
    let bounds = [(-1.0, 30.0), (-5.0, f64::INFINITY), (f64::NEG_INFINITY, 40.0)];
    for (name, draws) in [
        (
            "bounds/random_walk",
            run.sample(|_, _| Chain::random_walk(|x| skewed(x, &mut [0.0; 3]), &[0.0; 3], 1.0)?.with_bounds(&bounds)),
        ),
        ("bounds/mala", run.sample(|_, _| Chain::mala(skewed, &[0.0; 3], 1.0)?.with_bounds(&bounds))),
        ("bounds/isde", run.sample(|_, _| Chain::isde(skewed, &[0.0; 3], 1.0, 1.0)?.with_bounds(&bounds))),
        ("adapt/random_walk", run.sample(|_, _| Chain::random_walk(|x| skewed(x, &mut [0.0; 5]), &[0.0; 5], 1.0))),
        ("adapt/mala", run.sample(|_, _| Chain::mala(skewed, &[0.0; 5], 1.0))),
        ("adapt/isde", run.sample(|_, _| Chain::isde(skewed, &[0.0; 5], 1.0, 1.0))),
        ("adapt/diagonal", run.sample(|_, _| Chain::mala(skewed, &[0.0; 51], 1.0))),
    ] {
        pins.check(
            name,
            draws
                .unwrap()
                .summaries()
                .iter()
                .flat_map(|s| [s.mean, s.monte_carlo_error, s.tail_effective_size, s.r_hat]),
        );
    }
}

#[test]
fn values_are_those_released() {
    let known = crate::common::rows("pinned.tsv")
        .into_iter()
        .map(|row| (row["name"].clone(), format!("{}\t{}", row["first"], row["hash"])));
    let mut pins = Pins { known: known.collect(), wrong: Vec::new() };
    for pin in [pin_generators, pin_seeds_and_samples, pin_distributions, pin_math, pin_ported_floats, pin_chains] {
        pin(&mut pins);
    }
    assert!(pins.wrong.is_empty(), "these rows are new or have changed:\n{}\n", pins.wrong.join("\n"));
    assert!(pins.known.is_empty(), "these rows are no longer checked: {:?}", pins.known.keys());
}
