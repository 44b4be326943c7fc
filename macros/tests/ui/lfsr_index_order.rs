congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            let mut a = [x, x];
            x = a[{ if a[0] == 5 { a[0] = 6; } 0 }];
            x
        }
    }
}

fn main() {}
