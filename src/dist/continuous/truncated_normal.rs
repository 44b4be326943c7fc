use crate::dist::method::check::{finite, fits, not_negative, ordered, point, probability};
use crate::dist::method::normal_mass::relative_mass;
use crate::dist::method::private_stream::Purpose;
use crate::dist::method::rounds::{Verdict, map_rounds, until_accepted};
use crate::dist::method::ziggurat::Ziggurat;
use crate::dist::sampler::one_word;
use crate::error::{Error, or_panic, require};
use crate::math::word::unit_f64;
use crate::math::{exp_m1, exp_moderate, greater, lesser, ln_1p_core, normal, root};
use crate::simd::{self, lane};

/// The normal distribution, given that it lies from `low` to `high`.
///
/// Where the interval holds half the probability, normal variates are drawn until one falls in it.
/// Elsewhere an exponential distance from the nearer end is proposed, which is exact in any tail and on
/// any narrow interval, and accepts at least two tries in three.
///
/// ```
/// use congruent::{dist::TruncatedNormal, presets::Xoshiro256PlusPlus};
///
/// let height = TruncatedNormal::new(170.0, 8.0, 190.0, f64::INFINITY);
/// assert!(height.sample(&mut Xoshiro256PlusPlus::seeded(1)) >= 190.0);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TruncatedNormal {
    pub(in crate::dist) mean: f64,
    pub(in crate::dist) sd: f64,
    pub(in crate::dist) low: f64,
    pub(in crate::dist) high: f64,
    /// `None` to draw normal variates.
    tilt: Option<Tilt>,
}

impl TruncatedNormal {
    /// Creates the distribution from its mean and standard deviation before truncation, and its two ends. Either
    /// end may be infinite.
    ///
    /// # Panics
    /// If [`try_new`](Self::try_new) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn new(mean: f64, sd: f64, low: f64, high: f64) -> Self {
        or_panic!(Self::try_new(mean, sd, low, high))
    }

    /// Creates the distribution as [`new`](Self::new) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` and `sd` are finite, `sd` is at least 0, `low <= high` with a finite number between,
    /// and no variate overflows.
    #[inline]
    pub const fn try_new(mean: f64, sd: f64, low: f64, high: f64) -> Result<Self, Error> {
        finite!("TruncatedNormal", mean);
        not_negative!("TruncatedNormal", sd);
        require!(
            low < f64::INFINITY,
            "TruncatedNormal: `low` is {}, but must be a number, or -inf for no limit",
            Float(low)
        );
        require!(
            high > f64::NEG_INFINITY,
            "TruncatedNormal: `high` is {}, but must be a number, or inf for no limit",
            Float(high)
        );
        ordered!("TruncatedNormal", low, high);
        let mut law = Self { mean, sd: sd.abs(), low, high, tilt: None };
        let peak = law.peak();
        fits!("TruncatedNormal", mean and sd: (mean.abs() + peak.abs() + 200.0 * sd).is_finite());
        let (origin, direction) = if mean - low > high - mean { (high, -1.0) } else { (low, 1.0) };
        let start = direction * (origin - mean) / law.sd;
        let width = (high - low) / law.sd;
        if law.is_point() {
            law.tilt = Some(Tilt { origin: peak, ..Tilt::NONE });
        } else if start > -0.3 || width < 1.5 {
            law.tilt = Some(Tilt::new(origin, direction, start, law.sd, high - low));
        }
        Ok(law)
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> f64 {
        match &self.tilt {
            Some(tilt) => self.bounded(until_accepted!(word, tilt.attempt(word))),
            None => until_accepted!(word, self.judge(Ziggurat::Normal.variate(word))),
        }
    }

    /// Returns the probability of a variate at most `x`.
    ///
    /// # Panics
    /// If `x` is NaN.
    #[inline]
    #[track_caller]
    pub const fn cdf(&self, x: f64) -> f64 {
        if self.is_point() || x < self.low {
            return (point(x) >= self.peak()) as u8 as f64;
        }
        let x = self.bounded(point(x));
        let (below, above) = (self.mass(self.low, x), self.mass(x, self.high));
        if below + above > 0.0 { below / (below + above) } else { (x >= self.peak()) as u8 as f64 }
    }

    /// Returns the value at which [`cdf`](Self::cdf) is `u`. 0 and 1 give the ends of the support, which may be infinite.
    ///
    /// # Panics
    /// Unless `u` is from 0 to 1.
    #[inline]
    #[track_caller]
    pub const fn quantile(&self, u: f64) -> f64 {
        if probability(u) == 0.0 || u == 1.0 || self.is_point() {
            return if self.is_point() {
                self.peak()
            } else if u == 0.0 {
                self.low
            } else {
                self.high
            };
        }
        let (low, high) = ((self.low - self.mean) / self.sd, (self.high - self.mean) / self.sd);
        if low > 5.0 || high < -5.0 || high - low < 0.01 {
            return self.bisect(u);
        }
        // From the smaller tail, which keeps its digits.
        let below = (1.0 - u) * normal::cdf(low) + u * normal::cdf(high);
        let above = (1.0 - u) * normal::cdf(-low) + u * normal::cdf(-high);
        let x = self.bounded(
            self.mean + self.sd * if below < above { normal::quantile(below) } else { -normal::quantile(above) },
        );
        // Beside an end at about 0, that sum has cancelled.
        let near = 1e-7 * (self.mean.abs() + self.sd);
        if x.abs() < near && self.low.abs() < near {
            self.bisect(u)
        } else if x.abs() < near && self.high.abs() < near {
            -Self { mean: -self.mean, low: -self.high, high: -self.low, ..*self }.bisect(1.0 - u)
        } else {
            x
        }
    }

    /// The least float whose `cdf` reaches `u`.
    const fn bisect(&self, u: f64) -> f64 {
        let mut low = greater(self.low, self.peak() - 50.0 * self.sd);
        let mut high = lesser(self.high, self.peak() + 50.0 * self.sd);
        while low < low.midpoint(high) && low.midpoint(high) < high {
            let middle = low.midpoint(high);
            (low, high) = if self.cdf(middle) < u { (middle, high) } else { (low, middle) };
        }
        high
    }

    /// The probability from `from` to `to`, times a factor that keeps it in range.
    const fn mass(&self, from: f64, to: f64) -> f64 {
        let peak = self.peak();
        let reach = 50.0 * self.sd;
        let from = greater(from, peak - reach);
        let to = lesser(to, peak + reach);
        if from >= to {
            return 0.0;
        }
        // Mirrored if need be, so that the anchor is not negative.
        let gap = if peak < self.mean { peak - to } else { from - peak };
        relative_mass((peak - self.mean).abs() / self.sd, gap / self.sd, (to - from) / self.sd)
    }

    /// The mode.
    #[inline]
    const fn peak(&self) -> f64 {
        self.bounded(self.mean)
    }

    #[inline]
    const fn is_point(&self) -> bool {
        self.low == self.high || !((self.peak() - self.mean) / self.sd).is_finite()
    }

    #[inline(always)]
    const fn bounded(&self, x: f64) -> f64 {
        lesser(greater(x, self.low), self.high)
    }

    #[inline(always)]
    const fn judge(&self, z: f64) -> (f64, Verdict) {
        // Judged before the mean is added, as rounding could carry a variate in.
        let offset = self.sd * z;
        (
            self.bounded(self.mean + offset),
            Verdict::of((offset >= self.low - self.mean) & (offset <= self.high - self.mean)),
        )
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [f64]) {
        if let Some(tilt) = self.tilt {
            map_rounds(words, out, lane!(|word| tilt.attempt(word)), |word| self.transform(word));
            return simd::map(words, out, lane!(|_, x| self.bounded(x)));
        }
        let law = *self;
        let attempt = lane!(|word| {
            let (z, hit) = Ziggurat::Normal.attempt(word);
            let (x, verdict) = law.judge(z);
            (x, if hit { verdict } else { Verdict::Unsure })
        });
        map_rounds(words, out, attempt, |word| self.transform(word));
    }
}

