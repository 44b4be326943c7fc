congruent::lfsr! {
    struct Bad {
        bits: 14,
        step: |x: u16| -> bool { let fed = (x ^ (x >> 1)) & 1; x = (x >> 1) | (fed << 13); x & 1 == 1 }
    }
}

fn main() {}
