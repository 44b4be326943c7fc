macro_rules! unreachable {
    () => {
        ()
    };
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            if x == 5 { x = 6; unreachable!(); }
            x
        }
    }
}

fn main() {}
