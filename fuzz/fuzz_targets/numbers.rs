//! Any text is a number or an error, and a number survives printing.

#![no_main]

use congruent::theory::U256;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(value) = text.parse::<U256>() {
        assert_eq!(value.to_string().parse(), Ok(value));
    }
    if let Ok(plain) = text.parse::<u128>()
        && plain.to_string() == text
    {
        assert_eq!(text.parse(), Ok(U256::new(plain)));
    }
});
