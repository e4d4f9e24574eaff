//! A line of `machine time` pairs for each job, and the `Reldue` section that may follow.

use super::cursor::Cursor;
use super::draft::{Draft, DraftSetups};
use crate::input::cell::{Cell, Line};
use crate::input::decimal::Decimal;
use crate::input::{Doubt, InputError};
use crate::shop::check_setup_size;
use crate::text::quoted;

/// Whether a line looks like a job's pairs: every other value could be a machine's number.
pub(super) fn begins(line: Option<&Line<'_>>, machines: usize) -> bool {
    line.is_some_and(|line| {
        let could_be_machine =
            |word: &Cell<'_>| word.whole().is_some_and(|number| number <= machines);
        let mut numbers: Vec<_> = line
            .words()
            .step_by(2)
            .take(machines.saturating_add(1))
            .filter(could_be_machine)
            .map(|word| word.whole())
            .collect();
        numbers.sort_unstable();
        numbers.dedup();
        // Most will do, so that a flaw in the first line is reported as one.
        line.words().count() > machines + usize::from(machines > 1)
            && 4 * numbers.len() >= 3 * machines
    })
}

pub(super) fn read(
    cursor: &mut Cursor<'_>,
    jobs: usize,
    machines: usize,
) -> Result<Draft, InputError> {
    let mut draft = Draft::new("machine-time pairs");
    let mut first_machine = None;
    for job in 1..=jobs {
        let cells = cursor.values(2 * machines, &format!("job {job} of {jobs}"))?;
        let first = *first_machine.get_or_insert_with(|| {
            usize::from(cells.iter().step_by(2).all(|cell| cell.whole() != Some(0)))
        });
        let times = cells.chunks(2).zip(first..).map(|(pair, machine)| operation(pair, machine));
        draft.times.push(times.collect::<Result<_, _>>()?);
    }
    Ok(draft)
}

/// What may follow the times: a setup matrix for each machine, and then `Reldue`.
pub(super) fn read_sections(cursor: &mut Cursor<'_>, draft: &mut Draft) -> Result<(), InputError> {
    let (jobs, machines) = (draft.times.len(), draft.times[0].len());
    let is_labelled = cursor.take_if(|line| line.text.eq_ignore_ascii_case("ssd")).is_some();
    let rest = cursor.rest();
    let is_bare = jobs > 1
        && rest.len() == jobs * machines
        && rest.iter().all(|line| line.words().count() == jobs);
    if is_labelled || is_bare {
        check_setup_size(jobs, machines)?;
        let table = |machine| {
            cursor.take_if(|line| line.words().count() == 1 && line.text.starts_with(['M', 'm']));
            cursor.matrix(jobs, jobs, &format!("machine {machine}'s setups after job"))
        };
        let tables = (1..=machines).map(table).collect::<Result<_, _>>()?;
        let note =
            Some("setups: a matrix for each machine, whose row is the job before".to_owned());
        draft.setups =
            Some(DraftSetups { note, families: (0..jobs).collect(), names: None, tables });
    }
    if cursor.take_if(|line| line.text.eq_ignore_ascii_case("reldue")).is_some() {
        draft.format = "Reldue".to_owned();
        read_reldue(cursor, draft)?;
    }
    Ok(())
}

fn operation(pair: &[Cell<'_>], machine: usize) -> Result<Decimal, InputError> {
    if pair[0].whole() != Some(machine) {
        return Err(pair[0].fault(format!(
            "{} stands where machine {machine} should, if the line is machine-time pairs; a flow shop, unlike a job shop, lists the same machines in the same order for every job",
            quoted(&pair[0].text)
        )));
    }
    pair[1].time("time")
}

/// A line for each job: release date, due date and two weights, with -1 for unused.
fn read_reldue(cursor: &mut Cursor<'_>, draft: &mut Draft) -> Result<(), InputError> {
    let jobs = draft.times.len();
    let rows =
        (1..=jobs).map(|job| cursor.values(4, &format!("the Reldue line of job {job} of {jobs}")));
    let rows = rows.collect::<Result<Vec<_>, _>>()?;
    let column = |column: usize, what: &str| -> Result<Vec<_>, InputError> {
        rows.iter()
            .map(|row| (row[column].text != "-1").then(|| row[column].time(what)).transpose())
            .collect()
    };
    let filled = |values: Vec<Option<Decimal>>, usual: u64| {
        let is_used = values.iter().any(Option::is_some);
        is_used.then(|| {
            values.into_iter().map(|value| value.unwrap_or(Decimal::whole(usual))).collect()
        })
    };
    draft.set_due_dates(column(1, "due date")?);
    match column(0, "release date") {
        Ok(dates) => draft.release_dates = filled(dates, 0),
        Err(error) => draft.doubts.push(Doubt::to_mend(
            "the release dates",
            format!("are left out: {error}"),
            "a mended file",
        )),
    }
    match column(3, "weight") {
        Ok(weights) => draft.weights = filled(weights, 1),
        Err(error) => draft.notes.push(format!("the weights are ignored: {error}")),
    }
    if rows.iter().any(|row| row[2].text != "-1") {
        draft
            .notes
            .push("weights for earliness are ignored: they are outside the model".to_owned());
    }
    Ok(())
}
