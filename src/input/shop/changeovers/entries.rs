//! The changeovers in a grid: square tables, perhaps one for each machine, or a list of pairs.

use std::collections::HashSet;

use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::table::{
    Grid, LabelUnit, is_after, meaning, names_money, names_other_data, names_setups,
};
use crate::shop::TimeUnit;

type Row = Vec<Cell<'static>>;

pub struct Entry<'a> {
    /// What must name its machine, unless it is empty or says "all".
    pub machine: Option<&'a Cell<'static>>,
    /// Titles that may name its machine, the nearest first.
    pub titles: [&'a str; 3],
    pub from: &'a str,
    pub to: &'a str,
    /// Its square table says that a row is the family after.
    pub is_turned: bool,
    pub time: &'a Cell<'static>,
    pub unit: Option<TimeUnit>,
}

fn text(row: &Row, column: usize) -> &str {
    row.get(column).map_or("", |cell| &cell.text)
}

pub fn speaks_of_time(label: &str) -> bool {
    matches!(meaning(label), Role::Setup | Role::Time) || LabelUnit::of(label).is_time()
}

fn unit_in(titles: &[&str]) -> Option<TimeUnit> {
    titles.iter().find_map(|title| LabelUnit::of(title).time)
}

/// The column of the corner, if `header` names the families of which `next` is one.
fn corner(header: &Row, next: &Row) -> Option<usize> {
    (0..header.len().saturating_sub(2).min(Grid::MARGIN)).find(|&corner| {
        let (names, own) = (&header[corner + 1..], text(next, corner).to_lowercase());
        let is_word = |cell: &Cell<'_>| {
            !["", "x", "X"].contains(&&*cell.text) && !cell.is_value() && !cell.is_dash()
        };
        !next.get(corner + 1).is_some_and(is_word)
            && names.iter().all(|name| !name.text.is_empty())
            && names.iter().any(|name| name.text.to_lowercase() == own)
    })
}

/// A corner such as `To\From` names the rows and then the columns. With arrows it need not.
fn has_rows_after(corner: &str) -> bool {
    let has_arrow =
        corner.contains(['<', '>', '^']) || corner.contains(|c| ('←'..='⇿').contains(&c));
    corner.split_once(['\\', '/']).is_some_and(|(rows, columns)| {
        !has_arrow && [rows, columns].map(is_after) == [Some(true), Some(false)]
    })
}

fn squares<'a>(rows: &'a [Row], name: &'a str) -> Vec<Entry<'a>> {
    let (mut entries, mut index, mut title) = (Vec::new(), 0, "");
    while let Some([header, below @ ..]) = rows.get(index..) {
        index += 1;
        // One flawed row must not hide the table, so that its fault can be named.
        let Some(corner) = below.iter().take(2).find_map(|next| corner(header, next)) else {
            title =
                header.iter().map(|cell| &*cell.text).find(|text| !text.is_empty()).unwrap_or("");
            continue;
        };
        // Growing by doubling would take twice the memory.
        if entries.is_empty() {
            entries.reserve_exact(below.iter().map(Vec::len).sum());
        }
        let names: HashSet<_> =
            header[corner + 1..].iter().map(|cell| cell.text.to_lowercase()).collect();
        let (titles, mut machine) =
            ([text(header, corner), std::mem::take(&mut title), name], None);
        let (unit, mut is_turned) = (unit_in(&titles), has_rows_after(text(header, corner)));
        let belongs = |row: &Row| {
            names.contains(&text(row, corner).to_lowercase())
                || !text(row, corner).is_empty()
                    && row
                        .iter()
                        .skip(corner + 1)
                        .any(|cell| cell.is_value() && !names.contains(&cell.text.to_lowercase()))
        };
        for row in rows[index..].iter().take_while(|row| belongs(row)) {
            index += 1;
            machine = row[..corner]
                .iter()
                .rfind(|cell| !cell.text.is_empty() && is_after(&cell.text).is_none())
                .or(machine);
            is_turned |= row[..corner].iter().any(|cell| is_after(&cell.text) == Some(true));
            let entry = |(top, time): (&'a Cell<'static>, _)| {
                let (side, top) = (text(row, corner), &*top.text);
                let (from, to) = if is_turned { (top, side) } else { (side, top) };
                Entry { machine, titles, from, to, is_turned, time, unit }
            };
            entries.extend(header.iter().zip(row).skip(corner + 1).map(entry));
        }
    }
    entries
}

