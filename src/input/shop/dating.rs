//! Turns dates into working time, and puts an instance on its calendar.

use super::options::{ReadOptions, unit_flags};
use std::collections::BTreeSet;

use super::draft::Draft;
use crate::input::calendar::zone;
use crate::input::cell::Cell;
use crate::input::decimal::Decimal;
use crate::input::{DateOrder, Doubt, InputError};
use crate::shop::calendar::longest_day;
use crate::shop::{Calendar, Instance, Moment, TimeUnit};
use crate::text::{counted, listed, quoted, working_week};

fn no_unit() -> InputError {
    InputError::new("a calendar needs the unit of the times, and the file names none")
        .offering("to name it", unit_flags(TimeUnit::Minute))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Due,
    Release,
}

impl Kind {
    pub fn noun(self) -> &'static str {
        if self == Self::Due { "due date" } else { "release date" }
    }
}

/// Working time from the start, and the date that was typed for it, if one was.
pub(super) type JobDate = (Decimal, Option<Moment>);

pub(super) struct Dating {
    pub calendar: Option<Calendar>,
    pub unit: Option<TimeUnit>,
    /// Those in which all the dates can be read.
    orders: Vec<DateOrder>,
    nearest: Option<DateOrder>,
    /// Every date ends in 00:00:00, as a database exports bare dates.
    are_exported: bool,
}

impl Dating {
    /// `cells` are all that hold dates: one that can be read in only one way settles the others.
    pub fn new<'a>(
        calendar: Option<Calendar>,
        unit: Option<TimeUnit>,
        order: Option<DateOrder>,
        cells: impl Iterator<Item = &'a Cell<'static>> + Clone,
        draft: &mut Draft,
    ) -> Self {
        let dates = cells.clone().filter(|cell| calendar.is_some() && cell.is_calendar_date());
        let are_exported = dates.clone().count() > 1
            && dates.clone().all(|cell| cell.text.trim_end_matches(".000").ends_with("00:00:00"));
        draft.notes.extend(
            are_exported
                .then(|| "every date ends in 00:00:00, so they are read as whole days".to_owned()),
        );
        let zones: BTreeSet<_> = dates.filter_map(|cell| zone(&cell.text)).collect();
        draft.notes.extend(zones.first().map(|_| {
            format!("times are read on the wall clock, without their offset of {}", listed(&zones))
        }));
        let guess = "have offsets that differ, and are all read on the shop's wall clock";
        draft.doubts.extend(
            (zones.len() > 1)
                .then(|| Doubt::to_mend("the dates", guess, "local times that have no offset")),
        );

        let mut orders = order.map_or(DateOrder::ALL.to_vec(), |order| vec![order]);
        let mut distances = [0; DateOrder::ALL.len()];
        for (cell, start) in cells.zip(calendar.iter().map(Calendar::start).cycle()) {
            let read = |&order: &DateOrder| Moment::parse(&cell.text, order);
            if orders.iter().any(|order| read(order).is_some()) {
                orders.retain(|order| read(order).is_some());
            }
            for (order, moment) in orders.iter().filter_map(|order| Some((*order, read(order)?))) {
                distances[order as usize] +=
                    moment.earliest().duration_since(start).as_hours().abs();
            }
        }
        // 27-01-11 is in 2027 or in 2011, whichever is nearer to the plan.
        let nearest = orders.iter().copied().min_by_key(|&order| distances[order as usize]);
        orders.retain(|&order| {
            (order == DateOrder::YearFirst) == (nearest == Some(DateOrder::YearFirst))
        });
        Self { orders, nearest, are_exported, calendar, unit }
    }

    /// Settles the order of day and month by which is nearer to the start.
    pub fn nearest(self) -> Self {
        Self { orders: self.nearest.into_iter().collect(), ..self }
    }

    /// For moments among which midnight is one like any other.
    pub fn with_midnights(self) -> Self {
        Self { are_exported: false, ..self }
    }

    pub fn moment(
        &self,
        cell: &Cell<'_>,
        fault: impl Fn(&str) -> InputError,
    ) -> Result<Moment, InputError> {
        let read = |&order: &DateOrder| Moment::parse(&cell.text, order);
        match self.orders.iter().filter_map(read).collect::<Vec<_>>()[..] {
            [first, ref others @ ..] if others.iter().all(|&other| other == first) => {
                Ok(Moment { time: first.time.filter(|_| !self.are_exported), ..first })
            }
            [] if DateOrder::ALL.iter().any(|order| read(order).is_some()) => Err(fault(
                "has its day and month the other way round from the rest; write it like 2027-01-08",
            )),
            [] => Err(fault("is no date; write it like 2027-01-08 or 2027-01-08 15:00")),
            _ => {
                let flags = self.orders.iter().map(|order| format!("--dates {}", order.word()));
                Err(fault("can be read in several ways, and no other date tells which")
                    .offering("to say", flags))
            }
        }
    }

    /// `serial` is the cell's number, if it is a spreadsheet's count of days.
    pub fn working_time(
        &self,
        cell: &Cell<'_>,
        serial: Option<f64>,
        kind: Kind,
    ) -> Result<Option<JobDate>, InputError> {
        // Planning systems write 9999-12-31 for no date.
        let is_far =
            |word: &str| word.len() == 4 && word.parse().is_ok_and(|year: u16| year >= 2_200);
        if kind == Kind::Due
            && serial.is_none()
            && cell.text.split(|c: char| !c.is_ascii_digit()).any(is_far)
        {
            return Ok(None);
        }
        let fault = |message: &str| {
            cell.fault(format!("the {} {} {message}", kind.noun(), quoted(&cell.text)))
        };
        let calendar = self.calendar.as_ref().ok_or_else(|| {
            fault("is a calendar date; say when work starts, as in --start \"2027-01-08 08:00\" --hours \"Mon-Fri 08:00-16:00\"")
        })?;
        let moment = serial
            .map_or_else(|| self.moment(cell, fault), |serial| Ok(Moment::from_serial(serial)))?;
        let unit = self.unit.ok_or_else(no_unit)?.seconds(longest_day(calendar.week()));
        let seconds = calendar.offset(moment, kind == Kind::Due).max(0) as u64;
        let time =
            Decimal::whole(seconds).scaled(1, unit).ok_or_else(|| fault("is too far off"))?;
        Ok(Some((time, Some(moment))))
    }
}

