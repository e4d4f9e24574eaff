//! Which point of a front becomes the plan, and how it is drawn.

use std::path::Path;

use crate::export::{Format, digest, room, schedule, svg, workbook};
use crate::input::InputError;
use crate::search::{Algorithm, Front};
use crate::shop::{Groups, Problem, Schedule};
use crate::text::{counted, listed, quoted};

#[derive(Clone, Copy)]
pub(super) enum Pick {
    Usual(Algorithm),
    Knee,
    Makespan,
    Total,
    Late,
    /// From 1.
    Row(usize),
}

impl Pick {
    pub fn parse(word: &str) -> Result<Self, &'static str> {
        Ok(match word {
            "knee" => Self::Knee,
            "makespan" => Self::Makespan,
            "total" => Self::Total,
            "late" => Self::Late,
            _ => Self::Row(
                word.parse()
                    .ok()
                    .filter(|&row| row > 0)
                    .ok_or("give knee, makespan, total, late, or a row from 1")?,
            ),
        })
    }

    pub fn of(self, problem: &Problem, front: &Front) -> Result<usize, InputError> {
        let count = front.solutions().len();
        Ok(match self {
            Self::Usual(algorithm) => {
                digest::usual_point(problem, front, algorithm == Algorithm::Hybrid)
            }
            Self::Knee => front.knee().unwrap_or(0),
            Self::Makespan => 0,
            Self::Total => count - 1,
            Self::Late => digest::fewest_late(problem, front),
            Self::Row(row) if row <= count => row - 1,
            Self::Row(row) => {
                let message = format!(
                    "there is no point {row} among {}, so no schedule was written; give 1 to {count}",
                    counted(count, "point")
                );
                return Err(InputError::new(message).within("--point"));
            }
        })
    }
}

#[derive(clap::Args)]
pub(super) struct ColourFlag {
    /// Colour the Gantt chart by family, or by any other column of the order book
    #[arg(long, value_name = "family|COLUMN", alias = "color")]
    colour: Option<String>,
}

impl ColourFlag {
    pub fn groups(&self, problem: &Problem) -> Result<Option<Groups>, InputError> {
        let Some(name) = &self.colour else { return Ok(None) };
        let instance = problem.instance().whole();
        instance.groups(name).map(Some).ok_or_else(|| {
            let remedy = match listed(instance.book().columns.iter().map(|column| &column.0)) {
                columns if columns.is_empty() => "leave it out".to_owned(),
                columns => format!("give one of: {columns}"),
            };
            InputError::new(format!("the shop has no {}; {remedy}", quoted(name)))
                .within("--colour")
        })
    }
}

/// What a timetable's name asks for. `None` is a workbook.
fn form(path: &Path) -> Option<Format> {
    (!workbook::is_named(path))
        .then(|| Format::of_path(path).filter(|&it| it == Format::Svg).unwrap_or(Format::Csv))
}

pub(super) fn check_room(problem: &Problem, path: &Path) -> Result<(), InputError> {
    room::check(problem.instance(), form(path))
        .map_err(|error| InputError::new(error).within(format!("--schedule {}", path.display())))
}

pub(super) fn timetable(
    problem: &Problem,
    order: &[usize],
    groups: Option<&Groups>,
    path: &Path,
) -> anyhow::Result<Vec<u8>> {
    let timetable = &Schedule::new(problem.instance(), order);
    match form(path) {
        None => workbook::render(problem, timetable),
        Some(Format::Svg) => Ok(svg::gantt(problem, timetable, groups).into_bytes()),
        Some(format) => Ok(schedule::render(timetable, format).into_bytes()),
    }
}
