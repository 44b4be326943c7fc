//! The standard normal and exponential, by McFarland's modified ziggurat (2016).
//!
//! Equal rectangles are stacked wholly *under* the density, so the common case is one look-up and
//! one multiply, with no comparison. The few slots left over stand for the slivers beside the
//! rectangles and the tail, which are sampled by rejection from boxes around them.

mod fill;
mod leftovers;

pub(in crate::dist) use fill::map_with_normal;
pub(in crate::dist) use leftovers::Leftovers;

use super::alias_table;
use super::private_stream::Purpose;
use crate::math::word::unit_f64;
use crate::math::{exp_moderate, ln_core};
use crate::simd::layers::SLOTS;

/// No standard normal variate is larger in size: the tail's exponential is at most 53 ln 2.
pub(in crate::dist) const NORMAL_REACH: f64 = 13.0;
/// No standard exponential variate is larger.
pub(in crate::dist) const EXPONENTIAL_REACH: f64 = 46.0;

/// No logarithm of a standard exponential variate is larger in size.
pub(in crate::dist) const LOG_EXPONENTIAL_REACH: f64 = 44.0;

#[derive(Clone, Copy)]
pub(in crate::dist) enum Ziggurat {
    Normal,
    Exponential,
}

/// Layer `i` spans `width[i]`, and ends at the height `top[i]`. After the last layer comes the
/// peak, of width 0.
#[repr(C, align(64))]
pub(in crate::dist) struct Tables {
    pub(in crate::dist) width: [f64; SLOTS],
    top: [f64; SLOTS],
    /// Picks a box by its area: 0 for the tail, or `i` for the sliver beside layer `i`.
    boxes: [u64; SLOTS],
}

/// The macros below take the name of this module or the next, to say which ziggurat they mean.
pub(in crate::dist) mod normal {
    use super::{Tables, Ziggurat};

    pub(in crate::dist) const ZIGGURAT: Ziggurat = Ziggurat::Normal;
    pub(in crate::dist) static TABLES: Tables = ZIGGURAT.build();
}

pub(in crate::dist) mod exponential {
    use super::{Tables, Ziggurat};

    pub(in crate::dist) const ZIGGURAT: Ziggurat = Ziggurat::Exponential;
    pub(in crate::dist) static TABLES: Tables = ZIGGURAT.build();
}

// These are macros because const evaluation charges for every call, and for every named constant that it reads.

/// Gives the position across a layer: the float that has the word's top 52 bits and `bits`, less `origin`.
///
/// A normal's is an odd multiple of 2^-51 between -1 and 1, and an exponential's is the word's `unit_f64`. The vector
/// code computes the same from these numbers.
macro_rules! position {
    (bits of normal) => { 0x4000_0000_0000_0001 };
    (origin of normal) => { 3.0 };
    (bits of exponential) => { 0x3ff0_0000_0000_0000 };
    (origin of exponential) => { 0.999_999_999_999_999_9 };
    ($ziggurat:ident, $word:ident) => {
        f64::from_bits(($word >> 12) | $crate::dist::method::ziggurat::position!(bits of $ziggurat))
            - $crate::dist::method::ziggurat::position!(origin of $ziggurat)
    };
}

/// Gives the width of the layer that a word's low bits pick, or 0 if they pick none.
macro_rules! width {
    ($ziggurat:ident, $word:ident) => {
        $crate::dist::method::ziggurat::$ziggurat::TABLES.width[$word as usize & 1023]
    };
}

/// Gives the standard variate of a word, as `Ziggurat::variate` does.
macro_rules! variate {
    ($ziggurat:ident, $word:ident) => {{
        use $crate::dist::method::ziggurat;
        let width = ziggurat::width!($ziggurat, $word);
        if width > 0.0 {
            width * ziggurat::position!($ziggurat, $word)
        } else {
            ziggurat::$ziggurat::ZIGGURAT.leftover($word)
        }
    }};
}

pub(in crate::dist) use {position, variate, width};