impl Draft {
    pub fn set_job_dates(&mut self, kind: Kind, dates: Vec<Option<JobDate>>) {
        let mut typed = Vec::from_iter(dates.iter().map(|date| date.and_then(|date| date.1)));
        if typed.iter().all(Option::is_none) {
            typed.clear();
        }
        let times = dates.into_iter().map(|date| date.map(|date| date.0));
        if kind == Kind::Due {
            self.book.due = typed;
            self.set_due_dates(times.collect());
        } else {
            (self.book.release, self.release_dates) =
                (typed, Some(times.map(Option::unwrap_or_default).collect()));
        }
    }
}

/// `unit` and `calendar` are the file's own.
pub(super) fn on_calendar(
    instance: Instance,
    unit: Option<TimeUnit>,
    calendar: Option<Calendar>,
    options: &ReadOptions,
    notes: &mut Vec<String>,
) -> Result<Instance, InputError> {
    options.check_day_length()?;
    let (unit, terms) = (unit.or(options.unit), &options.calendar);
    let mut calendar = calendar.map_or_else(|| terms.calendar(), |own| Ok(Some(own)))?;
    match (&calendar, unit) {
        (None, _)
            if !options.calendar_is_default
                && (terms.hours.is_some() || terms.holidays.is_some()) =>
        {
            return Err(InputError::new(
                "working hours and holidays need a first day; give it as in --start \"2027-01-08 08:00\"",
            ));
        }
        (None, _) => {}
        (Some(_), None) if options.calendar_is_default => {
            notes.push(format!("there are no dates: {}", no_unit()));
            calendar = None;
        }
        (Some(_), None) => return Err(no_unit()),
        (Some(calendar), Some(unit)) => {
            notes.push(format!(
                "results are in working {} from {}: {}, with {}",
                unit.plural(),
                calendar.beginning(0).strftime("%a %Y-%m-%d %H:%M"),
                working_week(calendar.week()),
                counted(calendar.holidays().count(), "holiday"),
            ));
            let overdue =
                instance.due_dates().unwrap_or_default().iter().filter(|&&due| due == 0).count();
            notes.extend((overdue > 0).then(|| {
                format!(
                    "due before work starts, so that the tardiness counts from then: {}",
                    counted(overdue, "job")
                )
            }));
        }
    }
    Ok(instance.on_calendar(unit, calendar))
}
