//! Finds the grid that a sample was rounded to: its decimal places, its step and its significant figures.

use std::fmt;

use congruent_theory::gcd;

use super::extremes::Located;
use super::number::Number;
use super::spool::Spool;
use crate::Outcome;

/// More decimal places or significant figures than these are as good as all.
const MOST_DIGITS: u32 = 12;
/// A double counts steps exactly up to here, with room to see how far a value is from one.
const MOST_STEPS: f64 = 1e15;
/// Parsing a decimal and scaling it moves it by less than this share of itself.
const PARSING_ERROR: f64 = 2.0 * f64::EPSILON;
/// Sums and differences of rounded values stay within this share of a step. An unrounded value lands so near once in
/// 500 times, so a whole sample never does.
const NOISE: f64 = 1e-3;
/// An `f32` may be this far off. Any more, and most unrounded values would count as rounded.
const MOST_F32_NOISE: f64 = 0.25;
/// Noise shows in the eighth figure or later, as an `f32` holds seven. A shorter value means what it says.
const FIGURES_WITHOUT_NOISE: usize = 7;
/// From this many values up, the step is found without the first and the last, which may be a header and a total.
/// The others share a false step at most once in 2^47 times.
const FEWEST_TO_SPARE_ENDS: u64 = 50;
/// So many values that end in a spare zero show significant figures. Chance does it once in 100,000 times.
const FEWEST_TO_SHOW_FIGURES: u64 = 5;

/// The points `offset + k multiple`, for every whole `k`, in units of the last decimal place.
#[derive(Clone, Copy)]
pub struct Step {
    pub places: u32,
    pub multiple: i128,
    pub offset: i128,
}

impl Step {
    pub fn of_places(places: u32) -> Self {
        Self { places, multiple: 1, offset: 0 }
    }

    fn units_in_one(&self) -> f64 {
        10f64.powi(self.places as i32)
    }

    /// The distance between two points.
    pub fn size(&self) -> f64 {
        self.multiple as f64 / self.units_in_one()
    }

    /// The number in units of the last place, without its noise.
    fn units(&self, number: Number) -> i128 {
        match number {
            Number::Whole(whole) => whole * 10i128.pow(self.places),
            Number::Real(real) => (real * self.units_in_one()).round() as i128,
        }
    }

    pub fn holds(&self, number: Number) -> bool {
        (self.units(number) - self.offset) % self.multiple == 0
    }

    fn round(&self, x: f64) -> f64 {
        let units = x * self.units_in_one();
        if units.abs() >= MOST_STEPS {
            return x;
        }
        let multiple = self.multiple as f64;
        let offset = self.offset as f64;
        (((units - offset) / multiple).round() * multiple + offset) / self.units_in_one()
    }
}

/// A value is rounded to the step or to the significant figures, whichever is the coarser at its size.
#[derive(Clone, Copy, Default)]
pub struct Rounding {
    pub step: Option<Step>,
    figures: Option<u32>,
    /// Whether the figures are more than the length that the larger values happen to have.
    shows_figures: bool,
}

impl Rounding {
    pub fn to_places(places: u32) -> Self {
        Self { step: Some(Step::of_places(places)), ..Self::default() }
    }

    /// Finds the coarsest grid that holds every value.
    pub fn of(spool: &mut Spool) -> Outcome<Self> {
        let step = least_places(spool)?.map(|places| common_step(spool, places)).transpose()?;
        let size = step.map_or(0.0, |step| step.size());
        let mut rounding = Self { step, ..Self::default() };
        let Some(figures) = least_figures(spool)? else { return Ok(rounding) };

        let mut finer = 0;
        let mut coarser = 0;
        for value in spool.values()? {
            let x = rounding.without_noise(value?.number).float().abs();
            let last_figure = 10f64.powi(-places_of_figures(x, figures));
            // A power of ten shows nothing, as it is short on any grid.
            let is_round = x == 0.0 || x.log10().fract() == 0.0;
            finer += u64::from(x > 0.0 && last_figure <= size * (1.0 + NOISE));
            coarser += u64::from(!is_round && last_figure > size * (1.0 + NOISE));
            if finer > 0 && coarser >= FEWEST_TO_SHOW_FIGURES {
                break;
            }
        }
        // Otherwise the sample is nearly constant, and would fit any law that was cut to so few figures.
        if finer > 0 || (step.is_none() && coarser > 0) {
            rounding.figures = Some(figures);
            rounding.shows_figures = coarser >= FEWEST_TO_SHOW_FIGURES;
        }
        Ok(rounding)
    }

    pub fn is_whole(&self) -> bool {
        self.step.is_some_and(|step| step.places == 0)
    }

    /// The significant figures, if the sample was plainly cut to them.
    pub fn shown_figures(&self) -> Option<u32> {
        self.figures.filter(|_| self.shows_figures)
    }

    /// The same, with every multiple of the last decimal place allowed.
    pub fn without_multiple(self) -> Self {
        Self { step: self.step.map(|step| Step::of_places(step.places)), ..self }
    }

    /// Turns 0.30000000000000004 into 0.3, if the sample has one decimal place.
    pub fn without_noise(&self, number: Number) -> Number {
        match (number, self.step) {
            (Number::Real(_), Some(step)) if step.places == 0 => Number::Whole(step.units(number)),
            (Number::Real(real), Some(step)) => Number::Real(Step::of_places(step.places).round(real)),
            _ => number,
        }
    }

