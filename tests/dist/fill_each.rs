//! Fills with a parameter for each element, and vectors of a dimension known only at run time.

use std::fmt::Debug;

use crate::common::{assert_error, on_every_backend};
use congruent::dist::*;
use congruent::prelude::*;
use congruent::presets::Mix64;

/// Ordinary words, and now and then one at an end of the unit interval.
#[derive(Clone, Debug, PartialEq)]
struct Awkward(Mix64);

impl Engine for Awkward {
    fn next_u64(&mut self) -> u64 {
        match self.0.next_u64() {
            word if word % 101 == 0 => !(word >> (20 + word % 44)),
            word if word % 101 == 1 => word >> 40,
            word => word,
        }
    }
}

/// Runs of small, of large and of mixed values, with those at which a method changes.
fn parameters(seed: u64, len: usize, edges: &[f64], (low, high): (f64, f64)) -> Vec<f64> {
    let mut rng = Mix64::seeded(seed);
    let middle = edges[0];
    let pick = |i: usize| match i / 300 % 4 {
        0 if rng.chance(0.3) => *rng.choose(edges).unwrap(),
        1 => rng.range(0.0..middle),
        2 => LogUniform::new(middle, high).sample(&mut rng),
        _ => LogUniform::new(low, high).sample(&mut rng),
    };
    (0..len).map(pick).collect()
}

fn assert_is_the_loop<T: Default + Clone + PartialEq + Debug>(
    len: usize,
    fill: impl Fn(&mut Awkward, &mut [T]) -> Result<(), congruent::Error>,
    sample: impl Fn(&mut Awkward, usize) -> T,
) {
    let mut looped = Awkward(Mix64::seeded(1));
    let expected: Vec<_> = (0..len).map(|i| sample(&mut looped, i)).collect();
    on_every_backend(|backend| {
        let mut rng = Awkward(Mix64::seeded(1));
        let mut out = vec![T::default(); len];
        fill(&mut rng, &mut out).unwrap();
        assert_eq!(out.iter().zip(&expected).enumerate().find(|(_, (a, b))| a != b), None, "{backend:?}");
        assert_eq!(rng, looped);
    });
}

#[test]
fn fill_each_is_the_loop() {
    for len in [0, 1, 17, 257, 200_000] {
        let means =
            parameters(1, len, &[12.0, 12f64.next_down(), 0.0, 5e-324, 1_048_576.0, 1e15, 3e15, 1e18], (1e-3, 1e4));
        let shapes = parameters(2, len, &[1.0, 0.0, 1f64.next_down(), 1e-300, 1e30], (1e-3, 1e3));
        let p = parameters(3, len, &[0.5, 0.0, 1.0, 1e-19, 0.5f64.next_up()], (1e-4, 1.0));
        let n: Vec<_> =
            parameters(4, len, &[24.0, 0.0, 1.0, 23.0, 2e19], (0.5, 1e5)).iter().map(|&n| n as u64).collect();
        let rates: Vec<_> = shapes.iter().map(|shape| shape + 1e-3).collect();
        assert_is_the_loop(
            len,
            |rng, out| Poisson::fill_each(rng, &means, out),
            |rng, i| Poisson::new(means[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Binomial::fill_each(rng, &n, &p[..], out),
            |rng, i| Binomial::new(n[i], p[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Binomial::fill_each(rng, 20, &p, out),
            |rng, i| Binomial::new(20, p[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Bernoulli::fill_each(rng, &p, out),
            |rng, i| Bernoulli::new(p[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Normal::fill_each(rng, &means, &p, out),
            |rng, i| Normal::new(means[i], p[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Exponential::fill_each(rng, &rates, out),
            |rng, i| Exponential::new(rates[i]).sample(rng),
        );
        assert_is_the_loop(
            len,
            |rng, out| Gamma::fill_each(rng, &shapes, &p, out),
            |rng, i| Gamma::new(shapes[i], p[i]).sample(rng),
        );
    }
}

#[test]
fn a_bad_element_is_named_and_changes_nothing() {
    let mut rng = Mix64::seeded(1);
    let mut out = [7.0; 1000];
    let mut sds = [1.0; 1000];
    sds[999] = f64::NAN;
    assert_error(Normal::fill_each(&mut rng, 0.0, &sds, &mut out), "at index 999: Normal: `sd` is NaN");
    assert_error(
        Gamma::fill_each(&mut rng, &sds[..5], 1.0, &mut out),
        "at index 5: there are 5 parameters for the 1000",
    );
    assert_eq!(Exponential::fill_each(&mut rng, &sds, &mut out[..3]).unwrap_err().index(), Some(3));
    assert_eq!((rng, out), (Mix64::seeded(1), [7.0; 1000]));
}

#[test]
fn run_time_dimensions_give_the_const_sized_values() {
    macro_rules! check {
        ($($fixed:expr => $heap:expr,)*) => {$(
            let fixed = $fixed;
            let heap = $heap;
            assert_eq!(heap.sample(&mut Mix64::seeded(1)), fixed.sample(&mut Mix64::seeded(1)));
            on_every_backend(|backend| {
                let mut looped = Mix64::seeded(1);
                let mut rng = Mix64::seeded(1);
                let mut rows = vec![Default::default(); 3 * 515];
                heap.fill_rows(&mut rng, &mut rows).unwrap();
                assert!(fixed.iter(&mut looped).take(515).flatten().eq(rows) && looped == rng, "{heap:?} on {backend:?}");
            });
            assert_error(heap.fill_rows(&mut Mix64::seeded(1), &mut [Default::default(); 4]), "a multiple of the dimension 3");
        )*};
    }
    let mean = [1.0, -2.0, 0.5];
    let definite = [[4.0, 1.2, -1.0], [1.2, 1.0, 0.1], [-1.0, 0.1, 2.0]];
    let singular = [[1.0, 2.0, 0.5], [2.0, 4.0, 1.0], [0.5, 1.0, 9.0]];
    check! {
        MultivariateNormal::new(mean, definite) => HeapMultivariateNormal::new(&mean, &definite),
        MultivariateNormal::new(mean, singular) => HeapMultivariateNormal::new(&mean, &singular.map(Vec::from)),
        Dirichlet::new([1.0, 2.0, 3.0]) => HeapDirichlet::new(&[1.0, 2.0, 3.0]),
        Dirichlet::new([0.01, 0.0, 3.0]) => HeapDirichlet::new(&[0.01, 0.0, 3.0]),
        Multinomial::new(50, [1.0, 2.0, 3.0]) => HeapMultinomial::new(50, &[1.0, 2.0, 3.0]),
    }
    assert_error(HeapMultivariateNormal::try_new(&mean, &definite[..2]), "a side of 2, but `mean` has 3");
    assert_error(HeapDirichlet::try_new(&[]), "none of the 0");
}
