//! Writing that destroys nothing: not a part of a file, nor its links, nor what a stream holds.

use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::Destination;
use super::destination::folder_of;

const BRIEFLY: Duration = Duration::from_millis(500);

/// A write that failed.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {reason}", if path == Path::new("-") { "to stdout".as_ref() } else { path.as_path() }.display())]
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

/// For the explorer, which waits for no reader of a pipe and needs the terminal for itself.
pub(crate) fn write(
    path: &Path,
    contents: impl AsRef<[u8]>,
    existing: Existing,
) -> Result<(), WriteError> {
    if let Destination::Stdout | Destination::Stderr = Destination::of(path) {
        let reason = io::Error::other("that is this screen; name a file");
        return Err(WriteError { path: path.to_owned(), reason });
    }
    let deadline = Instant::now() + BRIEFLY;
    write_patiently(path, contents.as_ref(), existing, &|| Instant::now() >= deadline)
}

/// Waits for a pipe's reader until it `gives_up`.
pub(crate) fn write_patiently(
    path: &Path,
    contents: &[u8],
    existing: Existing,
    gives_up: &dyn Fn() -> bool,
) -> Result<(), WriteError> {
    let destination = Destination::of(path);
    let written = match &destination {
        Destination::Stdout => io::stdout().write_all(contents).and_then(|()| io::stdout().flush()),
        Destination::Stderr => io::stderr().write_all(contents),
        Destination::Stream(path) => write_stream(path, contents, gives_up),
        Destination::File(path) => {
            destination.check().and_then(|()| write_file(path, contents, existing))
        }
    };
    match written {
        // The reader has all that it wanted, as with `| head`.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        _ => written.map_err(|reason| WriteError { path: path.to_owned(), reason }),
    }
}

fn write_stream(path: &Path, mut contents: &[u8], gives_up: &dyn Fn() -> bool) -> io::Result<()> {
    let wait = || match gives_up() {
        true => {
            Err(io::Error::other("nothing is reading from it; start its reader, or name a file"))
        }
        false => {
            std::thread::sleep(Duration::from_millis(2));
            Ok(())
        }
    };
    let mut stream = loop {
        match open_without_waiting(path)? {
            Some(stream) => break stream,
            None => wait()?,
        }
    };
    while !contents.is_empty() {
        match stream.write(contents) {
            Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
            Ok(count) => contents = &contents[count..],
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::WouldBlock | io::ErrorKind::Interrupted
                ) =>
            {
                wait()?
            }
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// `None` for a pipe that has no reader yet.
#[cfg(unix)]
fn open_without_waiting(path: &Path) -> io::Result<Option<File>> {
    use std::os::unix::fs::FileTypeExt;

    use rustix::fs::{Mode, OFlags};
    let flags = OFlags::WRONLY | OFlags::APPEND | OFlags::NONBLOCK | OFlags::NOCTTY;
    match rustix::fs::open(path, flags, Mode::empty()) {
        Err(rustix::io::Errno::NXIO) if path.metadata()?.file_type().is_fifo() => Ok(None),
        opened => Ok(Some(opened?.into())),
    }
}

#[cfg(not(unix))]
fn open_without_waiting(path: &Path) -> io::Result<Option<File>> {
    File::options().append(true).open(path).map(Some)
}

/// A whole copy is made first. It takes the old file's place if that changes nothing else, and
/// otherwise has shown that there is room to write the old one over.
fn write_file(path: &Path, contents: &[u8], existing: Existing) -> io::Result<()> {
    let old = path.metadata().ok();
    if old.is_some() && existing == Existing::Keep {
        return Err(io::ErrorKind::AlreadyExists.into());
    }
    let create = |path: &Path| File::create_new(path);
    let mut copy =
        match tempfile::Builder::new().prefix(".flowanneal-").make_in(folder_of(path), create) {
            Err(error) if old.is_some() && error.kind() == io::ErrorKind::PermissionDenied => {
                return write_over(path, contents);
            }
            copy => copy?,
        };
    let can_stand_in = old.as_ref().is_none_or(|old| take_after(copy.as_file(), old));
    copy.as_file_mut().write_all(contents)?;
    copy.as_file().sync_all()?;
    match (old, existing) {
        (None, Existing::Keep) => {
            copy.persist_noclobber(path).map(drop).map_err(|failure| failure.error)
        }
        (None, Existing::Replace) => copy.persist(path).map(drop).map_err(|failure| failure.error),
        // A file that is mounted cannot be renamed over.
        (Some(_), _) if can_stand_in => {
            copy.persist(path).map(drop).or_else(|_| write_over(path, contents))
        }
        (Some(_), _) => {
            drop(copy);
            write_over(path, contents)
        }
    }
}

/// Gives the copy the old file's owner and permissions. Says whether it now differs in nothing else.
fn take_after(copy: &File, old: &Metadata) -> bool {
    #[cfg(unix)]
    let has_same_owner_and_names = {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(copy, Some(old.uid()), Some(old.gid())).is_ok() && old.nlink() == 1
    };
    #[cfg(not(unix))]
    let has_same_owner_and_names = true;
    copy.set_permissions(old.permissions()).is_ok() && has_same_owner_and_names
}

fn write_over(path: &Path, contents: &[u8]) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    file.write_all(contents)?;
    file.set_len(contents.len() as u64)?;
    file.sync_all()
}

/// `stem-ending` in the working folder, or the first `stem-N-ending` that is free.
pub(crate) fn unused_name(stem: &str, ending: &str) -> String {
    let safe = |c: char| if c.is_alphanumeric() { c } else { '_' };
    let stem: String = stem.chars().take(40).map(safe).collect();
    let numbered = (2..).map(|number| format!("{stem}-{number}-{ending}"));
    let mut names = std::iter::once(format!("{stem}-{ending}")).chain(numbered);
    names.find(|name| Path::new(name).symlink_metadata().is_err()).unwrap_or_default()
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
