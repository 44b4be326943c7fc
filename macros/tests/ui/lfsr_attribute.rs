congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            #[rewrite]
            let y = x;
            y
        }
    }
}

fn main() {}
