use crate::dist::Gamma;
use crate::dist::method::check::within;
use crate::dist::method::counting::{Counter, map_poissons};
use crate::dist::method::given::Given;
use crate::dist::method::private_stream::{Purpose, with_part};
use crate::dist::method::series::Series;
use crate::dist::method::standard_gamma::StandardGamma;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::{exp_moderate, lesser, ln_1p, ln_core, root};
use crate::simd;

/// The number of failures before a number of successes, which need not be whole:
/// `P(k) = Γ(k + successes) p^successes (1 - p)^k / (Γ(successes) k!)`.
///
/// A short distribution is searched. Any other is a Poisson count whose mean is a gamma variate.
///
/// ```
/// use congruent::{dist::NegativeBinomial, presets::Xoshiro256PlusPlus};
///
/// let offspring = NegativeBinomial::new(0.16, 0.05).sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct NegativeBinomial {
    method: Method,
    pub(in crate::dist) given: Given<Spelling>,
}

/// The arguments of either constructor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::dist) enum Spelling {
    Successes { successes: f64, p: f64 },
    Mean { mean: f64, dispersion: f64 },
}

impl NegativeBinomial {
    /// Creates the distribution with the mean `successes (1 - p) / p`.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(successes: f64, p: f64) -> Self {
        or_panic!(Self::try_new(successes, p))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `successes` is from 0 to 1e300, `p` is above 0 and at most 1, and no count can pass 1e18.
    #[inline]
    pub const fn try_new(successes: f64, p: f64) -> Result<Self, Error> {
        within!("NegativeBinomial", successes, from: 0, to: 1e300);
        require!(p > 0.0 && p <= 1.0, "NegativeBinomial: `p` is {}, but must be above 0 and at most 1", Float(p));
        let scale = (1.0 - p) / p;
        require!(
            StandardGamma::reach(successes) * scale <= 1e18,
            "NegativeBinomial: with `successes` = {} and `p` = {}, a count could pass 1e18; sample a `Gamma` instead",
            Float(successes),
            Float(p)
        );
        let given = Given(Spelling::Successes { successes, p });
        Ok(Self { method: Method::of(successes, (p, 1.0 - p), scale, Logarithm::OfP), given })
    }

    /// Creates the distribution with this mean, and the variance `mean + mean² / dispersion`. An infinite
    /// `dispersion` gives Poisson counts.
    ///
    /// [`parameters`](Self::parameters) converts these to `successes` and `p`, and `p` loses digits as it nears 1.
    /// Once `dispersion` is 10^16 times the mean, `p` is 1, which means a count of always 0. To copy such a
    /// distribution, use its text or serde, which keep the mean.
    ///
    /// # Panics
    /// If [`try_with_mean`](Self::try_with_mean) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn with_mean(mean: f64, dispersion: f64) -> Self {
        or_panic!(Self::try_with_mean(mean, dispersion))
    }

    /// Creates the distribution as [`with_mean`](Self::with_mean) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is at least 0, `dispersion` is above 0, and no count can pass 1e18.
    #[inline]
    pub const fn try_with_mean(mean: f64, dispersion: f64) -> Result<Self, Error> {
        within!("NegativeBinomial", mean, from: 0, to: 1e18);
        require!(dispersion > 0.0, "NegativeBinomial: `dispersion` is {}, but must be above 0", Float(dispersion));
        let successes = lesser(dispersion, StandardGamma::POINT_SHAPE);
        let scale = mean.abs() / successes;
        require!(
            StandardGamma::reach(successes) * scale <= 1e18,
            "NegativeBinomial: with `mean` = {} and `dispersion` = {}, a count could pass 1e18; sample a `Gamma` instead",
            Float(mean),
            Float(dispersion)
        );
        // `p` may round to 1, so nothing is derived from it.
        let chances = (1.0 / (1.0 + scale), scale / (1.0 + scale));
        Ok(Self {
            method: Method::of(successes, chances, scale, Logarithm::OfScale),
            given: Given(Spelling::Mean { mean, dispersion }),
        })
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        match &self.method {
            Method::Search(series) => series.count(word),
            Method::Mixture(means) => Counter::poisson(means.transform(Purpose::Part.word(word, 0))).count(word),
        }
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [u64]) {
        match &self.method {
            Method::Search(series) => series.map(words, out),
            Method::Mixture(gamma) => simd::with_scratch(words.len(), |means| {
                with_part(words, 0, |parts| gamma.map_words(parts, means));
                map_poissons(means, words, out);
            }),
        }
    }
}

one_word! { distribution: NegativeBinomial, value: u64 }

#[derive(Clone, Copy, Debug, PartialEq)]
enum Method {
    Search(Series),
    Mixture(Gamma),
}

/// Which of the two is exact, and so gives `ln p`.
enum Logarithm {
    OfP,
    OfScale,
}

impl Method {
    /// `q` is `1 - p`, and `scale` is `q / p`.
    #[inline(always)]
    const fn of(successes: f64, (p, q): (f64, f64), scale: f64, logarithm: Logarithm) -> Self {
        let mean = successes * scale;
        if p >= 0.05 && mean + 5.0 * root(mean / p) <= 64.0 {
            let log_p = if matches!(logarithm, Logarithm::OfP) { ln_core(p) } else { -ln_1p(scale) };
            Self::Search(Series {
                mass_at_zero: exp_moderate(successes * log_p),
                scale: q,
                a: -successes,
                b: -1.0,
                d: 1.0,
            })
        } else {
            Self::Mixture(Gamma::of(successes, scale))
        }
    }
}
