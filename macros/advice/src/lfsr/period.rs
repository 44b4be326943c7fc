//! A step that is linear, but wastes states or needs more of them.

use congruent_theory::U256;
use congruent_theory::gf2::mersenne;

/// The last line of a refusal that `allow: short_period` lifts.
pub const KEEP_ON_PURPOSE: &str = "help: to keep this generator on purpose, add `allow: short_period`";

/// `2^bits - 1`, with its digits while they are few.
pub fn spell_full_period(bits: u32) -> String {
    if bits <= 32 { format!("2^{bits} - 1 = {}", mersenne(bits)) } else { format!("2^{bits} - 1") }
}

/// A longest cycle, for rustdoc.
pub fn spell_cycle(longest: U256, bits: u32) -> String {
    match longest.cmp(&mersenne(bits)) {
        core::cmp::Ordering::Equal if bits > 1 => format!("{}, the full period", spell_full_period(bits)),
        core::cmp::Ordering::Greater => format!("{longest}, through every state"),
        _ => format!("at most {longest}, which is **short**"),
    }
}

/// For a longest cycle that is not the full period.
pub fn short_cycle(longest: U256, bits: u32) -> String {
    if longest == 1.into() {
        return "every state gets stuck: the longest cycle has 1 step".into();
    }
    format!("the longest cycle has {longest} steps, not the full {}", spell_full_period(bits))
}

/// For a step whose new state shows only `rank` of the old one's bits.
pub fn loses_bits(rank: u32, bits: u32) -> String {
    format!(
        "the step loses {} of the state's {bits} bits, so different states merge; \
         look for `=` in place of `^=`, or a bit that is shifted out and not fed back",
        bits - rank
    )
}

/// For a body that leaves its parameter alone.
pub fn never_changes(state: &str) -> String {
    format!("the step never changes `{state}`; assign to it, as in `{state} = …`, and do not hide it with `let`")
}

/// For a step that can set this bit, which is not among the low `bits`.
pub fn outgrown(bit: u32, bits: u32) -> String {
    let mask =
        if bits < 128 { format!(", as with `& {:#x}`", mersenne(bits).to_u128().unwrap_or(0)) } else { String::new() };
    format!(
        "the state outgrows `bits: {bits}`, as the step can set bit {bit}; mask the new state{mask}, or raise `bits`"
    )
}
