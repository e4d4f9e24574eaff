//! Workbooks: xlsx, xls and ods.

mod archive;
mod book;
mod read;
mod sheet;
mod unseen;

pub(super) use read::{pages, recognises};
