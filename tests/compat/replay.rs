//! Our spelling of each recorded call. Both kinds of recording, `programs` and `streams`, are replayed through this.

use std::fmt::Debug;

use congruent::compat::libstdcxx::*;
use congruent::compat::*;
use congruent::engines::{Mrg32k3a, Mt19937, Mt19937_64};
use congruent::presets::{Minstd, Minstd0, Pcg32, Pcg64, Pcg64Dxsm};

pub struct Call<'a> {
    pub name: &'a str,
    words: Vec<&'a str>,
    floats: Vec<f64>,
}

impl<'a> Call<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut words = text.split(' ');
        let name = words.next().unwrap();
        Self {
            name,
            floats: words.clone().map(|word| word.parse().unwrap_or(f64::NAN)).collect(),
            words: words.collect(),
        }
    }

    fn at<T: std::str::FromStr<Err: Debug>>(&self, index: usize) -> T {
        self.words[index].parse().unwrap()
    }

    fn optional<T: std::str::FromStr<Err: Debug>>(&self, index: usize) -> Option<T> {
        (index < self.words.len()).then(|| self.at(index))
    }

    fn first<T: std::str::FromStr<Err: Debug>>(&self, count: usize) -> Vec<T> {
        (0..count.min(self.words.len())).map(|index| self.at(index)).collect()
    }

    /// The recorder's weights for as many items as the first argument says.
    fn weights(&self, kinds_at: usize) -> Vec<f64> {
        (0..self.at(0)).map(|i: u64| ((7 * i * i + 3 * i + 1) % self.at::<u64>(kinds_at)) as f64).collect()
    }

    fn probabilities(&self, kinds_at: usize) -> Vec<f64> {
        let total: f64 = self.weights(kinds_at).iter().sum();
        self.weights(kinds_at).iter().map(|weight| weight / total).collect()
    }

    fn replacement(&self) -> Replacement {
        if self.words[2] == "1" { Replacement::With } else { Replacement::Without }
    }
}

pub enum Outcome {
    Float(f64),
    Floats(Vec<f64>),
    Wholes(Vec<i128>),
}
use Outcome::{Float, Floats};

fn wholes<T: TryInto<i128, Error: Debug>>(values: impl IntoIterator<Item = T>) -> Outcome {
    Outcome::Wholes(values.into_iter().map(|value| value.try_into().unwrap()).collect())
}

fn shuffled(call: &Call, shuffle: impl FnOnce(&mut [u32])) -> Outcome {
    let mut items: Vec<_> = (0..call.at(0)).collect();
    shuffle(&mut items);
    wholes(items)
}

fn nothing() -> Outcome {
    Outcome::Wholes(Vec::new())
}

pub trait Saved {
    fn save_and_load(&mut self);
}

#[cfg(not(feature = "serde"))]
impl<T> Saved for T {
    fn save_and_load(&mut self) {
        panic!("saving needs the serde feature");
    }
}

#[cfg(feature = "serde")]
impl<T: serde::Serialize + serde::de::DeserializeOwned + PartialEq + Debug> Saved for T {
    fn save_and_load(&mut self) {
        assert_eq!(postcard::from_bytes::<T>(&postcard::to_allocvec(self).unwrap()).unwrap(), *self);
        *self = serde_json::from_value(serde_json::to_value(&self).unwrap()).unwrap();
    }
}

pub trait Program: Saved {
    fn call(&mut self, call: &Call) -> Outcome;

    /// Carries on from a state that the original printed.
    fn take_up(&mut self, _state: &Call) {
        panic!("no state is copied from this original");
    }
}

