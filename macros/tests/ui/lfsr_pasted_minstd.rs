congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 {
            x = (x as u64 * 48271 % 0x7fff_ffff) as u32;
            x
        }
    }
}

fn main() {}
