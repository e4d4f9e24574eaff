//! What became of the steps, over the run. Ahead of the run, the previous one shows in grey.

use super::prelude::*;
use super::timeline;
use crate::search::{CoolingShape, Sample, Verdict, target_acceptance};

const NAMES: [&str; 6] = ["better", "trade-off", "equal", "a = b", "worse, taken", "rejected"];

pub fn name(verdict: Verdict) -> &'static str {
    NAMES[verdict as usize]
}

/// A sample for each column, and whether it is of this run.
struct Columns(Vec<Option<(Sample, bool)>>);

impl Columns {
    fn new(app: &App, width: u16) -> Self {
        let (trace, axis) = (&app.snapshot.trace, timeline::axis(app));
        let [now, before] =
            [&trace.samples, &trace.previous].map(|run| timeline::pooled(run, axis, width));
        let pick = |(now, before): (Option<Sample>, Option<Sample>)| {
            now.map(|s| (s, true)).or(before.map(|s| (s, false)))
        };
        Self(now.into_iter().zip(before).map(pick).collect())
    }

    /// The least round share that no column passes.
    fn ceiling(&self, count: impl Fn(&Sample) -> u64) -> f64 {
        let shares =
            self.0.iter().flatten().map(|(sample, _)| count(sample) as f64 / sample.steps() as f64);
        let highest = shares.fold(0.0, f64::max);
        [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75]
            .into_iter()
            .find(|&round| round >= highest)
            .unwrap_or(1.0)
    }

    fn draw(
        &self,
        painter: &mut Painter<'_>,
        area: Rect,
        ceiling: f64,
        style: Style,
        count: impl Fn(&Sample) -> u64,
    ) {
        for (column, entry) in (0..).zip(&self.0) {
            if let Some((sample, is_current)) = entry {
                let style = if *is_current { style } else { painter.theme.border() };
                painter.bar(
                    area,
                    column,
                    count(sample) as f64 / sample.steps() as f64 / ceiling,
                    style,
                );
            }
        }
    }
}

pub fn draw(painter: &mut Painter<'_>, area: Rect, app: &App) {
    let recent = &app.snapshot.recent;
    let window = format!("of the last {} steps", compact(recent.steps() as f64));
    let (settings, progress) = (app.snapshot.controls.settings, app.snapshot.progress);
    let target = (settings.shape == CoolingShape::Adaptive && !app.is_hybrid() && !progress.held)
        .then(|| {
            let left = progress.remaining as f64 / settings.cooling.steps() as f64;
            format!("target {}", percent(target_acceptance(1.0 - left)))
        });
    let facts = [percent(recent.acceptance()), target.unwrap_or_default(), window];
    let inside = painter.panel(area, "Acceptance", &facts);
    let share = |verdict| percent(recent.share(verdict));
    if inside.height >= 7 && inside.width >= 40 {
        draw_split(painter, inside, app, share);
    } else {
        draw_total(painter, inside, app, share);
    }
}

fn draw_total(painter: &mut Painter<'_>, area: Rect, app: &App, share: impl Fn(Verdict) -> String) {
    let theme = painter.theme;
    let bars = trimmed(area, 0, 1);
    let columns = Columns::new(app, bars.width.saturating_sub(5));
    let ceiling = columns.ceiling(Sample::accepted);
    let plot = Plot::with_axes(painter, bars, timeline::axis(app), Axis::percent(ceiling), "step");
    columns.draw(painter, plot.area, ceiling, theme.lookahead(), Sample::accepted);
    timeline::draw_marks(painter, plot.area, 0, plot.x, app);
    let kinds = [
        ("worse", Verdict::WorseAccepted),
        ("trade", Verdict::TradeOff),
        ("better", Verdict::Better),
        ("equal", Verdict::Equal),
        ("a=b", Verdict::Unmoved),
    ];
    let items = kinds.map(|(name, verdict)| {
        Line::styled(format!("{name} {}", share(verdict)), theme.verdict(verdict))
    });
    painter.line(area, area.height.saturating_sub(1), painter.fitted(area.width, items));
}

/// A strip for each verdict, each to its own scale, which is written on its right.
fn draw_split(painter: &mut Painter<'_>, area: Rect, app: &App, share: impl Fn(Verdict) -> String) {
    let (theme, axis) = (painter.theme, timeline::axis(app));
    let (strips, height) = (indented(area, 18, 5), (area.height - 1) / 6);
    let columns = Columns::new(app, strips.width);
    for verdict in Verdict::ALL {
        let (top, style) = (verdict as u16 * height, theme.verdict(verdict));
        let count = |sample: &Sample| sample.verdicts[verdict as usize];
        let ceiling = columns.ceiling(count);
        painter.text(
            area,
            0,
            top + height - 1,
            &format!("{:<12} {:>4}", name(verdict), share(verdict)),
            style,
        );
        painter.text(area, area.width - 4, top, &format!("{:>4}", percent(ceiling)), theme.muted());
        // The headroom keeps a full bar from running into the strip above.
        let headroom = 1.0 + 1.0 / (8.0 * f64::from(height) - 1.0);
        columns.draw(
            painter,
            Rect { y: strips.y + top, height, ..strips },
            ceiling * headroom,
            style,
            count,
        );
    }
    painter.text(area, 13, 6 * height, "step", Style::new());
    painter.text(area, area.width - 4, 6 * height, " top", theme.muted());
    timeline::draw_marks(painter, strips, 6 * height, axis, app);
    axis.label_row(painter, strips, 6 * height, "");
}
