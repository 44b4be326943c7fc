const MASK: u64 = (1 << 48) - 1;

congruent::lcg! {
    struct Bad { m: MASK, a: 0x5DEECE66D, c: 11 }
}

fn main() {}
