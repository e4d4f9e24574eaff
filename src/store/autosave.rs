//! Autosaves in the user's state folder: one file for each explorer, and only the latest kept.

use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use super::folders;
use super::safe_write::{self, Existing};
use crate::input::InputError;

const KEPT: usize = 20;
const PREFIX: &str = "autosave-";

/// The newest first. Files that the user put in the folder are not among them.
fn autosaves(folder: &Path) -> Vec<PathBuf> {
    let is_ours = |name: &str| {
        name.strip_prefix(PREFIX)
            .and_then(|rest| rest.strip_suffix(".ron"))
            .is_some_and(|id| id.chars().all(|c| c.is_ascii_digit() || c == '-'))
    };
    let entries = folder
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .filter(|entry| entry.file_name().to_str().is_some_and(is_ours));
    let mut dated: Vec<_> = entries
        .filter_map(|entry| Some((entry.metadata().ok()?.modified().ok()?, entry.path())))
        .collect();
    dated.sort();
    dated.into_iter().rev().map(|(_, path)| path).collect()
}

pub(crate) fn latest() -> Result<PathBuf, InputError> {
    let folder = folders::state().unwrap_or_default();
    autosaves(&folder).into_iter().next().ok_or_else(|| {
        InputError::new(format!(
            "there is no autosave in {}; name a saved run, or start the explorer first",
            folder.display()
        ))
        .within("--resume")
    })
}

/// Keeps a result that could go nowhere else.
pub(crate) fn rescue(result: &[u8]) -> anyhow::Result<PathBuf> {
    let path = folders::create_state()?.join(format!("result-{}.txt", unique_id()));
    safe_write::write(&path, result, Existing::Keep)?;
    Ok(path)
}

fn unique_id() -> String {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
    format!("{}-{}", now.as_micros(), std::process::id())
}

/// One explorer's file.
pub(crate) struct Autosave {
    name: String,
}

impl Autosave {
    pub fn new() -> Self {
        Self { name: format!("{PREFIX}{}.ron", unique_id()) }
    }

    pub fn write(&self, run: &str) -> anyhow::Result<PathBuf> {
        let folder = folders::create_state()?;
        let path = folder.join(&self.name);
        safe_write::write(&path, run, Existing::Replace)?;
        for old in autosaves(&folder).iter().skip(KEPT).filter(|&old| *old != path) {
            // Another explorer may have pruned it first.
            let _ = std::fs::remove_file(old);
        }
        Ok(path)
    }
}
