//! `flowanneal eval`

use std::path::PathBuf;

use super::input;
use super::output::OutputFlags;
use super::plan::ColourFlag;
use super::reading::ReadFlags;
use super::settings::ObjectiveFlags;
use crate::export::{Format, Points, room, schedule, svg, workbook};
use crate::input::{InputError, parse_named_order};
use crate::search::Solution;
use crate::shop::Schedule;

const EXAMPLES: &str = "\
Examples:
  flowanneal eval shop.xlsx --order \"3 1 2\"            what that order is worth
  flowanneal eval shop.xlsx --order \"B, A\" --schedule  and its timetable";

/// Print one order's objectives, or its schedule
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120
    instance: PathBuf,
    /// Every job once: numbered from 1 in file order, as in "3 1 2", or by name, as in "Gate, Door"
    #[arg(long, value_name = "JOBS")]
    order: String,
    /// Print each operation's start and end, with its job's due date and tardiness; -o plan.xlsx
    /// writes a workbook
    #[arg(long)]
    schedule: bool,
    #[command(flatten)]
    colour: ColourFlag,
    #[command(flatten)]
    objective: ObjectiveFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(mut arguments: Arguments) -> anyhow::Result<()> {
    arguments.output.is_timetable = arguments.schedule;
    let config = arguments.objective.config()?;
    arguments.output.check(input::files([&arguments.instance], &arguments.reading, &config), [])?;
    let (problem, _) = input::load(&arguments.instance, &arguments.reading, &config)?;
    let groups = arguments.colour.groups(&problem)?;
    let order = parse_named_order(&arguments.order, problem.instance())
        .map_err(|error| error.within("--order"))?;
    let objectives = problem.evaluate(&order).map_err(InputError::new)?;

    let (format, timetable) =
        (arguments.output.format(), Schedule::new(problem.instance(), &order));
    if arguments.schedule {
        room::check(problem.instance(), Some(format).filter(|_| !arguments.output.is_workbook()))
            .map_err(|error| InputError::new(error).within("--schedule"))?;
    }
    if arguments.output.is_workbook() {
        return arguments.output.emit(&workbook::render(&problem, &timetable)?);
    }
    if format == Format::Svg {
        return arguments.output.emit(&svg::gantt(&problem, &timetable, groups.as_ref()));
    }
    if arguments.schedule && format != Format::Json {
        return arguments.output.emit(&schedule::render(&timetable, format));
    }
    let solution = [Solution::new(objectives, &order, 0)];
    arguments.output.emit(&Points::new(&problem, &solution).render(format, |mut points| {
        let mut point = points.swap_remove(0);
        if arguments.schedule {
            point["schedule"] = schedule::json_operations(&timetable);
        }
        point
    }))
}
