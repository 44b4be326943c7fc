//! Fills on rayon's threads, with the values and final state of the sequential fill for any
//! number of threads.
//!
//! ```
//! use congruent::{dist::Normal, parallel, presets::Pcg64Dxsm};
//!
//! let normal = Normal::new(0.0, 1.0);
//! let mut shared = vec![0.0; 100_000];
//! let mut alone = vec![0.0; 100_000];
//! parallel::fill(&normal, &mut Pcg64Dxsm::seeded(1), &mut shared);
//! normal.fill(&mut Pcg64Dxsm::seeded(1), &mut alone);
//! assert_eq!(shared, alone);
//! ```

use crate::Jump;
use crate::dist::OneWord;

/// Fewer values than this do not repay waking a thread.
const SMALLEST_SHARE: usize = 1 << 14;

/// The threads that may share a fill of `len` values.
fn threads_for(len: usize) -> usize {
    // Asking rayon starts its global pool, after which the program could no longer configure it.
    if len < 2 * SMALLEST_SHARE { 1 } else { rayon::current_num_threads() }
}

/// Fills `out` with variates on rayon's threads, giving the values of `distribution.fill(rng, out)`.
///
/// # Panics
/// If it finds that the distribution does not take one word for each variate, as `OneWord` promises.
pub fn fill<D: OneWord<Value: Send> + Sync, E: Jump + Send>(distribution: &D, rng: &mut E, out: &mut [D::Value]) {
    split(rng, out, threads_for(out.len()), &|rng, out| distribution.fill(rng, out));
}

/// Fills `out` with words on rayon's threads, giving the values of `rng.fill_u64(out)`.
pub fn fill_u64<E: Jump + Send>(rng: &mut E, out: &mut [u64]) {
    split(rng, out, threads_for(out.len()), &E::fill_u64);
}

/// Fills `out` with uniforms on rayon's threads, giving the values of `rng.fill_f64(out)`.
pub fn fill_f64<E: Jump + Send>(rng: &mut E, out: &mut [f64]) {
    split(rng, out, threads_for(out.len()), &E::fill_f64);
}

/// One share for each thread and no more, because a Mersenne Twister's jump is dear. The last
/// share runs on `rng` itself, which leaves it in the final state.
fn split<E: Jump + Send, T: Send>(
    rng: &mut E,
    out: &mut [T],
    threads: usize,
    fill: &(impl Fn(&mut E, &mut [T]) + Sync),
) {
    let threads = threads.min(out.len() / SMALLEST_SHARE);
    if threads < 2 {
        return fill(rng, out);
    }
    let mut early = rng.clone();
    let early_threads = threads / 2;
    let skipped = out.len() / threads * early_threads;
    let (front, back) = out.split_at_mut(skipped);
    let (front_end, back_start) = rayon::join(
        move || {
            split(&mut early, front, early_threads, fill);
            early.next_u64()
        },
        move || {
            rng.skip_words(skipped as u64);
            let first = rng.clone().next_u64();
            split(rng, back, threads - early_threads, fill);
            first
        },
    );
    assert!(
        front_end == back_start,
        "parallel::fill: {skipped} variates did not take {skipped} words, so threads would repeat values; implement \
         `OneWord` only for a sampler that calls `next_u64` exactly once, and check any `skip_words` of your own"
    );
}
