const BITS: u32 = 48;

congruent::lcg! {
    struct Bad { m: 2^BITS, a: 0x5DEECE66D, c: 11, output: |x: u32| -> u8 { (x >> 24) as u8 } }
}

fn main() {}
