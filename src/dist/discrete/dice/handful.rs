//! One term of dice, such as `4d6kh3`, and how its faces add up.

use crate::Engine;
use crate::dist::method::unbiased::{redraw, up_to};

/// With no allocator, only so many dice can be remembered until the last has fallen.
pub(super) const MAX_REMEMBERED: u16 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Sign {
    Plus,
    Minus,
}

impl Sign {
    pub const fn applied_to(self, number: i64) -> i64 {
        match self {
            Self::Plus => number,
            Self::Minus => -number,
        }
    }

    pub const fn times(self, other: Self) -> Self {
        if self as u8 == other as u8 { Self::Plus } else { Self::Minus }
    }
}

/// Which dice count towards the total.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Keep {
    All,
    Highest(u16),
    Lowest(u16),
}

/// Some dice of one size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Handful {
    pub sign: Sign,
    pub count: u16,
    pub sides: u32,
    pub keep: Keep,
}

impl Handful {
    pub const EMPTY: Self = Self { sign: Sign::Plus, count: 0, sides: 1, keep: Keep::All };

    #[inline]
    pub const fn kept(&self) -> u16 {
        match self.keep {
            Keep::All => self.count,
            Keep::Highest(kept) | Keep::Lowest(kept) => kept,
        }
    }

    #[inline]
    const fn remembers_kept(&self) -> bool {
        self.kept() <= self.count / 2
    }

    /// How many dice a [`Tally`] remembers: the kept ones or the dropped ones, whichever are fewer.
    #[inline]
    pub const fn remembered(&self) -> u16 {
        if self.remembers_kept() { self.kept() } else { self.count - self.kept() }
    }

    /// The face that `range(1..=sides)` makes of this word, or `None` if it must be redrawn.
    #[inline]
    pub const fn face(&self, word: u64) -> Option<u32> {
        match up_to(self.sides as u64 - 1, word) {
            Some(offset) => Some(offset as u32 + 1),
            None => None,
        }
    }

    #[inline]
    pub fn sample<E: Engine + ?Sized>(&self, rng: &mut E) -> i64 {
        let faces = (0..self.count).map(|_| redraw(|| self.face(rng.next_u64())));
        if self.keep == Keep::All {
            // Clearing a tally would take longer than rolling a few dice.
            return self.sign.applied_to(faces.map(i64::from).sum());
        }
        let mut tally = Tally::EMPTY;
        faces.for_each(|face| tally.add(self, face));
        tally.total(self)
    }

    /// Maps faces to ranks and back, so that the dice to remember have the highest ranks. No rank is 0.
    #[inline]
    const fn rank(&self, face: u32) -> u32 {
        let remembers_highest = matches!(self.keep, Keep::Highest(_)) == self.remembers_kept();
        if remembers_highest { face } else { self.sides - face + 1 }
    }
}

/// The dice of one handful that have fallen so far.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tally {
    sum: i64,
    /// The highest ranks, in falling order, and then zeros.
    ranks: [u32; MAX_REMEMBERED as usize],
}

impl Tally {
    pub const EMPTY: Self = Self { sum: 0, ranks: [0; _] };

    #[inline]
    pub const fn add(&mut self, handful: &Handful, face: u32) {
        self.sum += face as i64;
        let remembered = handful.remembered() as usize;
        let mut rank = handful.rank(face);
        let mut place = 0;
        while place < remembered {
            let held = self.ranks[place];
            (self.ranks[place], rank) = if rank > held { (rank, held) } else { (held, rank) };
            place += 1;
        }
    }

    /// The handful's part of the total, once all its dice are added.
    #[inline]
    pub const fn total(&self, handful: &Handful) -> i64 {
        let mut remembered_sum = 0;
        let mut place = 0;
        while place < handful.remembered() as usize {
            remembered_sum += handful.rank(self.ranks[place]) as i64;
            place += 1;
        }
        handful.sign.applied_to(if handful.remembers_kept() { remembered_sum } else { self.sum - remembered_sum })
    }
}
