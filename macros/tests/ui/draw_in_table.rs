use congruent::{const_draw, presets::Mix64, table};

table! {
    static T: [u8; 4] = Mix64::seeded(1) => |rng| const_draw!(rng.range(3..3));
}

fn main() {}
