//! The seeded choices that the programs are written from.

use congruent::Draw;
use congruent::presets::Mix64;

pub struct Chooser(Mix64);

impl Chooser {
    pub fn new(seed: u64) -> Self {
        Self(Mix64::seeded(seed))
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.0.range(0..limit)
    }

    pub fn one_in(&mut self, count: u32) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        *self.0.choose(items).unwrap()
    }

    /// Replaces each `<name>` in `template`, from left to right. Rust's own angle brackets need a space inside.
    pub fn fill(template: &str, mut part: impl FnMut(&str) -> String) -> String {
        let mut pieces = template.split('<');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            match piece.split_once('>').filter(|(name, _)| !name.is_empty() && name.chars().all(char::is_alphabetic)) {
                Some((name, rest)) => text += &(part(name) + rest),
                None => text += &format!("<{piece}"),
            }
        }
        text
    }
}
