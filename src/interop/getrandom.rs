use crate::error::{Error, error};

/// A fresh seed from the operating system. Log it, and the run can be repeated.
///
/// ```
/// use congruent::presets::Xoshiro256PlusPlus;
///
/// let seed = congruent::os_seed()?;
/// eprintln!("seed: {seed}");
/// let mut rng = Xoshiro256PlusPlus::seeded(seed);
/// # Ok::<(), congruent::Error>(())
/// ```
///
/// # Errors
/// If the operating system has no randomness to give.
pub fn os_seed() -> Result<u64, Error> {
    getrandom::u64().map_err(|failure| {
        let code = failure.raw_os_error().unwrap_or(0);
        error!(Platform: "the operating system gave no seed (error code {}); pass a seed of your own", Signed(code))
    })
}
