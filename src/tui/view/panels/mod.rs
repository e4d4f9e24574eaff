//! A file for each panel. Each draws from the state, and into any area however small.

pub(super) mod advice;
pub(super) mod batch;
pub(super) mod chains;
pub(super) mod deltas;
pub(super) mod footer;
mod front_plot;
pub(super) mod gantt;
mod gantt_row;
pub(super) mod header;
pub(super) mod heat_map;
pub(super) mod hits;
pub(super) mod hypervolume;
mod input_line;
pub(super) mod inspection;
pub(super) mod lookahead;
pub(super) mod overlay;
pub(super) mod points;
mod prelude;
pub(super) mod response;
pub(super) mod scatter;
pub(super) mod sequence;
pub(super) mod settings;
pub(super) mod temperature;
mod timeline;
pub(super) mod trio;
pub(super) mod tune;
pub(super) mod verdicts;
