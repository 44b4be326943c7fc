congruent::lcg! {
    struct Bad { m: 2^64, a: 1, c: 0x9e3779b97f4a7c15, output: |x: u64, y: u64| -> u64 { x ^ y } }
}

fn main() {}
