//! The paper's two tables: SA against PSA.

use serde_json::{Value, json};

use super::{Format, records};
use crate::experiment::{Comparison, Tally};
use crate::text;

pub(crate) fn render(comparison: &Comparison, format: Format) -> String {
    type Column = (&'static str, fn(&Tally) -> f64);
    const SPEED: &[Column] =
        &[("slpr", Tally::slpr), ("speedup0", Tally::speedup0), ("speedup1", Tally::speedup1)];
    const QUALITY: &[Column] = &[
        ("front_sa", |tally| tally.points[0] as f64),
        ("front_psa", |tally| tally.points[1] as f64),
        ("dominated", |tally| tally.dominated as f64),
        ("gain_percent", Tally::gain_percent),
    ];
    let tallies = || comparison.0.values();
    let row = |group: String,
               instances: usize,
               columns: &[Column],
               value: &dyn Fn(fn(&Tally) -> f64) -> f64|
     -> Value {
        let number =
            |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
        let values = columns.iter().map(|&(name, column)| (name, number(value(column))));
        [("group", json!(group)), ("instances", json!(instances))]
            .into_iter()
            .chain(values)
            .collect()
    };
    let groups = |columns: &[Column]| -> Vec<Value> {
        let group = |((jobs, machines), tally): (&(usize, usize), &Tally)| {
            row(format!("{jobs}x{machines}"), tally.instances, columns, &|column| column(tally))
        };
        comparison.0.iter().map(group).collect()
    };
    let (count, instances) =
        (comparison.0.len() as f64, tallies().map(|tally| tally.instances).sum());
    let mean = |columns: &[Column]| {
        row("mean".into(), instances, columns, &|column| tallies().map(column).sum::<f64>() / count)
    };
    let geometric = row("geomean".into(), instances, SPEED, &|column| {
        (tallies().map(column).map(f64::ln).sum::<f64>() / count).exp()
    });

    let all = [SPEED, QUALITY].concat();
    match format {
        Format::Table => {
            let speed = [groups(SPEED), vec![mean(SPEED), geometric]].concat();
            let quality = [groups(QUALITY), vec![mean(QUALITY)]].concat();
            let whole = Some(0);
            let speed = records::render(&speed, &[None, None, Some(2), Some(2), Some(2)], format);
            format!(
                "Speed\n{speed}\nFronts\n{}",
                records::render(&quality, &[None, None, whole, whole, whole, Some(1)], format)
            )
        }
        Format::Json => text::json(
            &json!({ "groups": groups(&all), "mean": mean(&all), "geometric_mean": geometric }),
        ),
        _ => records::render(&[groups(&all), vec![mean(&all)]].concat(), &[], format),
    }
}
