congruent::lfsr! {
    struct Bad {
        step: |x: u8| -> u8 { x = (x * 2) ^ ((x >> 7) * 0x1d); x }
    }
}

fn main() {}
