congruent::lcg! {
    struct Bad { m: 2^32, a: Self::A, c: 1013904223 }
}

fn main() {}
