//! Loads the instance or saved run that a command names.

use std::path::{Path, PathBuf};

use super::output::notice;
use crate::input::{InputError, Origin, ReadOptions, read_with};
use crate::search::{Algorithm, Session, Settings};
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

type Family = (Vec<(Problem, Settings)>, Vec<Origin>);

/// Every file is read first, so that a bad one does not waste the work on the others. A note that
/// several share is given once.
pub(super) fn load_all(
    paths: &[PathBuf],
    options: &ReadOptions,
    config: &Config,
) -> Result<Family, InputError> {
    let (mut shops, mut origins) = (Vec::new(), Vec::new());
    for path in paths {
        let (problem, origin) = match paths.len() {
            1 => load(path, options, config.objective)?,
            _ => read_with(path, options)?.into_problem(config.objective),
        };
        shops.push((problem.clone(), config.settings(&problem, Algorithm::Psa)?));
        origins.push(origin);
    }
    let mut notes: Vec<_> =
        origins.iter().filter(|_| paths.len() > 1).flat_map(|origin| &origin.notes).collect();
    notes.sort();
    notes
        .chunk_by(|a, b| a == b)
        .for_each(|same| notice(format!("- in {}: {}", same.len(), same[0])));
    Ok((shops, origins))
}

/// A saved run brings its own instance and settings, so it takes none of these.
const OWN: [&str; 13] = [
    "instance",
    "ReadFlags",
    "algorithm",
    "rule",
    "weight",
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
