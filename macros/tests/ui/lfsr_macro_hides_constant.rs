macro_rules! declare {
    () => {
        const RARE: u16 = 1;
    };
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            const RARE: u16 = 0;
            x ^= x << 7; x ^= x >> 9; x ^= x << 8;
            { declare!(); if x == 5 { x ^= RARE; } }
            x
        }
    }
}

fn main() {}
