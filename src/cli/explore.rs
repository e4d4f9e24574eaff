//! `flowanneal [INSTANCE]`: the explorer.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use anyhow::{Context, bail};

use super::input::{self, SavedFlags};
use super::notice::notice;
use super::output::OutputFlags;
use super::reading::{ReadFlags, parse_request};
use super::settings::{SettingFlags, layer};
use crate::export::outcome;
use crate::input::{InputError, read_reference, read_with};
use crate::search::Algorithm;
use crate::shop::Objective;
use crate::text::Word;
use crate::tui::{Ending, Launch, Theme, explore};

const FIRST_INSTANCE: &str = "ta051";
const FAR_BEHIND: f64 = 0.8;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120 [default: ta051]
    instance: Option<PathBuf>,
    /// Show a looping tour with captions; any key takes over
    #[arg(long, conflicts_with_all = ["resume", "replay"])]
    demo: bool,
    /// Measure against this front, in place of the yardstick: csv, dat or json
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    /// on runs the hybrid briefly, to measure your front against; off does not [default: on]
    #[arg(long, value_name = "on|off")]
    yardstick: Option<String>,
    /// Steps a second, unlimited, or auto for one cooling in 20 s [default: auto]
    #[arg(long, value_name = "RATE")]
    pace: Option<String>,
    /// Frames a second at most [default: 15]
    #[arg(long, value_name = "N")]
    fps: Option<String>,
    /// kB/s that animation may write, or unlimited [default: 16]
    #[arg(long, value_name = "KB")]
    bandwidth: Option<String>,
    /// Draw with 7-bit characters only [default: unless the locale is UTF-8]
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    saved: SavedFlags,
    #[command(flatten)]
    settings: SettingFlags,
    #[command(flatten)]
    reading: ReadFlags,
    #[command(flatten)]
    output: OutputFlags,
}

pub(super) fn run(arguments: Arguments) -> anyhow::Result<()> {
    let mut config = arguments.settings.config(Algorithm::Psa)?;
    let ascii = arguments.ascii.then(|| "true".to_owned());
    config.apply(&layer([
        ("pace", &arguments.pace),
        ("yardstick", &arguments.yardstick),
        ("fps", &arguments.fps),
        ("bandwidth", &arguments.bandwidth),
        ("ascii", &ascii),
    ]))?;
    let reference = arguments.reference.as_deref().map(|path| ("the reference", path));
    let inputs = input::instances(&arguments.instance).chain(input::announce(&config));
    arguments.output.check(inputs.chain(reference).chain(arguments.saved.input(None)), [])?;
    let mut launch = match arguments.saved.session(&config)? {
        Some((session, origin)) => {
            // Without due dates, flow time was nobody's choice.
            let problem = session.search().problem();
            if problem.instance().due_dates().is_some() {
                config.objective = problem.objective();
            }
            Launch::new(session, origin, config)
        }
        None => {
            let path = arguments.instance.clone().unwrap_or(FIRST_INSTANCE.into());
            let reading = read_with(&path, &arguments.reading.options())?;
            Launch { demo: arguments.demo, ..Launch::on_reading(reading, config)? }
        }
    };
    let problem = launch.session.search().problem().clone();
    if let Some(path) = &arguments.reference {
        let reference = read_reference(path, &problem)?;
        if !reference.is_verified {
            launch.remarks.push(format!(
                "{} has no orders, so nothing proves that it is a front of this instance",
                path.display()
            ));
        }
        launch.reference = reference.points;
    }
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !io::stdout().is_terminal() {
        let remedy = format!(
            "for the front without a screen, run: flowanneal solve {}",
            launch.origin.arguments
        );
        let need = if is_dumb { "that can move its cursor, and TERM is dumb" } else { "on stdout" };
        bail!(InputError::new(format!("the explorer needs a terminal {need}")).advising(&remedy));
    }

    let theme = Theme::from_environment(launch.config.ascii);
    launch.origin.account(&problem).for_each(|line| notice(theme.spelled(&line)));
    launch.remarks.iter().for_each(|remark| notice(theme.spelled(remark)));
    let findings = explore(launch, theme, parse_request).context("cannot use this terminal")?;
    let front = outcome::render(
        &findings.problem,
        &findings.settings,
        &findings.outcome,
        arguments.output.format(),
    );
    let printed = arguments.output.emit(&front);
    if let Some(closeness) = findings.closeness.filter(|&closeness| closeness < FAR_BEHIND) {
        notice(theme.spelled(&format!(
            "this front has {:.0}% of the yardstick's hypervolume; solve does better in a few seconds: flowanneal solve {}{}",
            100.0 * closeness,
            findings.arguments,
            if findings.problem.objective() == Objective::Tardiness { String::new() } else { format!(" --objective {}", findings.problem.objective().word()) },
        )));
    }
    match findings.autosave {
        Some(Ok(path)) => notice(theme.spelled(&format!(
            "saved in {}; flowanneal --resume goes on from there",
            path.display()
        ))),
        Some(Err(error)) => notice(theme.spelled(&format!("the run was not saved: {error}"))),
        None => {}
    }
    match findings.ending {
        Ending::Quit => printed,
        Ending::HangUp => bail!("the terminal hung up"),
        Ending::Signal(name) => bail!("stopped by {name}"),
        Ending::Panic => {
            bail!("this is a bug in flowanneal; please report the message above the front")
        }
    }
}
