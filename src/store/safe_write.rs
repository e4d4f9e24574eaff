//! Writing files so that a reader sees the old one or the new one, never a part.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A write that failed. Whatever was at the path is still there.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {reason}", path.display())]
pub(crate) struct WriteError {
    path: PathBuf,
    reason: io::Error,
}

impl WriteError {
    pub fn file_exists(&self) -> bool {
        self.reason.kind() == io::ErrorKind::AlreadyExists
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Existing {
    Replace,
    Keep,
}

pub(crate) fn write(path: &Path, contents: &str, existing: Existing) -> Result<(), WriteError> {
    write_through_temporary(path, contents, existing)
        .map_err(|reason| WriteError { path: path.to_owned(), reason })
}

fn write_through_temporary(path: &Path, contents: &str, existing: Existing) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or pipe must be written to, not replaced.
        return std::fs::write(path, contents);
    }
    // Resolving links replaces the file that a link names, and keeps the link.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".flowanneal-").make_in(folder, create)?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file_mut().write_all(contents.as_bytes())?;
    file.as_file().sync_all()?;
    match existing {
        Existing::Replace => file.persist(&path),
        Existing::Keep => file.persist_noclobber(&path),
    }
    .map(drop)
    .map_err(|failure| failure.error)
}

/// `stem-ending` in the working folder, or the first `stem-N-ending` that is free.
pub(crate) fn unused_name(stem: &str, ending: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() { c } else { '_' };
    let stem: String = stem.chars().take(40).map(safe).collect();
    let numbered = (2..).map(|number| format!("{stem}-{number}-{ending}"));
    let mut names = std::iter::once(format!("{stem}-{ending}")).chain(numbered);
    names.find(|name| !Path::new(name).exists()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_only_when_asked_and_nothing_is_left_behind() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("front.csv");
        write(&path, "first", Existing::Keep).unwrap();
        assert!(write(&path, "second", Existing::Keep).unwrap_err().file_exists());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "first");
        write(&path, "third", Existing::Replace).unwrap();
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "third");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }
}
