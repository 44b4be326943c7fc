congruent::lfsr! {
    struct Bad {
        step: |x: i32| -> i32 { x ^= x << 13; x ^= x >> 17; x ^= x << 5; x }
    }
}

fn main() {
    let mut rng = Bad::new([1, 2, 3, 4]);
    let _: u64 = rng.next_output();
    congruent::dist::Normal::new(0.0, 1.0).sample(&mut rng);
}
