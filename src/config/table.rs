//! Every setting, declared once. The flags, the config file, the explorer's prompt, the printed
//! command, the JSON and the manual's table all follow from this.

use std::num::{NonZeroU64, NonZeroUsize};
use std::sync::Arc;
use std::time::Duration;

use super::assignment::Sources;
use super::setting::{Access, Flag, Need, Setting, Usage, at, settings};
use super::values::{
    Pace, Shown, Temperature, count, initial, lambda, lookahead, or_keyword, reach, seconds, simd,
    threads, unit, weight, whole, word,
};
use crate::eval::SimdLevel;
use crate::input::CalendarTerms;
use crate::search::{Algorithm, Length, Lookahead, MAX_MEMORY, MAX_STEPS, Rule, Settings};
use crate::shop::{Objective, TimeUnit};
use crate::text::job_numbers;

const ANY: Usage = Usage::course(Need::Nothing);
const WALK: Usage = Usage::course(Need::Walk);
const HEATED: Usage = Usage::course(Need::Temperature);
const WEIGHTED: Usage = Usage::course(Need::Rule(Rule::Weighted));
const PARETO: Usage = Usage::course(Need::Rule(Rule::Pareto));
const HYBRID: Usage = Usage { course: Some(Need::Hybrid), ..Usage::flag(Flag::Steps) };
const OBJECTIVE: Usage = Usage { course: Some(Need::Nothing), ..Usage::flag(Flag::Objective) };
const BUDGET: Usage = Usage::flag(Flag::Search);
const CALENDAR: Usage = Usage::flag(Flag::Reading);
const EXPLORER: Usage = Usage::flag(Flag::Explorer);

