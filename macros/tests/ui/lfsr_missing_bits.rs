congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> bool { let fed = (x ^ (x >> 1)) & 1; x = (x >> 1) | (fed << 14); x & 1 == 1 }
    }
}

fn main() {}
