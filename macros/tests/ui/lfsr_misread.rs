const fn same(byte: u8) -> u8 {
    byte
}

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u8 { let one = 1; x = (x >> 1) ^ (x & 1) * (0xa400 | (one << 6 << 6) as u16); same(one) }
    }
}

fn main() {}
