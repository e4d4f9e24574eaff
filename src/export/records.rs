//! Rows of named figures, which the reports of experiments are made of.

use serde_json::{Number, Value, json};

use super::Format;
use crate::search::Settings;
use crate::text;

/// Rows that all have the same keys. A table rounds each column that has decimals given for it.
pub(super) fn render(rows: &[Value], decimals: &[Option<usize>], format: Format) -> String {
    let cell = |(column, value): (usize, &Value)| match (value.as_f64(), decimals.get(column)) {
        (Some(number), Some(&Some(decimals))) if format == Format::Table => {
            format!("{number:.decimals$}")
        }
        (Some(number), _) => number.to_string(),
        // Columns of bare numbers have no empty cells.
        _ if value.is_null() && format == Format::Dat => "NaN".to_owned(),
        (None, _) => value.as_str().unwrap_or_default().to_owned(),
    };
    let objects = || rows.iter().filter_map(Value::as_object);
    let header = objects().take(1).map(|row| row.keys().cloned().collect());
    let rows: Vec<Vec<_>> =
        header.chain(objects().map(|row| row.values().enumerate().map(cell).collect())).collect();
    match format {
        Format::Table => text::table(&rows, &[]),
        Format::Dat => text::dat(&rows),
        _ => text::csv(&rows),
    }
}

/// A setting's value: a number where it is one.
pub(super) fn typed(text: &str) -> Value {
    text.parse::<Number>().map_or(json!(text), Value::Number)
}

pub(super) fn add_cooling(object: &mut Value, settings: &Settings) {
    let cooling = settings.cooling;
    object["t0"] = json!(cooling.t0());
    object["tk"] = json!(cooling.tk());
    object["lambda"] = json!(cooling.lambda());
    object["steps"] = json!(cooling.steps());
    object["g"] = settings.lookahead.get().map_or(json!("auto"), |g| json!(g));
}
