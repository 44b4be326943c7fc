//! Reads a JSON object that holds one long array of numbers, as web services reply.

use std::io::Read;

use serde_json::Value;

use super::message::excerpt;
use super::number::{Cell, Decimal};
use super::options::Reading;
use super::spool::Spool;
use crate::Outcome;

/// The object is held in memory, where it takes about ten times as much.
const MOST_BYTES: u64 = 64 << 20;
/// A shorter array is too short for any test, so it is taken for something like a version or a range.
const FEWEST: usize = 50;

pub const RECORDS: &str = "these are JSON records; take out one field, as with `jq '.[].name'`, or save them as CSV";

pub fn starts_object(head: &[u8]) -> bool {
    head.iter().filter(|byte| !byte.is_ascii_whitespace()).take(2).eq(b"{\"")
}

pub fn read(text: impl Read, reading: &Reading, spool: &mut Spool) -> Outcome {
    let mut bytes = Vec::new();
    text.take(MOST_BYTES).read_to_end(&mut bytes)?;
    let mut objects = serde_json::Deserializer::from_slice(&bytes).into_iter::<Value>();
    let object = match objects.next().transpose() {
        Ok(object) if objects.next().is_none() => object.unwrap_or_default(),
        Ok(_) => return Err(RECORDS.into()),
        Err(_) if bytes.len() as u64 == MOST_BYTES => {
            return Err("this JSON is over 64 MB; take out its array, as with `jq .data`".into());
        }
        Err(error) => return Err(format!("this starts as JSON, but has a fault: {error}; correct it").into()),
    };

    let mut arrays = Vec::new();
    find_arrays("", &object, &mut arrays);
    let names: Vec<_> = arrays.iter().map(|(path, _)| excerpt(path)).collect();
    match &reading.column {
        Some(wanted) => arrays.retain(|(path, _)| path == wanted || path.rsplit('.').next() == Some(wanted)),
        None if arrays.len() > 1 => arrays.retain(|(_, items)| items.len() >= FEWEST),
        None => {}
    }
    let [(path, items)] = &arrays[..] else {
        return Err(match names.is_empty() {
            true => "this JSON holds no array of numbers; take them out, as with `jq '.data[].name'`".into(),
            false => format!("choose one array of this JSON with --column, from {}", names.join(", ")).into(),
        });
    };

    spool.origin = format!("the JSON array {}", excerpt(path));
    spool.place = "value";
    for (place, item) in (1..).zip(*items) {
        let text = item.to_string();
        match Cell::parse(&text, Decimal::Point) {
            Some(cell) => spool.push(cell, place)?,
            None => spool.reject(&text, place)?,
        }
        if spool.is_full() {
            break;
        }
    }
    Ok(())
}

/// Collects the arrays that are mostly numbers, each with a path such as `result.random.data`.
fn find_arrays<'a>(path: &str, value: &'a Value, found: &mut Vec<(String, &'a [Value])>) {
    match value {
        Value::Array(items) if 2 * items.iter().filter(|item| item.is_number()).count() > items.len() => {
            found.push((path.into(), items));
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                find_arrays(&if path.is_empty() { key.clone() } else { format!("{path}.{key}") }, field, found);
            }
        }
        _ => {}
    }
}
