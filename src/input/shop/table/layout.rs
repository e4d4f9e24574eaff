//! Finds the rectangle of data in a grid, under its titles and header.

use super::column::Column;
use super::grid::{Grid, Row, as_text, filled, has_number};
use super::header::{self, labels};
use super::label_units::LabelUnit;
use super::vocabulary::meanings;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::measure::measure;
use crate::input::shop::draft::Draft;
use crate::input::shop::{ReadOptions, Role};
use crate::input::{Doubt, InputError};
use crate::text::{column_letters, counted, quoted, shell_word};

/// Rows of equal length, at least one.
#[derive(Clone)]
pub struct Table {
    pub columns: Vec<Column>,
    /// Of the header, or else of the first row.
    pub first_line: usize,
    pub rows: Vec<Row>,
    /// Its columns were the file's rows.
    pub is_turned: bool,
    /// It had a row for each operation.
    pub was_long: bool,
    /// Its times were looked up by product.
    pub has_products: bool,
    pub is_template: bool,
    /// The name of its page, if that is not the jobs' own.
    pub aside: Option<String>,
}

impl Table {
    pub fn lay_out(
        mut grid: Grid,
        has_header: Option<bool>,
        may_be_all_text: bool,
        draft: &mut Draft,
    ) -> Result<Self, InputError> {
        let width = grid.usual_width();
        let mut rows = std::mem::take(&mut grid.rows);
        let text_header = rows
            .iter()
            .position(|row| filled(row).count() > 1)
            .filter(|_| may_be_all_text && width == 0);
        if width == 0 && text_header.is_none() {
            let found = rows
                .last()
                .map_or(String::new(), |row| format!(", only text such as {}", as_text(row)));
            return Err(InputError::new(format!("there are no times in it{found}; give a row for each job, with a number for each machine")).at_line(rows.last().map_or(1, |row| row[0].line)));
        }
        let (start, header) = match (
            has_header,
            text_header.map_or_else(|| header::find(&rows, width), |row| (row + 1, vec![row])),
        ) {
            (Some(true), (start, header)) if header.is_empty() => (start + 1, vec![start]),
            (Some(false), (_, header)) if !header.is_empty() => (header[0], Vec::new()),
            (_, found) => found,
        };
        let body = rows.split_off(start);
        if body.is_empty() {
            return Err(InputError::new(
                "there is a header but no row under it; add a row for each job",
            )
            .at_line(rows[start - 1][0].line));
        }
        for (index, row) in rows.iter().enumerate() {
            if !header.contains(&index) {
                draft.leave_out(row, format!("ignored above the table: {}", as_text(row)));
            } else if has_number(row) && has_header.is_none() {
                draft.notes.push(format!(
                    "line {} is read as the header; if it is a job, use --header no",
                    row[0].line
                ));
            }
        }
        let header: Vec<_> = header.iter().map(|&index| &rows[index]).collect();
        draft.uses(header.iter().copied().flatten());
        if header.is_empty() && has_header.is_none() {
            draft.doubts.extend(header::question_first_row(&body));
        }
        let (labels, first_line) =
            (labels(&header, &body, width), header.first().map_or(&body[0], |row| row)[0].line);
        let places = (0..labels.len()).map(|index| grid.place(index)).collect();
        Ok(Self { first_line, ..Self::from_parts(labels, places, body, false)? })
    }

    pub fn from_parts(
        labels: Vec<(String, LabelUnit)>,
        places: Vec<usize>,
        mut rows: Vec<Row>,
        is_turned: bool,
    ) -> Result<Self, InputError> {
        let width = labels.len();
        for row in &mut rows {
            if let Some(extra) =
                row.get(width..).and_then(|extra| extra.iter().find(|cell| !cell.text.is_empty()))
            {
                return Err(extra.fault(format!(
                    "{} is past the table's {}; remove it, mend the header, or quote a name or decimal that holds the separator",
                    quoted(&extra.text), counted(width, "column")
                )));
            }
            let first = row[0].beside("", 0);
            row.truncate(width);
            row.extend(places[row.len()..].iter().map(|&place| first.beside("", place)));
        }
        let texts: Vec<_> = labels.iter().map(|(label, _)| label.to_lowercase()).collect();
        let count = |name: &str| texts.iter().filter(|text| **text == name).count();
        let noun = if is_turned { "row" } else { "column" };
        let says = meanings(&Vec::from_iter(labels.iter().map(|(label, _)| &**label)));
        let column = |(((label, unit), place), says): (((String, _), usize), _)| {
            let is_typable = (1..=40).contains(&label.len())
                && !label.starts_with('-')
                && !label.contains(char::is_control);
            let name = match () {
                () if is_typable && count(&label.to_lowercase()) == 1 => label.clone(),
                () if count(&place.to_string()) == 0 => place.to_string(),
                () => column_letters(place),
            };
            let called = if label.is_empty() { place.to_string() } else { quoted(&label) };
            Column {
                title: format!("{noun} {called}"),
                label,
                says,
                given: None,
                count: None,
                unit,
                place,
                name,
            }
        };
        let columns = labels.into_iter().zip(places).zip(says).map(column).collect();
        let mut table = Self {
            columns,
            first_line: rows[0][0].line,
            rows,
            is_turned,
            was_long: false,
            has_products: false,
            is_template: false,
            aside: None,
        };
        // A table may begin some columns in.
        let is_used = |column: usize| {
            !table.columns[column].label.is_empty()
                || table.column(column).any(|cell| !cell.text.is_empty())
        };
        let in_use: Vec<_> = (0..width).map(is_used).collect();
        table.keep_columns(|column| in_use[column]);
        Ok(table)
    }

