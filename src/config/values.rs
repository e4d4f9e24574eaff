//! The kinds of value that settings have. A parser's error is what it would have allowed.

use std::convert::identity;
use std::fmt::{self, Display};
use std::num::{NonZeroU16, NonZeroU64, NonZeroUsize};
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use crate::eval::SimdLevel;
use crate::input::{InputError, parse_order, time_unit};
use crate::search::{
    Cooling, Initial, Length, Lookahead, MAX_LOOKAHEAD, MAX_STEPS, Settings, Weight,
};
use crate::shop::{MAX_JOBS, Problem, TimeUnit};
use crate::text::{Word, listed, quoted};

pub(super) type Parsed<T> = Result<T, String>;

pub(super) fn word<T: Word>(text: &str) -> Parsed<T> {
    let found = T::WORDS.iter().find(|(word, _)| word.eq_ignore_ascii_case(text));
    found.map(|(_, value)| *value).ok_or_else(|| {
        let words: Vec<_> = T::WORDS.iter().map(|(word, _)| *word).collect();
        match words.split_last() {
            Some((last, others @ [_, _, _, _, ..])) => format!("{} or {last}", others.join(", ")),
            _ => words.join(" or "),
        }
    })
}

/// Rust's and RON's `10_000` is allowed, and so is `1e6` where it is a whole number.
pub(super) fn number<T: FromStr>(text: &str) -> Option<T> {
    let text = text.replace('_', "");
    let whole =
        || text.parse::<f64>().ok().filter(|value| value.abs() < 1e15)?.to_string().parse().ok();
    text.parse().ok().or_else(whole)
}

pub(super) fn whole<T: FromStr + PartialOrd + Display>(
    text: &str,
    range: RangeInclusive<T>,
) -> Parsed<T> {
    number(text)
        .filter(|value| range.contains(value))
        .ok_or_else(|| format!("a whole number from {} to {}", range.start(), range.end()))
}

pub(super) fn count(text: &str, most: u64) -> Parsed<NonZeroU64> {
    whole(text, NonZeroU64::MIN..=NonZeroU64::new(most).unwrap_or(NonZeroU64::MIN))
}

pub(super) fn threads(text: &str) -> Parsed<NonZeroUsize> {
    whole(text, NonZeroUsize::MIN..=NonZeroUsize::MIN.saturating_add(1023))
}

pub(super) fn reach(text: &str) -> Parsed<NonZeroU16> {
    whole(text, NonZeroU16::MIN..=NonZeroU16::MIN.saturating_add(MAX_JOBS as u16 - 1))
}

/// A way to start, or an order, which must yet be checked against a shop.
pub(super) fn initial(text: &str) -> Parsed<(Initial, Option<Arc<[usize]>>)> {
    match parse_order(text) {
        Ok(order) if !order.is_empty() => Ok((Initial::Random, Some(order.into()))),
        _ => Ok((word(text).map_err(|words| format!("{words}, or job numbers from 1"))?, None)),
    }
}

pub(super) fn weight(text: &str) -> Parsed<Weight> {
    Ok(number(text).unwrap_or(f64::NAN).try_into()?)
}

pub(super) fn lookahead(text: &str) -> Parsed<Lookahead> {
    Ok(or_keyword("auto", text, |text| whole(text, 1..=MAX_LOOKAHEAD))?.try_into()?)
}

pub(super) fn lambda(text: &str) -> Parsed<Length> {
    Length::Lambda(number(text).unwrap_or(f64::NAN)).checked().map_err(|error| error.to_string())
}

