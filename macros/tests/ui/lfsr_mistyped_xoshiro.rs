congruent::lfsr! {
    struct Bad {
        step: |s: [u64; 4]| -> u64 {
            let out = s[0].wrapping_add(s[3]).rotate_left(23).wrapping_add(s[0]);
            let t = s[1] << 17;
            s[2] ^= s[0]; s[3] ^= s[1]; s[1] ^= s[2]; s[0] ^= s[3]; s[2] ^= t;
            s[3] = s[3].rotate_left(54);
            out
        }
    }
}

fn main() {
    let mut rng = Bad::new([1, 2, 3, 4]);
    let _: u64 = rng.next_output();
    congruent::dist::Normal::new(0.0, 1.0).sample(&mut rng);
}
