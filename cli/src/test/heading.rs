//! Says what is judged, and how it was read.

use std::fmt;

use serde_json::json;

use crate::Outcome;
use crate::input::{Spool, Values};

pub struct Heading {
    pub name: String,
    pub detail: Option<String>,
    /// How many values were read, if they were counted.
    pub count: Option<u64>,
    pub json: serde_json::Value,
}

impl Heading {
    pub fn named(name: String) -> Self {
        Self { json: json!({ "name": name }), name, detail: None, count: None }
    }

    pub fn of_sample(name: String, values: &Values, precision: &str) -> Outcome<Self> {
        let ends = values.ends()?.map(|end| end.number.float().to_string());
        Ok(Self::of_numbers(name, &values.spool, ends, "seen", precision))
    }

    /// Adds what the rows were recognised as.
    pub fn add_rows(&mut self, description: String) {
        self.detail.get_or_insert_default().push_str(&format!("\njudged as {description}"));
        self.json["rows"] = description.into();
    }

    pub fn of_numbers(name: String, spool: &Spool, [low, high]: [String; 2], how: &str, precision: &str) -> Self {
        let Spool { origin, count, skipped, .. } = spool;
        let first = if spool.is_full() { "the first " } else { "" };
        let start =
            if spool.first_line > 1 { format!(", starting at line {}", spool.first_line) } else { String::new() };
        let left_out = if *skipped > 0 { format!(", leaving out {skipped} other cells") } else { String::new() };
        let passed_over = match spool.passed_over {
            0 => String::new(),
            rows => format!(", passing over {rows} rows that are comments or empty"),
        };
        let detail = format!(
            "read {first}{count} values from {origin}{start}{left_out}{passed_over}\nrange: {low} to {high} ({how}); precision: {precision}"
        );
        let json = json!({
            "name": name, "origin": origin, "count": count, "skipped": skipped, "passed_over": spool.passed_over,
            "low": low, "high": high, "precision": precision,
        });
        Self { name, detail: Some(detail), count: Some(*count), json }
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        self.detail.iter().try_for_each(|detail| write!(f, ": {detail}"))
    }
}