impl Ziggurat {
    /// One variate. A normal is never 0, and an exponential is above 1e-19.
    #[inline(always)]
    pub(in crate::dist) const fn variate(self, word: u64) -> f64 {
        match self {
            Self::Normal => variate!(normal, word),
            Self::Exponential => variate!(exponential, word),
        }
    }

    /// The variate, if the word picks a layer.
    #[inline(always)]
    pub(in crate::dist) const fn attempt(self, word: u64) -> (f64, bool) {
        let (width, position) = match self {
            Self::Normal => (width!(normal, word), position!(normal, word)),
            Self::Exponential => (width!(exponential, word), position!(exponential, word)),
        };
        (width * position, width > 0.0)
    }

    #[cold]
    #[inline(never)]
    pub(in crate::dist) const fn leftover(self, word: u64) -> f64 {
        let mut round = 0;
        loop {
            if let (value, true) = self.try_box(word, round) {
                return value;
            }
            round += 1;
        }
    }

    /// The variate that a leftover word tries in this round, and whether its point is under the curve.
    #[inline(always)]
    const fn try_box(self, word: u64, round: u64) -> (f64, bool) {
        let Tables { width, top, boxes } = self.tables();
        let i = alias_table::pick(boxes, Purpose::Ziggurat.word(word, 3 * round)) % SLOTS;
        let across = unit_f64(Purpose::Ziggurat.word(word, 3 * round + 1));
        let up = unit_f64(Purpose::Ziggurat.word(word, 3 * round + 2));
        let sign = if matches!(self, Self::Normal) { !word >> 63 << 63 } else { 0 };
        let (x, y) = if i == 0 {
            core::hint::cold_path();
            // The tail lies under the exponential curve that touches it.
            (width[0] - ln_core(across) / self.decay(width[0]), top[0] * across * up)
        } else {
            let x = width[i] + across * (width[i - 1] - width[i]);
            let y = top[i - 1] + up * (top[i] - top[i - 1]);
            if let (is_under, true) = self.squeeze((width[i - 1], top[i - 1]), (x, y)) {
                return (f64::from_bits(x.to_bits() | sign), is_under);
            }
            core::hint::cold_path();
            (x, y)
        };
        (f64::from_bits(x.to_bits() | sign), y < self.density(x))
    }

    /// Whether a point of a sliver's box is under the curve, and whether that is sure without an exponential.
    ///
    /// The curve is `e^d` times as high as at the box's lower right corner. As `d` is from 0 to 1, that lies
    /// between `1 + d` and `1 + d + d²`.
    #[inline(always)]
    const fn squeeze(self, (right, floor): (f64, f64), (x, y): (f64, f64)) -> (bool, bool) {
        /// Far more than rounding can move a height.
        const SLACK: f64 = 1e-12;
        let d = match self {
            Self::Normal => (right - x) * (0.5 * (right + x)),
            Self::Exponential => right - x,
        };
        let half_gap = 0.5 * floor * (d * d);
        let excess = (y - floor) - (floor * d + half_gap);
        (excess < 0.0, excess.abs() > half_gap + SLACK)
    }

