//! Finds a table's header among the rows above its data, and makes labels of it.

use super::grid::{Row, as_text, counts, filled, has_number};
use super::label_units::LabelUnit;
use super::vocabulary::meaning;
use crate::input::Doubt;
use crate::input::cell::Cell;
use crate::input::shop::Role;

/// Whether a first cell heads a column of row labels, rather than one of times.
fn is_corner(row: &Row) -> bool {
    row[0].text.is_empty() || names_jobs(row) || meaning(&row[0].text) == Role::Station
}

fn names_jobs(row: &Row) -> bool {
    matches!(meaning(&row[0].text), Role::Id | Role::Name)
}

/// A header whose machines are called 1, 2, 3, ...
fn is_numbered_header(row: &Row) -> bool {
    let numbers = || row.iter().filter(|cell| cell.is_number());
    counts(numbers()) && (is_corner(row) || row[0].is_number() && numbers().count() >= 3)
}

/// A proper header under a title that has a number in it, such as `Week,12`.
fn under_numbered_title(rows: &[Row], first_data: usize, width: usize) -> Option<usize> {
    (first_data + 1..rows.len().min(first_data + 4)).find(|&index| {
        let row = &rows[index];
        let is_title =
            |above: &Row| (above.len() < width || names_jobs(row)) && !above[0].is_number();
        !has_number(row) && row.len() >= width && rows[..index].iter().all(is_title)
    })
}

/// Of the rows of text, the first that is about the fullest and names the jobs, or else the fullest.
fn main_row(rows: &[Row], text_rows: &[usize]) -> Option<usize> {
    let cells = |index: usize| filled(&rows[index]).count();
    let fullest = text_rows.iter().map(|&index| cells(index)).max()?;
    let candidates = || text_rows.iter().copied();
    let named = candidates().find(|&index| cells(index) + 1 >= fullest && names_jobs(&rows[index]));
    named.or_else(|| candidates().find(|&index| cells(index) == fullest))
}

/// How many rows stand above the data, and which of them are the header.
pub fn find(rows: &[Row], width: usize) -> (usize, Vec<usize>) {
    let is_full = |row: &Row| 2 * filled(row).count() > width;
    let is_data = |row: &Row| has_number(row) && (is_full(row) || filled(row).count() > 2);
    let first_number = rows.iter().position(has_number).unwrap_or(0);
    let first_data = rows.iter().position(is_data).unwrap_or(first_number);
    if let Some(index) = under_numbered_title(rows, first_data, width) {
        return (index + 1, vec![index]);
    }

    let is_text = |row: &Row| !has_number(row) && (filled(row).count() > 1 || width <= 2);
    let text_rows: Vec<_> = (0..first_data).filter(|&index| is_text(&rows[index])).collect();
    let main = main_row(rows, &text_rows);
    // Under a full header, a row that counts up is a job unless it has a corner cell of its own.
    let is_under_header =
        main.is_some_and(|main| rows[main].len() + 1 >= width && is_full(&rows[main]));
    let first = &rows[first_data];
    if rows.len() > first_data + 1
        && is_numbered_header(first)
        && (!is_under_header || is_corner(first))
    {
        // The numbers may stand under a row that names them and the other columns.
        let above = first_data
            .checked_sub(1)
            .filter(|above| text_rows.contains(above) && first[0].text.is_empty());
        return (first_data + 1, above.into_iter().chain([first_data]).collect());
    }
    let Some(main) = main else {
        // Machines may go by any numbers, as in `Job, 10, 20, 30`.
        let is_header =
            first_data + 1 < rows.len() && names_jobs(first) && !names_jobs(&rows[first_data + 1]);
        return if is_header {
            (first_data + 1, vec![first_data])
        } else {
            (first_number, Vec::new())
        };
    };

    // A row of groups may stand above it, and one of units below.
    let has_no_label = |index: &usize| text_rows.contains(index) && rows[*index][0].text.is_empty();
    let has_units = |index: &usize| {
        *index < first_data
            && rows[*index].len() > 1
            && rows[*index][1..].iter().all(|cell| cell.text.is_empty() || is_unit(&cell.text))
    };
    let above = main.checked_sub(1).filter(has_no_label);
    let below = Some(main + 1).filter(|index| has_no_label(index) || has_units(index));
    (below.unwrap_or(main) + 1, above.into_iter().chain([main]).chain(below).collect())
}

