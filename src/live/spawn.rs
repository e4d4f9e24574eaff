//! Starting a thread, which the system may refuse.

use std::io;

/// Nothing waits for it.
pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    std::thread::Builder::new().spawn(work).map(drop).map_err(|error| {
        io::Error::other(format!("the system has no thread to spare ({error}); end some programs, or raise the limit on processes"))
    })
}
