//! Formatting for `const` panics, where `core::fmt` is out of reach.

use super::Value;

/// Scaling by tens blurs the digits after these.
const SIGNIFICANT_DIGITS: i32 = 13;

pub(super) struct Text {
    bytes: [u8; 400],
    len: usize,
}

impl Text {
    const EMPTY: Self = Self { bytes: [0; 400], len: 0 };

    pub(super) const fn render(template: &str, values: &[Value]) -> Self {
        Self::render_onto(Self::EMPTY, template, values)
    }

    /// `context`, a colon and the message.
    pub(super) const fn render_after(context: &str, template: &str, values: &[Value]) -> Self {
        let mut text = Self::EMPTY;
        text.push(context.as_bytes());
        text.push(b": ");
        Self::render_onto(text, template, values)
    }

    const fn render_onto(mut text: Self, template: &str, mut values: &[Value]) -> Self {
        let mut template = template.as_bytes();
        loop {
            match (template, values) {
                ([b'{', b'}', rest @ ..], [value, later @ ..]) => {
                    match *value {
                        Value::Float(value) => text.float(value),
                        Value::Whole(value) => text.whole(value),
                        Value::Signed(value) => text.signed(value),
                        Value::Name(name) => text.push(name.as_bytes()),
                        Value::Excerpt(excerpt) => text.push(excerpt.as_bytes()),
                        // Only `os_seed` makes this, and it returns its error.
                        #[cfg(feature = "getrandom")]
                        Value::SeedFailure(_) => {}
                    }
                    template = rest;
                    values = later;
                }
                ([byte, rest @ ..], _) => {
                    text.push(&[*byte]);
                    template = rest;
                }
                ([], _) => return text,
            }
        }
    }

    pub(super) const fn as_str(&self) -> &str {
        let mut len = self.len;
        loop {
            match str::from_utf8(self.bytes.split_at(len).0) {
                Ok(text) => return text,
                // The end of the buffer cut a character in two.
                Err(error) => len = error.valid_up_to(),
            }
        }
    }

    const fn push(&mut self, mut bytes: &[u8]) {
        while let [byte, rest @ ..] = bytes
            && self.len < self.bytes.len()
        {
            self.bytes[self.len] = *byte;
            self.len += 1;
            bytes = rest;
        }
    }

    const fn whole(&mut self, value: u128) {
        if value >= 10 {
            self.whole(value / 10);
        }
        self.push(&[b'0' + (value % 10) as u8]);
    }

    const fn signed(&mut self, value: i128) {
        self.push(if value < 0 { b"-" } else { b"" });
        self.whole(value.unsigned_abs());
    }

    const fn float(&mut self, value: f64) {
        self.push(if value.is_sign_negative() && !value.is_nan() { b"-" } else { b"" });
        let mut size = value.abs();
        if !size.is_finite() || size == 0.0 {
            return self.push(if size.is_nan() {
                b"NaN"
            } else if size == 0.0 {
                b"0.0"
            } else {
                b"inf"
            });
        }
        let lowest = 10u64.pow(SIGNIFICANT_DIGITS as u32 - 1);
        let mut exponent = SIGNIFICANT_DIGITS - 1;
        while size < lowest as f64 {
            size *= 10.0;
            exponent -= 1;
        }
        while size + 0.5 >= 10.0 * lowest as f64 {
            size /= 10.0;
            exponent += 1;
        }
        let mut digits = (size + 0.5) as u64;
        let plain = matches!(exponent, -4..=9);
        let leading = if plain { exponent } else { 0 };
        // `place` is the power of ten of the digit being written.
        let mut place = if leading > 0 { leading } else { 0 };
        while digits > 0 || place >= -(plain as i32) {
            self.push(if place == -1 { b"." } else { b"" });
            if place > leading {
                self.whole(0);
            } else {
                self.whole((digits / lowest) as u128);
                digits = digits % lowest * 10;
            }
            place -= 1;
        }
        if !plain {
            self.push(b"e");
            self.signed(exponent as i128);
        }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;

    #[test]
    fn floats_read_as_core_prints_them() {
        for value in
            [0.0, -0.0, 1.0, -1.5, 100.0, 0.001238, 1e306, 2e-19, 3.14e-10, 12345.678, f64::NAN, -f64::INFINITY]
        {
            assert_eq!(Text::render("<{}>", &[Value::Float(value)]).as_str(), std::format!("<{value:?}>"));
        }
    }
}