/// The program that this call starts, if it is a seeding.
pub fn start(source: &str, c: &Call) -> Option<Box<dyn Program>> {
    let kind = || if c.words[1] == "Rounding" { SampleKind::Rounding } else { SampleKind::Rejection };
    let (source, version) =
        if source == "numpy-2.5" { ("numpy", NumpyVersion::V2_5) } else { (source, NumpyVersion::V2_4) };
    Some(match (source, c.name) {
        ("numpy", "mt19937") => Box::new(NumpyGenerator::mt19937(c.at(0)).with_version(version)),
        ("numpy", "pcg64") => Box::new(NumpyGenerator::default_rng(c.at(0)).with_version(version)),
        ("numpy", "dxsm") => Box::new(NumpyGenerator::pcg64dxsm(c.at(0)).with_version(version)),
        ("numpy", "pcg64_list") => Box::new(NumpyGenerator::<Pcg64>::from_list(&c.first(9)).with_version(version)),
        ("numpy", "dxsm_list") => Box::new(NumpyGenerator::<Pcg64Dxsm>::from_list(&c.first(9)).with_version(version)),
        ("numpy", "legacy") => Box::new(NumpyRandomState::new(c.at(0))),
        ("numpy", "legacy_list") => Box::new(NumpyRandomState::from_list(&c.first(9))),
        ("cpython", "seed") => Box::new(PythonRandom::new(c.at(0))),
        #[cfg(feature = "sha512")]
        ("cpython", "text") => Box::new(PythonRandom::from_text(c.words[0].repeat(c.at(1)))),
        ("R", "twister") => Box::new(RRandom::mersenne_twister(c.at(0)).with_sample_kind(kind())),
        ("R", "cmrg") => {
            let rng = RRandom::lecuyer_cmrg(c.at(0)).with_sample_kind(kind());
            Box::new(match c.words.get(2) {
                Some(&"nextRNGStream") => rng.next_rng_stream(),
                Some(&"nextRNGSubStream") => rng.next_rng_substream(),
                _ => rng,
            })
        }
        ("glibc", "srand") => Box::new(GlibcRand::new(c.at::<i128>(0) as u32)),
        ("glibc", "srand48") => Box::new(Drand48::new(c.at::<i128>(0) as i64)),
        ("pcg-cpp", "pcg32") => in_cpp(cpp::pcg32(c.at(0), c.at(1))),
        ("pcg-cpp", "pcg64") => in_cpp(cpp::pcg64(c.at(0), c.at(1))),
        ("java", "random") => Box::new(JavaRandom::new(c.at(0))),
        ("java", "splittable") => Box::new(JavaSplittableRandom::new(c.at(0))),
        ("libstdc++", "engine") => match c.words[0] {
            "mt19937" => in_cpp(cpp::mt19937(c.at(1))),
            "mt19937_64" => in_cpp(cpp::mt19937_64(c.at(1))),
            "minstd_rand" => in_cpp(cpp::minstd_rand(c.at(1))),
            "minstd_rand0" => in_cpp(cpp::minstd_rand0(c.at(1))),
            "pcg32" => in_cpp(cpp::pcg32(c.at(1), 1442695040888963407 >> 1)),
            _ => in_cpp(cpp::pcg64(c.at(1), 0x5851f42d4c957f2d14057b7ef767814f >> 1)),
        },
        _ => return None,
    })
}

