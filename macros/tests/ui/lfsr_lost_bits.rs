congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { x ^= x << 13; x = x >> 17; x ^= x << 5; x }
    }
}

fn main() {}
