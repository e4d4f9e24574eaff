//! Whether a timetable fits the memory in some form, told before any work is done for it.

use super::Format;
use crate::shop::Instance;
use crate::text::grouped;

const MOST_BYTES: usize = 1 << 30;

/// A timetable with more operations than its form has room for.
#[derive(Debug, thiserror::Error)]
#[error("{} operations are too many for {form}, which has room for {} of this shop's; {remedy}", grouped(*.operations as u64), grouped(*.most as u64))]
pub(crate) struct TooLarge {
    operations: usize,
    most: usize,
    form: &'static str,
    remedy: &'static str,
}

/// `None` is a workbook.
pub(crate) fn check(instance: &Instance, format: Option<Format>) -> Result<(), TooLarge> {
    let instance = instance.whole();
    let (jobs, columns) = (instance.jobs(), &instance.book().columns);
    let mean = |texts: &[String]| texts.iter().map(String::len).sum::<usize>() / texts.len().max(1);
    let longest = |texts: &[String]| texts.iter().map(String::len).max().unwrap_or(0);
    let families = instance.setups().and_then(|setups| setups.names());
    let names = mean(instance.job_names().unwrap_or_default())
        + mean(instance.machine_names().unwrap_or_default())
        + longest(instance.resource_names())
        + 2 * longest(families.unwrap_or_default());
    let extras =
        usize::from(instance.setups().is_some()) + usize::from(instance.calendar().is_some());
    // What an operation takes while its file is made.
    let (form, bytes) = match format {
        None => (
            "a workbook",
            1_000
                + 500 * extras
                + names
                + columns.iter().map(|it| 200 + mean(&it.1)).sum::<usize>(),
        ),
        Some(Format::Json) => ("JSON", 2_000 + 1_200 * extras + 4 * names),
        Some(Format::Table) => ("a table", 900 + 400 * extras + 4 * names),
        Some(Format::Svg) => ("a picture", 0),
        Some(Format::Csv | Format::Dat) => ("one file", 120 + 100 * extras + 2 * names),
    };
    let remedy = if form == "one file" {
        "shorten the names, or split the shop"
    } else {
        "write them as CSV"
    };
    let (operations, most) = (jobs * instance.machines(), MOST_BYTES / bytes.max(1));
    if operations > most { Err(TooLarge { operations, most, form, remedy }) } else { Ok(()) }
}
