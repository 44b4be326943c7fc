//! Seeded random programs, built by rustc, in which what a macro claims is compared with what its code does.
//!
//! `fuzz/run.sh` runs the ignored tests, which go on with other seeds for `DIFFERENTIAL_SECONDS`.

mod chooser;
mod draws;
mod steps;

use std::time::{Duration, Instant};

#[test]
fn every_step_that_compiles_has_the_map_and_period_that_were_proved() {
    let compiled = steps::check_batch(0, 400);
    let with_macros = compiled.iter().filter(|step| step.has_macro()).count();
    let full_period = compiled.iter().filter(|step| step.claims_full_period).count();
    // Refusing everything would be sound too.
    assert!(
        compiled.len() >= 100 && with_macros >= 20 && full_period >= 15,
        "{} {with_macros} {full_period}",
        compiled.len()
    );
}

#[test]
fn draws_and_tables_have_their_run_time_values() {
    draws::check_batch(0, 120);
}

#[test]
#[ignore = "runs for as long as it is told to"]
fn many_more_steps() {
    let compiled: usize = later_seeds().map(|seed| steps::check_batch(seed, 600).len()).sum();
    println!("{compiled} steps compiled, and were right");
}

#[test]
#[ignore = "runs for as long as it is told to"]
fn many_more_draws_and_tables() {
    let batches = later_seeds().map(|seed| draws::check_batch(seed, 200)).count();
    println!("{batches} batches of draws and tables were right");
}

/// Seeds from `DIFFERENTIAL_SEED`, or 1, until the time is up.
fn later_seeds() -> impl Iterator<Item = u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().expect(name));
    let end = Instant::now() + Duration::from_secs(setting("DIFFERENTIAL_SECONDS", 60));
    (setting("DIFFERENTIAL_SEED", 1)..).take_while(move |_| Instant::now() < end)
}
