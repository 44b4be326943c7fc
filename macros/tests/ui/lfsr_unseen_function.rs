congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { x ^= rotl(x, 5); x }
    }
}

fn main() {}
