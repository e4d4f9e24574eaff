//! The cells of a plan that we wrote, as CSV or as a workbook, and that a spreadsheet may have saved.

use std::path::Path;

use crate::input::InputError;
use crate::input::cell::Cell;
use crate::input::shop::ReadOptions;
use crate::input::shop::draft::Draft;
use crate::input::shop::reader::{Page, Reader};
use crate::input::shop::table::short_name;
use crate::shop::Progress;

/// An operation. What the plan does not have is an empty cell.
pub struct Entry {
    pub position: Cell<'static>,
    pub job: Cell<'static>,
    pub machine: String,
    /// The machine's number, from 1.
    pub number: Option<usize>,
    /// The name of the station's own machine, if the plan has such a column. It is empty if the job goes by.
    pub resource: Option<String>,
    pub work: [Cell<'static>; 2],
    /// The work's start and end in the plan's own unit, where its setup has no dates.
    pub counted: [Cell<'static>; 2],
    /// `None` if the plan has no setups.
    pub setup: Option<[Cell<'static>; 2]>,
    /// The job's, and the one that the machine had before it.
    pub families: [String; 2],
}

#[derive(Default)]
pub struct EarlierPlan {
    pub entries: Vec<Entry>,
    pub late: Vec<String>,
    /// The orders that a plan before this one had finished.
    pub finished: Vec<String>,
}

/// A page's rows, read by their headers.
struct Columns<'a>(&'a [Vec<Cell<'static>>]);

impl<'a> Columns<'a> {
    fn of(page: &'a Page, wanted: &[&str]) -> Option<Self> {
        let own = Self(&page.grid.as_ref().ok()?.rows);
        wanted.iter().all(|name| own.find(name).is_some()).then_some(own)
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.0.first()?.iter().position(|cell| short_name(&cell.text) == name)
    }

    fn rows<const N: usize>(&self, names: [&str; N]) -> impl Iterator<Item = [Cell<'static>; N]> {
        let columns = names.map(|name| self.find(name));
        self.0[1..].iter().map(move |row| {
            columns.map(|it| {
                it.and_then(|it| row.get(it))
                    .cloned()
                    .unwrap_or_else(|| row[0].beside("", it.unwrap_or(0) + 1))
            })
        })
    }
}

impl EarlierPlan {
    fn of_csv(table: &Columns<'_>) -> Self {
        let mut plan = Self::default();
        let names = [
            "position",
            "job_name",
            "machine_name",
            "machine",
            "start_at",
            "end_at",
            "start",
            "end",
            "setup_start",
            "setup_end",
            "family",
            "family_before",
            "tardiness",
            Progress::FINISHED_COLUMN,
            "resource",
        ];
        for [
            position,
            job,
            machine,
            number,
            start_at,
            end_at,
            start,
            end,
            from,
            to,
            family,
            before,
            tardiness,
            finished,
            resource,
        ] in table.rows(names)
        {
            plan.late.extend(
                tardiness.time("").is_ok_and(|it| it.value() > 0.0).then(|| job.text.to_string()),
            );
            plan.finished.extend(finished.text.split(Progress::BETWEEN_NAMES).map(str::to_owned));
            plan.entries.push(Entry {
                position,
                job,
                machine: machine.text.into(),
                number: number.whole(),
                resource: table.find("resource").map(|_| resource.text.into()),
                work: [start_at, end_at],
                counted: [start, end],
                setup: table.find("setup_start").map(|_| [from, to]),
                families: [family, before].map(|cell| cell.text.into()),
            });
        }
        plan
    }

    fn of_workbook(pages: &[Page]) -> Self {
        let mut plan = Self::default();
        for page in pages {
            if let Some(table) = Columns::of(page, &["Job", "Change", "Position before"]) {
                let finished = table
                    .rows(["Job", "Change"])
                    .filter(|[_, why]| why.text == Progress::ASSUMED_DONE);
                plan.finished.extend(finished.map(|[job, _]| job.text.into()));
            }
            let Some(table) = Columns::of(page, &["Position", "Job", "Start", "End"]) else {
                continue;
            };
            if page.name == "Sequence" {
                let late = table.rows(["Job", "Late by"]).filter(|[_, by]| !by.text.is_empty());
                plan.late.extend(late.map(|[job, _]| job.text.into()));
                continue;
            }
            let names = [
                "Position",
                "Job",
                "Start",
                "End",
                "Setup start",
                "Setup",
                "Family",
                "Family before",
            ];
            plan.entries.extend(table.rows(names).map(
                |[position, job, start, end, from, length, family, before]| Entry {
                    position,
                    job,
                    machine: page.name.clone(),
                    number: None,
                    resource: None,
                    work: [start, end],
                    counted: [Cell::loose(""), Cell::loose("")],
                    setup: table.find("Setup start").map(|_| [from, length]),
                    families: [family, before].map(|cell| cell.text.into()),
                },
            ));
        }
        plan
    }
}

impl Reader<'_> {
    /// It comes first, since the changeovers must know the families that its machines were left with.
    pub fn take_earlier_plan(
        &mut self,
        draft: &mut Draft,
    ) -> Result<Option<EarlierPlan>, InputError> {
        let Some(name) = self.options.earlier_plan.clone() else { return Ok(None) };
        // A filter hides rows, and what was said of the book's cells does not hold for these.
        let own = ReadOptions { reads_hidden: Some(true), ..ReadOptions::default() };
        let of_the_book = std::mem::replace(&mut self.options, own);
        let pages = self.open(Path::new(&name));
        self.options = of_the_book;
        let pages = pages?;
        let table = |wanted: &[&str]| pages.iter().find_map(|page| Columns::of(page, wanted));
        let plan = match table(&["position", "job_name", "machine_name", "start", "end"]) {
            Some(table) => EarlierPlan::of_csv(&table),
            None => EarlierPlan::of_workbook(&pages),
        };
        let why = match plan.entries.first() {
            None => "is not a plan; give the CSV or workbook that --schedule wrote",
            Some(first)
                if first.work[0].text.is_empty() && first.number.is_some()
                    || first.work[0].whole().is_some_and(|it| it < 30_000) =>
            {
                "has no dates; make the first plan with --start too"
            }
            Some(_) => "",
        };
        if !why.is_empty() {
            return Err(InputError::new(format!("--from {name} {why}")));
        }
        draft.uses(
            pages.iter().flat_map(|page| &page.grid).flat_map(|grid| grid.rows.iter().flatten()),
        );
        let families = &mut self.options.earlier_families;
        families.extend(plan.entries.iter().flat_map(|entry| entry.families.clone()));
        Ok(Some(plan))
    }
}
