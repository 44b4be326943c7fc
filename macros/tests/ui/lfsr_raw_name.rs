congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            if x == 5 { r#x = 6; }
            x
        }
    }
}

fn main() {}
