//! The union of exported fronts, if nothing in them says that their instances differ.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::exported::{self, Exported};
use super::front::Listing;
use super::{Format, InputError, source};
use crate::search::{Front, Solution};
use crate::shop::{Objective, Objectives, Units, check_order};

pub(crate) struct Union {
    pub front: Front,
    objective: Option<Objective>,
    instance: Option<Value>,
    units: Units,
}

fn clash(file: &str, other: &str, difference: String) -> InputError {
    InputError::new(format!("it is not of the same problem as {other}: {difference}; merge the fronts of one instance and objective")).within(file)
}

/// The value that every file that has one agrees on.
fn agreed<T: PartialEq>(
    files: &[(String, Exported)],
    values: impl Fn(&Exported) -> Vec<T>,
    difference: impl Fn(&T, &T) -> String,
) -> Result<Option<T>, InputError> {
    let mut all = files
        .iter()
        .flat_map(|(file, front)| values(front).into_iter().map(move |value| (file, value)));
    let Some((first_file, first)) = all.next() else { return Ok(None) };
    match all.find(|(_, value)| *value != first) {
        Some((file, value)) => Err(clash(file, first_file, difference(&value, &first))),
        None => Ok(Some(first)),
    }
}

impl Union {
    pub fn of(paths: &[PathBuf]) -> Result<Self, InputError> {
        let files = paths.iter().map(|path| Ok((source::label(path), exported::read(path)?)));
        let files = files.collect::<Result<Vec<_>, InputError>>()?;
        let objective = agreed(
            &files,
            |front| front.objective.into_iter().collect(),
            |a, b| format!("it minimises {}, not {}", a.label(), b.label()),
        )?;
        let lengths = |front: &Exported| {
            front.points.iter().map(|point| point.1.len()).filter(|&jobs| jobs > 0).collect()
        };
        agreed(&files, lengths, |a, b| format!("it orders {a} jobs, not {b}"))?;
        let fingerprints = |front: &Exported| {
            front.instance.iter().map(|instance| instance["fingerprint"].clone()).collect()
        };
        agreed(&files, fingerprints, |a, b| {
            format!("its instance has the fingerprint {a}, not {b}")
        })?;

        let points = || {
            files
                .iter()
                .flat_map(|(file, front)| front.points.iter().map(move |point| (file, point)))
        };
        let units = points()
            .flat_map(|(_, point)| point.0)
            .map(|value| value.units)
            .max()
            .unwrap_or_default();
        let (mut front, mut seen) = (Front::new(), HashMap::new());
        for (file, (values, order)) in points() {
            let fault = |message: String| {
                InputError::new(message).advising("export the front again").within(file)
            };
            check_order(order, order.len())
                .map_err(|error| fault(format!("in one order, {error}")))?;
            let [Some(makespan), Some(total)] = values.map(|value| value.ticks(units)) else {
                return Err(fault("a value is too large".to_owned()));
            };
            let (first_file, first_values) = *seen.entry(order).or_insert((file, values));
            if !order.is_empty() && first_values != values {
                return Err(clash(file, first_file, "the same order has other values".to_owned()));
            }
            // Of equal points, one that has an order is kept.
            front.add(Solution::new(
                Objectives { makespan, total },
                order,
                order.is_empty().into(),
            ));
        }
        let instance = files.iter().find_map(|(_, front)| front.instance.clone());
        Ok(Self { front, objective, instance, units })
    }

    pub fn render(&self, format: Format) -> Result<String, InputError> {
        if self.objective.is_none() && matches!(format, Format::Csv | Format::Json) {
            return Err(InputError::new(
                "these fronts do not name their objective; use --format dat, or merge csv or json fronts",
            ));
        }
        let listing = Listing {
            name: self
                .instance
                .as_ref()
                .and_then(|instance| instance["name"].as_str())
                .unwrap_or("the merged runs"),
            solutions: self.front.solutions(),
            column: self.objective.map_or("total", Objective::column),
            units: self.units,
        };
        Ok(listing.render(format, |front| json!({ "instance": self.instance, "front": front })))
    }
}
