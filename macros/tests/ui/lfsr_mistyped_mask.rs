congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> bool { let out = x & 1 != 0; x >>= 1; if out { x ^= 0xC300_0000; } out }
    }
}

fn main() {}
