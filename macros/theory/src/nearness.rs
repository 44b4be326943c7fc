//! What a user may have meant to write.

use crate::{Affine, Effort, Modulus, Output, Verdict, is_prime};

/// 2^k where `written` is 2^k - 1, or the reverse, if that gives `map` its longest period and suits `output`.
pub const fn modulus_meant(written: &Modulus, map: Affine, output: Output) -> Option<Modulus> {
    // Among small numbers that would be a coincidence.
    if written.bits() < 16 {
        return None;
    }
    let max = written.max();
    let other = Modulus::above(if written.is_power_of_two() { max - 1 } else { max + 1 });
    let is_customary = if written.is_power_of_two() { map.c == 0 && is_prime(max) } else { other.is_power_of_two() };
    if !is_customary || map.a > other.max() || map.c > other.max() || output.check(&other).is_err() {
        return None;
    }
    match Verdict::of(&other, map, &[], Effort::CONST) {
        Ok(verdict) if verdict.passes() => Some(other),
        _ => None,
    }
}

/// How many letters must be added, dropped or changed to turn what was `written` into a `name` of
/// under 64 bytes. Case does not count.
pub fn edit_distance(written: &str, name: &str) -> usize {
    let mut row: [usize; 64] = core::array::from_fn(|i| i);
    for letter in written.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (i, other) in name.bytes().enumerate() {
            let best =
                (diagonal + usize::from(!letter.eq_ignore_ascii_case(&other))).min(row[i] + 1).min(row[i + 1] + 1);
            diagonal = core::mem::replace(&mut row[i + 1], best);
        }
    }
    row[name.len()]
}
