//! Reads a benchmark file line by line, against the size that its header claims.

use crate::input::InputError;
use crate::input::cell::{Cell, Line};
use crate::input::decimal::Decimal;
use crate::shop::check_size;
use crate::text::{counted, quoted};

pub(super) struct Cursor<'a> {
    lines: &'a [Line<'a>],
    next: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(lines: &'a [Line<'a>]) -> Self {
        Self { lines, next: 0 }
    }

    pub fn rest(&self) -> &'a [Line<'a>] {
        &self.lines[self.next..]
    }

    pub fn take_if(&mut self, wanted: impl FnOnce(Line<'a>) -> bool) -> Option<Line<'a>> {
        let line = self.rest().first().copied().filter(|&line| wanted(line))?;
        self.next += 1;
        Some(line)
    }

    pub fn line(&mut self, what: &str) -> Result<Line<'a>, InputError> {
        self.take_if(|_| true).ok_or_else(|| {
            let message =
                format!("the data ends before {what}; add what is missing, or mend the size");
            InputError::new(message).at_line(self.lines.last().map_or(1, |line| line.number))
        })
    }

    /// The next line, which must hold just `count` values.
    pub fn values(&mut self, count: usize, what: &str) -> Result<Vec<Cell<'a>>, InputError> {
        let line = self.line(what)?;
        let found = line.words().count();
        if found != count {
            let message = format!(
                "{} for {what}, in {}, where {count} should be; mend the line or the header",
                counted(found, "value"),
                quoted(line.text)
            );
            return Err(InputError::new(message).at(line.number, found.min(count) + 1));
        }
        Ok(line.words().collect())
    }

    pub fn times(&mut self, count: usize, what: &str) -> Result<Vec<Decimal>, InputError> {
        self.values(count, what)?.iter().map(|cell| cell.time("time")).collect()
    }

    /// `rows` lines of `columns` times. Each line is one `noun`.
    pub fn matrix(
        &mut self,
        rows: usize,
        columns: usize,
        noun: &str,
    ) -> Result<Vec<Vec<Decimal>>, InputError> {
        (1..=rows).map(|row| self.times(columns, &format!("{noun} {row} of {rows}"))).collect()
    }

    /// Checks the size on the line just read, before anything is allocated for it.
    pub fn check_size(&self, jobs: usize, machines: usize) -> Result<(), InputError> {
        check_size(jobs, machines)
            .map_err(|error| self.lines[self.next.saturating_sub(1)].fault(error))
    }

    /// More numbers would mean that the header understates the size.
    pub fn finish(&self, notes: &mut Vec<String>) -> Result<(), InputError> {
        if let Some(line) =
            self.rest().iter().find(|line| line.words().take(1).all(|word| word.is_number()))
        {
            let message = format!(
                "{} is more data than the header announces; mend the header or remove the line",
                quoted(line.text)
            );
            return Err(InputError::new(message).at(line.number, 1));
        }
        if let Some(line) = self.rest().first() {
            notes.push(format!("ignored from line {} on: {}", line.number, quoted(line.text)));
        }
        Ok(())
    }
}
