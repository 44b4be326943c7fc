//! Helpers that several test files share.

#![allow(dead_code, reason = "each test file uses only some")]

use std::collections::HashMap;
use std::fmt::{Debug, Display};
use std::sync::{Mutex, PoisonError};

use congruent::simd::Backend;

pub fn data_path(name: &str) -> String {
    format!("{}/tests/data/{name}", env!("CARGO_MANIFEST_DIR"))
}

/// Every row of a tab-separated file, by column name.
pub fn rows(name: &str) -> Vec<HashMap<String, String>> {
    let text = std::fs::read_to_string(data_path(name)).unwrap();
    let mut lines = text.lines().map(|line| line.split('\t').map(String::from));
    let header = lines.next().unwrap();
    let rows: Vec<_> = lines.map(|cells| header.clone().zip(cells).collect()).collect();
    assert!(!rows.is_empty(), "{name} is empty");
    rows
}

/// Runs `check` on each back end. The choice is global, so tests take turns.
pub fn on_every_backend(mut check: impl FnMut(Backend)) {
    in_turn(&mut check);
}

fn in_turn(check: &mut dyn FnMut(Backend)) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for backend in Backend::available() {
        backend.select().unwrap();
        check(backend);
    }
}

/// Checks `fill` against a loop over `next`, values and final state, at many lengths and offsets.
pub fn assert_fill_is_the_loop<R: Clone + PartialEq, T: Copy + PartialEq + Debug>(
    name: &str,
    start: &R,
    next: &dyn Fn(&mut R) -> T,
    fill: &dyn Fn(&mut R, &mut [T]),
) {
    let filler = next(&mut start.clone());
    on_every_backend(|backend| {
        let mut looped = start.clone();
        let mut filled = start.clone();
        let short = (0..=140).flat_map(|len| (0..8).map(move |offset| (len, offset)));
        for (len, offset) in short.chain([255, 256, 257, 623, 624, 625, 1300, 20_000].map(|len| (len, 1))) {
            let mut expected = vec![filler; offset + len + 1];
            let mut actual = vec![filler; offset + len + 1];
            expected[offset..][..len].fill_with(|| next(&mut looped));
            fill(&mut filled, &mut actual[offset..][..len]);
            let difference = actual.iter().zip(&expected).enumerate().find(|(_, (a, b))| a != b);
            assert_eq!(difference, None, "{name} on {backend:?}, length {len}");
            assert!(looped == filled, "{name} on {backend:?}: the state differs after length {len}");
        }
    });
}

#[track_caller]
pub fn assert_error<T, E: Display>(result: Result<T, E>, words: &str) {
    let message = result.err().expect("it was accepted").to_string();
    assert!(message.contains(words), "`{message}` lacks `{words}`");
}

#[track_caller]
pub fn assert_panics<T>(job: impl FnOnce() -> T, words: &str) {
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(job));
    let text = |payload: Box<dyn std::any::Any + Send>| {
        payload.downcast_ref::<String>().cloned().unwrap_or_else(|| payload.downcast_ref::<&str>().unwrap().to_string())
    };
    assert_error(outcome.map_err(text), words);
}

/// The mean and the variance.
pub fn moments(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let values: Vec<_> = values.into_iter().collect();
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    (mean, values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / (values.len() - 1) as f64)
}

/// How many floats apart two numbers are.
pub fn ulps(a: f64, b: f64) -> u64 {
    let rank = |x: f64| x.abs().to_bits() as i64 * x.signum() as i64;
    if a.is_nan() || b.is_nan() {
        if a.is_nan() == b.is_nan() { 0 } else { u64::MAX }
    } else {
        rank(a).abs_diff(rank(b))
    }
}