one_word! { distribution: TruncatedNormal, value: f64 }

/// Proposes a distance from one end, of density proportional to `exp(-rate distance)` on the interval.
///
/// In standard deviations, the ratio of the densities is then `exp(-(distance - best)² / 2)`, where
/// `best` is `rate` less that end.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Tilt {
    origin: f64,
    /// The exponential's probability of the interval.
    mass: f64,
    /// Turns a standard exponential into a share of `length`.
    per_length: f64,
    /// The length of the interval, with a sign for its direction.
    length: f64,
    /// The size of `length`, in standard deviations.
    standard_length: f64,
    best: f64,
}

impl Tilt {
    const NONE: Self = Self { origin: 0.0, mass: 0.5, per_length: 0.0, length: 0.0, standard_length: 0.0, best: 0.0 };

    /// `start` is the origin in standard deviations from the mean, towards the other end.
    #[inline]
    const fn new(origin: f64, direction: f64, start: f64, sd: f64, width: f64) -> Self {
        let standard_width = width / sd;
        // The first rejects least if there is no other end, and the second if it is near.
        let hypotenuse = if start < 1e100 { root(start * start + 4.0) } else { start };
        let best = lesser(1.0 / (0.5 * start + 0.5 * hypotenuse), 0.5 * standard_width);
        let rate = start + best;
        // A smaller tilt is lost in rounding.
        let tilt = greater(rate * standard_width, 1e-18);
        let (per_length, length, standard_length) =
            if tilt < 1.0 { (1.0 / tilt, width, standard_width) } else { (1.0, sd / rate, 1.0 / rate) };
        Self { origin, mass: -exp_m1(-tilt), per_length, length: direction * length, standard_length, best }
    }

    #[inline(always)]
    const fn attempt(&self, word: u64) -> (f64, Verdict) {
        let share = -ln_1p_core(-unit_f64(word) * self.mass) * self.per_length;
        let miss = share * self.standard_length - self.best;
        let chance = exp_moderate(-lesser(0.5 * miss * miss, 700.0));
        (self.origin + share * self.length, Verdict::of(Purpose::Accept.unit(word) < chance))
    }
}
