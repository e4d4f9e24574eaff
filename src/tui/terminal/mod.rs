//! The real terminal: taking it over, feeding the state from it, and always giving it back.

mod event_loop;
mod events;
mod screen;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use event_loop::{EventLoop, Exit};
pub(crate) use events::Ending;
use events::Events;
use screen::Screen;

use super::Theme;
use super::state::App;
use crate::experiment::{BatchCosts, Outcome};
use crate::formats::InputError;
use crate::formats::autosave::Autosave;
use crate::formats::config::Config;
use crate::formats::instance::{Origin, Reading};
use crate::live::{Driver, Solver};
use crate::pareto::Point;
use crate::search::{Algorithm, Session, Settings};
use crate::shop::Problem;

/// What the explorer opens on.
pub(crate) struct Launch {
    pub session: Session,
    pub origin: Origin,
    pub config: Config,
    /// The file's instances, if the user has yet to pick one.
    pub choices: Vec<String>,
    pub reference: Vec<Point>,
    pub demo: bool,
}

/// What the explorer leaves, however it ended.
pub(crate) struct Findings {
    pub problem: Problem,
    pub settings: Settings,
    pub outcome: Arc<Outcome>,
    /// A demo or a replay that nobody took over is not saved.
    pub autosave: Option<anyhow::Result<PathBuf>>,
    pub ending: Ending,
}

impl Launch {
    pub fn new(session: Session, origin: Origin, config: Config) -> Self {
        Self { session, origin, config, choices: Vec::new(), reference: Vec::new(), demo: false }
    }

    /// A new search on an instance that has just been read.
    pub fn on_reading(reading: Reading, config: Config) -> Result<Self, InputError> {
        let choices = reading.open_choices().to_vec();
        let (problem, origin) = reading.into_problem(config.objective);
        let session = Session::new(&problem, config.settings(&problem, Algorithm::Psa)?);
        Ok(Self { choices, ..Self::new(session, origin, config) })
    }

    fn start(self) -> std::io::Result<(App, Solver)> {
        let search = self.session.search();
        let (problem, costs) =
            (search.problem().clone(), BatchCosts::measure(search.problem(), search.settings()));
        let now = Instant::now();
        let driver = Driver::new(self.session, self.config.pace, now);
        let interval = Duration::from_secs(1) / self.config.fps;
        let mut app = App::new(problem, self.origin, self.config, costs, driver.snapshot(now));
        app.reference = self.reference;
        if self.demo {
            app.start_demo(now);
        } else if !self.choices.is_empty() {
            app.offer_instances(&self.choices);
        }
        Ok((app, Solver::spawn(driver, interval)?))
    }
}

/// Runs the explorer until it ends. The terminal is as it was when this returns.
pub(crate) fn explore(launch: Launch, theme: Theme) -> std::io::Result<Findings> {
    let events = Events::listen()?;
    let result = Screen::open(theme, &launch.config).and_then(|mut screen| {
        events.read_keys();
        explore_each(launch, &mut screen, &events)
    });
    events.finish();
    result
}

/// The run is saved before the screen is closed, so a stalled terminal cannot hold that up.
fn explore_each(
    mut launch: Launch,
    screen: &mut Screen,
    events: &Events,
) -> std::io::Result<Findings> {
    let mut last_save: Option<anyhow::Result<PathBuf>> = None;
    loop {
        let ((mut app, solver), autosave) = (launch.start()?, Autosave::new());
        match last_save {
            Some(Ok(path)) => app
                .origin
                .notes
                .push(format!("the run before this one is saved in {}", path.display())),
            Some(Err(error)) => app.warn(format!("The run before was not saved: {error}")),
            None => {}
        }
        let run = || {
            EventLoop { app: &mut app, solver: &solver, screen, events, autosave: &autosave }.run()
        };
        let exit = catch_unwind(AssertUnwindSafe(run)).unwrap_or(Exit::End(Ending::Panic));
        let mut outcome = app.snapshot.outcome.clone();
        if let Some(driver) = solver.stop() {
            app.receive(driver.snapshot(Instant::now()));
            outcome = Arc::new(driver.outcome());
        }
        last_save = app.is_worth_saving().then(|| autosave.write(&app.saved_run()));
        match exit {
            Exit::Open(next) => launch = *next,
            Exit::End(ending) => {
                let (problem, settings) = (app.problem.clone(), app.controls.settings);
                return Ok(Findings { problem, settings, outcome, autosave: last_save, ending });
            }
        }
    }
}
