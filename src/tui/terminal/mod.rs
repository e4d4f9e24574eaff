//! The real terminal: taking it over, feeding the state from it, and always giving it back.

mod event_loop;
mod events;
mod screen;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use event_loop::EventLoop;
pub(crate) use events::Ending;
use events::Events;
use screen::Screen;

use super::Theme;
use super::state::App;
use crate::experiment::{BatchCosts, Outcome};
use crate::formats::config::Config;
use crate::formats::instance::Origin;
use crate::live::{Driver, Solver};
use crate::pareto::Point;
use crate::search::{Session, Settings};
use crate::shop::Problem;

/// What the explorer opens on.
pub(crate) struct Launch {
    pub session: Session,
    pub origin: Origin,
    pub config: Config,
    pub reference: Vec<Point>,
    pub demo: bool,
}

/// What the explorer leaves, however it ended.
pub(crate) struct Findings {
    pub problem: Problem,
    pub settings: Settings,
    pub outcome: Outcome,
}

impl Launch {
    fn start(self) -> std::io::Result<(App, Solver)> {
        let (search, now) = (self.session.search(), Instant::now());
        let (problem, costs) =
            (search.problem().clone(), BatchCosts::measure(search.problem(), search.settings()));
        let driver = Driver::new(self.session, self.config.pace, now);
        let interval = Duration::from_secs(1) / self.config.fps;
        let mut app = App::new(problem, self.origin, self.config, costs, driver.snapshot(now));
        app.reference = self.reference;
        if self.demo {
            app.start_demo(now);
        }
        Ok((app, Solver::spawn(driver, interval)?))
    }
}

/// Runs the explorer until it ends. The terminal is as it was when this returns.
pub(crate) fn explore(launch: Launch, theme: Theme) -> std::io::Result<(Findings, Ending)> {
    let events = Events::listen()?;
    let (mut app, solver) = launch.start()?;
    let mut screen = Screen::open(theme, &app.config)?;
    events.read_keys();
    let run =
        || EventLoop { app: &mut app, solver: &solver, screen: &mut screen, events: &events }.run();
    let ending = catch_unwind(AssertUnwindSafe(run)).unwrap_or(Ending::Panic);
    // The solver stops first, so that a stalled terminal cannot hold up its last work.
    let outcome = solver
        .stop()
        .map_or_else(|| Outcome::clone(&app.snapshot.outcome), |driver| driver.outcome());
    drop(screen);
    events.finish(ending);
    Ok((
        Findings { problem: app.problem.clone(), settings: app.controls.settings, outcome },
        ending,
    ))
}
