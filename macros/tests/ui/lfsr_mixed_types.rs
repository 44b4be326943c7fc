congruent::lfsr! {
    struct Bad {
        step: |x: u16| -> bool { let fed = (x & 0x2d).count_ones() & 1; x = (x >> 1) | (fed << 15); fed == 1 }
    }
}

fn main() {}
