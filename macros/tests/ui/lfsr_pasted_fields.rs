congruent::lfsr! {
    struct Bad {
        step: |s: [u32; 2]| -> u32 {
            let t = self.x ^ (self.x << 10);
            self.x = self.y;
            self.y = self.y ^ (self.y >> 10) ^ t ^ (t >> 13);
            self.y
        }
    }
}

fn main() {}
