//! What a path leads to, which decides how it may be written.

use std::io;
use std::path::{Path, PathBuf};

/// The system's own limit is about this.
const MOST_LINKS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    Stdout,
    Stderr,
    /// A pipe, a device or another open descriptor: written to, and never replaced.
    Stream(PathBuf),
    /// With every link followed. It need not exist.
    File(PathBuf),
}

/// Whether both exist and are one file, by whatever names. Opening a pipe to ask would wait for it.
#[cfg(unix)]
fn is_same(first: &Path, second: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let [first, second] =
        [first, second].map(|path| path.metadata().ok().map(|it| (it.dev(), it.ino())));
    first.is_some() && first == second
}

#[cfg(windows)]
fn is_same(first: &Path, second: &Path) -> bool {
    same_file::is_same_file(first, second).unwrap_or(false)
}

/// Files that do not exist yet have no identity. On macOS and Windows, case seldom tells them apart.
fn may_become_one(first: &Path, second: &Path, ignores_case: bool) -> bool {
    let folded = |path: &Path| path.to_string_lossy().to_lowercase();
    first == second
        || ignores_case && !first.exists() && !second.exists() && folded(first) == folded(second)
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Windows lets a program keep a file to itself, and Excel does so with every workbook that it shows.
fn explained(error: io::Error) -> io::Error {
    const SHARING_VIOLATION: i32 = 32;
    match error.raw_os_error() {
        Some(SHARING_VIOLATION) if cfg!(windows) => io::Error::other(
            "another program, such as Excel, has it open; close it there, or name another file",
        ),
        _ => error,
    }
}

impl Destination {
    pub fn of(path: &Path) -> Self {
        if path == Path::new("-") {
            return Self::Stdout;
        }
        // One link at a time, since a descriptor's leads on to the file that it has open.
        let mut path = path.to_owned();
        for _ in 0..MOST_LINKS {
            let (Ok(folder), Some(name)) = (folder_of(&path).canonicalize(), path.file_name())
            else {
                break;
            };
            if folder == Path::new("/dev/fd")
                || folder.starts_with("/proc") && folder.ends_with("fd")
            {
                return match name.to_str() {
                    Some("1") => Self::Stdout,
                    Some("2") => Self::Stderr,
                    _ => Self::Stream(path),
                };
            }
            match path.read_link() {
                Ok(target) => path = folder.join(target),
                // A name that ends in a slash asks for a folder.
                Err(_) if path.as_os_str().as_encoded_bytes().ends_with(b"/") => break,
                Err(_) => return Self::of_resolved(folder.join(name)),
            }
        }
        Self::File(path)
    }

    fn of_resolved(path: PathBuf) -> Self {
        match path.metadata() {
            Ok(metadata) if !metadata.is_file() && !metadata.is_dir() => Self::Stream(path),
            // Replacing it would cut off what the shell has redirected into it.
            Ok(_) if is_same(&path, Path::new("/dev/stdout")) => Self::Stdout,
            Ok(_) if is_same(&path, Path::new("/dev/stderr")) => Self::Stderr,
            _ => Self::File(path),
        }
    }

    /// Whether writing here would destroy the file at `other`, or what is written there.
    pub fn replaces(&self, other: &Path) -> bool {
        let Self::File(path) = self else { return false };
        let ignores_case = cfg!(any(windows, target_os = "macos"));
        is_same(path, other)
            || matches!(Self::of(other), Self::File(other) if may_become_one(path, &other, ignores_case))
    }

    /// What can be seen beforehand to stand in the way of a write.
    pub fn check(&self) -> io::Result<()> {
        let Self::File(path) = self else { return Ok(()) };
        let refusal = |kind, reason: String| Err(io::Error::new(kind, reason));
        match path.metadata() {
            Ok(old) if old.is_dir() => {
                refusal(io::ErrorKind::IsADirectory, "it is a folder; name a file in it".into())
            }
            // The system would let root write it all the same.
            Ok(old) if old.permissions().readonly() => refusal(
                io::ErrorKind::PermissionDenied,
                "it is read-only; make it writable or name another file".into(),
            ),
            Ok(_) => std::fs::File::options().write(true).open(path).map(drop).map_err(explained),
            Err(_) if !folder_of(path).is_dir() => refusal(
                io::ErrorKind::NotFound,
                format!("there is no folder {}; create it", folder_of(path).display()),
            ),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            Err(error) => Err(error),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_new_files_clash_by_case_only_where_it_is_ignored() {
        let clash = |ignores_case| {
            may_become_one(Path::new("none/Plan.csv"), Path::new("none/plan.csv"), ignores_case)
        };
        assert_eq!([clash(true), clash(false)], [true, false]);
    }
}
