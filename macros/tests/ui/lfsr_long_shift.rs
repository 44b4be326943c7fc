congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { x ^= x << 13; x ^= x >> 35; x ^= x << 5; x }
    }
}

fn main() {}
