use crate::dist::method::alias_table;
use crate::dist::method::check::within;
use crate::dist::method::counting::Recurrence;
use crate::dist::sampler::one_word;
use crate::error::{Error, attempt, or_panic, require};
use crate::math::sqrt;
use crate::simd::lane;

/// The most probability that a table may leave out.
const NEGLIGIBLE: f64 = f64::EPSILON / 2.0;

/// A Poisson or binomial distribution as an alias table of its `N` likeliest counts.
///
/// It costs the same for any parameters, and less than [`Poisson`](crate::dist::Poisson) and
/// [`Binomial`](crate::dist::Binomial). Its values differ from theirs, and depend on `N`.
/// `N = 17 sd + 24` is always enough.
///
/// ```
/// use congruent::{dist::Tabulated, presets::Xoshiro256PlusPlus};
///
/// static CALLS: Tabulated<64> = Tabulated::poisson(4.2);
/// assert!(CALLS.cut_off_mass() < 1e-40);
/// let calls = CALLS.sample(&mut Xoshiro256PlusPlus::seeded(1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tabulated<const N: usize> {
    first: u64,
    /// 1, or -1 if the table runs down from `first` because it counts failures.
    direction: u64,
    columns: [u64; N],
    cut_off_mass: f64,
}

impl<const N: usize> Tabulated<N> {
    /// Tabulates the Poisson distribution with this mean.
    ///
    /// # Panics
    /// If [`try_poisson`](Self::try_poisson) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn poisson(mean: f64) -> Self {
        or_panic!(Self::try_poisson(mean))
    }

    /// Tabulates the successes in `n` trials of probability `p`.
    ///
    /// # Panics
    /// If [`try_binomial`](Self::try_binomial) would return an error. In a `const`, that is a compile error.
    #[inline(always)]
    #[must_use]
    #[track_caller]
    pub const fn binomial(n: u64, p: f64) -> Self {
        or_panic!(Self::try_binomial(n, p))
    }

    /// Creates the distribution as [`poisson`](Self::poisson) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `mean` is from 0 to 1e18 and `N` counts hold all but 2^-53 of the probability.
    pub const fn try_poisson(mean: f64) -> Result<Self, Error> {
        within!("Tabulated", mean, from: 0, to: 1e18);
        Self::around(mean as u64, Recurrence::poisson(mean), mean)
    }

    /// Creates the distribution as [`binomial`](Self::binomial) does, but returns an error where that would panic.
    ///
    /// # Errors
    /// Unless `p` is from 0 to 1 and `N` counts hold all but 2^-53 of the probability.
    pub const fn try_binomial(n: u64, p: f64) -> Result<Self, Error> {
        within!("Tabulated", p, from: 0, to: 1);
        let rarer = p.min(1.0 - p);
        let mode = ((n as f64 + 1.0) * rarer) as u64;
        let table = attempt!(Self::around(mode, Recurrence::binomial(n, rarer), n as f64 * p * (1.0 - p)));
        Ok(if p > 0.5 { Self { first: n - table.first, direction: u64::MAX, ..table } } else { table })
    }

    /// Returns a bound on the probability of the counts that the table leaves out: at most 2^-53.
    pub const fn cut_off_mass(&self) -> f64 {
        self.cut_off_mass
    }

    /// Turns one random word into a variate.
    #[inline]
    pub const fn transform(&self, word: u64) -> u64 {
        self.count(alias_table::pick(&self.columns, word))
    }

    #[inline(always)]
    const fn count(&self, index: usize) -> u64 {
        self.first.wrapping_add(self.direction.wrapping_mul(index as u64))
    }

    #[inline]
    fn map_words(&self, words: &[u64], out: &mut [u64]) {
        alias_table::map_picks(&self.columns, words, out, lane!(|index| self.count(index)));
    }

    /// Grows a window from the mode, always towards the likelier neighbour.
    const fn around(mode: u64, recurrence: Recurrence, variance: f64) -> Result<Self, Error> {
        let mut first = mode;
        let mut last = mode;
        let mut first_mass = 1.0;
        let mut last_mass = 1.0;
        let mut total = 1.0;
        let cut_off_mass = loop {
            let down = if first == 0 { 0.0 } else { recurrence.inverse_ratio(first - 1) };
            let up = recurrence.ratio(last);
            let (below, above) = (first_mass * down, last_mass * up);
            if last - first + 1 >= N as u64 || (below < 1e-200 && above < 1e-200) {
                // The ratios shrink outwards, so a geometric series bounds each tail.
                break if down < 1.0 && up < 1.0 { (below / (1.0 - down) + above / (1.0 - up)) / total } else { 1.0 };
            }
            if below > above {
                first -= 1;
                first_mass = below;
                total += below;
            } else {
                last += 1;
                last_mass = above;
                total += above;
            }
        };
        require!(
            // The first test also rules out counts too large for the ratios to be accurate.
            sqrt(variance) < N as f64 && cut_off_mass <= NEGLIGIBLE,
            "Tabulated: `N` is {}, too few counts to hold all but 2^-53 of the probability; {} is enough",
            Whole(N),
            Whole(17.0 * sqrt(variance) + 24.0)
        );
        let mut weights = [0.0; N];
        let mut columns = [0; N];
        weights[0] = first_mass;
        let mut i = 0;
        while (i as u64) < last - first {
            weights[i + 1] = weights[i] * recurrence.ratio(first + i as u64);
            i += 1;
        }
        alias_table::build(&weights, &mut columns);
        Ok(Self { first, direction: 1, columns, cut_off_mass })
    }
}

one_word! { generics: [const N: usize], distribution: Tabulated<N>, value: u64 }