    pub fn keep_columns(&mut self, is_kept: impl Fn(usize) -> bool) {
        fn retain<T>(row: &mut Vec<T>, is_kept: &impl Fn(usize) -> bool) {
            let mut columns = 0..;
            row.retain(|_| columns.next().is_some_and(is_kept));
        }
        retain(&mut self.columns, &is_kept);
        self.rows.iter_mut().for_each(|row| retain(row, &is_kept));
    }

    pub fn width(&self) -> usize {
        self.columns.len()
    }

    pub fn has_header(&self) -> bool {
        self.columns.iter().any(|column| !column.label.is_empty())
    }

    /// The columns that a flag, or else their label, gives one of these roles.
    pub fn called(&self, roles: &[Role]) -> Vec<usize> {
        let is_one = |column: &Column| roles.contains(&column.given.unwrap_or(column.says));
        (0..self.width()).filter(|&column| is_one(&self.columns[column])).collect()
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &Cell<'static>> + Clone {
        self.rows.iter().map(move |row| &row[column])
    }

    /// Whether most of a column's cells are something other than values. In the first column
    /// `5m` and `2d` are names, unless other columns hold durations too.
    pub fn is_text(&self, column: usize) -> bool {
        let has_durations =
            column > 0 || self.rows[0][1..].iter().any(|cell| cell.is_value() && !cell.is_number());
        let cells = self.column(column).filter(|cell| !cell.is_blank());
        let is_value = |cell: &Cell<'_>| {
            cell.is_number() || cell.is_error() || has_durations && cell.is_value()
        };
        2 * cells.clone().filter(|cell| !is_value(cell)).count() > cells.count()
    }

    /// A cell's size, for weighing it against others: in minutes if it is a duration.
    pub fn amount(&self, row: usize, column: usize) -> Option<f64> {
        let (text, unit) = (&self.rows[row][column].text, self.columns[column].unit);
        let (amount, unit) = match Decimal::parse_rounding(text) {
            Ok(number) => (number, unit.time),
            Err(_) => measure(text, unit.has_minutes_first())
                .map(|(amount, unit)| (amount, Some(unit)))?,
        };
        Some(amount.value() * unit.map_or(1.0, |unit| unit.seconds(8 * 3_600) as f64 / 60.0))
    }

    pub fn title(&self, column: usize) -> &str {
        &self.columns[column].title
    }

    /// Whether a column's cells can be read in a role.
    fn suits(&self, column: usize, role: Role) -> bool {
        self.column(column).all(|cell| match role {
            Role::Machine | Role::Time => cell.is_value() || cell.is_blank(),
            Role::Due | Role::Release => {
                cell.is_value() || cell.is_calendar_date() || cell.is_blank()
            }
            Role::Weight => cell.is_number() || cell.is_blank(),
            Role::Quantity => cell.is_number(),
            _ => true,
        })
    }

    /// The flags that would give a column each of these roles that it suits.
    pub fn flags(&self, column: usize, roles: &[Role]) -> Vec<String> {
        let flag =
            |role: &Role| format!("{} {}", role.flag(), shell_word(&self.columns[column].name));
        roles.iter().filter(|&&role| self.suits(column, role)).map(flag).collect()
    }

    /// On a column that is left out, and could hold dates in one of these roles.
    pub fn doubt_dates(&self, column: usize, options: &ReadOptions, roles: &[Role]) -> Doubt {
        let words: Vec<_> = roles.iter().map(|role| role.word()).collect();
        let guess = format!("is left out, but could hold {} dates", words.join(" or "));
        let flags = self.flags(column, roles);
        let lacks_start =
            options.calendar.start.is_none() && self.column(column).any(Cell::is_calendar_date);
        match lacks_start && !flags.is_empty() {
            true => self
                .doubt(column, &guess, &[Role::Ignored])
                .or(format!("a --start and {}", flags[0])),
            false => self.doubt(column, &guess, &[&[Role::Ignored], roles].concat()),
        }
    }

    pub fn doubt(&self, column: usize, guess: &str, uses: &[Role]) -> Doubt {
        Doubt::new(self.title(column), guess, self.flags(column, uses))
    }
}
