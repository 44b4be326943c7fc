//! Gaussian noise for a small processor: a look-up and one 32-bit multiply for each sample.

use dice::{dist::NormalF32, lcg, presets::Mix64, table};

table! {
    static NOISE: [f32; 1024] = Mix64::seeded(7) => NormalF32::new(0.0, 1.0);
}

lcg! {
    /// Picks entries of the table, by its ten best bits.
    pub struct Picker { m: 2^32, a: 0x915f_77f5, c: 1, output: 22..32, min_merit: 0.7 }
}

/// The next sample of unit noise.
pub fn sample(picker: &mut Picker) -> f32 {
    NOISE[usize::try_from(picker.next_output()).unwrap_or_default()]
}

#[test]
fn the_noise_has_unit_power() {
    let mut picker = Picker::seeded(1);
    let power = (0..10_000).map(|_| sample(&mut picker)).map(|x| x * x).sum::<f32>() / 10_000.0;
    // Four standard errors of a table this size.
    assert!((power - 1.0).abs() < 0.19, "{power}");
}
