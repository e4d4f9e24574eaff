//! `flowanneal merge`

use std::path::PathBuf;

use super::output::{OutputFlags, notice};
use crate::formats::merge::Union;
use crate::formats::text::counted;

/// Join exported fronts into their non-dominated union
///
/// Fronts that show themselves to be of different instances are refused. JSON fronts always can,
/// because they carry a fingerprint of the instance.
#[derive(clap::Args)]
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
    arguments.output.emit(&union.render(arguments.output.format())?)
}
