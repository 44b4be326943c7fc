macro_rules! reject {
    ($condition:expr) => {
        if $condition {
            break;
        }
    };
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            let y = x;
            for _ in 0..1 { reject!(y == 5); x ^= x << 7; x ^= x >> 9; x ^= x << 8; }
            x
        }
    }
}

fn main() {}
