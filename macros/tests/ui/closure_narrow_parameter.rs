congruent::lcg! {
    struct Bad { m: 2^64, a: 1, c: 0x9e3779b97f4a7c15, output: |x: u32| -> u32 { x } }
}

fn main() {}
