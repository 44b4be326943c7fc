congruent::lcg! {
    struct Bad { m: 2^64, a: 6364136223846793005, c: 1, output: |x: u64| -> u8 { ((x >> 32) % 150) as u8 } }
}

fn main() {}
