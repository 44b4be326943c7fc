congruent::lcg! {
    struct Bad { m: 2^64, a: 1, c: 0x9e3779b97f4a7c16, output: |z: u64| -> u64 { let z = (z ^ z >> 30).wrapping_mul(0xbf58476d1ce4e5b9); (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb) } }
}

fn main() {}
