//! The command line.

mod cells;
mod compare;
mod eval;
mod explore;
mod input;
mod inspect;
mod manual;
mod merge;
mod mistakes;
mod notice;
mod output;
mod plan;
mod reading;
mod settings;
mod signals;
mod solve;
mod sweep;
mod template;
mod tune;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
#[cfg(test)]
pub(crate) use reading::parse_request;

use crate::input::InputError;

const EXAMPLES: &str = "\
Examples:
  flowanneal                                 explore a built-in instance
  flowanneal --demo                          a tour with captions
  flowanneal template shop.xlsx              a workbook to fill in
  flowanneal shop.xlsx                       explore your own shop
  flowanneal --resume                        go on where the last explorer ended
  flowanneal inspect shop.xlsx               how the file was read
  flowanneal solve shop.xlsx -o front.csv    the best front, without a screen
  flowanneal tune ta051 --rule weighted      which temperature is best?";

/// Watch and steer simulated annealing on the two-objective permutation flow shop.
///
/// With no command, it opens the explorer. Press ? there for the keys.
#[derive(Parser)]
#[command(name = "flowanneal", version, args_conflicts_with_subcommands = true, after_help = EXAMPLES, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    explore: explore::Arguments,
}

#[derive(Subcommand)]
enum Command {
    Solve(solve::Arguments),
    Eval(eval::Arguments),
    Inspect(inspect::Arguments),
    Template(template::Arguments),
    Compare(compare::Arguments),
    Sweep(sweep::Arguments),
    Tune(tune::Arguments),
    Merge(merge::Arguments),
    /// Print a completion script for a shell
    Completions {
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
}

/// Runs the `flowanneal` command on the process's arguments.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let Err(error) = parse().map_err(Into::into).and_then(run) else { return ExitCode::SUCCESS };
    notice::notice(format!("error: {error:#}"));
    ExitCode::from(if error.is::<InputError>() { 2 } else { 1 })
}

fn parse() -> Result<Cli, InputError> {
    let (parsed, definition) = (Cli::try_parse(), Cli::command());
    let words: Vec<_> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let commands: Vec<_> =
        definition.get_subcommands().map(clap::Command::get_name).chain(["help"]).collect();
    if parsed.as_ref().is_err_and(|error| error.kind() == clap::error::ErrorKind::DisplayHelp)
        && words.iter().any(|word| word == "-h")
    {
        let _ = output::print(&manual::brief(
            definition.find_subcommand(&words[0]).unwrap_or(&definition),
        ));
        std::process::exit(0);
    }
    let was_refused = parsed.as_ref().is_err_and(clap::Error::use_stderr);
    match mistakes::misplaced_command(&words, &commands, was_refused) {
        Some(mistake) => Err(mistake),
        None => Ok(parsed.unwrap_or_else(|error| error.exit())),
    }
}

fn run(cli: Cli) -> anyhow::Result<()> {
    match cli.command {
        None => explore::run(cli.explore),
        Some(Command::Solve(arguments)) => solve::run(arguments),
        Some(Command::Eval(arguments)) => eval::run(arguments),
        Some(Command::Inspect(arguments)) => inspect::run(arguments),
        Some(Command::Template(arguments)) => template::run(arguments),
        Some(Command::Compare(arguments)) => compare::run(arguments),
        Some(Command::Completions { shell }) => manual::completions(shell, Cli::command()),
        Some(Command::Man) => manual::man(Cli::command()),
        Some(Command::Merge(arguments)) => merge::run(arguments),
        Some(Command::Tune(arguments)) => tune::run(arguments),
        Some(Command::Sweep(arguments)) => sweep::run(arguments),
    }
}
