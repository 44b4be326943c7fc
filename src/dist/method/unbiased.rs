//! Turns words into exactly unbiased integers, and limits how often a word may be drawn again.

/// A sound generator has this many words in a row rejected with a chance below 2^-1000.
const MAX_REJECTIONS: usize = 1000;

/// Returns a uniform value from 0 to `max`, unless the word is one of the few that would bias it.
#[inline(always)]
pub const fn up_to(max: u64, word: u64) -> Option<u64> {
    // Not `wrapping_add`, since const evaluation charges for the call.
    let span = (max as u128 + 1) as u64;
    let scaled = word as u128 * span as u128;
    // The excess is less than the span, so it is needed only for a low half that small.
    if span != 0 && scaled as u64 >= span {
        return Some((scaled >> 64) as u64);
    }
    core::hint::cold_path();
    if span == 0 {
        Some(word)
    } else if (scaled as u64) < excess(span) {
        None
    } else {
        Some((scaled >> 64) as u64)
    }
}

/// Returns a uniform value from 0 to `max` out of two words, the first on top, unless they would bias it.
#[inline]
pub(crate) const fn wide_up_to(max: u128, words: u128) -> Option<u128> {
    let offset = words.unbounded_shr(max.leading_zeros());
    if offset <= max { Some(offset) } else { None }
}

/// Returns `2^64 mod span`, which is how many words a range of `span` values must reject.
#[inline]
pub(in crate::dist) const fn excess(span: u64) -> u64 {
    if cfg!(target_pointer_width = "64") {
        return span.wrapping_neg() % span;
    }
    // Doubling 64 times spares a small processor the flash that a 64-bit division takes.
    let mut rest = (span > 1) as u64;
    let mut doublings = 0;
    while doublings < 64 {
        rest = if rest >= span - rest { rest - (span - rest) } else { rest + rest };
        doublings += 1;
    }
    rest
}

/// How many draws in a row were unusable, for code that cannot call `redraw`.
#[derive(Clone, Copy, Debug)]
pub struct Rejections {
    /// A table sets this to 0 after each entry. Reading `NONE` there would slow const evaluation down.
    pub in_a_row: usize,
}

impl Rejections {
    /// The count before a draw.
    pub const NONE: Self = Self { in_a_row: 0 };

    /// Counts one more, and panics if there are so many that the generator is stuck.
    #[track_caller]
    pub const fn count(&mut self) {
        self.in_a_row += 1;
        if self.in_a_row >= MAX_REJECTIONS {
            stuck();
        }
    }

    /// Counts `more` of them, and lets `tolerated` pass beyond the usual limit.
    #[track_caller]
    pub const fn count_several(&mut self, more: usize, tolerated: usize) {
        self.in_a_row += more;
        if self.in_a_row >= MAX_REJECTIONS + tolerated {
            stuck();
        }
    }
}

#[cold]
#[track_caller]
const fn stuck() -> ! {
    panic!("the generator is stuck: 1000 or more draws in a row were unusable; take one with a longer period")
}

/// Repeats `attempt` until it succeeds.
#[inline(always)]
pub(crate) fn redraw<T>(mut attempt: impl FnMut() -> Option<T>) -> T {
    // Making the first attempt before the loop keeps the counter out of the common case. It also doubles the code, which
    // matters more on a small processor.
    let is_peeled = cfg!(target_pointer_width = "64");
    if is_peeled && let Some(value) = attempt() {
        return value;
    }
    core::hint::cold_path();
    for _ in usize::from(is_peeled)..MAX_REJECTIONS {
        if let Some(value) = attempt() {
            return value;
        }
    }
    stuck()
}