/// The header's row, and the columns that it calls from and to.
fn named_ends(rows: &[Row]) -> Option<(usize, [usize; 2])> {
    rows.iter().enumerate().take(10).find_map(|(index, row)| {
        let column = |after| row.iter().position(|cell| is_after(&cell.text) == Some(after));
        Some((index, [column(false)?, column(true)?]))
    })
}

fn list<'a>(
    rows: &'a [Row],
    name: &'a str,
    is_machine: &dyn Fn(&str) -> bool,
) -> Option<Vec<Entry<'a>>> {
    let named = named_ends(rows);
    let first = match named {
        Some((header, _)) => header + 1,
        None => rows.iter().position(|row| row.iter().any(Cell::is_value))?,
    };
    let (header, sample) = (first.checked_sub(1).map(|index| &rows[index]), rows.get(first)?);
    let label = |column: usize| header.map_or("", |header| text(header, column));
    let texts: Vec<_> = (0..sample.len())
        .filter(|&column| !sample[column].text.is_empty() && !sample[column].is_value())
        .collect();
    // Without words to go by, the machine stands before the two families.
    let unnamed = (named.is_none() && texts.len() == 3).then(|| texts[0]);
    let machine = (0..header.map_or(0, Vec::len))
        .find(|&column| meaning(label(column)) == Role::Station)
        .or(unnamed);
    let mut others = texts.iter().copied().filter(|&column| Some(column) != machine);
    let [from, to] =
        named.map(|named| named.1).or_else(|| Some([others.next()?, others.next()?]))?;
    let has_times = |&column: &usize| {
        ![Some(from), Some(to), machine].contains(&Some(column))
            && rows[first..].iter().any(|row| row.get(column).is_some_and(Cell::is_value))
    };
    let mut times: Vec<_> = (0..rows.iter().map(Vec::len).max()?).filter(has_times).collect();
    let mut keep = |is_kept: &dyn Fn(&str) -> bool| {
        if times.iter().any(|&column| is_kept(label(column))) {
            times.retain(|&column| is_kept(label(column)));
        }
    };
    keep(&|label| !names_other_data(label) && !names_money(label));
    // Beside a column for each machine, an unknown one is a misspelt machine.
    if !(0..sample.len()).any(|column| ![from, to].contains(&column) && is_machine(label(column))) {
        keep(&speaks_of_time);
    }
    let entry = |row: &'a Row, column: usize| {
        let own = if times.len() > 1 { header.and_then(|header| header.get(column)) } else { None };
        let titles = [label(column), "", name];
        let machine = machine.and_then(|column| row.get(column)).or(own);
        Some(Entry {
            machine,
            titles,
            from: text(row, from),
            to: text(row, to),
            is_turned: false,
            time: row.get(column)?,
            unit: unit_in(&titles),
        })
    };
    let mut entries =
        Vec::with_capacity(rows[first..].iter().map(|row| row.len().min(times.len())).sum());
    for row in &rows[first..] {
        entries.extend(times.iter().filter_map(|&column| entry(row, column)));
    }
    Some(entries)
}

/// `name` is that of the sheet.
pub fn entries<'a>(
    grid: &'a Grid,
    name: &'a str,
    is_machine: &dyn Fn(&str) -> bool,
) -> Vec<Entry<'a>> {
    // A list of numbered families could pass for a square.
    let is_list = named_ends(&grid.rows).is_some_and(|(header, ends)| {
        grid.rows
            .get(header + 1)
            .is_some_and(|row| ends.iter().all(|&end| !text(row, end).is_empty()))
    });
    let squares = if is_list { Vec::new() } else { squares(&grid.rows, name) };
    if squares.is_empty() {
        list(&grid.rows, name, is_machine).unwrap_or_default()
    } else {
        squares
    }
}

/// Whether a sheet is one beyond doubt, with nobody having said so. Jobs 1 to n on machines 1 to m
/// look like a square table, so numbers alone do not tell.
pub fn is_changeover_table(grid: &Grid, name: &str) -> bool {
    let entries = entries(grid, name, &|_| false);
    let targets: HashSet<_> = entries.iter().map(|entry| entry.to.to_lowercase()).collect();
    let is_closed =
        2 * entries.iter().filter(|entry| targets.contains(&entry.from.to_lowercase())).count()
            > entries.len();
    let has_words = entries
        .iter()
        .any(|entry| !Cell::loose(entry.to).is_number() && !Cell::loose(entry.from).is_number());
    let is_square = !squares(&grid.rows, name).is_empty()
        && targets.iter().all(|to| entries.iter().any(|entry| entry.from.to_lowercase() == *to));
    !entries.is_empty()
        && (names_setups(name)
            || is_closed && (named_ends(&grid.rows).is_some() || is_square && has_words))
}
