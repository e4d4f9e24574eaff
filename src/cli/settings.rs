//! The flags that override the config, made from its table.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use crate::config::{Assignment, Config, Flag, SETTINGS};
use crate::input::InputError;
use crate::search::Algorithm;

/// The flags of one [`Flag`] that were given. The table checks their values.
#[derive(Clone)]
pub(super) struct Given<const FLAG: u8>(pub Vec<Assignment>);

impl<const FLAG: u8> Args for Given<FLAG> {
    fn augment_args(command: Command) -> Command {
        let defaults = Config::default();
        let settings = SETTINGS.iter().filter(|setting| setting.usage.flag as u8 == FLAG);
        command.args(settings.map(|setting| {
            let flag = match setting.name.as_bytes() {
                &[letter] => Arg::new(setting.name).short(char::from(letter)),
                _ => Arg::new(setting.name).long(setting.name.replace('_', "-")),
            };
            let default = setting.value(&defaults).filter(|default| default != "default");
            let default = default.map_or(String::new(), |value| format!(" [default: {value}]"));
            let flag = flag.help(format!("{}{default}", setting.help())).action(ArgAction::Set);
            match setting.value_name {
                "" => flag.num_args(0).default_missing_value("true"),
                name => flag.value_name(name).allow_negative_numbers(true),
            }
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<const FLAG: u8> FromArgMatches for Given<FLAG> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let settings = SETTINGS.iter().filter(|setting| setting.usage.flag as u8 == FLAG);
        let given = settings.filter_map(|setting| {
            Some(Assignment::flag(setting.name, matches.get_one::<String>(setting.name)?))
        });
        Ok(Self(given.collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}

pub(super) type ExplorerFlags = Given<{ Flag::Explorer as u8 }>;

#[derive(Args, Clone)]
#[command(next_help_heading = "Search", allow_negative_numbers = true)]
pub(super) struct SettingFlags {
    #[command(flatten)]
    given: Given<{ Flag::Search as u8 }>,
    #[command(flatten)]
    base: ObjectiveFlags,
}

/// The settings that matter even where nothing is searched.
#[derive(Args, Clone)]
pub(super) struct ObjectiveFlags {
    #[command(flatten)]
    given: Given<{ Flag::Objective as u8 }>,
    /// Settings file [default: ./config.ron, else the user's]
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl ObjectiveFlags {
    pub fn config(&self) -> Result<Config, InputError> {
        let mut config = Config::load(self.config.as_deref())?;
        config.apply(&self.given.0)?;
        Ok(config)
    }
}

impl SettingFlags {
    /// What was typed for a setting.
    pub fn value(&self, name: &str) -> Option<&str> {
        self.given.0.iter().find(|flag| flag.name == name).map(|flag| flag.value.as_str())
    }

    /// The same flags, as if this had been typed for one.
    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut flags = self.clone();
        flags.given.0.retain(|flag| flag.name != name);
        flags.given.0.push(Assignment::flag(name, value));
        flags
    }

    /// `usual` is the algorithm that runs if none is set.
    pub fn config(&self, usual: Algorithm) -> Result<Config, InputError> {
        let mut config = self.base.config()?;
        config.apply_typed(self.given.0.clone(), usual)?;
        Ok(config)
    }

    /// With `varied` in place of any flags for the same settings. A config's `hybrid` is meant for
    /// `solve`, and here means PSA.
    pub fn study_config(&self, varied: Vec<Assignment>) -> Result<Config, InputError> {
        let mut config = self.base.config()?;
        config.algorithm = config.algorithm.filter(|&algorithm| algorithm != Algorithm::Hybrid);
        let mut layer = self.given.0.clone();
        layer.retain(|flag| varied.iter().all(|it| it.name != flag.name));
        config.apply_typed([layer, varied].concat(), Algorithm::Psa)?;
        Ok(config)
    }

    /// For the commands that study a walk's cooling.
    pub fn annealing_config(&self) -> Result<Config, InputError> {
        let config = self.study_config(Vec::new())?;
        if config.algorithm == Some(Algorithm::Hybrid) {
            return Err(InputError::new("hybrid has no t0, lambda or g to study; give sa or psa")
                .within("--algorithm"));
        }
        Ok(config)
    }
}
