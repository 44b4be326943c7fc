congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 {
            let mut t = self.0;
            t ^= t << 13; t ^= t >> 17; t ^= t << 5;
            self.0 = t;
            t
        }
    }
}

fn main() {}
