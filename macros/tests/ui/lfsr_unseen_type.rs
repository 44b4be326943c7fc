type Byte = u8;

congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> u16 {
            const TAPS: Byte = !0x40;
            let fb = ((x >> 15) ^ (x >> 2)) & 1;
            x <<= 1;
            if fb == 1 { x ^= TAPS as u16; }
            x
        }
    }
}

fn main() {}
