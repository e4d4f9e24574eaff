//! Downtime as it is typed, and the windows that it stands for.

use super::clock::{Clock, Offset};
use super::facts::{Stop, Term};
use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::changeovers::Machines;
use crate::input::shop::dating::Dating;
use crate::shop::Moment;
use crate::text::quoted;

pub struct Window {
    /// Empty for all.
    pub machines: Vec<usize>,
    pub span: [Offset; 2],
}

const FORMS: &str = "write it like \"Oven=2027-01-11 08:00..12:00\", \"Oven=4h..6h\" or, for when it is free, \"Oven=..2027-01-11 12:00\"";

fn is_time_of_day(text: &str) -> bool {
    text.contains(':') && Moment::parse_plain(&format!("2027-01-18 {text}")).is_some()
}

impl Stop {
    /// `Oven=START..END`, `Oven=..END` or `Oven=END`.
    pub fn parse(text: &str) -> Result<Self, InputError> {
        let fault =
            |why: &str| InputError::new(format!("the downtime {} {why}; {FORMS}", quoted(text)));
        let (machine, span) =
            text.rsplit_once('=').ok_or_else(|| fault("names no file, sheet or machine"))?;
        let (start, end) = span.split_once("..").unwrap_or(("", span));
        let [machine, start, end] = [machine, start, end].map(|text| Cell::owned(text, 0, 0));
        if machine.text.is_empty() || end.text.is_empty() {
            return Err(fault("lacks its machine or its end"));
        }
        if !span.contains("..") && end.is_calendar_date() && !end.text.contains(':') {
            return Err(fault(&format!(
                "could be that whole day ({0}..{0}) or all the time until then",
                end.text
            )));
        }
        let start = Some((start, None)).filter(|(cell, _)| !cell.text.is_empty());
        Ok(Self { machine, start, end: (end, None), lasts: false })
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell<'static>> + Clone {
        self.start.iter().chain([&self.end]).map(|term| &term.0)
    }

    /// The date too, if the term is one. A time of day is on the day of `from`.
    fn read(
        (cell, unit): &Term,
        from: Option<Moment>,
        is_an_end: bool,
        (clock, dating): (&Clock, &Dating),
    ) -> Result<(Offset, Option<Moment>), InputError> {
        let what = if is_an_end { "end of the downtime" } else { "start of the downtime" };
        let fault =
            |message: &str| cell.fault(format!("the {what} {} {message}", quoted(&cell.text)));
        let serial = cell.text.parse().ok().filter(|days| {
            Moment::SERIALS.contains(days) && unit.is_none() && clock.calendar.is_some()
        });
        let moment = match from.filter(|_| is_time_of_day(&cell.text)) {
            Some(from) => Moment::parse_plain(&format!("{} {}", from.date, cell.text)),
            None if is_time_of_day(&cell.text) && clock.calendar.is_some() => {
                return Err(fault("has no day; write it like 2027-01-11 08:00"));
            }
            None if serial.is_some() => serial.map(Moment::from_serial),
            None if cell.is_calendar_date()
                && crate::input::measure::measure(&cell.text, false).is_none() =>
            {
                Some(dating.moment(cell, fault)?)
            }
            None => None,
        };
        let Some(moment) = moment else { return Ok((clock.amount(cell, *unit, what)?, None)) };
        let offset = clock.at(moment, is_an_end).ok_or_else(|| {
            fault("is a date; say when work starts, as in --start \"2027-01-08 08:00\"")
        })?;
        Ok((offset, Some(moment)))
    }

    pub fn window(
        &self,
        machines: &Machines<'_>,
        clock: &Clock,
        dating: &Dating,
    ) -> Result<Window, InputError> {
        let start = self
            .start
            .as_ref()
            .map(|term| Self::read(term, None, false, (clock, dating)))
            .transpose()?;
        let (from, began) = start.unwrap_or_default();
        let (mut to, mut ended) =
            Self::read(&self.end, began.filter(|_| !self.lasts), start.is_some(), (clock, dating))?;
        let signed = |it: Offset| if it.is_past { -it.time.value() } else { it.time.value() };
        if self.lasts {
            // A repair goes on by the wall clock.
            let seconds = jiff::SignedDuration::from_secs(
                (signed(to) * clock.unit_seconds() as f64).round().clamp(-1e10, 1e10) as i64,
            );
            ended = began.map(|it| Moment::at(it.earliest().saturating_add(seconds)));
            let sum = || match (from.is_past, to.time.minus(from.time)) {
                (false, _) => Some(Offset { time: from.time.plus(to.time)?, ..to }),
                (true, Some(time)) => Some(Offset { time, ..to }),
                (true, None) => Some(Offset { time: from.time.minus(to.time)?, ..from }),
            };
            to = ended.map_or_else(sum, |it| clock.at(it, true)).unwrap_or(to);
        }
        let is_reversed = match began.zip(ended) {
            Some((began, ended)) => {
                ended.time.map_or(ended.date < began.date, |_| ended.earliest() < began.earliest())
            }
            None => start.is_some() && signed(to) < signed(from),
        };
        if is_reversed {
            let [start, end] = [self.cells().next().unwrap_or(&self.end.0), &self.end.0]
                .map(|cell| quoted(&cell.text));
            return Err(self.end.0.fault(format!("the downtime ends at {end}, before it starts at {start}; correct one, or give the end its date")));
        }
        Ok(Window { machines: machines.called(&self.machine)?, span: [from, to] })
    }
}
