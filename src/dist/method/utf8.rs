//! Reading characters in a `const fn`, where `str::chars` cannot be called.

/// The first character and the text after it, or `None` if the text is empty.
#[inline]
pub(in crate::dist) const fn split_first(text: &str) -> Option<(char, &str)> {
    if text.is_empty() {
        return None;
    }
    let first = char_at(text, 0);
    Some((first, text.split_at(first.len_utf8()).1))
}

/// The character that starts at the byte `start`.
#[inline]
pub(in crate::dist) const fn char_at(text: &str, start: usize) -> char {
    let bytes = text.as_bytes();
    let lead = bytes[start];
    if lead.is_ascii() {
        return lead as char;
    }
    // The leading ones count the bytes, and each later byte adds its low six bits.
    let len = lead.leading_ones() as usize;
    let mut code = (lead & (0x7f >> len)) as u32;
    let mut index = 1;
    while index < len {
        code = code << 6 | (bytes[start + index] & 0x3f) as u32;
        index += 1;
    }
    char::from_u32(code).expect("a `str` holds only valid characters")
}
