congruent::lfsr! {
    struct Bad {
        step: |x: u64| -> u32 {
            let old = x;
            x = old.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            ((((old >> 18) ^ old) >> 27) as u32).rotate_right((old >> 59) as u32)
        }
    }
}

fn main() {}
