//! Rolling dice in a `const fn`, which cannot call a generic generator. The macros hand over one word at a time.

use super::Dice;
use super::handful::Tally;
use crate::dist::method::unbiased::Rejections;

/// A roll in progress.
#[derive(Clone, Copy, Debug)]
pub struct Roll {
    dice: Dice,
    /// Which handful is being rolled.
    handful: usize,
    /// How many of its dice have fallen.
    fallen: u16,
    tally: Tally,
    /// The modifier and the finished handfuls.
    total: i64,
    rejections: Rejections,
}

impl Roll {
    pub(crate) const fn new(dice: &Dice) -> Self {
        let total = dice.modifier as i64;
        let mut roll =
            Self { dice: *dice, handful: 0, fallen: 0, tally: Tally::EMPTY, total, rejections: Rejections::NONE };
        roll.close_finished_handfuls();
        roll
    }

    pub(crate) const fn needs_word(&self) -> bool {
        self.handful < self.dice.len as usize
    }

    /// Rolls the next die with this word.
    #[track_caller]
    pub const fn take(&mut self, word: u64) {
        let handful = &self.dice.handfuls[self.handful];
        let Some(face) = handful.face(word) else { return self.rejections.count() };
        self.rejections = Rejections::NONE;
        self.tally.add(handful, face);
        self.fallen += 1;
        self.close_finished_handfuls();
    }

    /// There can be several, as `0d6` is finished before it starts.
    const fn close_finished_handfuls(&mut self) {
        while self.needs_word() && self.fallen == self.dice.handfuls[self.handful].count {
            self.total += self.tally.total(&self.dice.handfuls[self.handful]);
            self.tally = Tally::EMPTY;
            self.fallen = 0;
            self.handful += 1;
        }
    }

    /// The total, once no word is needed.
    pub(crate) const fn total(&self) -> i64 {
        self.total
    }
}
