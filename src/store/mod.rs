//! What is kept on disk: the config, saved runs and autosaves, and how it is written.

pub(crate) mod autosave;
mod config_file;
mod destination;
mod folders;
pub(crate) mod safe_write;
pub(crate) mod saved;

pub(crate) use destination::Destination;
