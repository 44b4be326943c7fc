//! What messages about a file have in common.

/// The longest row, and the longest stretch without a number.
pub const LONGEST: usize = 1 << 20;
/// A message quotes this many characters, which is enough to find them by.
const QUOTED: usize = 40;

/// A user's text without its control characters, which a terminal would obey.
pub fn printable(text: impl Iterator<Item = char>) -> String {
    text.map(|c| if c.is_control() { '\u{fffd}' } else { c }).collect()
}

/// Some of a user's text, safe to print.
pub fn excerpt(text: &str) -> String {
    let start = printable(text.chars().take(QUOTED));
    format!("`{start}{}`", if text.chars().nth(QUOTED).is_some() { "..." } else { "" })
}

pub fn endless(line: u64) -> Box<dyn std::error::Error> {
    format!("line {line}: no number ends in the next megabyte; look for an open quote, or name the --separator").into()
}
