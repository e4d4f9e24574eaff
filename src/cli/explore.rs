//! `flowanneal [INSTANCE]`: the explorer.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::input::{self, SavedFlags};
use super::notice::notice;
use super::output::OutputFlags;
use super::reading::{ReadFlags, parse_request};
use super::settings::{ExplorerFlags, SettingFlags};
use crate::export::{file_order, outcome};
use crate::input::{Attempt, InputError, read_reference};
use crate::search::Algorithm;
use crate::shop::Objective;
use crate::text::Word;
use crate::tui::{Ending, Launch, Opening, Theme, explore};

const FIRST_INSTANCE: &str = "ta051";
const FAR_BEHIND: f64 = 0.8;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// A file, - for standard input, or ta001 to ta120 [default: ta051]
    instance: Option<PathBuf>,
    /// Show a looping tour with captions; space pauses it, and the arrows change scene
    #[arg(long, conflicts_with_all = ["resume", "replay"])]
    demo: bool,
    /// Measure against this front, in place of the yardstick: csv, dat or json
    #[arg(long, value_name = "FILE")]
    reference: Option<PathBuf>,
    #[command(flatten)]
    screen: ExplorerFlags,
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
    config.apply(&arguments.screen.0)?;
    let reference = arguments.reference.as_deref().map(|path| (input::REFERENCE, path));
    let inputs = input::files(&arguments.instance, &arguments.reading, &config);
    arguments.output.check(inputs.chain(reference).chain(arguments.saved.input(None)), [])?;
    let measured = |launch| with_reference(launch, arguments.reference.as_deref());
    let launch_on = |attempt| {
        measured(Launch { demo: arguments.demo, ..Launch::on_attempt(attempt, config.clone())? })
    };
    let opening = match arguments.saved.session(&config)? {
        Some((session, origin)) => {
            // Without due dates, flow time was nobody's choice.
            let (problem, mut config) = (session.search().problem(), config.clone());
            if problem.instance().due_dates().is_some() || problem.objective().is_weighted() {
                config.objective = problem.objective();
            }
            Opening::Ready(Box::new(measured(Launch::new(session, origin, config))?))
        }
        None => {
            let path = arguments.instance.clone().unwrap_or(FIRST_INSTANCE.into());
            let attempt = Attempt::on_path(&path, config.reading(arguments.reading.options()))?;
            match attempt.result.is_err() && attempt.is_unsettled() && terminal_lack().is_none() {
                true => Opening::Refused(Box::new(attempt), &launch_on),
                false => Opening::Ready(Box::new(launch_on(attempt)?)),
            }
        }
    };
    let theme = Theme::from_environment(config.ascii);
    if let Opening::Ready(launch) = &opening {
        if let Some(need) = terminal_lack() {
            let remedy = format!(
                "for the front without a screen, run: flowanneal solve {}",
                launch.origin.arguments
            );
            bail!(
                InputError::new(format!("the explorer needs a terminal {need}")).advising(&remedy)
            );
        }
        let account = launch.origin.account(launch.session.search().problem());
        account.chain(launch.remarks.clone()).for_each(|line| notice(theme.spelled(&line)));
    }
    let findings = explore(opening, &config, theme, parse_request)?;
    let front = outcome::render(
        &findings.problem,
        &findings.settings,
        &findings.outcome,
        findings.ratio,
        arguments.output.format(),
    );
    let printed = arguments.output.emit(&front);
    if findings.origin.is_a_file() {
        notice(file_order::comparison(&findings.problem, &findings.outcome.front, None));
    }
    if let Some(closeness) = findings.closeness.filter(|&closeness| closeness < FAR_BEHIND) {
        notice(theme.spelled(&format!(
            "this front has {:.0}% of the yardstick's hypervolume; solve does better in a few seconds: flowanneal solve {}{}",
            100.0 * closeness,
            findings.origin.arguments,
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

fn with_reference(mut launch: Launch, path: Option<&Path>) -> Result<Launch, InputError> {
    let Some(path) = path else { return Ok(launch) };
    let reference = read_reference(path, launch.session.search().problem())?;
    launch.remarks.extend(reference.doubt);
    Ok(Launch { reference: reference.points, ..launch })
}

/// What a terminal would need, if there is none to use.
fn terminal_lack() -> Option<&'static str> {
    match std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        true => Some("that can move its cursor, and TERM is dumb"),
        false => (!io::stdout().is_terminal()).then_some("on stdout"),
    }
}
