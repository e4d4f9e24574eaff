//! Tables as people make them. Every choice is noted, and every guess that could change the
//! result is a doubt that names its flag.

mod asked;
mod assign;
mod column;
mod extent;
mod footers;
mod grid;
mod header;
mod job_data;
mod job_dates;
mod job_states;
mod join;
mod label_units;
mod layout;
mod line;
mod link;
mod long_form;
mod long_stations;
mod machine_counts;
mod numbers;
mod odd_rows;
mod oddities;
mod orientation;
mod profile;
mod read;
mod read_wide;
mod repeats;
mod show;
mod template;
mod totals;
mod values;
mod vocabulary;
mod widen;

pub(super) use grid::{Grid, Row, as_text, transposed};
pub(super) use label_units::{LabelUnit, short_name};
pub(super) use link::Link;
pub(super) use numbers::settle_decimal_mark;
pub(super) use read::{Part, Sheet};
pub(super) use vocabulary::{
    among, continues_label, is_after, may_be_garbled, meaning, names_downtime, names_job_data,
    names_money, names_other_data, names_setups, names_stations, series, stem, words,
};
