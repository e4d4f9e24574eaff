//! `flowanneal template`

use std::path::PathBuf;
use std::time::SystemTime;

use jiff::Timestamp;
use jiff::tz::Offset;

use super::input;
use super::notice::notice;
use super::reading::ReadFlags;
use crate::config::Config;
use crate::export::{template, workbook};
use crate::input::{InputError, ReadOptions};
use crate::store::safe_write::{Existing, write_patiently};
use crate::text::shell_word;

const EXAMPLES: &str = "\
Examples:
  flowanneal template shop.xlsx                      an example to type over
  flowanneal template shop.xlsx --fill orders.csv    your own shop in it";

/// Write a workbook to fill in: orders, products, changeovers and the calendar
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The workbook to write, as in shop.xlsx; it must not exist yet
    workbook: PathBuf,
    /// Fill it with this shop as it is read, in place of the example
    #[arg(long, value_name = "FILE")]
    fill: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadFlags,
}

pub(super) fn run(Arguments { workbook: path, fill, reading }: Arguments) -> anyhow::Result<()> {
    let faults = [
        (!workbook::is_named(&path), "the template is a workbook; give a name that ends in .xlsx"),
        (path.exists(), "it exists, and may hold your orders; remove it, or give another name"),
        (
            fill.is_none() && reading.options() != ReadOptions::default(),
            "the flags for reading need a shop to read; give it with --fill",
        ),
    ];
    if let Some((_, fault)) = faults.into_iter().find(|(applies, _)| *applies) {
        return Err(InputError::new(fault).within(path.display()).into());
    }
    let bytes = match fill {
        Some(shop) => {
            template::filled(input::load(&shop, &reading, &Config::default())?.0.instance())?
        }
        None => template::example(
            Offset::UTC.to_datetime(Timestamp::try_from(SystemTime::now())?).date(),
        )?,
    };
    write_patiently(&path, &bytes, Existing::Keep, &|| false)?;
    let name = shell_word(&path.to_string_lossy());
    notice(format!(
        "wrote {name}; fill it in, and then: flowanneal solve {name} --schedule plan.xlsx"
    ));
    Ok(())
}
