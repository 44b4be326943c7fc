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
            const fn mixed(v: u16) -> u16 { reject!(v == 5); v ^ (v << 8) }
            x ^= x << 7; x ^= x >> 9;
            x = mixed(x);
            x
        }
    }
}

fn main() {}
