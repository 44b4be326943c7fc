use crate::error::{Error, error};

/// Returns a fresh seed from the operating system. Log it, and the run can be repeated.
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
    getrandom::u64().map_err(explained)
}

fn explained(failure: getrandom::Error) -> Error {
    error!(Platform: "the operating system gave no seed ({}); pass a seed of your own", SeedFailure(failure))
}

#[test]
fn a_failure_with_no_code_gives_its_cause() {
    let message = std::format!("{}", explained(getrandom::Error::UNSUPPORTED));
    assert!(message.contains("not supported"), "{message}");
}
