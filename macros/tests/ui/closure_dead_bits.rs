congruent::lcg! {
    struct Bad { m: 2^32, a: 214013, c: 2531011, output: |x: u32| -> u32 { (x >> 16) & 0x7fff } }
}

fn main() {}
