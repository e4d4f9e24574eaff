//! A search that is ready to be shown.

use crate::config::Config;
use crate::input::{Attempt, InputError, Origin};
use crate::pareto::Point;
use crate::search::{Algorithm, Session};
use crate::text::compact;

/// What the explorer opens on.
pub(crate) struct Launch {
    pub session: Session,
    pub origin: Origin,
    pub attempt: Option<Attempt>,
    /// Whether to open on the table, for the user to settle its doubts.
    pub asks_about_doubts: bool,
    pub config: Config,
    /// The file's instances, if the user has yet to pick one.
    pub choices: Vec<String>,
    pub reference: Vec<Point>,
    pub demo: bool,
    /// What the user should be told beside how the instance was read.
    pub remarks: Vec<String>,
}

impl Launch {
    pub fn new(session: Session, origin: Origin, config: Config) -> Self {
        Self {
            session,
            origin,
            attempt: None,
            asks_about_doubts: false,
            config,
            choices: Vec::new(),
            reference: Vec::new(),
            demo: false,
            remarks: Vec::new(),
        }
    }

    /// A new search on an instance that has just been read.
    pub fn on_attempt(attempt: Attempt, config: Config) -> Result<Self, InputError> {
        let reading = attempt.result.clone()?;
        let choices = reading.open_choices().to_vec();
        let (problem, origin) = reading.into_problem(config.objective);
        let (before, config) = (config.t0, config.suited_to(&problem));
        let (problem, settings) = config.search_on(&problem, Algorithm::Psa)?;
        let [t0, tk] = [settings.cooling.t0(), settings.cooling.tk()].map(compact);
        let remarks = (config.t0 != before && settings.algorithm != Algorithm::Hybrid).then(|| format!("the paper's t0 of 100 is far off for this shop, so it is calibrated: t0 {t0}, tk {tk}"));
        Ok(Self {
            choices,
            asks_about_doubts: attempt.is_unsettled(),
            attempt: Some(attempt),
            remarks: remarks.into_iter().collect(),
            ..Self::new(Session::new(&problem, settings), origin, config)
        })
    }
}
