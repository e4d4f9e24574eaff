//! A bare matrix of times under a size, and the line of due dates before or after it.

use super::Role;
use super::cursor::Cursor;
use super::draft::Draft;
use super::options::ReadOptions;
use super::table::{self, transposed};
use crate::input::cell::Line;
use crate::input::decimal::Decimal;
use crate::input::{Doubt, InputError};

/// A line of due dates is at least this many times as large as any line of times.
const CLEARLY_LARGER: f64 = 2.0;
/// No public benchmark has more machines in a stage, or more factories.
const MOST_PARALLEL: usize = 20;

pub(super) fn width(line: Option<&Line<'_>>) -> usize {
    line.map_or(0, |line| line.words().count())
}

fn sum(line: &Line<'_>) -> f64 {
    line.words().filter_map(|word| Decimal::parse(&word.text).ok()).map(Decimal::value).sum()
}

/// Whether one more line than there are jobs, right under the size, counts each stage's machines.
/// It may count factories, which is another problem.
pub(super) fn begins_with_counts(
    rest: &[Line<'_>],
    jobs: usize,
    machines: usize,
    options: &ReadOptions,
) -> Result<bool, InputError> {
    let [first, rows @ ..] = rest else { return Ok(false) };
    let is_count = first
        .words()
        .all(|word| word.whole().is_some_and(|count| (1..=MOST_PARALLEL).contains(&count)));
    let fits =
        |columns| rows.len() >= jobs && rows[..jobs].iter().all(|row| width(Some(row)) == columns);
    if !is_count
        || options.due_line.is_some()
        || machines == 1
        || rows.len() != jobs && width(Some(first)) > 1
    {
        return Ok(false);
    }
    if width(Some(first)) == 1 && jobs > 1 && (fits(machines) || fits(2 * machines)) {
        return Err(first.fault(format!(
            "{} stands alone between the size and the times; if it counts factories, that is the distributed flow shop, another problem; remove the line to plan one",
            first.text
        )));
    }
    let mean = rows.iter().map(sum).sum::<f64>() / jobs as f64;
    let is_due_last = jobs == machines
        && rows.len() == jobs
        && rows[..jobs - 1].iter().all(|row| sum(&rows[jobs - 1]) >= CLEARLY_LARGER * sum(row));
    Ok(width(Some(first)) == machines
        && (fits(machines) || fits(2 * machines))
        && 3.0 * sum(first) < mean
        && !is_due_last)
}

/// Takes a first line that holds the due dates. In a square matrix the last could as well.
fn leading_due_dates(
    cursor: &mut Cursor<'_>,
    jobs: usize,
    machines: usize,
    options: &ReadOptions,
    draft: &mut Draft,
) -> Result<(), InputError> {
    let rest = cursor.rest();
    let ([first, middle @ .., last], true) = (rest, width(rest.first()) == jobs) else {
        return Ok(());
    };
    let by_job = rest.len() == jobs + 1 && width(Some(last)) == machines;
    let by_machine = rest.len() == machines + 1 && width(Some(last)) == jobs;
    if !by_job && !by_machine {
        return Ok(());
    }
    let is_first = match options.due_line {
        Some(line) if line == first.number => true,
        Some(line) if line == last.number && by_machine => false,
        Some(line) => {
            return Err(InputError::new(format!(
                "--due-line {line} is not a line of {jobs} numbers before or after the times"
            )));
        }
        None => !by_machine || sum(first) > sum(last),
    };
    let (due, other) = if is_first { (first, last) } else { (last, first) };
    let is_clear =
        !is_first && middle.iter().chain([other]).all(|row| sum(due) >= CLEARLY_LARGER * sum(row));
    if by_machine && options.due_line.is_none() && !is_clear {
        let guess = format!(
            "is read as the due dates, being the larger, but line {} could be",
            other.number
        );
        let flags = [due, other].map(|line| format!("--due-line {}", line.number));
        draft.doubts.push(Doubt::new(format!("line {}", due.number), guess, flags));
    }
    draft.flags_used.push("--due-line");
    if is_first {
        let dates = cursor.values(jobs, "the due dates")?;
        draft.due_dates =
            Some(dates.iter().map(|date| date.time("due date")).collect::<Result<_, _>>()?);
        draft.notes.push(format!("line {}, before the times, is read as due dates", first.number));
    }
    Ok(())
}

pub(super) fn read(
    cursor: &mut Cursor<'_>,
    jobs: usize,
    machines: usize,
    options: &ReadOptions,
) -> Result<Draft, InputError> {
    let mut draft = Draft::new("size and matrix");
    leading_due_dates(cursor, jobs, machines, options, &mut draft)?;
    // The second row speaks too, in case the first is the one that is ragged.
    let lengthwise = jobs != machines
        && width(cursor.rest().first()) != machines
        && cursor.rest().iter().take(2).any(|line| width(Some(line)) == jobs);
    let rows = if lengthwise {
        cursor.matrix(machines, jobs, "machine")?
    } else {
        cursor.matrix(jobs, machines, "job")?
    };
    let rows_are_machines = options.transpose.unwrap_or(lengthwise);
    draft.flags_used.push("--transpose");
    if options.transpose.is_none() && lengthwise {
        draft.notes.push("rows are read as machines, as the header's size implies; --transpose=no reads them as jobs".to_owned());
    } else if options.transpose.is_none() && jobs == machines && jobs > 1 {
        let guess =
            "is read with a row for each job, but being square it could have one for each machine";
        draft.doubts.push(Doubt::new("the matrix", guess, ["--transpose=no", "--transpose"]));
    }
    // A due date for each job would say which number is which.
    let is_open =
        options.transpose.is_none() && draft.due_dates.is_none() && cursor.rest().is_empty();
    if is_open && jobs < machines && jobs > 1 {
        let guess = format!(
            "is read as {jobs} jobs and {machines} machines, but is written both ways round"
        );
        let flags = [lengthwise, !lengthwise]
            .map(|turned| if turned { "--transpose" } else { "--transpose=no" });
        draft.doubts.push(Doubt::new("the size", guess, flags));
    }
    draft.times = if rows_are_machines { transposed(&rows) } else { rows };
    Ok(draft)
}

/// A last line with a number for each job, or a line for each, perhaps under a label.
pub(super) fn read_due_dates(cursor: &mut Cursor<'_>, draft: &mut Draft) -> Result<(), InputError> {
    let jobs = draft.times.len();
    let labelled = cursor
        .take_if(|line| {
            table::meaning(line.text) == Role::Due && line.words().all(|word| !word.is_number())
        })
        .is_some();
    let rest = cursor.rest();
    let values = rest.iter().take(jobs + 1).flat_map(|line| line.words()).skip_while(|word| {
        table::meaning(&word.text) == Role::Due || word.text.starts_with("date")
    });
    let values: Vec<_> = values.take(jobs + 1).collect();
    let fits = values.len() == jobs
        && values[0].is_number()
        && (labelled || rest.len() == 1 || rest.len() == jobs);
    if fits {
        draft.due_dates =
            Some(values.iter().map(|value| value.time("due date")).collect::<Result<_, _>>()?);
        draft.notes.push(format!(
            "the {jobs} numbers after the times, from line {}, are read as due dates",
            rest[0].number
        ));
        while cursor.take_if(|_| true).is_some() {}
    }
    Ok(())
}
