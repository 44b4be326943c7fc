//! Numbers the words that stand for symbols.

use std::collections::BTreeMap;

use super::message::excerpt;
use crate::Outcome;

/// As many as the battery judges as symbols.
pub const MOST_WORDS: usize = 4096;

struct Word {
    /// Its place in order of first sight.
    id: usize,
    spelling: String,
    line: u64,
    count: u64,
}

/// Case is ignored.
#[derive(Default)]
pub struct Vocabulary(BTreeMap<String, Word>);

impl Vocabulary {
    pub fn id(&mut self, text: &str, line: u64) -> Outcome<u64> {
        let id = self.0.len();
        let word =
            self.0.entry(text.to_lowercase()).or_insert_with(|| Word { id, spelling: text.into(), line, count: 0 });
        word.count += 1;
        if word.id == MOST_WORDS {
            return Err(format!(
                "line {line}: {} makes over {MOST_WORDS} symbols; write them as numbers",
                excerpt(text)
            )
            .into());
        }
        Ok(word.id as u64)
    }

    /// In alphabetical order.
    pub fn spellings(&self) -> Vec<String> {
        self.0.values().map(|word| excerpt(&word.spelling)).collect()
    }

    /// Each id's place in that order.
    pub fn ranks(&self) -> Vec<u64> {
        let mut ranks = vec![0; self.0.len()];
        (0..).zip(self.0.values()).for_each(|(rank, word)| ranks[word.id] = rank);
        ranks
    }

    /// Whether the ranks are what the words mean.
    pub fn is_numeric(&self) -> bool {
        self.0.is_empty() || self.0.keys().eq(["false", "true"])
    }

    /// The line and spelling of a word that is too rare to be one of the symbols.
    pub fn stray(&self) -> Option<(u64, String)> {
        let usual = self.0.values().map(|word| word.count).sum::<u64>() as f64 / self.0.len() as f64;
        let strays = self.0.values().filter(|word| self.0.len() > 2 && super::extremes::is_lone(word.count, usual));
        strays.min_by_key(|word| word.line).map(|word| (word.line, excerpt(&word.spelling)))
    }
}
