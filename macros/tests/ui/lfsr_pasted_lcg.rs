congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 {
            x = x.wrapping_mul(214013).wrapping_add(2531011);
            (x >> 16) & 0x7fff
        }
    }
}

fn main() {}
