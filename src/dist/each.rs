//! Fills with a parameter for each element.

use super::method::counting::{map_binomials, map_poissons};
use super::{Bernoulli, Binomial, Exponential, Gamma, Normal, Poisson};
use crate::Engine;
use crate::dist::method::ziggurat::Ziggurat;
use crate::error::Error;
use crate::error::error;
use crate::simd::BLOCK;
use crate::simd::{self, lane};

/// A parameter of a `fill_each`: a slice, array or `Vec` by reference, with a value for each element;
/// or one number for all. It is sealed.
///
/// ```
/// use congruent::{dist::{Binomial, Poisson}, presets::Mix64};
///
/// let mut rng = Mix64::seeded(1);
/// let brightness = [0.1, 7.5, 4000.0];
/// let mut photons = [0; 3];
/// let mut detected = [0; 3];
/// Poisson::fill_each(&mut rng, &brightness, &mut photons)?;
/// Binomial::fill_each(&mut rng, &photons, 0.8, &mut detected)?;
///
/// let mistake = Poisson::fill_each(&mut rng, &[1.0, -2.0, 3.0], &mut photons).unwrap_err();
/// assert_eq!(mistake.index(), Some(1));
/// # Ok::<(), congruent::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`fill_each` takes one `{T}`, or a reference to a slice of them, not `{Self}`"
)]
pub trait Each<T>: AsColumn<T> {}

pub trait AsColumn<T> {
    fn column(&self) -> Column<'_, T>;
}

#[derive(Clone, Copy, Debug)]
pub enum Column<'a, T> {
    Shared(T),
    Own(&'a [T]),
}

impl Each<f64> for f64 {}

impl AsColumn<f64> for f64 {
    #[inline]
    fn column(&self) -> Column<'_, f64> {
        Column::Shared(*self)
    }
}

impl Each<u64> for u64 {}

impl AsColumn<u64> for u64 {
    #[inline]
    fn column(&self) -> Column<'_, u64> {
        Column::Shared(*self)
    }
}

impl<T, A: AsRef<[T]> + ?Sized> Each<T> for &A {}

impl<T, A: AsRef<[T]> + ?Sized> AsColumn<T> for &A {
    #[inline]
    fn column(&self) -> Column<'_, T> {
        Column::Own((**self).as_ref())
    }
}

impl<T, A: AsRef<[T]> + ?Sized> Each<T> for &mut A {}

impl<T, A: AsRef<[T]> + ?Sized> AsColumn<T> for &mut A {
    #[inline]
    fn column(&self) -> Column<'_, T> {
        Column::Own((**self).as_ref())
    }
}

impl<T: Copy + Default> Column<'_, T> {
    #[inline(always)]
    fn at(&self, index: usize) -> T {
        match *self {
            Self::Shared(value) => value,
            Self::Own(values) => values[index],
        }
    }

    fn check_len(&self, wanted: usize) -> Result<(), Error> {
        match self {
            Self::Own(values) if values.len() != wanted => {
                const TEMPLATE: &str = "there are {} parameters for the {} elements of `out`; give one for each";
                Err(error!(Dimension: TEMPLATE, Whole(values.len()), Whole(wanted)).at(wanted.min(values.len())))
            }
            _ => Ok(()),
        }
    }

    #[inline(always)]
    fn with_block<R>(&self, start: usize, len: usize, job: impl FnOnce(&[T]) -> R) -> R {
        let shared;
        job(match *self {
            Self::Shared(value) => {
                shared = [value; BLOCK];
                &shared[..len]
            }
            Self::Own(values) => &values[start..][..len],
        })
    }
}

/// Checks every element and then fills `out`, by `transform` on each or by `map` on blocks.
#[inline(always)]
fn fill_each<A: Copy + Default, B: Copy + Default, D, T>(
    rng: &mut (impl Engine + ?Sized),
    (first, second): (Column<'_, A>, Column<'_, B>),
    out: &mut [T],
    (try_new, transform): (impl Fn(A, B) -> Result<D, Error> + Copy, impl Fn(&D, u64) -> T),
    map: impl Fn(&[A], &[B], &[u64], &mut [T]),
) -> Result<(), Error> {
    first.check_len(out.len())?;
    second.check_len(out.len())?;
    let check = |i| try_new(first.at(i), second.at(i)).map_err(|error| error.at(i));
    if !simd::pays_off(out.len()) {
        (0..out.len()).try_for_each(|i| check(i).map(drop))?;
        return out
            .iter_mut()
            .enumerate()
            .try_for_each(|(i, slot)| check(i).map(|law| *slot = transform(&law, rng.next_u64())));
    }
    for start in (0..out.len()).step_by(BLOCK) {
        let len = BLOCK.min(out.len() - start);
        let is_refused = lane!(|a, b| try_new(a, b).is_err());
        if first.with_block(start, len, |a| {
            second.with_block(start, len, |b| simd::places_where(a, b, is_refused).len() > 0)
        }) {
            (start..start + len).try_for_each(|i| check(i).map(drop))?;
        }
    }
    crate::generator::blocks::for_each_block(rng, out, |words, start, out| {
        let len = words.len();
        first.with_block(start, len, |a| second.with_block(start, len, |b| map(a, b, words, &mut out[start..][..len])));
    });
    Ok(())
}