/// In a table with no header, a first row that is unlike the rest may be one.
pub fn question_first_row(rows: &[Row]) -> Option<Doubt> {
    let [first, rest @ ..] = rows else { return None };
    let is_even = |row: &Row| {
        let numbers: Vec<_> = row.iter().filter_map(Cell::whole).collect();
        numbers.len() > 2
            && numbers[0] < numbers[1]
            && numbers.windows(3).all(|it| it[0] + it[2] == 2 * it[1])
    };
    let kind = |row: &Row| (row[0].text.is_empty(), row[0].is_value());
    let has_corner = !first[0].is_value() && rest.iter().all(|row| kind(row) != kind(first));
    let steps_evenly =
        is_even(first) && first.last()?.whole() >= Some(30) && !rest.iter().any(is_even);
    let (subject, guess) = (
        format!("row {}", first[0].line),
        format!("({}) is read as a job, but could be the header", as_text(first)),
    );
    (rest.len() > 1 && (has_corner || steps_evenly))
        .then(|| Doubt::new(subject, guess, ["--header no", "--header yes"]))
}

fn is_unit(text: &str) -> bool {
    text == "-"
        || meaning(text.trim_matches(['(', ')', '[', ']'])) == Role::Time
        || LabelUnit::of(&bracketed(text)).is_time()
}

fn bracketed(unit: &str) -> String {
    format!("({})", unit.trim_matches(['(', ')', '[', ']']))
}

/// The text over each column of a row. A group's title reaches over the empty cells after it, as
/// far as the row below has labels.
fn spread<'a>(row: &'a Row, below: Option<&Row>, width: usize) -> Vec<(&'a str, bool)> {
    let text = |row: &'a Row, column: usize| row.get(column).map_or("", |cell| &*cell.text);
    let is_labelled = |column: usize| {
        below.is_some_and(|below| {
            below.get(column).is_some_and(|cell| !cell.text.is_empty() && !is_unit(&cell.text))
        })
    };
    let mut spread: Vec<_> = (0..width).map(|column| (text(row, column), false)).collect();
    for column in 1..width {
        if spread[column].0.is_empty()
            && !spread[column - 1].0.is_empty()
            && is_labelled(column)
            && is_labelled(column - 1)
        {
            spread[column - 1].1 = true;
            spread[column] = spread[column - 1];
        }
    }
    spread
}

/// One label and unit for each column, from the header's rows.
pub fn labels(header: &[&Row], body: &[Row], width: usize) -> Vec<(String, LabelUnit)> {
    let named = header.iter().map(|row| row.len()).max().unwrap_or(width);
    // R writes no corner cell above its row names.
    let rows_are_named =
        !body[0][0].is_value() || body.len() > 1 && counts(body.iter().map(|row| &row[0]));
    let has_corner = header.iter().any(|row| is_corner(row));
    let shift = usize::from(named + 1 == width && rows_are_named && !has_corner);
    let rows: Vec<_> = (0..header.len())
        .map(|index| spread(header[index], header.get(index + 1).copied(), named))
        .collect();
    let label = |column: usize| {
        let parts = rows.iter().filter_map(|row| row.get(column.checked_sub(shift)?));
        let parts: Vec<_> = parts.filter(|(part, _)| !part.is_empty()).collect();
        let (units, parts): (Vec<_>, Vec<_>) = parts
            .into_iter()
            .enumerate()
            .partition(|(index, (part, _))| *index > 0 && is_unit(part));
        let own = parts.last().map_or("", |(_, (part, _))| part);
        // A group's title says what its columns are only if their own labels do not.
        let is_repeated = rows
            .iter()
            .any(|row| row.iter().filter(|(part, is_group)| *part == own && !is_group).count() > 1);
        let needs_group = is_repeated || Cell::loose(own).is_number();
        let said = parts.iter().filter(|(_, (_, is_group))| needs_group || !is_group);
        let label =
            said.flat_map(|(_, (part, _))| part.split_whitespace()).collect::<Vec<_>>().join(" ");
        let sources = units
            .iter()
            .map(|(_, (unit, _))| bracketed(unit))
            .chain(parts.iter().rev().map(|(_, (part, _))| part.to_string()));
        let unit = sources
            .map(|text| LabelUnit::of(&text))
            .find(|unit| unit.is_time())
            .unwrap_or(LabelUnit::of(&label));
        (label, unit)
    };
    // Nor need a last column of names have a label.
    let unlabelled = body[0]
        .iter()
        .skip(named + shift)
        .take_while(|cell| width > named && !cell.is_value())
        .count();
    (0..named + shift + unlabelled).map(label).collect()
}
