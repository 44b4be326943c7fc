congruent::lfsr! {
    struct Bad {
        step: |x: u32| -> u32 {
            *state ^= *state << 13; *state ^= *state >> 17; *state ^= *state << 5;
            *state
        }
    }
}

fn main() {}
