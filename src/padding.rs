//! Width and alignment for `Display` implementations that write their text in pieces.

use core::fmt::{self, Alignment, Write};

/// Counts characters, and keeps none.
struct Counter(usize);

impl Write for Counter {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}

/// Calls `write`, and pads its text as a string would be padded.
///
/// `Formatter::pad` needs the whole text, and so an allocator or a limit on its length. It would also cut the text to
/// the precision, after which it would parse as something else.
pub(crate) fn padded(f: &mut fmt::Formatter<'_>, write: impl Fn(&mut dyn Write) -> fmt::Result) -> fmt::Result {
    let Some(width) = f.width() else { return write(f) };
    let mut counter = Counter(0);
    write(&mut counter)?;
    let padding = width.saturating_sub(counter.0);
    let before = match f.align() {
        Some(Alignment::Right) => padding,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Left) | None => 0,
    };
    let fill = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    write(f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}
