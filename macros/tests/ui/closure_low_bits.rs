congruent::lcg! {
    struct Bad { m: 2^128, a: 0xda942042e4dd58b5, c: 1, output: |x: u128| -> u64 { x as u64 } }
}

fn main() {}