    /// Rounds `x` as the sample was rounded.
    pub fn round(&self, x: f64) -> f64 {
        let places = self.figures.filter(|_| x.is_normal()).map(|figures| places_of_figures(x, figures));
        let is_coarser = |places: &i32| self.step.is_none_or(|step| 10f64.powi(-places) > step.size());
        match (places.filter(is_coarser), self.step) {
            (Some(places), _) => {
                let rounded = shifted(shifted(x, places).round(), -places);
                if rounded.is_finite() { rounded } else { x }
            }
            (None, Some(step)) => step.round(x),
            (None, None) => x,
        }
    }
}

/// `x 10^places`. It divides for a negative count, as 0.1 is not exact where 10 is.
fn shifted(x: f64, places: i32) -> f64 {
    if places >= 0 { x * 10f64.powi(places) } else { x / 10f64.powi(-places) }
}

/// The decimal place of the last of so many significant figures: 1 for 99.5 with three, and -1 for 1230.
fn places_of_figures(x: f64, figures: u32) -> i32 {
    if x == 0.0 { 0 } else { figures as i32 - 1 - x.abs().log10().floor() as i32 }
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Match {
    Exact,
    Noisy,
    Off,
}

/// How well `x` matches a number with so many decimal places.
fn match_places(x: f64, places: i32) -> Match {
    let steps = shifted(x, places);
    let miss = (steps - steps.round()).abs();
    let is_f32 = f64::from(x as f32) == x;
    let f32_noise = if is_f32 { (steps.abs() * f64::from(f32::EPSILON)).min(MOST_F32_NOISE) } else { 0.0 };
    let figures = || format!("{x:e}").bytes().take_while(|&byte| byte != b'e').filter(u8::is_ascii_digit).count();
    match steps.abs() {
        MOST_STEPS.. => Match::Off,
        size if miss <= size * PARSING_ERROR => Match::Exact,
        _ if miss <= NOISE.max(f32_noise) && figures() > FIGURES_WITHOUT_NOISE => Match::Noisy,
        _ => Match::Off,
    }
}

/// The worst match among the values.
fn match_all(spool: &mut Spool, match_one: impl Fn(Number) -> Match) -> Outcome<Match> {
    let mut worst = Match::Exact;
    for value in spool.values()? {
        match match_one(value?.number) {
            Match::Off => return Ok(Match::Off),
            Match::Noisy => worst = Match::Noisy,
            Match::Exact => {}
        }
    }
    Ok(worst)
}

/// The fewest decimal places that hold every value.
fn least_places(spool: &mut Spool) -> Outcome<Option<u32>> {
    let (Some(_), Some([least, greatest])) = (spool.first_real, spool.extremes.ends()) else { return Ok(Some(0)) };
    let span = greatest.number.float() - least.number.float();
    for places in 0..=MOST_DIGITS as i32 {
        let worst = match_all(spool, |number| match number {
            Number::Whole(_) => Match::Exact,
            Number::Real(real) => match_places(real, places),
        })?;
        // Values that all lie near one point are a narrow sample, and not that point with noise.
        if worst == Match::Exact || (worst == Match::Noisy && shifted(span, places) > 0.5) {
            return Ok(Some(places as u32));
        }
    }
    Ok(None)
}

/// The fewest significant figures that hold every value.
fn least_figures(spool: &mut Spool) -> Outcome<Option<u32>> {
    let Some([least, greatest]) = spool.extremes.ends().map(|ends| ends.map(|end| end.number.float())) else {
        return Ok(None);
    };
    for figures in 1..=MOST_DIGITS {
        let worst = match_all(spool, |number| {
            let x = number.float();
            match (match_places(x, places_of_figures(x, figures)), number) {
                (Match::Noisy, Number::Whole(_)) => Match::Off,
                (found, _) => found,
            }
        })?;
        let is_spread = shifted(greatest - least, places_of_figures(least, figures)) > 0.5;
        if worst == Match::Exact || (worst == Match::Noisy && is_spread) {
            return Ok(Some(figures));
        }
    }
    Ok(None)
}

/// The greatest step that leads from each value to the others.
fn common_step(spool: &mut Spool, places: u32) -> Outcome<Step> {
    let finest = Step::of_places(places);
    let spared = usize::from(spool.count >= FEWEST_TO_SPARE_ENDS);
    let inner = spool.count as usize - 2 * spared;
    let mut origin = None;
    let mut multiple = 0;
    for value in spool.values()?.skip(spared).take(inner) {
        let Located { number, .. } = value?;
        let units = finest.units(number);
        multiple = gcd(multiple, units.abs_diff(*origin.get_or_insert(units)));
        if multiple == 1 {
            break;
        }
    }
    let multiple = i128::try_from(multiple)?;
    Ok(match origin {
        Some(origin) if multiple > 1 => Step { places, multiple, offset: origin.rem_euclid(multiple) },
        _ => finest,
    })
}

impl fmt::Display for Rounding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.shown_figures(), self.step) {
            (Some(figures), _) => write!(f, "{figures} significant figures"),
            (None, Some(step @ Step { multiple: 2.., offset: 0, .. })) => write!(f, "multiples of {}", step.size()),
            (None, Some(step @ Step { multiple: 2.., .. })) => write!(f, "steps of {}", step.size()),
            (None, Some(Step { places: 0, .. })) => f.write_str("whole numbers"),
            (None, Some(Step { places, .. })) => write!(f, "{places} decimals"),
            (None, None) => f.write_str("full"),
        }
    }
}
