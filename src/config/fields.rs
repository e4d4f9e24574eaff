//! The table of settings: how each is read and written.

use std::num::{NonZeroU64, NonZeroUsize};
use std::path::PathBuf;
use std::time::Duration;

use super::Assignment;
use super::values::{
    Pace, Parsed, Temperature, count_or_auto, number, or_keyword, show_or, whole, word,
};
use crate::eval::SimdLevel;
use crate::input::{CalendarTerms, time_unit};
use crate::search::{
    Algorithm, DeltaForm, Length, Lookahead, MAX_LOOKAHEAD, MAX_STEPS, Rule, Weight,
};
use crate::shop::{Objective, TimeUnit};
use crate::text::Word;

/// In every field `None` stands for `auto`, `default`, `none` or `unlimited`.
#[derive(Clone, Debug)]
pub(crate) struct Config {
    pub algorithm: Option<Algorithm>,
    pub objective: Objective,
    pub seed: u64,
    pub calendar: CalendarTerms,
    pub unit: Option<TimeUnit>,
    pub rule: Rule,
    pub weight: Option<Weight>,
    pub lookahead: Option<Lookahead>,
    pub t0: Temperature,
    pub tk: Temperature,
    pub length: Option<Length>,
    pub delta: DeltaForm,
    pub hybrid_steps: Option<NonZeroU64>,
    pub runs: Option<NonZeroU64>,
    pub time_limit: Option<Duration>,
    pub threads: Option<NonZeroUsize>,
    pub simd: Option<SimdLevel>,
    pub pace: Pace,
    pub yardstick: bool,
    pub fps: u32,
    pub kilobytes_a_second: Option<u32>,
    pub ascii: Option<bool>,
    /// The file that was read, with what it changed from the defaults.
    pub file: Option<(PathBuf, Vec<(&'static str, String)>)>,
    /// The temperatures are `auto` to suit a shop, and not because the user said so.
    pub(super) is_suited: bool,
    /// Everything applied over the defaults, so that a clash between two fields can name both.
    pub(super) applied: Vec<Assignment>,
}

pub(super) struct Field {
    pub name: &'static str,
    pub set: fn(&mut Config, &str) -> Parsed<()>,
    pub get: fn(&Config) -> Option<String>,
}

fn weight(text: &str) -> Parsed<Weight> {
    Ok(number(text).unwrap_or(f64::NAN).try_into()?)
}

fn lookahead(text: &str) -> Parsed<Lookahead> {
    Ok(or_keyword("auto", text, |text| whole(text, 1..=MAX_LOOKAHEAD))?.try_into()?)
}

fn lambda(text: &str) -> Parsed<Length> {
    Length::Lambda(number(text).unwrap_or(f64::NAN)).checked().map_err(|error| error.to_string())
}

fn seconds(text: &str) -> Parsed<Duration> {
    let seconds = number(text).filter(|seconds| (0.001..=1e9).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or_else(|| "seconds from 0.001 to 1e9".to_owned())
}

fn unit(text: &str) -> Parsed<TimeUnit> {
    time_unit(text).ok_or_else(|| "seconds, minutes, hours or days".to_owned())
}

fn simd(text: &str) -> Parsed<SimdLevel> {
    let plain = |name: &str| name.to_lowercase().replace(['.', '-', '_'], "");
    let levels = SimdLevel::available();
    let found = levels.iter().find(|level| plain(&level.to_string()) == plain(text));
    found.copied().ok_or_else(|| {
        format!(
            "a level that this CPU has: {}",
            levels.iter().map(SimdLevel::to_string).collect::<Vec<_>>().join(", ")
        )
    })
}

pub(super) const FIELDS: &[Field] = &[
    Field {
        name: "algorithm",
        set: |config, text| or_keyword("auto", text, word).map(|value| config.algorithm = value),
        get: |config| show_or("auto", config.algorithm.map(Word::word)),
    },
    Field {
        name: "objective",
        set: |config, text| word(text).map(|value| config.objective = value),
        get: |config| Some(config.objective.word().to_owned()),
    },
    Field {
        name: "seed",
        set: |config, text| whole(text, 0..=u64::MAX).map(|value| config.seed = value),
        get: |config| Some(config.seed.to_string()),
    },
    Field {
        name: "rule",
        set: |config, text| word(text).map(|value| config.rule = value),
        get: |config| Some(config.rule.word().to_owned()),
    },
    Field {
        name: "weight",
        set: |config, text| or_keyword("auto", text, weight).map(|value| config.weight = value),
        get: |config| show_or("auto", config.weight.map(Weight::get)),
    },
    Field {
        name: "g",
        set: |config, text| or_keyword("default", text, lookahead).map(|g| config.lookahead = g),
        get: |config| show_or("default", config.lookahead),
    },
    Field {
        name: "t0",
        set: |config, text| {
            config.t0 = Temperature::parse(text)?;
            if config.t0.given().is_none() {
                config.tk = config.t0;
            }
            Ok(())
        },
        get: |config| Some(config.t0.to_string()),
    },
    Field {
        name: "tk",
        set: |config, text| Temperature::parse(text).map(|value| config.tk = value),
        get: |config| Some(config.tk.to_string()),
    },
    Field {
        name: "steps",
        set: |config, text| {
            let steps = count_or_auto(text, MAX_STEPS)?;
            config.length = steps.map(|steps| Length::Steps(steps.get()));
            Ok(())
        },
        get: |config| match config.length {
            Some(Length::Steps(steps)) => Some(steps.to_string()),
            Some(Length::Lambda(_)) => None,
            None => Some("auto".to_owned()),
        },
    },
    Field {
        name: "lambda",
        set: |config, text| lambda(text).map(|length| config.length = Some(length)),
        get: |config| match config.length {
            Some(Length::Lambda(lambda)) => Some(lambda.to_string()),
            _ => None,
        },
    },
    Field {
        name: "delta",
        set: |config, text| word(text).map(|value| config.delta = value),
        get: |config| Some(config.delta.word().to_owned()),
    },
    Field {
        name: "hybrid_steps",
        set: |config, text| count_or_auto(text, MAX_STEPS).map(|value| config.hybrid_steps = value),
        get: |config| show_or("auto", config.hybrid_steps),
    },
    Field {
        name: "runs",
        set: |config, text| count_or_auto(text, 1_000_000_000).map(|value| config.runs = value),
        get: |config| show_or("auto", config.runs),
    },
    Field {
        name: "time_limit",
        set: |config, text| {
            or_keyword("none", text, seconds).map(|value| config.time_limit = value)
        },
        get: |config| show_or("none", config.time_limit.map(|limit| limit.as_secs_f64())),
    },
    Field {
        name: "threads",
        set: |config, text| {
            let threads = or_keyword("auto", text, |text| whole(text, 1..=1024usize))?;
            config.threads = threads.and_then(|threads| threads.try_into().ok());
            Ok(())
        },
        get: |config| show_or("auto", config.threads),
    },
    Field {
        name: "simd",
        set: |config, text| or_keyword("auto", text, simd).map(|value| config.simd = value),
        get: |config| show_or("auto", config.simd),
    },
    Field {
        name: "start",
        set: |config, text| {
            or_keyword("none", text, CalendarTerms::checked_start)
                .map(|value| config.calendar.start = value)
        },
        get: |config| show_or("none", config.calendar.start.as_ref()),
    },
    Field {
        name: "hours",
        set: |config, text| {
            or_keyword("none", text, CalendarTerms::checked_hours)
                .map(|value| config.calendar.hours = value)
        },
        get: |config| show_or("none", config.calendar.hours.as_ref()),
    },
    Field {
        name: "holidays",
        set: |config, text| {
            or_keyword("none", text, CalendarTerms::checked_holidays)
                .map(|value| config.calendar.holidays = value)
        },
        get: |config| show_or("none", config.calendar.holidays.as_ref()),
    },
    Field {
        name: "unit",
        set: |config, text| or_keyword("none", text, unit).map(|value| config.unit = value),
        get: |config| show_or("none", config.unit.map(TimeUnit::plural)),
    },
    Field {
        name: "pace",
        set: |config, text| Pace::parse(text).map(|value| config.pace = value),
        get: |config| Some(config.pace.to_string()),
    },
    Field {
        name: "yardstick",
        set: |config, text| word(text).map(|value| config.yardstick = value),
        get: |config| Some(config.yardstick.word().to_owned()),
    },
    Field {
        name: "fps",
        set: |config, text| whole(text, 1..=120).map(|value| config.fps = value),
        get: |config| Some(config.fps.to_string()),
    },
    Field {
        name: "bandwidth",
        set: |config, text| {
            config.kilobytes_a_second =
                or_keyword("unlimited", text, |text| whole(text, 1..=1_000_000))?;
            Ok(())
        },
        get: |config| show_or("unlimited", config.kilobytes_a_second),
    },
    Field {
        name: "ascii",
        set: |config, text| or_keyword("auto", text, word).map(|value| config.ascii = value),
        get: |config| show_or("auto", config.ascii),
    },
];
