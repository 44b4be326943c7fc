macro_rules! reject {
    ($condition:expr) => {
        if $condition {
            return 0;
        }
    };
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            let y = x;
            reject!(y == 5);
            x
        }
    }
}

fn main() {}
