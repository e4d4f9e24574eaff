//! The config file's syntax: one RON struct, whose values are kept as the text that was written.

use std::fmt;

use ron::value::RawValue;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};

use super::Assignment;
use crate::input::{InputError, ron_text};

struct Entries<'a>(Vec<(String, &'a RawValue)>);

#[derive(serde::Deserialize)]
#[serde(field_identifier)]
enum Name {
    Any(String),
}

impl<'de> Deserialize<'de> for Entries<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Config", &[], Entries(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Entries<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("settings in brackets")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((Name::Any(name), value)) = map.next_entry()? {
            self.0.push((name, value));
        }
        Ok(self)
    }
}

pub(super) fn parse(text: &str, file: &str) -> Result<Vec<Assignment>, InputError> {
    if text.lines().all(|line| line.trim().is_empty() || line.trim().starts_with("//")) {
        return Ok(Vec::new());
    }
    let Entries(entries) = ron::from_str(text).map_err(|error| {
        InputError::from(error).advising("write settings as (t0: 50, g: 16), with commas between")
    })?;
    let assignment = |(name, raw): (String, &RawValue)| {
        let value = raw.trim().get_ron();
        let (line, _) = ron_text::position(text, value);
        let numbers =
            || ron::from_str::<Vec<u64>>(value).map(|all| all.iter().map(u64::to_string).collect());
        let list = || {
            ron::from_str::<Vec<String>>(value).or_else(|_| numbers()).map(|items| items.join(","))
        };
        let value = ron::from_str(value).or_else(|_| list()).unwrap_or_else(|_| value.to_owned());
        Assignment { name, value, origin: format!("{file}, line {line}") }
    };
    Ok(entries.into_iter().map(assignment).collect())
}

pub(super) fn line((name, value): (&str, String)) -> String {
    let bare = value.parse::<f64>().is_ok() || value.chars().all(char::is_alphanumeric);
    if bare { format!("    {name}: {value},\n") } else { format!("    {name}: {value:?},\n") }
}

pub(super) fn render(entries: impl Iterator<Item = (&'static str, String)>) -> String {
    format!("// Settings for flowanneal.\n(\n{})\n", entries.map(line).collect::<String>())
}
