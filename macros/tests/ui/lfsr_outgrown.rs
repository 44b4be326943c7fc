congruent::lfsr! {
    struct Bad {
        bits: 31,
        step: |x: u32| -> bool { let fed = ((x >> 30) ^ (x >> 27)) & 1; x = (x << 1) | fed; fed != 0 }
    }
}

fn main() {}
