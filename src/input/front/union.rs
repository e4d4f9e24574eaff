//! The union of exported fronts, if nothing in them says that their instances differ.

use std::collections::HashMap;
use std::path::PathBuf;

use serde_json::Value;

use super::parse::{self, FrontFile};
use crate::input::decimal::Decimal;
use crate::input::{InputError, file};
use crate::search::{Front, Solution};
use crate::shop::{Objective, Objectives, Units, check_order};

pub(crate) struct Union {
    pub front: Front,
    pub objective: Option<Objective>,
    /// The `instance` object of a JSON front.
    pub instance: Option<Value>,
    pub units: Units,
}

fn clash(file: &str, other: &str, difference: String) -> InputError {
    InputError::new(format!("it is not of the same problem as {other}: {difference}; merge the fronts of one instance and objective")).within(file)
}

/// The value that every file that has one agrees on.
fn agreed<T: PartialEq>(
    files: &[(String, FrontFile)],
    values: impl Fn(&FrontFile) -> Vec<T>,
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
        let files = paths.iter().map(|path| Ok((file::label(path), parse::read(path)?)));
        let files = files.collect::<Result<Vec<_>, InputError>>()?;
        let objective = agreed(
            &files,
            |front| front.objective.into_iter().collect(),
            |a, b| format!("it minimises {}, not {}", a.label(), b.label()),
        )?;
        let lengths = |front: &FrontFile| {
            front.points.iter().map(|point| point.1.len()).filter(|&jobs| jobs > 0).collect()
        };
        agreed(&files, lengths, |a, b| format!("it orders {a} jobs, not {b}"))?;
        // A front of an earlier release has only one, which then is the earlier.
        for are_new in [false, true] {
            let fingerprint = |instance: &Value| match (&instance["earlier_fingerprint"], are_new) {
                (Value::Null, true) => None,
                (Value::Null, false) | (_, true) => Some(instance["fingerprint"].clone()),
                (earlier, false) => Some(earlier.clone()),
            };
            let fingerprints =
                |front: &FrontFile| front.instance.iter().filter_map(fingerprint).collect();
            agreed(&files, fingerprints, |a, b| {
                format!("its instance has the fingerprint {a}, not {b}")
            })?;
        }
        let points = || {
            files
                .iter()
                .flat_map(|(file, front)| front.points.iter().map(move |point| (file, point)))
        };
        let units = Decimal::units_for(points().flat_map(|(_, point)| point.0));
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
}
