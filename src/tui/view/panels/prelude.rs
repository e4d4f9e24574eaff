//! What nearly every panel needs.

pub(super) use ratatui::layout::Rect;
pub(super) use ratatui::style::Style;
pub(super) use ratatui::text::{Line, Span};

pub(super) use crate::text::{amount, compact, counted, grouped};
pub(super) use crate::tui::model::App;
pub(super) use crate::tui::view::draw::{Axis, Painter, Plot, fine_percent, percent, scrolled_to};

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
