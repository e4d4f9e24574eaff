//! Text with a separator between its values, as a grid.

use super::table::{self, Grid};
use crate::input::InputError;
use crate::input::cell::{Cell, Line};
use crate::shop::MAX_SETUPS;

const SAMPLE: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Separator(pub u8);

impl Separator {
    const SPACES: Self = Self(b' ');

    pub fn format(self) -> &'static str {
        match self.0 {
            b',' => "table with commas",
            b';' => "table with semicolons",
            b'\t' => "table with tabs",
            b'|' => "table with bars",
            _ => "table with spaces",
        }
    }

    /// The one that most lines have outside quotes. A comma comes last, as it may be a decimal mark.
    pub fn of(text: &str) -> Self {
        // Our own plans may have names with bars or semicolons in every row.
        if text.starts_with("position,job,job_name,") {
            return Self(b',');
        }
        let lines = || {
            text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("# "))
        };
        let unquoted = |line: &str| line.split('"').step_by(2).collect::<Vec<_>>().join("x");
        let sample: Vec<_> = lines().step_by(lines().count() / SAMPLE + 1).map(unquoted).collect();
        let is_number = |text: &str| Cell::loose(text).is_number();
        let is_several_numbers = |cell: &str| {
            cell.split_whitespace().count() > 1 && cell.split_whitespace().all(is_number)
        };
        let separates = |&separator: &u8| {
            let separator = char::from(separator);
            let having = || sample.iter().filter(|line| line.contains(separator));
            // Numbers with only spaces between them mean that spaces are the true separator.
            let spaced = having().filter(|line| line.split(separator).any(is_several_numbers));
            let spaced =
                spaced.filter(|line| line.split_whitespace().skip(1).all(is_number)).count();
            let enough = 2 * having().count() >= sample.len()
                || having().filter(|line| line.split(separator).skip(1).all(is_number)).count() > 1;
            enough && (matches!(separator, ';' | '|') || spaced == 0)
        };
        Self([b';', b'|', b'\t', b','].into_iter().find(separates).unwrap_or(b' '))
    }
}

/// Lines that are known to have only spaces between their values.
pub(super) fn from_words(lines: &[Line<'_>]) -> Result<Grid, InputError> {
    let mut grid = Grid::default();
    for line in lines {
        grid.push(
            line.words()
                .take(Grid::WIDEST + 1)
                .map(|word| Cell::owned(&word.text, word.line, word.column))
                .collect(),
        )?;
    }
    Ok(grid)
}

pub(super) fn read_changeovers(text: &str, separator: Separator) -> Result<Grid, InputError> {
    // With their labels.
    read_all(text, separator, Some(MAX_SETUPS + MAX_SETUPS / 4))
}

pub(super) fn read(text: &str, separator: Separator) -> Result<Grid, InputError> {
    // Spaces are made tabs all at once, so a table that is far too long is refused by its start.
    let start =
        text.match_indices('\n').nth(2 * Grid::WIDEST).filter(|_| separator == Separator::SPACES);
    if let Some((end, _)) = start {
        read_all(&text[..end], separator, None)?;
    }
    read_all(text, separator, None)
}

fn read_all(text: &str, separator: Separator, room: Option<usize>) -> Result<Grid, InputError> {
    let mut grid = Grid { points_may_group: separator.0 == b';', room, ..Grid::default() };
    let spaced;
    let (text, delimiter) = if separator == Separator::SPACES {
        spaced = text.lines().map(tab_separated).collect::<Vec<_>>().join("\n");
        (spaced.as_str(), b'\t')
    } else {
        (text, separator.0)
    };
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let mut record = csv::StringRecord::new();
    loop {
        let start = reader.position().clone();
        let rest = text.get(start.byte() as usize..).unwrap_or_default();
        let line = start.line() as usize + rest.bytes().take_while(|&byte| byte == b'\n').count();
        if !reader.read_record(&mut record).map_err(|error| InputError::new(error).at_line(line))? {
            return Ok(grid);
        }
        let cells = record
            .iter()
            .take(Grid::WIDEST + 1)
            .zip(1..)
            .map(|(text, column)| Cell::owned(text, line, column));
        let cells: Vec<_> = cells.collect();
        if let Some(cell) = cells.iter().find(|cell| {
            cell.text.contains('\n')
                && cell.text.contains(char::from(delimiter))
                && cell.text.contains(|c: char| c.is_ascii_digit())
        }) {
            return Err(
                cell.fault("a quote opens here and swallows the next lines; close it or remove it")
            );
        }
        // Markdown rules a line under its header, and may fence the table.
        let is_rule = |cell: &Cell<'_>| {
            cell.text != "-" && cell.text.chars().all(|c| matches!(c, '-' | ':' | '='))
        };
        if !cells.iter().all(is_rule) && !cells[0].text.starts_with("```") {
            grid.push(cells)?;
        }
    }
}

/// Splits at spaces, except inside quotes, labels such as `Machine 1` or `due date`, and names
/// that wider gaps set apart from their numbers.
fn tab_separated(line: &str) -> String {
    let (line, is_text) = (line.trim(), |word| !Cell::loose(word).is_number());
    let is_header = line.split_whitespace().rev().take(2).any(is_text);
    let name = line
        .split_once("  ")
        .map(|(name, _)| name)
        .filter(|name| !is_header && name.split(' ').all(is_text));
    let (mut joined, mut previous, mut in_quotes) = (String::new(), "", false);
    for word in line.split_whitespace() {
        if !joined.is_empty() {
            let in_name = name.is_some_and(|name| joined.len() < name.len());
            let in_label = previous == "#" || is_header && table::continues_label(previous, word);
            joined.push(if in_quotes || in_name || in_label { ' ' } else { '\t' });
        }
        joined += word;
        in_quotes ^= word.matches('"').count() % 2 == 1;
        previous = word;
    }
    joined
}
