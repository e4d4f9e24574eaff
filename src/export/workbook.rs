//! A plan for the shop floor: the sequence on one sheet, and a list for each machine.

use std::ops::Range;
use std::path::Path;

use super::sheet::{Book, Row, Value};
use crate::shop::{Dates, Instance, Problem, Schedule, TimeUnit};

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
            ticks.map_or(Value::Empty, |ticks| Value::Number(self.instance.units().value(ticks))),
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
            let [_, due] = self.span(["", "Due"], schedule.due(position).map(|due| 0..due));
            row.extend([
                due,
                self.length("Late by", Some(schedule.tardiness(position)).filter(|&late| late > 0)),
            ]);
        }
        if let Some(dates) = self.instance.release_dates() {
            let [release, _] =
                self.span(["Release", ""], (dates[job] > 0).then(|| dates[job]..dates[job] + 1));
            row.push(release);
        }
        let weight = |weights: &[u64]| {
            ("Weight".into(), Value::Number(self.instance.weight_units().value(weights[job])))
        };
        row.extend(self.instance.weights().map(weight));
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
        row
    }
}

pub(crate) fn render(problem: &Problem, order: &[usize]) -> Vec<u8> {
    let instance = problem.instance();
    let plan =
        Plan { schedule: Schedule::new(instance, order), instance, dates: Dates::of(instance) };
    let write = || {
        let mut book = Book::new();
        book.add("Sequence", &[], (0..order.len()).map(|position| plan.in_sequence(position)))?;
        for machine in 0..instance.machines() {
            let rows = (0..order.len()).map(|position| plan.on_machine(position, machine));
            book.add(&instance.machine_name(machine), &[], rows)?;
        }
        book.finish()
    };
    write().expect("names, texts and sizes are kept within a workbook's limits")
}
