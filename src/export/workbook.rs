//! A plan for the shop floor: the sequence on one sheet, a list for each machine, and a summary.

use std::ops::Range;
use std::path::Path;

use super::digest;
use super::sheet::{Book, Row, Value};
use crate::shop::{Dates, Instance, Problem, Schedule, TimeUnit};
use crate::text::lateness;

pub(crate) fn is_named(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("xlsx"))
}

struct Plan<'a> {
    schedule: Schedule<'a>,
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
        row.extend(self.span(
            ["Start", "End"],
            Some(schedule.operation(position, 0).start..schedule.completion(position)),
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
        let (schedule, positions) = (&self.schedule, 0..self.schedule.order.len());
        let sum = |span: &dyn Fn(usize) -> Range<u64>| {
            positions.clone().map(span).map(|it| it.end - it.start).sum()
        };
        let busy = 1.0 - schedule.idle(machine) as f64 / schedule.makespan().max(1) as f64;
        let mut row = vec![("Machine".into(), Value::Text(self.instance.machine_label(machine)))];
        row.extend(self.span(
            ["First start", "Last end"],
            Some(
                schedule.operation(0, machine).start
                    ..schedule.operation(positions.end - 1, machine).end,
            ),
        ));
        row.push(self.length("Work", Some(sum(&|position| schedule.operation(position, machine)))));
        row.extend(self.instance.setups().map(|_| {
            self.length("Setups", Some(sum(&|position| schedule.setup(position, machine))))
        }));
        row.push(("Busy (%)".into(), Value::Number((100.0 * busy).round())));
        row
    }

    fn on_machine(&self, position: usize, machine: usize) -> Row {
        let (operation, setup, mut row) = (
            self.schedule.operation(position, machine),
            self.schedule.setup(position, machine),
            self.job(position),
        );
        if self.instance.setups().is_some() {
            let setup = Some(setup).filter(|setup| !setup.is_empty());
            let [start, _] = self.span(["Setup start", ""], setup.clone());
            row.extend([start, self.length("Setup", setup.map(|setup| setup.end - setup.start))]);
        }
        row.extend(self.span(["Start", "End"], Some(operation.clone())));
        row.push(self.length("Time", Some(operation.end - operation.start)));
        self.with_the_books_columns(row, self.schedule.order[position])
    }
}

pub(crate) fn render(problem: &Problem, order: &[usize]) -> Vec<u8> {
    let instance = problem.instance();
    let plan =
        Plan { schedule: Schedule::new(instance, order), instance, dates: Dates::of(instance) };
    let write = || {
        let (mut book, title) = (Book::new(), format!("Plan for {}", instance.name()));
        let sentences = digest::sentences(problem, &plan.schedule);
        book.print_on_each_page(&title, &sentences[0], &sentences[1]);
        book.add("Sequence", &[], (0..order.len()).map(|position| plan.in_sequence(position)))?;
        for machine in 0..instance.machines() {
            let rows = (0..order.len()).map(|position| plan.on_machine(position, machine));
            book.add(&instance.machine_label(machine), &[], rows)?;
        }
        // It comes last, since programs know the others by their places.
        book.add(
            "Summary",
            &[vec![title], sentences].concat(),
            (0..instance.machines()).map(|machine| plan.load(machine)),
        )?;
        book.open_here();
        book.finish()
    };
    write().expect("names, texts and sizes are kept within a workbook's limits")
}
