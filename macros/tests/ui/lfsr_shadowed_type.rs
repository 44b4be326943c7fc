#![allow(non_camel_case_types)]

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            type u32 = u8;
            x ^= (x << 7) as u32 as u16; x ^= x >> 9; x ^= x << 8;
            x
        }
    }
}

fn main() {}
