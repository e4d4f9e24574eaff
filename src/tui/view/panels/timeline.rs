//! What the charts of a run share: the axis of steps, and the pooling of its samples.

use super::prelude::*;
use crate::search::Sample;

/// From the run's start to its planned end. A held run has none, so the axis grows in doublings.
pub fn axis(app: &App) -> Axis {
    let progress = app.snapshot.progress;
    let mut end = progress.step.saturating_add(progress.remaining);
    if progress.held {
        let planned = app.snapshot.controls.settings.run_steps(&app.problem);
        end = end.div_ceil(planned).next_power_of_two().saturating_mul(planned);
    }
    Axis::linear(0.0, end as f64)
}

/// The steps pooled into each of `width` columns; a column with no sample's end in it takes the
/// sample that spans it.
pub fn pooled(samples: &[Sample], axis: Axis, width: u16) -> Vec<Option<Sample>> {
    let mut columns = vec![None::<Sample>; width.into()];
    for sample in samples.iter().filter(|sample| width > 0 && axis.share(sample.step as f64) <= 1.0)
    {
        let first = axis.cell(sample.step.saturating_sub(sample.steps()) as f64, width).into();
        let last = axis.cell(sample.step as f64, width).into();
        for column in &mut columns[first..=last] {
            *column = Some(column.map_or(*sample, |pool| pool.followed_by(sample)));
        }
    }
    columns
}

/// The user's changes, each as its key, along one row.
pub fn draw_marks(painter: &mut Painter<'_>, area: Rect, row: u16, axis: Axis, app: &App) {
    for &(step, mark) in &app.snapshot.trace.marks {
        painter.glyph(
            area,
            axis.cell(step as f64, area.width),
            row,
            mark,
            painter.theme.key().reversed(),
        );
    }
}

/// Pools parts, each a temperature, a sum and a count, into a mean for each band that has any.
pub fn by_temperature(
    parts: impl Iterator<Item = (f64, f64, f64)>,
    axis: Axis,
    bands: u16,
) -> Vec<(f64, f64)> {
    let mut pools = vec![(0.0, 0.0); bands.into()];
    for (temperature, sum, count) in parts {
        let pool = &mut pools[usize::from(axis.cell(temperature, bands))];
        *pool = (pool.0 + sum, pool.1 + count);
    }
    let middle = |band: u16| axis.value((f64::from(band) + 0.5) / f64::from(bands));
    let filled = (0..).zip(pools).filter(|(_, pool)| pool.1 > 0.0);
    filled.map(|(band, (sum, count))| (middle(band), sum / count)).collect()
}
