//! `flowanneal merge`

use std::path::PathBuf;

use serde_json::json;

use super::notice::notice;
use super::output::OutputFlags;
use crate::export::{Format, Points};
use crate::input::{InputError, Union};
use crate::shop::Objective;
use crate::text::counted;

const EXAMPLES: &str = "\
Examples:
  flowanneal merge part-*.json -o front.csv    one front from several runs";

/// Join exported fronts into their non-dominated union
///
/// Fronts that show themselves to be of different instances are refused. JSON fronts always can,
/// because they carry a fingerprint of the instance.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Fronts in any format that solve writes, or - for standard input
    #[arg(required = true)]
    fronts: Vec<PathBuf>,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let union = Union::of(&arguments.fronts)?;
    notice(format!(
        "{} from {}",
        counted(union.front.solutions().len(), "point"),
        counted(arguments.fronts.len(), "front")
    ));
    arguments.output.emit(&render(&union, arguments.output.format())?)
}

fn render(union: &Union, format: Format) -> Result<String, InputError> {
    if union.objective.is_none() && matches!(format, Format::Csv | Format::Json) {
        return Err(InputError::new(
            "these fronts do not name their objective; use --format dat, or merge csv or json fronts",
        ));
    }
    let name = union.instance.as_ref().and_then(|instance| instance["name"].as_str());
    let points = Points {
        name: name.unwrap_or("the merged runs"),
        solutions: union.front.solutions(),
        file_order: None,
        column: union.objective.map_or("total", Objective::column),
        units: union.units,
        problem: None,
    };
    Ok(points.render(format, |front| json!({ "instance": union.instance, "front": front })))
}