settings! {
    /// sa, psa or hybrid; auto is psa in the explorer and hybrid for solve
    algorithm: Option<Algorithm> = None, "NAME", ANY.printed(), at!(algorithm, "auto" or word);

    /// Minimised beside the makespan: tardiness, flowtime or late-jobs, or one of them after
    /// weighted-. Without due dates it is flow time
    objective: Objective = Objective::Tardiness, "NAME", OBJECTIVE.printed(), at!(objective, word);

    /// Equal seeds give equal results
    seed, "N", ANY.printed(), at!(search.seed, |text| whole(text, 0..=u64::MAX));

    /// Which neighbours sa and psa count as worse: pareto, the paper's, or weighted, which finds
    /// far better fronts
    rule: Rule = Rule::Pareto, "NAME", WALK.asking_for_a_walk().printed(), at!(rule, word);

    /// The weighted rule's share for the second objective, from 0 to 1; with auto, successive runs
    /// cover the front
    weight, "W", WEIGHTED.asking_for_a_walk().printed(), at!(search.weight, "auto" or weight);

    /// Moves that PSA evaluates at once: 1 to 64, or auto to follow the acceptance rate; default
    /// is 8 under the paper's rule, and else auto
    g: Option<Lookahead> = None, "LANES", WALK.printed(), at!(g, "default" or lookahead);

    /// First temperature, in the instance's units; auto calibrates t0 and tk; default is 100 under
    /// the paper's rule, and else auto
    t0: Temperature = Temperature::Default, "T", HEATED.printed(), Access {
        set: |config, text| {
            config.t0 = Temperature::parse(text)?;
            if config.t0.given().is_none() {
                config.tk = config.t0;
            }
            Ok(())
        },
        get: |config| Some(config.t0.shown()),
    };

    /// Last temperature, below t0; default is 1 under the paper's rule, and else t0/20
    tk: Temperature = Temperature::Default, "T", HEATED.printed(), at!(tk, Temperature::parse);

    /// Steps of one run, which imply lambda; auto is 10000 under the paper's rule, and else suits
    /// the shop or the time limit
    steps: Option<Length> = None, "N", WALK.printed(), Access {
        set: |config, text| {
            let steps = or_keyword("auto", text, |text| whole(text, 1..=MAX_STEPS))?;
            config.steps = steps.map(Length::Steps);
            Ok(())
        },
        get: |config| match config.steps {
            Some(Length::Steps(steps)) => Some(steps.shown()),
            Some(Length::Lambda(_)) => None,
            None => Some("auto".to_owned()),
        },
    };

    /// Cooling factor a step, above 0 and below 1, in place of steps; under another shape than
    /// geometric it only gives the run that length
    lambda, "FACTOR", WALK.printed(), Access {
        set: |config, text| lambda(text).map(|length| config.steps = Some(length)),
        get: |config| match config.steps {
            Some(Length::Lambda(lambda)) => Some(lambda.to_string()),
            _ => None,
        },
    };

    /// Size of a worsening under the paper's rule: euclidean, or printed for its equation 12 to
    /// the letter
    delta, "FORM", PARETO.printed(), at!(search.delta, word);

    /// How the temperature goes from t0 to tk: geometric, linear, logarithmic or lundy-mees;
    /// constant holds t0, and adaptive steers the acceptance rate, after Lam
    cooling, "SHAPE", HEATED.asking_for_a_walk(), at!(search.shape, word);

    /// How sa and psa draw a neighbour: insert, swap, adjacent, near, which inserts within reach,
    /// or mixed, which is half inserts and half swaps
    move, "KIND", WALK.asking_for_a_walk(), at!(search.move_kind, word);

    /// The most places by which a near move takes a job
    reach, "N", Usage::course(Need::NearMoves), at!(search.reach, reach);

    /// When sa and psa accept a worse neighbour: metropolis, threshold, descent, or under the
    /// weighted rule late or deluge
    accept, "TEST", WALK.asking_for_a_walk(), at!(search.test, word);

    /// The steps that late acceptance and the deluge look back, up to 100000; with auto the walk
    /// settles as the run ends
    memory, "N", Usage::course(Need::Memory), at!(search.memory, "auto" or |text| count(text, MAX_MEMORY));

    /// Where each run starts: random, file, edd for the earliest due date first, neh for a good
    /// order built by insertion, or every job's number, as in 3,1,2
    initial: Option<Arc<[usize]>> = None, "ORDER", ANY, Access {
        set: |config, text| initial(text).map(|given| (config.search.initial, config.initial) = given),
        get: |config| Some(match &config.initial {
            Some(order) => job_numbers(order).replace(' ', ","),
            None => config.search.initial.shown(),
        }),
    };

    /// Moves in one run of the hybrid, unless a proof ends it; auto takes a few seconds, or all of
    /// the time limit
    hybrid_steps, "N", HYBRID, at!(search.hybrid_steps, "auto" or |text| count(text, MAX_STEPS));

    /// Runs to merge; auto is 1, or 9 to cover the front with weights; for compare 10, and for
    /// sweep 5 seeds a cell
    runs: Option<NonZeroU64> = None, "N", BUDGET,
        at!(runs, "auto" or |text| count(text, 1_000_000_000));

    /// Stop after this many seconds, with the result so far
    time_limit: Option<Duration> = None, "SECONDS", BUDGET, at!(time_limit, "none" or seconds);

    /// Worker threads, 1 to 1024; auto is every core
    threads: Option<NonZeroUsize> = None, "N", BUDGET, at!(threads, "auto" or threads);

    /// scalar, sse2, sse4.2, avx2, avx512 or neon; auto is the widest present
    simd: Option<SimdLevel> = None, "LEVEL", BUDGET, at!(simd, "auto" or simd);

    /// When the schedule starts, as in "2027-01-08 15:00"; due dates and schedules then have dates
    start: Option<String> = None, "DATE", CALENDAR,
        at!(start, "none" or CalendarTerms::checked_start);

    /// The working week, as in "Mon-Fri 08:00-12:00 13:00-17:00, Sat 08:00-12:00"; without one,
    /// work never stops
    hours: Option<String> = None, "SPANS", CALENDAR,
        at!(hours, "none" or CalendarTerms::checked_hours);

    /// Days without work, as in "2027-01-01, 2027-12-24..2027-12-31"
    holidays: Option<String> = None, "DATES", CALENDAR,
        at!(holidays, "none" or CalendarTerms::checked_holidays);

    /// What numbers count where a file does not say: seconds, minutes, hours or days
    unit: Option<TimeUnit> = None, "UNIT", CALENDAR, at!(unit, "none" or unit);

    /// The explorer's steps a second, or unlimited; auto is one cooling in 20 seconds, or in 5
    /// under the weighted rule
    pace: Pace = Pace::Auto, "RATE", EXPLORER.live(), at!(pace, Pace::parse);

    /// Whether the explorer runs the hybrid briefly, to measure your front against
    yardstick: bool = true, "on|off", EXPLORER, at!(yardstick, word);

    /// Frames a second at most, 1 to 120
    fps: u32 = 15, "N", EXPLORER, at!(fps, |text| whole(text, 1..=120));

    /// The kB/s that animation may write, or unlimited; past it, frames are dropped
    bandwidth: Option<u32> = Some(16), "KB", EXPLORER,
        at!(bandwidth, "unlimited" or |text| whole(text, 1..=1_000_000));

    /// Draw with 7-bit characters only; auto does so unless the locale is UTF-8
    ascii: Option<bool> = None, "", EXPLORER, at!(ascii, "auto" or word);
}

pub(crate) fn setting(name: &str) -> Option<&'static Setting<Config>> {
    SETTINGS.iter().find(|setting| setting.name == name)
}
