congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 { for i in (0..9).step_by(3) { x ^= x << i; } x }
    }
}

fn main() {}
