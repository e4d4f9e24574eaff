//! Loads the instance or saved run that a command names.

use std::path::{Path, PathBuf};

use super::notice::notice;
use super::output::Named;
use super::reading::ReadFlags;
use crate::config::{Config, SETTINGS};
use crate::input::{InputError, Origin, read_reference, read_with};
use crate::pareto::Point;
use crate::search::{Algorithm, Session, Settings};
use crate::shop::Problem;
use crate::store::{Destination, autosave, saved};

fn read(path: &Path, flags: &ReadFlags, config: &Config) -> Result<(Problem, Origin), InputError> {
    Ok(read_with(path, &config.reading(flags.options()))?.into_problem(config.objective))
}

/// Also says on stderr how the file was read.
pub(super) fn load(
    path: &Path,
    flags: &ReadFlags,
    config: &Config,
) -> Result<(Problem, Origin), InputError> {
    let (problem, origin) = read(path, flags, config)?;
    origin.account(&problem).for_each(notice);
    Ok((problem, origin))
}

/// Every file is read first, so that a bad one does not waste the work on the others. A note that
/// several share is given once.
pub(super) fn load_all(
    paths: &[PathBuf],
    flags: &ReadFlags,
    config: &Config,
) -> Result<Vec<(Problem, Origin)>, InputError> {
    let (mut shops, mut origins) = (Vec::new(), Vec::new());
    for path in paths {
        let (problem, origin) = match paths.len() {
            1 => load(path, flags, config)?,
            _ => read(path, flags, config)?,
        };
        shops.push(problem);
        origins.push(origin);
    }
    let mut notes: Vec<_> =
        origins.iter().filter(|_| paths.len() > 1).flat_map(|origin| &origin.notes).collect();
    notes.sort();
    notes
        .chunk_by(|a, b| a == b)
        .for_each(|same| notice(format!("- in {}: {}", same.len(), same[0])));
    for (path, origin) in paths.iter().zip(&origins).filter(|_| paths.len() > 1) {
        origin
            .doubts
            .iter()
            .for_each(|doubt| notice(format!("warning: {}: {doubt}", path.display())));
    }
    Ok(shops.into_iter().zip(origins).collect())
}

/// Each with the config's settings for a walk on it.
pub(super) fn walks(
    shops: &[(Problem, Origin)],
    config: &Config,
) -> Result<Vec<(Problem, Settings)>, InputError> {
    shops.iter().map(|(problem, _)| config.search_on(problem, Algorithm::Psa)).collect()
}

/// Those that say how to read a shop, or decide the course of a search on it.
pub(super) fn course_flags() -> impl Iterator<Item = &'static str> {
    let course = SETTINGS.iter().filter(|setting| setting.usage.course.is_some());
    course.map(|setting| setting.typed_name()).chain(["ReadFlags"])
}

/// A saved run brings its own instance and settings, so it takes none of these.
fn own_flags() -> impl Iterator<Item = &'static str> {
    course_flags().chain(["instance"])
}

#[derive(clap::Args)]
#[command(next_help_heading = "Saved runs")]
pub(super) struct SavedFlags {
    /// Go on with a saved run [default: the latest autosave]
    #[arg(long, value_name = "FILE", conflicts_with_all = own_flags())]
    resume: Option<Option<PathBuf>>,
    /// Play a saved run again from its start, with each change at its step
    #[arg(long, value_name = "FILE", conflicts_with_all = own_flags(), conflicts_with = "resume")]
    replay: Option<PathBuf>,
}

pub(super) const CONFIG: &str = "the config";

/// The files that a command reads, which no output may replace. Also says which config that is.
pub(super) fn files<'a>(
    instances: impl IntoIterator<Item = &'a PathBuf>,
    reading: &'a ReadFlags,
    config: &'a Config,
) -> impl Iterator<Item = Named<'a>> {
    config.account().into_iter().for_each(notice);
    // A built-in instance is no file, though an output may take its name.
    let is_read = |path: &&PathBuf| path.exists() || *path == Path::new("-");
    let instances = instances.into_iter().filter(is_read);
    (instances.map(|path| ("the instance", path.as_path())))
        .chain(reading.inputs())
        .chain(config.sources.file.as_ref().map(|(path, _)| (CONFIG, path.as_path())))
}

impl SavedFlags {
    /// The saved run, unless it is resumed and `save` puts it back with more done.
    pub fn input(&self, save: Option<&Path>) -> Option<Named<'_>> {
        let is_put_back =
            |path: &&PathBuf| save.is_some_and(|save| Destination::of(save).replaces(path));
        let resumed =
            self.resume.as_ref().and_then(Option::as_ref).filter(|path| !is_put_back(path));
        self.replay.as_ref().or(resumed).map(|path| ("the saved run", path.as_path()))
    }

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

pub(super) const REFERENCE: &str = "the reference";

/// The points of a front to measure against. Says so if they could not be checked.
pub(super) fn reference(path: &Path, problem: &Problem) -> Result<Vec<Point>, InputError> {
    let reference = read_reference(path, problem)?;
    reference.doubt.iter().for_each(notice);
    Ok(reference.points)
}
