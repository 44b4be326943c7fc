congruent::lfsr! {
    struct Bad {
        bits: 33,
        step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x }
    }
}

fn main() {}
