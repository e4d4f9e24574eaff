//! A file for each panel. Each draws from the state, and into any area however small.

pub(super) mod batch;
pub(super) mod deltas;
pub(super) mod footer;
pub(super) mod gantt;
mod gantt_row;
pub(super) mod header;
pub(super) mod heat_map;
pub(super) mod hits;
pub(super) mod hypervolume;
pub(super) mod lookahead;
pub(super) mod overlay;
pub(super) mod points;
pub(super) mod response;
pub(super) mod scatter;
pub(super) mod settings;
pub(super) mod temperature;
mod timeline;
pub(super) mod verdicts;

/// What nearly every panel needs.
mod prelude {
    pub(super) use ratatui::layout::Rect;
    pub(super) use ratatui::style::Style;
    pub(super) use ratatui::text::{Line, Span};

    pub(super) use crate::formats::text::{amount, compact, counted, grouped};
    pub(super) use crate::tui::draw::{Axis, Painter, Plot, percent, scrolled_to};
    pub(super) use crate::tui::state::App;

    pub(super) fn step_count(steps: u64) -> String {
        if steps < 1_000_000 { grouped(steps) } else { compact(steps as f64) }
    }

    /// An area without its first `top` and last `bottom` rows.
    pub(super) fn trimmed(area: Rect, top: u16, bottom: u16) -> Rect {
        Rect {
            y: area.y + top.min(area.height),
            height: area.height.saturating_sub(top + bottom),
            ..area
        }
    }

    /// An area without its first `left` and last `right` columns.
    pub(super) fn indented(area: Rect, left: u16, right: u16) -> Rect {
        Rect {
            x: area.x + left.min(area.width),
            width: area.width.saturating_sub(left + right),
            ..area
        }
    }
}
