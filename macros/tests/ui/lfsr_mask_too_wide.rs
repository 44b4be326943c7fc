congruent::lfsr! {
    struct Bad { step: |x: u16| -> u16 { let taps = 0x1_b400; x = (x >> 1) ^ ((x & 1) * taps); x } }
}

fn main() {}
