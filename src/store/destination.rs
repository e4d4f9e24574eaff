//! What a path leads to, which decides how it may be written.

use std::fs::Metadata;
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

#[cfg(unix)]
fn identity(metadata: &Metadata) -> Option<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    Some((metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
fn identity(_: &Metadata) -> Option<(u64, u64)> {
    None
}

/// Whether both exist and are one file, by whatever names.
fn is_same(first: &Path, second: &Path) -> bool {
    let [first, second] = [first, second].map(|path| identity(&path.metadata().ok()?));
    first.is_some() && first == second
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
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
        matches!(self, Self::File(path) if is_same(path, other) || *self == Self::of(other))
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
            Ok(_) => std::fs::File::options().write(true).open(path).map(drop),
            Err(_) if !folder_of(path).is_dir() => refusal(
                io::ErrorKind::NotFound,
                format!("there is no folder {}; create it", folder_of(path).display()),
            ),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            Err(error) => Err(error),
        }
    }
}
