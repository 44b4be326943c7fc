//! Generators, fills and chain steps never allocate.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use congruent::mcmc::Chain;
use congruent::presets::Mix64;

use crate::erased::Erased;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: both methods pass their arguments on to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps `alloc`'s contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps `dealloc`'s contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations<T>(job: impl FnOnce() -> T) -> usize {
    let before = ALLOCATIONS.get();
    black_box(job());
    ALLOCATIONS.get() - before
}

#[test]
fn generators_and_distributions() {
    assert_eq!(allocations(|| Box::new(1)), 1);
    macro_rules! engine {
        ($engine:ident) => {
            assert_eq!(allocations(|| $engine::seeded(1).fill_f64(black_box(&mut [0.0; 5000]))), 0);
            assert_eq!(allocations(|| black_box($engine::seeded(1)).advance(1 << 40)), 0);
        };
    }
    for_each_engine!(engine);
    fn check<T: Copy>(distribution: &dyn Erased<T>) {
        let mut rng = Mix64::seeded(1);
        let mut values = [distribution.one(&mut rng); 1000];
        assert_eq!(allocations(|| distribution.many(&mut rng, black_box(&mut values))), 0);
    }
    macro_rules! distribution {
        ($distribution:expr) => {
            assert_eq!(allocations(|| black_box($distribution)), 0);
            check(&$distribution);
        };
    }
    for_each_distribution!(distribution);
    let mut rng = congruent::presets::Xoshiro256PlusPlus::seeded(1);
    assert_eq!(allocations(|| congruent::dist::Normal::new(0.0, 1.0).fill(&mut rng, black_box(&mut [0.0; 5000]))), 0);
}

#[test]
fn chains() {
    let target = |x: &[f64], gradient: &mut [f64]| {
        gradient.fill(-x[0]);
        -0.5 * x[0] * x[0]
    };
    macro_rules! check {
        ($($chain:expr),*) => {$(
            let mut chain = $chain.unwrap();
            let mut rng = Mix64::seeded(1);
            assert_eq!(allocations(|| chain.burn_in(&mut rng, 100).and(chain.fill(&mut rng, &mut [0.0; 100])).unwrap()), 0);
        )*};
    }
    check!(Chain::random_walk(|x| target(x, &mut []), &[0.0], 1.0), Chain::gibbs(|rng, _, _| rng.next_f64(), &[0.0]));
    check!(Chain::mala(target, &[0.0], 1.0), Chain::isde(target, &[0.0], 0.5, 2.0));
}
