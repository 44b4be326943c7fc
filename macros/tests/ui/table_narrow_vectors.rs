use congruent::{dist::Sphere, presets::Mix64, table};

table! { const POINTS: [[f32; 2]; 256] = Mix64::seeded(1) => Sphere::<2>::new(1.0); }

fn main() {}
