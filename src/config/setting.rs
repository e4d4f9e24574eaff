//! What is known of one setting, and the means by which `table` declares it.

use super::values::Parsed;
use crate::search::{Algorithm, MoveKind, Rule, Settings};

/// `C` is the config that holds it.
pub(crate) struct Setting<C> {
    pub name: &'static str,
    /// Stands for the value in `--help`. A switch has none.
    pub value_name: &'static str,
    pub usage: Usage,
    pub(super) help: &'static str,
    pub(super) access: Access<C>,
}

pub(super) struct Access<C> {
    pub set: fn(&mut C, &str) -> Parsed<()>,
    /// `None` while another setting stands in for this one.
    pub get: fn(&C) -> Option<String>,
}

/// Which commands have a flag for a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Objective,
    Search,
    Explorer,
    /// It stands among the flags for reading, where it outranks the instance's own.
    Reading,
    /// `--steps` sets it.
    Steps,
}

/// What a search must be to heed a setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Nothing,
    Hybrid,
    Walk,
    Rule(Rule),
    NearMoves,
    Temperature,
    Memory,
}

#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub flag: Flag,
    /// It decides the course of a search if this is met. A saved run brings its own.
    pub course: Option<Need>,
    /// The explorer's prompt takes it.
    pub is_live: bool,
    /// To type it is to ask `solve` for PSA, unless an algorithm is set.
    pub asks_for_a_walk: bool,
    /// A printed command has it even at its default.
    pub is_always_printed: bool,
}

impl Usage {
    pub(super) const fn flag(flag: Flag) -> Self {
        Self {
            flag,
            course: None,
            is_live: false,
            asks_for_a_walk: false,
            is_always_printed: false,
        }
    }

    pub(super) const fn course(need: Need) -> Self {
        Self { course: Some(need), ..Self::flag(Flag::Search).live() }
    }

    pub(super) const fn live(self) -> Self {
        Self { is_live: true, ..self }
    }

    pub(super) const fn asking_for_a_walk(self) -> Self {
        Self { asks_for_a_walk: true, ..self }
    }

    pub(super) const fn printed(self) -> Self {
        Self { is_always_printed: true, ..self }
    }
}

impl Need {
    /// Who ignores a setting that has this need, and what to do about it.
    pub fn unmet(self, settings: &Settings) -> Option<(&'static str, &'static str)> {
        let is_hybrid = settings.algorithm == Algorithm::Hybrid;
        match self {
            Self::Nothing => None,
            Self::Hybrid => (!is_hybrid).then_some(("a walk", "for that use --algorithm hybrid")),
            _ if is_hybrid => Some((
                "hybrid sets its own temperatures and lanes, and",
                "for those add --algorithm psa",
            )),
            Self::Rule(Rule::Weighted) if settings.rule() != Rule::Weighted => {
                Some(("the paper's rule", "for that use --rule weighted"))
            }
            Self::Rule(Rule::Pareto) if settings.rule() != Rule::Pareto => {
                Some(("the weighted rule", "for that use --rule pareto"))
            }
            Self::NearMoves if settings.move_kind != MoveKind::Near => {
                Some(("this move", "for that use --move near"))
            }
            Self::Temperature if !settings.test.has_temperature() => Some((
                "this test has no temperature, and",
                "for those use --accept metropolis or threshold",
            )),
            Self::Memory if !settings.test.has_memory() => {
                Some(("this test", "for that use --accept late or deluge"))
            }
            _ => None,
        }
    }
}

impl<C> Setting<C> {
    pub fn help(&self) -> &'static str {
        self.help.trim()
    }

    pub fn value(&self, config: &C) -> Option<String> {
        (self.access.get)(config)
    }

    /// The name under which it is typed.
    pub fn typed_name(&self) -> &'static str {
        if self.usage.flag == Flag::Steps { "steps" } else { self.name }
    }

    pub fn decides(&self, settings: &Settings) -> bool {
        self.usage.course.is_some_and(|need| need.unmet(settings).is_none())
    }
}

/// A place in the config, with its parser. Where a keyword is given, that stands for `None`.
macro_rules! at {
    ($($place:ident).+, $keyword:literal or $parse:expr) => {
        Access {
            set: |config, text| or_keyword($keyword, text, $parse).map(|value| config.$($place).+ = value),
            get: |config| Some(config.$($place).+.as_ref().map_or($keyword.to_owned(), Shown::shown)),
        }
    };
    ($($place:ident).+, $parse:expr) => {
        Access {
            set: |config, text| ($parse)(text).map(|value| config.$($place).+ = value),
            get: |config| Some(config.$($place).+.shown()),
        }
    };
}

/// Makes `Config` and `SETTINGS`. A row is the help, the name, the word for its value, its usage
/// and its place. One that has a type and a default is a field of `Config`; one that a search
/// takes as it is lies in `search`, and has the library's default.
macro_rules! settings {
    ($($(#[doc = $help:literal])+ $name:ident $(: $type:ty = $default:expr)?, $value:literal, $usage:expr, $access:expr;)+) => {
        #[derive(Clone, Debug)]
        pub(crate) struct Config {
            $($(pub $name: $type,)?)+
            pub search: Settings,
            pub sources: Sources,
        }

        impl Default for Config {
            fn default() -> Self {
                Self {
                    $($($name: $default,)?)+
                    search: Settings::new(Algorithm::Psa),
                    sources: Sources::default(),
                }
            }
        }

        pub(crate) const SETTINGS: &[Setting<Config>] = &[$(Setting {
            name: stringify!($name),
            value_name: $value,
            usage: $usage,
            help: concat!($($help),+),
            access: $access,
        }),+];
    };
}

pub(super) use {at, settings};