macro_rules! numpy_calls {
    ($g:ident, $c:ident, $array:ident) => {{
        macro_rules! array {
            ($dtype:ty) => {
                wholes($g.$array($c.at::<$dtype>(1)..=($c.at::<i128>(2) - 1) as $dtype, $c.at(3)))
            };
        }
        match ($c.name, &$c.floats[..]) {
            ("standard_normal", _) => Float($g.standard_normal()),
            ("uniform", &[low, high]) => Float($g.uniform(low..high)),
            ("normal", &[loc, scale]) => Float($g.normal(loc, scale)),
            ("exponential", &[scale]) => Float($g.exponential(scale)),
            ("gamma", &[shape, scale]) => Float($g.gamma(shape, scale)),
            ("beta", &[a, b]) => Float($g.beta(a, b)),
            ("lognormal", &[mean, sigma]) => Float($g.lognormal(mean, sigma)),
            ("chisquare", &[df]) => Float($g.chisquare(df)),
            ("standard_t", &[df]) => Float($g.standard_t(df)),
            ("triangular", &[left, mode, right]) => Float($g.triangular(left, mode, right)),
            ("laplace", &[loc, scale]) => Float($g.laplace(loc, scale)),
            ("dirichlet", alpha) => Floats($g.dirichlet(alpha)),
            ("geometric", &[p]) => wholes([$g.geometric(p)]),
            ("multinomial", [n, p @ ..]) => wholes($g.multinomial(*n as u64, p)),
            ("choice_f32", p) => {
                wholes([$g.choice_weighted(p.len(), &Vec::from_iter(p.iter().map(|&p| f64::from(p as f32))))])
            }
            ("poisson", &[lam]) => wholes([$g.poisson(lam)]),
            ("binomial", &[n, p]) => wholes([$g.binomial(n as u64, p)]),
            ("shuffle", _) => shuffled($c, |items| $g.shuffle(items)),
            ("permutation", &[n]) => wholes($g.permutation(n as usize)),
            ("choice", &[n]) => wholes([$g.choice(n as usize)]),
            ("choice_weighted", &[n, _]) => wholes([$g.choice_weighted(n as usize, &$c.probabilities(1))]),
            ("choice_array", &[n, size, _, kinds]) => {
                let p = (kinds > 0.0).then(|| $c.probabilities(3));
                wholes($g.choice_array(0..n as u64, size as usize, $c.replacement(), p.as_deref()))
            }
            ("integers_array", _) => match $c.words[0] {
                "uint8" => array!(u8),
                "int8" => array!(i8),
                "uint16" => array!(u16),
                "int16" => array!(i16),
                "uint32" => array!(u32),
                "int32" => array!(i32),
                _ => array!(u64),
            },
            (name, _) => panic!("unknown call {name}"),
        }
    }};
}

fn generator_call(g: &mut NumpyGenerator<impl congruent::Engine>, c: &Call) -> Outcome {
    const COVARIANCE: [[f64; 3]; 3] = [[4.0, 1.0, -1.0], [1.0, 3.0, 0.5], [-1.0, 0.5, 2.0]];
    match c.name {
        "random" => Float(g.random()),
        "random_f32" => Float(g.random_f32().into()),
        "random_raw" => wholes([g.random_raw()]),
        "integers" => wholes([g.integers(c.at::<i64>(0)..c.at(1))]),
        "multivariate_normal" => Floats(g.multivariate_normal_cholesky(&c.floats, &COVARIANCE)),
        _ => numpy_calls!(g, c, integers_array),
    }
}

impl Program for NumpyGenerator<Mt19937> {
    fn call(&mut self, c: &Call) -> Outcome {
        generator_call(self, c)
    }
}

macro_rules! numpy_generators {
    ($($engine:ty),*) => {$(
        impl Program for NumpyGenerator<$engine> {
            fn call(&mut self, c: &Call) -> Outcome {
                match c.name {
                    "spawn" => {
                        *self = self.spawn(c.at(0)).pop().unwrap();
                        nothing()
                    }
                    "siblings" => wholes(self.spawn(c.at(0)).iter_mut().map(Self::random_raw)),
                    _ => generator_call(self, c),
                }
            }

            fn take_up(&mut self, c: &Call) {
                let is_version = |&version: &NumpyVersion| self.clone().with_version(version) == *self;
                let version = [NumpyVersion::V2_4, NumpyVersion::V2_5].into_iter().find(is_version).unwrap();
                *self = Self::from_state(c.at(0), c.at(1), c.optional(2)).unwrap().with_version(version);
            }
        }
    )*};
}
numpy_generators!(Pcg64, Pcg64Dxsm);

impl Program for NumpyRandomState {
    fn call(&mut self, c: &Call) -> Outcome {
        match c.name {
            "random" => Float(self.random_sample()),
            "randint" => wholes([self.randint(c.at::<i64>(0)..c.at(1))]),
            _ => numpy_calls!(self, c, randint_array),
        }
    }

    fn take_up(&mut self, c: &Call) {
        *self = Self::from_state(&c.first(624), c.at(624), c.optional(625)).unwrap();
    }
}

