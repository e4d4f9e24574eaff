//! What is kept on disk: the config, saved runs, autosaves and shards, and how it is written.

pub(crate) mod autosave;
mod config_file;
mod destination;
mod folders;
pub(crate) mod safe_write;
pub(crate) mod saved;
pub(crate) mod shard;

pub(crate) use destination::Destination;
