//! A plan for the shop floor: the sequence on one sheet, and a list for each machine.

use std::collections::HashSet;
use std::ops::Range;
use std::path::Path;

use jiff::civil::{DateTime, date};
use rust_xlsxwriter::{Color, Format, Workbook, Worksheet, XlsxError};

use crate::shop::{Dates, Instance, Problem, Schedule, TimeUnit};

/// A spreadsheet's limits.
const LONGEST_TEXT: usize = 32_000;
const LONGEST_SHEET_NAME: usize = 26;

enum Value {
    Empty,
    Text(String),
    Number(f64),
    Date(DateTime),
}

type Row = Vec<(String, Value)>;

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
                moments.map_or(Value::Empty, |moments| Value::Date(moments[side])),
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

/// Text is written as text, so a name is never a formula.
fn fill(sheet: &mut Worksheet, rows: impl Iterator<Item = Row>) -> Result<(), XlsxError> {
    let heading = Format::new().set_bold().set_background_color(Color::RGB(0xDD_E8F3));
    let moment = Format::new().set_num_format("ddd yyyy-mm-dd hh:mm");
    let mut widths: Vec<usize> = Vec::new();
    for (line, row) in (1..).zip(rows) {
        widths.resize(row.len(), 0);
        for ((column, (name, value)), width) in (0..).zip(row).zip(&mut widths) {
            if line == 1 {
                sheet.write_string_with_format(0, column, &name, &heading)?;
            }
            *width = name.len().max(*width).max(match value {
                Value::Empty => 0,
                Value::Number(number) => sheet.write_number(line, column, number).map(|_| 0)?,
                Value::Text(text) => {
                    let text: String = text.chars().take(LONGEST_TEXT).collect();
                    sheet.write_string(line, column, &text).map(|_| text.chars().count().min(50))?
                }
                Value::Date(value) => {
                    let days =
                        value.duration_since(date(1899, 12, 30).into()).as_secs_f64() / 86_400.0;
                    sheet.write_number_with_format(line, column, days, &moment).map(|_| 20)?
                }
            });
        }
    }
    for (column, width) in (0..).zip(widths) {
        sheet.set_column_width(column, width as f64 + 2.0)?;
    }
    sheet
        .set_freeze_panes(1, 0)?
        .set_repeat_rows(0, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    Ok(())
}

fn sheet_name(name: &str, taken: &mut HashSet<String>) -> String {
    let allowed = |c: char| if c.is_control() || "[]:*?/\\'".contains(c) { ' ' } else { c };
    let mut room = LONGEST_SHEET_NAME;
    let fits = |c: &char| room.checked_sub(c.len_utf16()).map(|left| room = left).is_some();
    let stem: String = name.chars().map(allowed).take_while(fits).collect();
    let stem = if stem.trim().is_empty() { "Machine" } else { stem.trim() };
    let mut names = [stem.to_owned()].into_iter().chain((2..).map(|copy| format!("{stem} {copy}")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

pub(crate) fn render(problem: &Problem, order: &[usize]) -> Vec<u8> {
    let instance = problem.instance();
    let plan =
        Plan { schedule: Schedule::new(instance, order), instance, dates: Dates::of(instance) };
    let write = || {
        // A spreadsheet keeps the name History for itself.
        let (mut book, mut taken) = (Workbook::new(), HashSet::from(["history".to_owned()]));
        let sequence = (0..order.len()).map(|position| plan.in_sequence(position));
        fill(book.add_worksheet().set_name(sheet_name("Sequence", &mut taken))?, sequence)?;
        for machine in 0..instance.machines() {
            let sheet = book
                .add_worksheet()
                .set_name(sheet_name(&instance.machine_name(machine), &mut taken))?;
            fill(sheet, (0..order.len()).map(|position| plan.on_machine(position, machine)))?;
        }
        book.save_to_buffer()
    };
    write().expect("names, texts and sizes are kept within a workbook's limits")
}