    #[inline(always)]
    const fn tables(self) -> &'static Tables {
        match self {
            Self::Normal => &normal::TABLES,
            Self::Exponential => &exponential::TABLES,
        }
    }

    /// Scaled to 1 at the peak.
    #[inline(always)]
    const fn density(self, x: f64) -> f64 {
        exp_moderate(match self {
            Self::Normal => -0.5 * x * x,
            Self::Exponential => -x,
        })
    }

    /// `-f'(x) / f(x)`.
    const fn decay(self, x: f64) -> f64 {
        match self {
            Self::Normal => x,
            Self::Exponential => 1.0,
        }
    }

    const fn build(self) -> Tables {
        let (total_area, mut x) = match self {
            Self::Normal => (crate::math::sqrt(core::f64::consts::FRAC_PI_2), 4.0),
            Self::Exponential => (1.0, 9.0),
        };
        let mut width = [0.0; SLOTS];
        let mut top = [1.0; SLOTS];
        let mut areas = [0.0; SLOTS];
        let mut layers = 0;
        let mut floor = 0.0;
        while let Some(fitted) = self.fit_layer(total_area / SLOTS as f64, floor, x) {
            (x, floor) = fitted;
            (width[layers], top[layers]) = fitted;
            layers += 1;
        }
        areas[0] = top[0] / self.decay(width[0]);
        while layers > 0 {
            areas[layers] = (width[layers - 1] - width[layers]) * (top[layers] - top[layers - 1]);
            layers -= 1;
        }
        let mut boxes = [0; SLOTS];
        alias_table::build(&areas, &mut boxes);
        Tables { width, top, boxes }
    }

    /// The width and top of the widest rectangle of this area that stands on `floor` and touches
    /// the curve, by Newton's method from `x`. `None` if the peak has no room for one.
    const fn fit_layer(self, area: f64, floor: f64, mut x: f64) -> Option<(f64, f64)> {
        loop {
            let top = self.density(x);
            let slope = top - floor - x * self.decay(x) * top;
            if x <= 0.0 || slope >= 0.0 {
                return None;
            }
            let step = (x * (top - floor) - area) / slope;
            x -= step;
            // Convergence is quadratic, so the next step would be lost in rounding.
            if step.abs() < 1e-9 * x {
                return Some((x, top * (1.0 + step * self.decay(x + step / 2.0))));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn layers_have_equal_areas_and_nearly_fill_the_slots() {
        let half_normal = core::f64::consts::FRAC_PI_2.sqrt();
        for (ziggurat, tables, total) in
            [(Ziggurat::Normal, &normal::TABLES, half_normal), (Ziggurat::Exponential, &exponential::TABLES, 1.0)]
        {
            let layers = tables.width.iter().filter(|&&width| width > 0.0).count();
            assert!((SLOTS - 5..SLOTS).contains(&layers), "{layers}");
            let mut floor = 0.0;
            for (&x, &top) in tables.width.iter().zip(&tables.top).take(layers) {
                assert!((x * (top - floor) * SLOTS as f64 / total - 1.0).abs() < 1e-12, "{x}");
                assert!((top / ziggurat.density(x) - 1.0).abs() < 1e-14, "{x}");
                floor = top;
            }
        }
    }

    #[test]
    fn a_sure_squeeze_agrees_with_the_density_in_every_sliver() {
        for ziggurat in [Ziggurat::Normal, Ziggurat::Exponential] {
            let Tables { width, top, .. } = ziggurat.tables();
            let mut sure = [0; 2];
            for i in (1..SLOTS).filter(|&i| width[i - 1] > 0.0) {
                for x in (0..=16).map(|k| width[i] + f64::from(k) / 16.0 * (width[i - 1] - width[i])) {
                    // From the box's whole height down to the last bit, on both sides of the curve.
                    let gaps = (0..64).map(|k| (top[i] - top[i - 1]) * 0.5f64.powi(k)).flat_map(|gap| [gap, -gap]);
                    for y in gaps.map(|gap| ziggurat.density(x) + gap) {
                        if let (is_under, true) = ziggurat.squeeze((width[i - 1], top[i - 1]), (x, y)) {
                            assert_eq!(is_under, y < ziggurat.density(x), "sliver {i} at {x}, {y}");
                            sure[usize::from(is_under)] += 1;
                        }
                    }
                }
            }
            assert!(sure.iter().all(|&count| count > 16 * SLOTS), "{sure:?}");
        }
    }

    #[test]
    fn reaches_bound_the_tails() {
        let depth = -unit_f64(0).ln();
        // A tail point `t` beyond the base is accepted only if `t^2 / 2 < -ln(up)`.
        assert!(normal::TABLES.width[0] + (2.0 * depth).sqrt() < NORMAL_REACH);
        assert!(exponential::TABLES.width[0] + depth < EXPONENTIAL_REACH);
        let narrowest =
            exponential::TABLES.width.iter().filter(|&&width| width > 0.0).fold(1.0, |least, &width| width.min(least));
        assert!(depth - f64::ln(narrowest) < LOG_EXPONENTIAL_REACH);
    }
}
