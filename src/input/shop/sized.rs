//! Files that begin with the numbers of jobs and machines: pairs, a bare matrix, or ParadisEO's.

use super::cursor::Cursor;
use super::draft::Draft;
use super::matrix::{self, width};
use super::options::ReadOptions;
use super::reader::Reader;
use super::stations::{Source, Term};
use super::{delimited, pairs};
use crate::input::InputError;
use crate::input::cell::Line;
use crate::text::{counted, listed, quoted};

/// Lines of text that may stand above the size.
const MOST_TITLES: usize = 3;

pub(super) struct Header {
    jobs: usize,
    machines: usize,
    titles: usize,
    /// The lines that the size, and a seed after it, take up.
    length: usize,
}

/// The size header, unless the first numbers are more likely the first row of a table.
pub(super) fn header(lines: &[Line<'_>]) -> Option<Header> {
    let is_title = |line: &&Line<'_>| line.words().take(1).all(|word| !word.is_number());
    let titles = lines.iter().take(MOST_TITLES).take_while(is_title).count();
    let lines = &lines[titles..];
    let numbers =
        lines.first()?.words().take(6).map(|word| word.whole()).collect::<Option<Vec<_>>>()?;
    let (jobs, machines, length, is_header) = match numbers[..] {
        [jobs] => {
            let [machines] = lines.get(1)?.wholes()?;
            let has_seed = lines.len() > 5 && (2..5).all(|index| width(lines.get(index)) == 1);
            let (length, rows) = if has_seed && lines.len() != jobs.saturating_add(2) {
                (3, jobs.saturating_mul(3))
            } else {
                (2, jobs)
            };
            let one_column = lines.iter().take(6).all(|line| width(Some(line)) == 1);
            (jobs, machines, length, !one_column || machines == 1 && lines.len() - length == rows)
        }
        [jobs, machines] => {
            let (columns, rows) = (width(lines.get(1)), lines.len() - 1);
            // Under a line of text, two numbers over two columns are a table's first row.
            let fits_two = titles == 0
                && (machines == 2
                    || (machines == 1 && pairs::begins(lines.get(1), 1))
                    || (jobs, machines) == (2, rows));
            (
                jobs,
                machines,
                1,
                if columns == 2 {
                    fits_two
                } else {
                    titles == 0 || [machines, machines.saturating_mul(2), jobs].contains(&columns)
                },
            )
        }
        // Taillard's header without its labels: a seed and two bounds follow the size.
        [jobs, machines, seed, ..] => {
            let shape = (lines.len() - 1, width(lines.get(1)));
            let fits = shape == (jobs, machines) || shape == (machines, jobs);
            (
                jobs,
                machines,
                1,
                numbers.len() <= 5 && fits && (seed > 1_000_000 || numbers.len() != shape.1),
            )
        }
        [] => return None,
    };
    is_header.then_some(Header { jobs, machines, titles, length })
}

pub(super) fn read(
    lines: &[Line<'_>],
    header: &Header,
    reader: &mut Reader<'_>,
) -> Result<Draft, InputError> {
    let (line, is_like_a_row) = (
        lines[header.titles].number,
        header.length == 1
            && width(lines.get(header.titles)) == width(lines.get(header.titles + 1)),
    );
    let size = format!("line {line} is read as the size");
    let mut draft = read_body(lines, header, reader).map_err(|error| {
        let error = error.advising(&format!(
            "{size}, and under it: {}",
            seen(&lines[header.titles + header.length..])
        ));
        error.offering("if it is a job", is_like_a_row.then_some("--header no"))
    })?;
    draft.notes.extend(is_like_a_row.then(|| format!("{size}; if it is a job, use --header no")));
    Ok(draft)
}

/// The shape of the lines, for a file that may be in a layout of its own.
fn seen(lines: &[Line<'_>]) -> String {
    let widths: Vec<_> = lines.iter().map(|line| line.words().count()).collect();
    let run =
        |run: &[usize]| format!("{} of {}", counted(run.len(), "line"), counted(run[0], "value"));
    let runs = widths.chunk_by(|a, b| a == b).map(run);
    if lines.is_empty() { "no lines".to_owned() } else { listed(runs) }
}

fn read_body(
    lines: &[Line<'_>],
    header: &Header,
    reader: &mut Reader<'_>,
) -> Result<Draft, InputError> {
    let Header { jobs, machines, titles, length } = *header;
    let (mut cursor, options) = (Cursor::new(lines), &reader.options);
    for _ in 0..titles + length {
        cursor.line("the size")?;
    }
    cursor.check_size(jobs, machines)?;
    let mut counts = Vec::new();
    if length < 3 && matrix::begins_with_counts(cursor.rest(), jobs, machines, options)? {
        counts =
            Term::counts(cursor.values(machines, "the machines of each stage")?, Source::File)?;
    }
    // The counts say which way the times run.
    let options = &ReadOptions {
        transpose: options.transpose.or((!counts.is_empty()).then_some(false)),
        ..options.clone()
    };
    let first = cursor.rest().first();
    let mut draft = if length == 3 {
        read_paradiseo(&mut cursor, jobs, machines)?
    } else if pairs::begins(first, machines)
        && (jobs != 2 * machines || cursor.rest().len() >= jobs)
        && !(width(first) == jobs
            && cursor.rest().len() == jobs + 1
            && width(cursor.rest().last()) == machines)
    {
        pairs::read(&mut cursor, jobs, machines)?
    } else if is_labelled(cursor.rest(), jobs, machines) {
        return read_as_table(cursor.rest(), header, reader);
    } else {
        matrix::read(&mut cursor, jobs, machines, options)?
    };
    if !counts.is_empty() {
        draft
            .notes
            .push("the line under the size has the number of machines of each stage".to_owned());
    }
    draft.station_terms = counts;
    pairs::read_sections(&mut cursor, &mut draft)?;
    if draft.due_dates.is_none() {
        matrix::read_due_dates(&mut cursor, &mut draft)?;
    }
    cursor.finish(&mut draft.notes)?;
    if titles > 0 {
        draft.notes.push(format!("ignored above the size: {}", quoted(lines[0].text)));
    }
    Ok(draft)
}

/// Whether the rows have a header, labels or some other column beside the times.
fn is_labelled(rows: &[Line<'_>], jobs: usize, machines: usize) -> bool {
    let has_text = |line: &Line<'_>| line.words().take(1).any(|word| !word.is_number());
    let columns = width(rows.first());
    let all_wider = columns > machines
        && (columns, rows.len()) != (jobs, machines)
        && rows.len() == jobs
        && width(rows.last()) == columns;
    all_wider
        || rows.first().is_some_and(|first| {
            has_text(first) && (rows.len() > jobs.min(machines) || rows.iter().all(has_text))
        })
}

fn read_as_table(
    rows: &[Line<'_>],
    header: &Header,
    reader: &mut Reader<'_>,
) -> Result<Draft, InputError> {
    let draft = reader.read_table(delimited::from_words(rows), "size and table")?;
    let size = (draft.times.len(), draft.times.first().map_or(0, Vec::len));
    if size != (header.jobs, header.machines) {
        let (jobs, machines) = (header.jobs, header.machines);
        return Err(rows[0].fault(format!(
            "the rows make {} jobs x {} machines, but the header says {jobs} x {machines}; mend it, or name the other columns with --due-column or --ignore-column",
            size.0, size.1
        )));
    }
    Ok(draft)
}

/// Three lines for each job: its index, its due date and its times.
fn read_paradiseo(
    cursor: &mut Cursor<'_>,
    jobs: usize,
    machines: usize,
) -> Result<Draft, InputError> {
    let (mut draft, mut due_dates, mut first_index) = (Draft::new("ParadisEO"), Vec::new(), None);
    for job in 0..jobs {
        let what = |part| format!("the {part} of job {} of {jobs}", job + 1);
        let index = cursor.values(1, &what("index"))?.remove(0);
        let expected = job + *first_index.get_or_insert(usize::from(index.whole() == Some(1)));
        if index.whole() != Some(expected) {
            return Err(index.fault(format!(
                "{} stands where the index {expected} should; a line is missing or extra",
                quoted(&index.text)
            )));
        }
        due_dates.push(cursor.values(1, &what("due date"))?[0].time("due date")?);
        draft.times.push(cursor.times(machines, &what("times"))?);
    }
    Ok(Draft { due_dates: Some(due_dates), ..draft })
}
