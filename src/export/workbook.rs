//! A plan for the shop floor: the sequence on one sheet, a list for each machine, and a summary.

use std::ops::Range;
use std::path::Path;

use super::sheet::{Book, Row, Value};
use super::{changes, digest};
use crate::shop::{Dates, Instance, Problem, Schedule, Setups, TimeUnit};
use crate::text::lateness;

pub(crate) fn is_named(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"))
}

struct Plan<'a> {
    schedule: &'a Schedule<'a>,
    instance: &'a Instance,
    dates: Option<Dates<'a>>,
}

impl Plan<'_> {
    fn length(&self, heading: &str, ticks: Option<u64>) -> (String, Value) {
        let unit = self
            .instance
            .time_unit()
            .map_or(String::new(), |unit| format!(" ({})", TimeUnit::plural(unit)));
        (
            format!("{heading}{unit}"),
            ticks.map_or(Value::Empty, |ticks| {
                Value::Number((1e6 * self.instance.units().value(ticks)).round() / 1e6)
            }),
        )
    }

    /// The start and the end of a span, as dates if there is a calendar.
    fn span(&self, headings: [&str; 2], span: Option<Range<u64>>) -> [(String, Value); 2] {
        let moments = self.dates.zip(span.clone()).map(|(dates, span)| dates.span(span));
        [0, 1].map(|side| match self.dates {
            Some(_) => (
                headings[side].to_owned(),
                moments.map_or(Value::Empty, |moments| Value::Moment(moments[side])),
            ),
            None => {
                self.length(headings[side], span.as_ref().map(|span| [span.start, span.end][side]))
            }
        })
    }

    /// From one operation's true start to another's end.
    fn stretch(
        &self,
        headings: [&str; 2],
        operations: [(usize, usize); 2],
    ) -> [(String, Value); 2] {
        [0, 1].map(|side| {
            let (position, machine) = operations[side];
            let Range { start, end } = self.schedule.operation(position, machine);
            match self.schedule.moments(position, machine) {
                Some(moments) => (headings[side].to_owned(), Value::Moment(moments[side])),
                None => self.length(headings[side], Some([start, end][side])),
            }
        })
    }

    fn job(&self, position: usize) -> Row {
        let job = self.schedule.order[position];
        let mut row = vec![
            ("Position".into(), Value::Number(position as f64 + 1.0)),
            ("Job".into(), Value::Text(self.instance.job_name(job))),
        ];
        let family = self.instance.setups().and_then(|setups| setups.family_name(job));
        row.extend(family.map(|family| ("Family".into(), Value::Text(family.into()))));
        row
    }

    fn in_sequence(&self, position: usize) -> Row {
        let (schedule, job, mut row) =
            (&self.schedule, self.schedule.order[position], self.job(position));
        let first = (0..self.instance.machines())
            .find(|&machine| schedule.resource(position, machine).is_some());
        row.extend(self.stretch(
            ["Start", "End"],
            [(position, first.unwrap_or(0)), (position, self.instance.machines() - 1)],
        ));
        if self.instance.due_dates().is_some() {
            let due = match self.dates {
                Some(dates) => ("Due".into(), dates.due(job).map_or(Value::Empty, Value::typed)),
                None => self.length("Due", schedule.due(position)),
            };
            let late = Some(schedule.tardiness(position)).filter(|&late| late > 0);
            let late = late
                .map(|late| late.saturating_add(self.dates.map_or(0, |dates| dates.overdue(job))));
            row.extend([due, self.length("Late by", late)]);
        }
        row.extend(self.instance.release_dates().map(|releases| match self.dates {
            Some(dates) => {
                ("Release".into(), dates.release(job).map_or(Value::Empty, Value::typed))
            }
            None => self.length("Release", Some(releases[job]).filter(|&release| release > 0)),
        }));
        let weight = |weights: &[u64]| {
            ("Weight".into(), Value::Number(self.instance.weight_units().value(weights[job])))
        };
        row.extend(self.instance.weights().map(weight));
        if self.dates.is_some() && self.instance.due_dates().is_some() {
            row.push((
                "Late".into(),
                lateness(schedule, position..position + 1).map_or(Value::Empty, Value::Text),
            ));
        }
        self.with_the_books_columns(row, job)
    }

    fn with_the_books_columns(&self, mut row: Row, job: usize) -> Row {
        let setups = self.instance.setups();
        let is_family = |cells: &[String]| {
            setups.is_some_and(|it| {
                (0..cells.len()).take(50).all(|job| {
                    it.family_name(job).is_some_and(|name| name.eq_ignore_ascii_case(&cells[job]))
                })
            })
        };
        let columns = self.instance.book().columns.iter().filter(|(_, cells)| !is_family(cells));
        row.extend(columns.map(|(header, cells)| (header.clone(), Value::text(&cells[job]))));
        row
    }

    fn load(&self, machine: usize) -> Row {
        let (schedule, station) = (self.schedule, self.instance.station_of(machine));
        let (lane, [setups, work]) = (schedule.lane(machine), schedule.load(machine));
        let mut row = vec![("Machine".into(), Value::Text(self.instance.resource_name(machine)))];
        let headings = ["First start", "Last end"];
        row.extend(match lane.first().zip(lane.last()) {
            Some((&first, &last)) => self.stretch(headings, [(first, station), (last, station)]),
            None => self.span(headings, None),
        });
        row.push(self.length("Work", Some(work)));
        row.extend(self.instance.setups().map(|_| self.length("Setups", Some(setups))));
        let down = self.instance.down_within(machine, &(0..schedule.makespan()));
        row.extend(self.instance.has_downtime().then(|| self.length("Down", Some(down))));
        row.push((
            "Busy (%)".into(),
            Value::Number((100.0 * schedule.busy_share(machine)).round()),
        ));
        row
    }

    fn on_machine(&self, position: usize, resource: usize) -> Row {
        let machine = self.instance.station_of(resource);
        let (operation, setup, mut row) = (
            self.schedule.operation(position, machine),
            self.schedule.setup(position, machine),
            self.job(position),
        );
        if self.instance.setups().is_some() {
            let setup = Some(setup).filter(|setup| !setup.is_empty());
            let ([mut start, _], ago) = (
                self.span(["Setup start", ""], setup.clone()),
                self.schedule.setup_begun(position, machine),
            );
            if let Some(dates) = self.dates.filter(|_| ago > 0) {
                start.1 = Value::Moment(dates.ago(ago));
            }
            row.extend([
                start,
                self.length("Setup", setup.map(|setup| ago + setup.end - setup.start)),
            ]);
        }
        row.extend(self.stretch(["Start", "End"], [(position, machine); 2]));
        row.push(self.length("Time", Some(self.instance.up_within(resource, &operation))));
        if let Some(names) =
            self.instance.setups().and_then(Setups::names).filter(|_| self.dates.is_some())
        {
            let before = self.schedule.state(position, machine).family;
            row.push((
                "Family before".into(),
                before.map_or(Value::Empty, |family| Value::text(&names[family])),
            ));
        }
        self.with_the_books_columns(row, self.schedule.order[position])
    }
}

