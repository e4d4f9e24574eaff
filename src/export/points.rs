//! The points of a front, in each format.

use std::borrow::Cow;

use serde_json::{Value, json};

use super::{Format, digest, svg};
use crate::search::Solution;
use crate::shop::{Dates, Objectives, Problem, Schedule, Units};
use crate::text::{self, job_numbers, json_amount, row};

/// Solutions, with what is needed to print them.
pub(crate) struct Points<'a> {
    /// The instance's.
    pub name: &'a str,
    pub solutions: &'a [Solution],
    /// The name of the second objective.
    pub column: &'static str,
    pub units: Units,
    /// For a picture to mark.
    pub file_order: Option<Objectives>,
    pub problem: Option<&'a Problem>,
}

impl<'a> Points<'a> {
    pub fn new(problem: &'a Problem, solutions: &'a [Solution]) -> Self {
        Self {
            name: problem.instance().name(),
            solutions,
            column: problem.objective().column(),
            units: problem.units(),
            file_order: Some(problem.file_order()),
            problem: Some(problem),
        }
    }

    /// For JSON, `json` builds the document around the list of points.
    pub fn render(&self, format: Format, json: impl FnOnce(Vec<Value>) -> Value) -> String {
        match format {
            Format::Table => self.table(),
            Format::Csv => text::csv(self.rows(3)),
            Format::Svg => {
                svg::front(self.name, self.solutions, self.column, self.units, self.file_order)
            }
            Format::Dat => text::dat(self.rows(2)),
            Format::Json => {
                text::json(&json(self.solutions.iter().map(|s| self.json_point(s)).collect()))
            }
        }
    }

    /// A bar parts a planner's columns from those that can be read back.
    fn table(&self) -> String {
        let Some(problem) = self.problem.filter(|it| Dates::of(it.instance()).is_some()) else {
            return text::table(&self.rows(3), &[2]);
        };
        let figures = |(number, solution): (usize, &Solution)| {
            [row![number], digest::figures(&Schedule::new(problem.instance(), solution.order()))]
                .concat()
        };
        let own = [[row!["point"], digest::headings(problem)].concat()]
            .into_iter()
            .chain((1..).zip(self.solutions).map(figures));
        let rows = Vec::from_iter(
            own.zip(self.rows(3)).map(|(own, usual)| [own, row!["|"], usual].concat()),
        );
        text::table(&rows, &[rows[0].len() - 1])
    }

    fn whole<'o>(&self, order: &'o [usize]) -> Cow<'o, [usize]> {
        self.problem.map_or(order.into(), |problem| problem.instance().whole_order(order))
    }

    fn rows(&self, columns: usize) -> Vec<Vec<String>> {
        let mut rows = vec![row!["makespan", self.column, "order"]];
        rows.extend(self.solutions.iter().map(|Solution { objectives, order, .. }| {
            vec![
                self.units.text(objectives.makespan),
                self.units.text(objectives.total),
                job_numbers(&self.whole(order)),
            ]
        }));
        rows.iter_mut().for_each(|row| row.truncate(columns));
        rows
    }

    fn json_point(&self, solution: &Solution) -> Value {
        json!({
            "makespan": json_amount(solution.objectives.makespan, self.units),
            self.column: json_amount(solution.objectives.total, self.units),
            "order": json_order(&self.whole(&solution.order)),
        })
    }
}

pub(super) fn json_order(order: &[usize]) -> Value {
    order.iter().map(|job| job + 1).collect()
}