impl Program for PythonRandom {
    fn call(&mut self, c: &Call) -> Outcome {
        match (c.name, &c.floats[..]) {
            ("random", _) => Float(self.random()),
            ("uniform", &[a, b]) => Float(self.uniform(a, b)),
            ("gauss", &[mu, sigma]) => Float(self.gauss(mu, sigma)),
            ("normalvariate", &[mu, sigma]) => Float(self.normalvariate(mu, sigma)),
            ("lognormvariate", &[mu, sigma]) => Float(self.lognormvariate(mu, sigma)),
            ("triangular", &[low, high, ..]) => Float(self.triangular(low, high, c.optional(2))),
            ("expovariate", &[lambd]) => Float(self.expovariate(lambd)),
            ("getrandbits", _) => wholes([self.getrandbits(c.at(0)) as i128]),
            ("randrange", _) => wholes([self.randrange(0..c.at::<i128>(0))]),
            ("randint", _) => wholes([self.randint(c.at(0), c.at(1))]),
            ("shuffle", _) => shuffled(c, |items| self.shuffle(items)),
            ("choice", &[n]) => wholes([self.choice(n as usize)]),
            ("choices", &[n, k]) => wholes(self.choices(n as usize, k as usize)),
            ("choices_weighted", &[n, k, _]) => wholes(self.choices_weighted(n as usize, &c.weights(2), k as usize)),
            ("sample", _) => wholes(self.sample(c.at::<i64>(0)..c.at(1), c.at(2))),
            (name, _) => panic!("unknown call {name}"),
        }
    }

    fn take_up(&mut self, c: &Call) {
        *self = Self::from_state(&c.first(625), c.optional(625)).unwrap();
    }
}

macro_rules! r_kinds {
    ($($engine:ty),*) => {$(
        impl Program for RRandom<$engine> {
            fn call(&mut self, c: &Call) -> Outcome {
                match (c.name, &c.floats[..]) {
                    ("runif", []) => Float(self.runif()),
                    ("rnorm", []) => Float(self.rnorm()),
                    ("runif", &[min, max]) => Float(self.runif_with(min, max)),
                    ("rnorm", &[mean, sd]) => Float(self.rnorm_with(mean, sd)),
                    ("rexp", &[rate]) => Float(self.rexp(rate)),
                    ("rgamma", &[shape, rate]) => Float(self.rgamma(shape, rate)),
                    ("rgamma_scale", &[shape, scale]) => Float(self.rgamma_with_scale(shape, scale)),
                    ("rt", &[df]) => Float(self.rt(df)),
                    ("rchisq", &[df]) => Float(self.rchisq(df)),
                    ("rlnorm", &[meanlog, sdlog]) => Float(self.rlnorm(meanlog, sdlog)),
                    ("rweibull", &[shape, scale]) => Float(self.rweibull(shape, scale)),
                    ("rbeta", &[shape1, shape2]) => Float(self.rbeta(shape1, shape2)),
                    ("rgeom", &[prob]) => wholes([self.rgeom(prob)]),
                    ("rmultinom", [size, prob @ ..]) => wholes(self.rmultinom(*size as u64, prob)),
                    ("rpois", &[lambda]) => wholes([self.rpois(lambda)]),
                    ("rbinom", &[size, prob]) => wholes([self.rbinom(size as u64, prob)]),
                    ("sample_one", _) => wholes([self.sample_one(c.at(0))]),
                    ("sample", _) => wholes(self.sample(c.at(0), c.at(1))),
                    ("sample_weighted", _) => wholes(self.sample_weighted(c.at(1), c.replacement(), &c.weights(3))),
                    (name, _) => panic!("unknown call {name}"),
                }
            }

            fn take_up(&mut self, c: &Call) {
                *self = Self::from_state(&c.first(626)).unwrap();
            }
        }
    )*};
}
r_kinds!(Mt19937, Mrg32k3a);

