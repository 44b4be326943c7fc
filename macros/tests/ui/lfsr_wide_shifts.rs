congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { x ^= x >> 12; x ^= x << 25; x ^= x >> 27; x }
    }
}

fn main() {}
