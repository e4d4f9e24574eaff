//! A search that is ready to be shown.

use crate::input::{InputError, Origin, Reading};
use crate::pareto::Point;
use crate::search::{Algorithm, Session};
use crate::store::config::Config;

/// What the explorer opens on.
pub(crate) struct Launch {
    pub session: Session,
    pub origin: Origin,
    pub config: Config,
    /// The file's instances, if the user has yet to pick one.
    pub choices: Vec<String>,
    pub reference: Vec<Point>,
    pub demo: bool,
    /// The paper's temperatures were far off, and have been replaced.
    pub was_calibrated: bool,
}

impl Launch {
    pub fn new(session: Session, origin: Origin, config: Config) -> Self {
        Self {
            session,
            origin,
            config,
            choices: Vec::new(),
            reference: Vec::new(),
            demo: false,
            was_calibrated: false,
        }
    }

    /// A new search on an instance that has just been read.
    pub fn on_reading(reading: Reading, config: Config) -> Result<Self, InputError> {
        let choices = reading.open_choices().to_vec();
        let (problem, origin) = reading.into_problem(config.objective);
        let (before, config) = (config.t0, config.suited_to(&problem));
        let was_calibrated = config.t0 != before;
        let session = Session::new(&problem, config.settings(&problem, Algorithm::Psa)?);
        Ok(Self { choices, was_calibrated, ..Self::new(session, origin, config) })
    }
}
