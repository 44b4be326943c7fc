congruent::lfsr! {
    struct Bad {
        bits: 17,
        step: |x: u32| -> bool { let fed = (x ^ (x >> 2)) & 1; x = (x >> 1) | (fed << 16); x & 1 == 1 }
    }
}

fn main() {}
