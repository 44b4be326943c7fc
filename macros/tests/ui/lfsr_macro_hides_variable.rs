macro_rules! spoil {
    ($name:ident) => {
        let $name = if $name == 5 { 6 } else { $name };
    };
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            let y = x;
            spoil!(y);
            x = y ^ (y << 7); x ^= x >> 9; x ^= x << 8;
            x
        }
    }
}

fn main() {}
