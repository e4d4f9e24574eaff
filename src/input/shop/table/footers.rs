//! Remarks under a table's jobs.

use super::grid::{Grid, as_text, filled, has_number};
use crate::input::shop::draft::Draft;

/// A remark under the table. A lone word there may be a row that was cut short, and stays.
pub fn drop_footnotes(grid: &mut Grid, draft: &mut Draft) {
    let width = grid.usual_width();
    while let [.., before, last] = &grid.rows[..]
        && width > 0
    {
        let text = filled(last).map(|cell| &*cell.text).collect::<Vec<_>>().join(" ");
        let is_apart = last[0].line > before[0].line + 1
            && grid.rows.windows(2).any(|pair| pair[1][0].line == pair[0][0].line + 1);
        let is_prose = text
            .split_whitespace()
            .filter(|word| !word.contains(|c: char| c.is_ascii_digit()))
            .count()
            > 2
            || text.contains(':');
        if has_number(last) || !(is_apart || is_prose && last.len() != width) {
            return;
        }
        draft.leave_out(last, format!("ignored under the table: {}", as_text(last)));
        grid.rows.pop();
    }
}
