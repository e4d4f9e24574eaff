//! Loads the instance or saved run that a command names.

use std::path::{Path, PathBuf};

use super::output::notice;
use crate::input::{InputError, Origin, ReadOptions, read_with};
use crate::search::Session;
use crate::shop::{Objective, Problem};
use crate::store::config::Config;
use crate::store::{autosave, saved};

/// Also says on stderr how the file was read.
pub(super) fn load(
    path: &Path,
    options: &ReadOptions,
    objective: Objective,
) -> Result<(Problem, Origin), InputError> {
    let (problem, origin) = read_with(path, options)?.into_problem(objective);
    origin.account(&problem).for_each(notice);
    Ok((problem, origin))
}

/// A saved run brings its own instance and settings, so it takes none of these.
const OWN: [&str; 11] = [
    "instance",
    "ReadFlags",
    "algorithm",
    "g",
    "t0",
    "tk",
    "lambda",
    "steps",
    "delta",
    "seed",
    "objective",
];

#[derive(clap::Args)]
#[command(next_help_heading = "Saved runs")]
pub(super) struct SavedFlags {
    /// Go on with a saved run [default: the latest autosave]
    #[arg(long, value_name = "FILE", conflicts_with_all = OWN)]
    resume: Option<Option<PathBuf>>,
    /// Play a saved run again from its start, with each change at its step
    #[arg(long, value_name = "FILE", conflicts_with_all = OWN, conflicts_with = "resume")]
    replay: Option<PathBuf>,
}

impl SavedFlags {
    /// `None` if neither flag was given.
    pub fn session(&self, config: &Config) -> Result<Option<(Session, Origin)>, InputError> {
        let path = match (&self.replay, &self.resume) {
            (Some(path), _) | (_, Some(Some(path))) => path.clone(),
            (None, Some(None)) => autosave::latest()?,
            (None, None) => return Ok(None),
        };
        let saved::SavedRun { problem, origin, checkpoint } = saved::read(&path)?;
        if checkpoint.hybrid_is_outdated {
            notice(
                "the hybrid has changed since this run was saved; the new one goes on, and every saved point is kept",
            );
        }
        let (verb, session) = match self.replay {
            Some(_) => ("replaying", checkpoint.replay(&problem, config.simd())),
            None => ("resuming", checkpoint.resume(&problem, config.simd())),
        };
        notice(format!("{verb} {}", path.display()));
        Ok(Some((session, origin)))
    }
}
