//! Tells a table of downtime by its header, and reads its rows.

use super::Stop;
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::Role;
use crate::input::shop::table::{
    Grid, LabelUnit, among, meaning, names_downtime, names_stations, words,
};

/// Where a table of downtime has what.
pub struct Layout {
    pub header: usize,
    pub machine: usize,
    pub day: Option<usize>,
    pub start: Option<usize>,
    pub end: usize,
    lasts: bool,
}

impl Layout {
    pub fn of(grid: &Grid) -> Option<Self> {
        (0..grid.rows.len().min(4)).find_map(|header| Self::under(&grid.rows[header], header))
    }

    fn under(labels: &[Cell<'_>], header: usize) -> Option<Self> {
        let having = |list: &str| {
            labels.iter().position(|cell| words(&cell.text).iter().any(|word| among(word, &[list])))
        };
        let is_machine =
            |cell: &Cell<'_>| names_stations(&cell.text) || words(&cell.text) == ["equipment"];
        let machine = labels.iter().position(is_machine)?;
        // A plan has those columns too.
        if having("job jobs order orders task product family").is_some()
            || labels.iter().any(|cell| meaning(&cell.text) == Role::Machine)
        {
            return None;
        }
        let free = having("free available availability ready frei verfugbar");
        let start = having("start starts from begin begins since von beginn inicio debut od")
            .filter(|&it| Some(it) != free);
        let end = having("end ends until till to finish bis ende fin do");
        let length = having("duration length dauer duracion duree");
        let (start, end, lasts) = match (start, end, length) {
            (Some(_), Some(end), _) => (start, end, false),
            (Some(_), None, Some(length)) => (start, length, true),
            (None, None, _) if labels.len() <= 4 => (None, free?, false),
            (None, Some(end), _) if free.is_none() && names_downtime(&labels[end].text) => {
                (None, end, false)
            }
            _ => return None,
        };
        let day = labels.iter().position(|cell| matches!(&words(&cell.text)[..], [word] if among(word, &["date day datum fecha"])));
        (start != Some(end)).then_some(Self { header, machine, day, start, end, lasts })
    }

    pub fn stop(&self, grid: &Grid, row: &[Cell<'static>]) -> Result<Stop, InputError> {
        let cell = |column: usize, what: &str| {
            row.get(column).filter(|cell| !cell.text.is_empty()).cloned().ok_or_else(|| {
                row[0]
                    .beside("", column + 1)
                    .fault(format!("the {what} of the downtime is empty; fill it in"))
            })
        };
        let term = |column: usize, what| {
            Ok::<_, InputError>((
                cell(column, what)?,
                LabelUnit::of(&grid.rows[self.header][column].text).time,
            ))
        };
        // The template says that a machine with no start is down until the end.
        let is_given = |&column: &usize| !grid.is_template() || cell(column, "").is_ok();
        let mut start = self.start.filter(is_given).map(|it| term(it, "start")).transpose()?;
        let mut end = term(self.end, "end")?;
        if let Some(day) = self.day.map(|it| cell(it, "day")).transpose()? {
            let (first, _) = start.as_mut().unwrap_or(&mut end);
            *first = first.beside(&format!("{} {}", day.text, first.text), first.column);
        }
        Ok(Stop { machine: cell(self.machine, "machine")?, start, end, lasts: self.lasts })
    }
}

pub fn refuse_as_a_shop(grid: &Grid) -> Result<(), InputError> {
    // With release dates by machine there would be times beside them.
    let layout = Layout::of(grid).filter(|it| it.start.is_some());
    layout.map_or(Ok(()), |_| Err(InputError::new("this is a list of downtime, not of jobs; open the order book, and name this file with --down")))
}