pub(crate) fn render(problem: &Problem, schedule: &Schedule<'_>) -> anyhow::Result<Vec<u8>> {
    super::room::check(schedule.instance, None)?;
    let (instance, order) = (schedule.instance, &schedule.order);
    let plan = Plan { schedule, instance, dates: Dates::of(instance) };
    let cells = order.len() * instance.machines() * (plan.in_sequence(0).len() + 2);
    let mut book = Book::new(instance.resources(), cells)?;
    let title = format!("Plan for {}", instance.name());
    let sentences = digest::sentences(problem, schedule);
    book.print_on_each_page(&title, &sentences[0], &sentences[1]);
    book.add("Sequence", &[], (0..order.len()).map(|position| plan.in_sequence(position)))?;
    for resource in 0..instance.resources() {
        let lane = schedule.lane(resource);
        let rows = lane.iter().map(|&position| plan.on_machine(position, resource));
        book.add(&instance.resource_name(resource), &[], rows)?;
    }
    if schedule.searched.has_earlier_plan() {
        book.add("Changes", &[], changes::rows(schedule))?;
    }
    // It comes last, since programs know the others by their places.
    book.add(
        "Summary",
        &[vec![title], sentences].concat(),
        (0..instance.resources()).map(|resource| plan.load(resource)),
    )?;
    book.open_here();
    Ok(book.finish()?)
}
