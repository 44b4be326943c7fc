congruent::lcg! {
    struct Bad { m: 2^31 - 1, a: 48271, output: |x: u32| -> u32 { x } }
}

fn main() {}