impl Poisson {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(rng: &mut E, means: impl Each<f64>, out: &mut [u64]) -> Result<(), Error> {
        let columns = (means.column(), Column::Shared(()));
        let try_new = lane!(|parameter, ()| Self::try_new(parameter));
        fill_each(rng, columns, out, (try_new, Self::transform), |means, _, words, out| {
            map_poissons(means, words, out);
        })
    }
}

impl Binomial {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(
        rng: &mut E,
        n: impl Each<u64>,
        p: impl Each<f64>,
        out: &mut [u64],
    ) -> Result<(), Error> {
        let columns = (n.column(), p.column());
        let try_new = lane!(|first, second| Self::try_new(first, second));
        fill_each(rng, columns, out, (try_new, Self::transform), |n, p, words, out| {
            // Each lane counts whichever of successes and failures is rarer.
            simd::with_scratch(words.len(), |rarer| {
                simd::map(p, rarer, lane!(|p, _| if p > 0.5 { 1.0 - p } else { p }));
                map_binomials(n, rarer, words, out);
                simd::map_pairs(n, p, out, lane!(|n, p, count| if p > 0.5 { n - count } else { count }));
            });
        })
    }
}

impl Bernoulli {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(rng: &mut E, p: impl Each<f64>, out: &mut [bool]) -> Result<(), Error> {
        let columns = (p.column(), Column::Shared(()));
        let try_new = lane!(|parameter, ()| Self::try_new(parameter));
        fill_each(rng, columns, out, (try_new, Self::transform), |p, _, words, out| {
            simd::map_pairs(p, words, out, lane!(|p, word, _| Self::of(p).transform(word)));
        })
    }
}

impl Normal {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(
        rng: &mut E,
        means: impl Each<f64>,
        sds: impl Each<f64>,
        out: &mut [f64],
    ) -> Result<(), Error> {
        let columns = (means.column(), sds.column());
        let try_new = lane!(|first, second| Self::try_new(first, second));
        fill_each(rng, columns, out, (try_new, Self::transform), |means, sds, words, out| {
            Ziggurat::Normal.map_standard(words, out);
            simd::map_pairs(means, sds, out, lane!(|mean, sd, standard| mean + sd * standard));
        })
    }
}

impl Exponential {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(rng: &mut E, rates: impl Each<f64>, out: &mut [f64]) -> Result<(), Error> {
        let columns = (rates.column(), Column::Shared(()));
        let try_new = lane!(|parameter, ()| Self::try_new(parameter));
        fill_each(rng, columns, out, (try_new, Self::transform), |rates, _, words, out| {
            Ziggurat::Exponential.map_standard(words, out);
            simd::map(rates, out, lane!(|rate, standard| 1.0 / rate * standard));
        })
    }
}

impl Gamma {
    /// Fills `out` with a variate for each element's own parameters. The values and the generator's final state are
    /// those of `new(..).sample(rng)` in a loop. See [`Each`] for an example.
    ///
    /// # Errors
    /// If a length differs from that of `out`, or if [`try_new`](Self::try_new) refuses an element. The error names
    /// its [index](Error::index), and `rng` and `out` are untouched.
    pub fn fill_each<E: Engine + ?Sized>(
        rng: &mut E,
        shapes: impl Each<f64>,
        scales: impl Each<f64>,
        out: &mut [f64],
    ) -> Result<(), Error> {
        let columns = (shapes.column(), scales.column());
        let try_new = lane!(|first, second| Self::try_new(first, second));
        fill_each(rng, columns, out, (try_new, Self::transform), |shapes, scales, words, out| {
            Self::map_each(shapes, scales, words, out);
        })
    }
}
