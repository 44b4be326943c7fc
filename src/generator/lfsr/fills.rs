use crate::Engine;
use crate::generator::engine::{BlockVisitor, FillGain};
use crate::generator::shell::{Item, fill_by_loop};

/// The fills of an `lfsr!` type. They are plain loops, except for a preset that has vector code.
#[allow(missing_docs, reason = "each backs the item of its name in the shell")]
pub trait Fills: Engine + Sized {
    const GAIN: FillGain = FillGain::Nothing;

    #[inline(always)]
    fn fill<T: Item>(&mut self, out: &mut [T]) {
        fill_by_loop(self, out);
    }

    #[inline(always)]
    fn lend_blocks(&mut self, _len: usize, _visit: BlockVisitor<'_>) -> usize {
        0
    }
}
