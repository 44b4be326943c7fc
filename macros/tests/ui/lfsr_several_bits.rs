congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> bool { let fed = x & 0x2d != 0; x = (x >> 1) | ((fed as u16) << 15); fed }
    }
}

fn main() {}
