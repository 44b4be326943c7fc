//! An error's words, with and without its values.

/// The words of an [`Error`](super::Error). [`template!`] makes one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Template {
    /// Each `{}` stands for the next value.
    pub text: &'static str,
    /// What a panic says on bare metal, where printing the values would take 8 KB.
    #[cfg(target_os = "none")]
    pub brief: &'static str,
}

impl Template {
    /// For a message that has no values.
    pub(crate) const fn plain(text: &'static str) -> Self {
        Self {
            text,
            #[cfg(target_os = "none")]
            brief: text,
        }
    }
}

/// A [`Template`] from constant text.
macro_rules! template {
    ($text:expr) => {
        $crate::error::Template {
            text: $text,
            #[cfg(target_os = "none")]
            brief: $crate::error::brief!($text),
        }
    };
}
pub(crate) use template;

/// Constant text without its values. It is made while compiling, as making a `str` takes flash too.
#[cfg(any(target_os = "none", test))]
macro_rules! brief {
    ($text:expr) => {{
        const WRITTEN: &([u8; $text.len()], usize) = &$crate::error::without_values($text);
        const BRIEF: &str = match str::from_utf8(WRITTEN.0.split_at(WRITTEN.1).0) {
            Ok(brief) => brief,
            Err(_) => panic!("only ASCII is removed"),
        };
        BRIEF
    }};
}
#[cfg(target_os = "none")]
pub(crate) use brief;

/// The sentence, and its length. "is {}, but must" becomes "must", and other values `X` and `Y`.
#[cfg(any(target_os = "none", test))]
pub(crate) const fn without_values<const N: usize>(text: &str) -> ([u8; N], usize) {
    let mut rest = text.as_bytes();
    let mut bytes = [0; N];
    let mut len = 0;
    let mut letter = b'X';
    loop {
        let kept;
        (kept, rest) = match rest {
            [b'i', b's', b' ', b'{', b'}', b',', b' ', b'b', b'u', b't', b' ', b'm', after @ ..] => (b'm', after),
            [b'{', b'}', after @ ..] => {
                letter += 1;
                (letter - 1, after)
            }
            [byte, after @ ..] => (*byte, after),
            [] => return (bytes, len),
        };
        bytes[len] = kept;
        len += 1;
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_message_without_its_values_is_a_sentence() {
        assert_eq!(brief!("Normal: `sd` is {}, but must be at least 0"), "Normal: `sd` must be at least 0");
        assert_eq!(brief!("`size` is {}, but must be at most `n` = {}"), "`size` must be at most `n` = X");
        assert_eq!(brief!("there are {} weights for {} items"), "there are X weights for Y items");
        assert_eq!(brief!("no values, and λ"), "no values, and λ");
    }
}
