//! The ranged calls that Java 17 gives every generator, from its `nextInt`, `nextLong` and `nextDouble`.

use core::ops::Range;

use crate::compat::demand;

/// A value of `range` from signed `words` of `bits` bits.
#[track_caller]
pub(super) fn integer_in(Range { start, end }: Range<i64>, bits: u32, mut word: impl FnMut() -> i64) -> i64 {
    demand!(start < end, "the range {}..{} is empty; the bound must be above the origin", Signed(start), Signed(end));
    let (width, half) = (end.abs_diff(start), 1 << (bits - 1));
    loop {
        let drawn = word();
        let top = (drawn as u64 >> 1) % half;
        if width.is_power_of_two() {
            return start.wrapping_add_unsigned(drawn as u64 % width);
        } else if width > half {
            if (start..end).contains(&drawn) {
                return drawn;
            }
        } else if top - top % width + width <= half {
            return start.wrapping_add_unsigned(top % width);
        }
    }
}

#[track_caller]
pub(super) fn double_in(Range { start, end }: Range<f64>, unit: impl FnOnce() -> f64) -> f64 {
    demand!(
        start < end && (end - start).is_finite(),
        "the range is {}..{}, but the bound must be above the origin, by a finite amount",
        Float(start),
        Float(end)
    );
    (unit() * (end - start) + start).min(end.next_down())
}

macro_rules! generator_calls {
    () => {
        /// Returns the result of `nextInt(origin, bound)`. For `Random`, `nextInt(0, n)` differs from `nextInt(n)`.
        ///
        /// # Panics
        /// If the range is empty.
        #[track_caller]
        pub fn next_int_in(&mut self, range: core::ops::Range<i32>) -> i32 {
            $crate::compat::java::ranged::integer_in(range.start.into()..range.end.into(), 32, || {
                self.next_int().into()
            }) as i32
        }

        /// Returns the result of `nextLong(origin, bound)`, and from 0 `nextLong(bound)`.
        ///
        /// # Panics
        /// If the range is empty.
        #[track_caller]
        pub fn next_long_in(&mut self, range: core::ops::Range<i64>) -> i64 {
            $crate::compat::java::ranged::integer_in(range, 64, || self.next_long())
        }

        /// Returns the result of `nextDouble(origin, bound)`, and from 0 `nextDouble(bound)`.
        ///
        /// # Panics
        /// If the range is empty, or its width is not finite.
        #[track_caller]
        pub fn next_double_in(&mut self, range: core::ops::Range<f64>) -> f64 {
            $crate::compat::java::ranged::double_in(range, || self.next_double())
        }
    };
}
pub(super) use generator_calls;
