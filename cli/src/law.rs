//! A distribution that is named on the command line.

use std::fmt;
use std::str::FromStr;

use congruent::__private::{Support, signatures, support};
use congruent::Engine;
use congruent::dist::{Dynamic, HeapAlias};

#[derive(Clone)]
pub enum Law {
    Library(Box<Dynamic>),
    /// The values 0, 1, 2 and so on, in proportion to their weights.
    Weights {
        weights: Vec<f64>,
        table: HeapAlias,
    },
}

impl Law {
    pub fn fill(&self, rng: &mut (impl Engine + ?Sized), out: &mut [f64]) {
        match self {
            Self::Library(law) => law.fill(rng, out),
            Self::Weights { table, .. } => out.fill_with(|| table.sample(rng) as f64),
        }
    }

    pub fn support(&self) -> Support {
        match self {
            Self::Library(law) => support(law),
            Self::Weights { weights, .. } => Support { low: 0.0, high: (weights.len() - 1) as f64, is_whole: true },
        }
    }

    /// Whether `x` has a weight of zero, and so is never drawn although it is between the ends of the support.
    pub fn skips(&self, x: f64) -> bool {
        matches!(self, Self::Weights { weights, .. } if weights.get(x as usize) == Some(&0.0))
    }

    /// From the text between the brackets of `weights(…)`.
    fn of_weights(list: &str) -> Result<Self, String> {
        let weight = |text: &str| {
            let text = text.trim();
            text.parse().map_err(|_| format!("`{text}` is no weight; write numbers, as in `weights(1, 18, 18)`"))
        };
        let list = list.trim().trim_start_matches('[').trim_end_matches([']', ',']);
        let weights = list.split(',').map(weight).collect::<Result<Vec<f64>, _>>()?;
        let table = HeapAlias::try_new(&weights).map_err(|error| error.to_string().replace("Alias", "weights"))?;
        Ok(Self::Weights { weights, table })
    }
}

impl FromStr for Law {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, rest) = text.split_once('(').unwrap_or((text, ""));
        if name.trim().eq_ignore_ascii_case("weights") {
            let list = rest.trim_end().strip_suffix(')');
            return Self::of_weights(list.ok_or("write the weights in brackets, as in `weights(1, 18, 18)`")?);
        }
        text.parse().map(|law| Self::Library(Box::new(law))).map_err(|error| {
            let message = error.to_string();
            // The library's advice is to read its docs, which a user of the command may not have.
            match message.split_once("; write one that `Dynamic` lists") {
                Some((fault, _)) => format!("{fault}; write dice such as `3d6`, a number, or one of\n{}", listing()),
                None => message,
            }
        })
    }
}

fn listing() -> String {
    let mut laws: Vec<_> = signatures().chain(["weights(of_0, of_1, ...)"]).map(|law| format!("  {law}")).collect();
    laws.sort();
    laws.join("\n")
}

impl fmt::Display for Law {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(law) => law.fmt(f),
            Self::Weights { weights, .. } => {
                let weights: Vec<_> = weights.iter().map(f64::to_string).collect();
                write!(f, "weights({})", weights.join(", "))
            }
        }
    }
}

/// Each law is tried with several sets of parameters, of which one must be wide enough to show its ends.
#[test]
fn every_law_stays_within_its_support_and_comes_near_its_finite_ends() {
    let parameter_sets = [["0.5"; 4], ["5", "0.5", "1", "1"], ["5", "3", "4", "9"], ["2", "3", "5", "6"], ["0"; 4]];
    let mut rng = congruent::presets::Mix64::seeded(1);
    let mut draws = vec![0.0; 20_000];
    for signature in signatures() {
        let name = signature.split('(').next().unwrap();
        let count = signature.split(',').count();
        let texts = parameter_sets.iter().map(|set| format!("{name}({})", set[..count].join(", ")));
        let laws: Vec<Law> = texts.filter_map(|text| text.parse().ok()).collect();
        let mut came_near = false;
        for law in laws {
            law.fill(&mut rng, &mut draws);
            draws.sort_by(f64::total_cmp);
            let Support { low, high, is_whole } = law.support();
            let (least, greatest) = (draws[0], draws[draws.len() - 1]);
            assert!(low <= least && greatest <= high, "{law}");
            assert!(!is_whole || draws.iter().all(|x| x.fract() == 0.0), "{law}");
            let is_near = |end: f64, seen: f64| end.is_infinite() || (end - seen).abs() <= (greatest - least) / 4.0;
            came_near |= least < greatest && is_near(low, least) && is_near(high, greatest);
        }
        assert!(came_near, "{signature}");
    }
}
