//! Numbers, durations, names, tables and ticks as people read them.

mod dates;
mod keywords;
#[cfg(test)]
pub(crate) mod manual;
mod names;
mod numbers;
mod tabular;
mod ticks;

pub(crate) use dates::{
    DAYS, due_date, end_time, lateness, moment, signed_time, start_time, work_time, working_week,
};
pub(crate) use keywords::{TEMPLATE_MARK, Word};
pub(crate) use names::{
    abridged, cell_range, column_letters, column_number, listed, printable, quoted, shell_word,
    shell_words,
};
pub(crate) use numbers::{amount, compact, counted, duration, grouped, job_numbers, lambda};
pub(crate) use tabular::{csv, dat, json, json_amount, row, table};
pub(crate) use ticks::{tick_label, ticks};