pub(crate) fn seconds(text: &str) -> Parsed<Duration> {
    let seconds = number(text).filter(|seconds| (0.001..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| "seconds from 0.001 to 1e9".to_owned())
}

pub(super) fn unit(text: &str) -> Parsed<TimeUnit> {
    time_unit(text).ok_or_else(|| "seconds, minutes, hours or days".to_owned())
}

pub(super) fn simd(text: &str) -> Parsed<SimdLevel> {
    let plain = |name: &str| name.to_lowercase().replace(['.', '-', '_'], "");
    let levels = SimdLevel::available();
    let found = levels.iter().find(|level| plain(&level.to_string()) == plain(text));
    found.copied().ok_or_else(|| {
        format!("a level that this CPU has: {}", listed(levels.iter().map(SimdLevel::to_string)))
    })
}

/// `None` for the keyword, and otherwise what `parse` makes of the text.
pub(super) fn or_keyword<T>(
    keyword: &str,
    text: &str,
    parse: impl FnOnce(&str) -> Parsed<T>,
) -> Parsed<Option<T>> {
    if text.eq_ignore_ascii_case(keyword) {
        return Ok(None);
    }
    parse(text).map(Some).map_err(|allowed| format!("{allowed}, or {keyword}"))
}

/// A value as its parser would read it back.
pub(super) trait Shown {
    fn shown(&self) -> String;
}

impl<T: Word> Shown for T {
    fn shown(&self) -> String {
        self.word().to_owned()
    }
}

macro_rules! shown {
    ($($($type:ty),+ => $show:expr;)+) => {$($(
        impl Shown for $type {
            fn shown(&self) -> String {
                ($show)(self).to_string()
            }
        }
    )+)+};
}

shown! {
    u32, u64, NonZeroU16, NonZeroU64, NonZeroUsize, String, Lookahead, SimdLevel, Pace, Temperature => identity;
    Weight => |weight: &Weight| weight.get();
    Duration => Duration::as_secs_f64;
    TimeUnit => |unit: &TimeUnit| unit.plural();
}

/// How fast the explorer lets the solver go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pace {
    /// One cooling in [`Pace::COOLING_SECONDS`], or four that cover the front with their weights.
    Auto,
    StepsPerSecond(u64),
    Unlimited,
}

impl Pace {
    const COOLING_SECONDS: f64 = 20.0;
    pub const FASTEST: u64 = 100_000_000;

    pub(super) fn parse(text: &str) -> Parsed<Self> {
        if text.eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        let rate = or_keyword("unlimited", text, |text| whole(text, 1..=Self::FASTEST));
        Ok(rate
            .map_err(|allowed| format!("auto, {allowed}"))?
            .map_or(Self::Unlimited, Self::StepsPerSecond))
    }

    /// Steps a second.
    pub fn rate(self, settings: &Settings, problem: &Problem) -> Option<f64> {
        let run_steps =
            settings.run_steps(problem) * if settings.is_weighted_walk() { 4 } else { 1 };
        match self {
            Self::Auto => Some((run_steps as f64 / Self::COOLING_SECONDS).max(1.0)),
            Self::StepsPerSecond(rate) => Some(rate as f64),
            Self::Unlimited => None,
        }
    }
}

impl Display for Pace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Auto => formatter.write_str("auto"),
            Self::StepsPerSecond(rate) => rate.fmt(formatter),
            Self::Unlimited => formatter.write_str("unlimited"),
        }
    }
}

/// A setting whose usual value depends on the rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Temperature {
    /// The paper's under its rule, and calibrated under the weighted one.
    Default,
    Auto,
    Given(f64),
}

impl Temperature {
    pub(super) fn parse(text: &str) -> Parsed<Self> {
        let given = |text: &str| {
            Cooling::checked_temperature(number(text).unwrap_or(f64::NAN))
                .map_err(|error| error.to_string())
        };
        if text.eq_ignore_ascii_case("default") {
            return Ok(Self::Default);
        }
        Ok(or_keyword("auto", text, given)?.map_or(Self::Auto, Self::Given))
    }

    pub fn given(self) -> Option<f64> {
        if let Self::Given(temperature) = self { Some(temperature) } else { None }
    }
}

impl Display for Temperature {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Default => formatter.write_str("default"),
            Self::Auto => formatter.write_str("auto"),
            Self::Given(temperature) => temperature.fmt(formatter),
        }
    }
}

/// A number of steps, written as any setting's would be.
pub(crate) fn parse_steps(text: &str) -> Result<u64, InputError> {
    whole(text, 1..=MAX_STEPS).map_err(|allowed| {
        InputError::new(format!("it cannot be {}; give {allowed}", quoted(text)))
    })
}
