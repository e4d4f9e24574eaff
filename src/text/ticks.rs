//! Round values along an axis, for the screen and for pictures.

/// The multiples of 1, 2 or 5 times a power of ten that mark an axis: up to about `count`.
pub(crate) fn ticks(start: f64, end: f64, count: usize) -> Vec<f64> {
    let rough = (end - start) / count as f64;
    let power = 10f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= rough * 0.999).unwrap_or(10.0)
            * power;
    let first = (start / step - 1e-9).ceil();
    let values = (0..=count + 1).map(|index| (first + index as f64) * step + 0.0);
    values.take_while(|&value| value <= end + step * 1e-9).collect()
}

/// A tick's label, with the digits that tell it from one `step` away on an axis up to `largest`.
pub(crate) fn tick_label(value: f64, step: f64, largest: f64) -> String {
    let suffixes = [(1e9, "G"), (1e6, "M"), (1e3, "k")];
    let suits = |&(scale, _): &(f64, &str)| {
        largest >= scale.max(1e4) && step >= scale / 10.0 && value != 0.0
    };
    let (scale, suffix) = suffixes.into_iter().find(suits).unwrap_or((1.0, ""));
    let decimals = (-(step / scale * 1.001).log10().floor()).clamp(0.0, 9.0) as usize;
    format!("{:.decimals$}{suffix}", value / scale)
}
