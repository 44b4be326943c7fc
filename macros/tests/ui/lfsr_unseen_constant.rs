congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> bool { let out = x & 1 != 0; x >>= 1; if out { x ^= TAPS; } out }
    }
}

fn main() {}
