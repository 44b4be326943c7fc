congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { let x = x ^ (x << 13); let x = x ^ (x >> 17); x ^ (x << 5) }
    }
}

fn main() {}
