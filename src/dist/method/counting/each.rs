//! Counts with a parameter for each word. Every lane does what its own `Counter` would.

use super::expansion::Expansion;
use super::search::Search;
use super::{Counter, EXPANSION_FROM, Recurrence, no_successes};
use crate::dist::method::whole::whole_part;
use crate::dist::method::ziggurat::Ziggurat;
use crate::math::word::unit_f64;
use crate::math::{exp_moderate, lesser};
use crate::simd::{self, lane};

/// Marks a lane that must be redone in full.
const UNSURE: u64 = u64::MAX;
/// Rounding can only upset a search for a uniform above this.
const LAST_SURE_UNIFORM: f64 = 1.0 - 1e-9;
/// `whole_part` works below this.
const LARGEST_MEAN: f64 = (1u64 << 50) as f64;

/// A law's second parameter, whose type says which law it is. Each method also takes the first parameter, which is the
/// Poisson's mean, or the binomial's `p` of at most 1/2.
trait Law: Copy + Default {
    fn mean(self, first: f64) -> f64;
    fn p(first: f64) -> f64;
    fn mass_at_zero(self, first: f64) -> f64;
    fn recurrence(self, first: f64) -> Recurrence;
    fn counter(self, first: f64) -> Counter;
}

/// The Poisson has no second parameter.
impl Law for () {
    #[inline(always)]
    fn mean(self, mean: f64) -> f64 {
        mean
    }

    #[inline(always)]
    fn p(_: f64) -> f64 {
        0.0
    }

    #[inline(always)]
    fn mass_at_zero(self, mean: f64) -> f64 {
        exp_moderate(-mean)
    }

    #[inline(always)]
    fn recurrence(self, mean: f64) -> Recurrence {
        Recurrence::poisson(mean)
    }

    #[inline(always)]
    fn counter(self, mean: f64) -> Counter {
        Counter::poisson(mean)
    }
}

/// The binomial's second parameter is its number of trials.
impl Law for u64 {
    #[inline(always)]
    fn mean(self, p: f64) -> f64 {
        self as f64 * p
    }

    #[inline(always)]
    fn p(p: f64) -> f64 {
        p
    }

    #[inline(always)]
    fn mass_at_zero(self, p: f64) -> f64 {
        no_successes(self, p)
    }

    #[inline(always)]
    fn recurrence(self, p: f64) -> Recurrence {
        Recurrence::binomial(self, p)
    }

    #[inline(always)]
    fn counter(self, p: f64) -> Counter {
        Counter::binomial(self, p)
    }
}

#[inline]
pub(in crate::dist) fn map_poissons(means: &[f64], words: &[u64], out: &mut [u64]) {
    map(means, &[(); simd::BLOCK][..means.len()], words, out);
}

/// Each of `rarer` is at most 1/2.
#[inline]
pub(in crate::dist) fn map_binomials(trials: &[u64], rarer: &[f64], words: &[u64], out: &mut [u64]) {
    map(rarer, trials, words, out);
}

#[inline]
fn map<L: Law>(firsts: &[f64], laws: &[L], words: &[u64], out: &mut [u64]) {
    let searched = simd::places_where(firsts, laws, lane!(|first, law| L::mean(law, first) < EXPANSION_FROM));
    if searched.len() < out.len() {
        out.copy_from_slice(words);
        simd::map_pairs(firsts, laws, out, lane!(|first, law, word| expand(first, law, word)));
    }
    if searched.len() > 0 {
        search(searched, firsts, laws, words, out);
    }
    let unsure = simd::places_where(out, words, lane!(|count, _| count == UNSURE));
    unsure.for_each(|i| out[i] = laws[i].counter(firsts[i]).count(words[i]));
}

#[inline(always)]
fn expand<L: Law>(first: f64, law: L, word: u64) -> u64 {
    let mean = law.mean(first);
    let (w, hit) = Ziggurat::Normal.attempt(word);
    let (count, is_sure) = Expansion::around(whole_part(mean).1, mean, L::p(first), law.recurrence(first)).estimate(w);
    if hit & is_sure & (mean < LARGEST_MEAN) { count } else { UNSURE }
}

/// Lanes that are searched together. More would cost more to clear than they save.
const PACK: usize = 80;

/// Packs the lanes at `places` together, and searches each pack until the last of its lanes is done.
#[inline]
fn search<L: Law>(places: simd::Places, all_firsts: &[f64], all_laws: &[L], words: &[u64], out: &mut [u64]) {
    let mut listed = [0u8; simd::BLOCK];
    let mut count = 0;
    places.for_each(|place| {
        listed[count % simd::BLOCK] = place as u8;
        count += 1;
    });
    simd::vectorised(
        out,
        lane!(|out| {
            for places in listed[..count].chunks(PACK) {
                let mut firsts = [0.0; PACK];
                let mut laws = [L::default(); PACK];
                let mut uniforms = [0.0; PACK];
                for (i, place) in places.iter().map(|&place| usize::from(place)).enumerate() {
                    firsts[i] = all_firsts[place];
                    laws[i] = all_laws[place];
                    uniforms[i] = unit_f64(words[place]);
                }
                // The spare lanes have the mean 0, and spare a scalar remainder.
                let counts = walk(&firsts[..places.len().next_multiple_of(16)], &laws, &uniforms);
                for ((&place, count), u) in places.iter().zip(counts).zip(uniforms) {
                    out[usize::from(place)] = if u > LAST_SURE_UNIFORM { UNSURE } else { count };
                }
            }
        }),
    );
}

#[inline(always)]
fn walk<L: Law>(firsts: &[f64], laws: &[L], uniforms: &[f64]) -> [u64; PACK] {
    let mut counts = [0; PACK];
    let mut masses = [0.0; PACK];
    let mut cumulatives = [0.0; PACK];
    for ((mass, cumulative), (&law, &first)) in masses.iter_mut().zip(&mut cumulatives).zip(laws.iter().zip(firsts)) {
        *mass = law.mass_at_zero(first);
        *cumulative = *mass;
    }
    for batch in 0..Search::BATCHES {
        let mut unfinished = 0;
        let walks = counts.iter_mut().zip(masses.iter_mut().zip(&mut cumulatives));
        for ((count, (mass, cumulative)), ((&law, &first), &u)) in walks.zip(laws.iter().zip(firsts).zip(uniforms)) {
            let u = lesser(u, LAST_SURE_UNIFORM);
            *count += Search::resume(law.recurrence(first), batch, u, mass, cumulative);
            unfinished |= u64::from(*cumulative < u);
        }
        if unfinished == 0 {
            break;
        }
    }
    counts
}
