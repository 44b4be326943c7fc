congruent::lfsr! {
    struct Bad {
        step: |x: u64| -> u64 { x ^= x >> 12; x ^= x << 25; x ^= x >> 27; x *= 0x2545f4914f6cdd1d; x }
    }
}

fn main() {}