macro_rules! java_calls {
    ($g:ident, $c:ident) => {
        match ($c.name, &$c.floats[..]) {
            ("nextInt", []) => wholes([$g.next_int()]),
            ("nextInt", [_]) => wholes([$g.next_int_below($c.at(0))]),
            ("nextInt", _) => wholes([$g.next_int_in($c.at(0)..$c.at(1))]),
            ("nextLong", _) => wholes([$g.next_long()]),
            ("nextLongBelow", _) => wholes([$g.next_long_in(0..$c.at(0))]),
            ("nextLongIn", _) => wholes([$g.next_long_in($c.at(0)..$c.at(1))]),
            ("nextDouble", []) => Float($g.next_double()),
            ("nextDouble", &[bound]) => Float($g.next_double_in(0.0..bound)),
            ("nextDouble", &[origin, bound]) => Float($g.next_double_in(origin..bound)),
            ("nextFloat", _) => Float($g.next_float().into()),
            ("nextBoolean", _) => wholes([$g.next_boolean()]),
            ("nextBytes", _) => {
                let mut bytes = vec![0; $c.at(0)];
                $g.next_bytes(&mut bytes);
                wholes(bytes)
            }
            (name, _) => panic!("unknown call {name}"),
        }
    };
}

impl Program for JavaRandom {
    fn call(&mut self, c: &Call) -> Outcome {
        match c.name {
            "nextGaussian" => Float(self.next_gaussian()),
            "shuffle" => shuffled(c, |items| self.shuffle(items)),
            "advance" => {
                self.advance(c.at(0));
                nothing()
            }
            _ => java_calls!(self, c),
        }
    }
}

impl Program for JavaSplittableRandom {
    fn call(&mut self, c: &Call) -> Outcome {
        if c.name != "split" {
            return java_calls!(self, c);
        }
        *self = self.split();
        nothing()
    }
}

impl Program for GlibcRand {
    fn call(&mut self, c: &Call) -> Outcome {
        assert_eq!(c.name, "rand", "unknown call");
        wholes([self.rand()])
    }
}

impl Program for Drand48 {
    fn call(&mut self, c: &Call) -> Outcome {
        match c.name {
            "drand48" => Float(self.drand48()),
            "lrand48" => wholes([self.lrand48()]),
            "mrand48" => wholes([self.mrand48()]),
            name => panic!("unknown call {name}"),
        }
    }
}

/// The method that the docs of `cpp` name for C++'s `engine()`.
trait CppOutput {
    fn cpp_output(&mut self) -> u64;
}

macro_rules! cpp_outputs {
    ($($engine:ty => $method:ident),*) => {$(
        impl CppOutput for $engine {
            fn cpp_output(&mut self) -> u64 {
                self.$method().into()
            }
        }
    )*};
}
cpp_outputs!(Minstd0 => step, Minstd => step, Mt19937 => next_u32, Mt19937_64 => next_u64, Pcg32 => next_u32, Pcg64 => next_u64);

type Cpp<E> = (E, NormalDistribution<f64>, NormalDistribution<f32>);

fn in_cpp<E: 'static>(engine: E) -> Box<dyn Program>
where
    Cpp<E>: Program,
{
    Box::new((engine, NormalDistribution::new(0.0, 3.0), NormalDistribution::new(0.0, 3.0)))
}

impl<E: CppEngine + CppOutput> Program for Cpp<E>
where
    Self: Saved,
{
    fn call(&mut self, c: &Call) -> Outcome {
        let (g, normal, normal_f32) = self;
        match (c.name, &c.floats[..]) {
            ("output", _) => wholes([g.cpp_output()]),
            ("uniform_int", _) => wholes([UniformIntDistribution::<i32>::new(c.at(0), c.at(1)).sample(g)]),
            ("uniform_long", _) => wholes([UniformIntDistribution::<i64>::new(c.at(0), c.at(1)).sample(g)]),
            ("uniform_u64", _) => wholes([UniformIntDistribution::<u64>::new(c.at(0), c.at(1)).sample(g)]),
            ("uniform_real", &[a, b]) => Float(UniformRealDistribution::new(a..b).sample(g)),
            ("uniform_f32", &[a, b]) => Float(UniformRealDistribution::new(a as f32..b as f32).sample(g).into()),
            ("bernoulli", &[p]) => wholes([BernoulliDistribution::new(p).sample(g)]),
            ("normal", _) => Float(normal.sample(g)),
            ("normal_f32", _) => Float(normal_f32.sample(g).into()),
            ("shuffle", _) => shuffled(c, |items| shuffle(items, g)),
            (name, _) => panic!("unknown call {name}"),
        }
    }
}
