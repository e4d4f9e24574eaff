//! A front to compare a search against.

use std::path::Path;

use super::parse::read;
use crate::input::cell::Decimal;
use crate::input::{InputError, file};
use crate::pareto::{Archive, Point};
use crate::shop::Problem;

/// The non-dominated points of a file, rounded to the problem's ticks, to compare against.
pub(crate) fn read_reference(path: &Path, problem: &Problem) -> Result<Vec<Point>, InputError> {
    let front = read(path)?;
    if let Some(theirs) = front.objective.filter(|&theirs| theirs != problem.objective()) {
        let message = format!(
            "it is a front for {}, and this run minimises {}; set --objective to match",
            theirs.label(),
            problem.objective().label()
        );
        return Err(InputError::new(message).within(file::label(path)));
    }
    let ticks =
        |value: Decimal| (value.value() * problem.units().ticks_per_unit() as f64).round() as u64;
    let archive: Archive<()> =
        front.points.iter().map(|(values, _)| (values.map(ticks), ())).collect();
    Ok(archive.points().to_vec())
}
