//! The explorer from start to end: one search after another, each saved when it is left.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Context;

use super::event_loop::{EventLoop, Exit};
use super::events::{Ending, Events};
use super::screen::Screen;
use super::settle::settle;
use crate::config::Config;
use crate::experiment::{BatchCosts, Outcome};
use crate::input::{Attempt, InputError, Origin};
use crate::live::{Driver, Jobs, Solver};
use crate::search::Settings;
use crate::shop::Problem;
use crate::store::autosave::Autosave;
use crate::tui::model::{App, Inspection, Launch, RequestParser};
use crate::tui::view::Theme;

/// What the explorer leaves, however it ended.
pub(crate) struct Findings {
    pub problem: Problem,
    pub settings: Settings,
    pub outcome: Arc<Outcome>,
    pub origin: Origin,
    /// To the hybrid's yardstick, if there was one.
    pub closeness: Option<f64>,
    /// To the front of `--reference`, likewise.
    pub ratio: Option<f64>,
    /// A demo or a replay that nobody took over is not saved.
    pub autosave: Option<anyhow::Result<PathBuf>>,
    pub ending: Ending,
}

pub(crate) enum Opening<'a> {
    Ready(Box<Launch>),
    /// A file that a flag might make readable, and what to do once it is.
    Refused(Box<Attempt>, &'a dyn Fn(Attempt) -> Result<Launch, InputError>),
}

/// Runs the explorer until it ends. The terminal is as it was when this returns.
pub(crate) fn explore(
    opening: Opening<'_>,
    config: &Config,
    theme: Theme,
    parser: RequestParser,
) -> anyhow::Result<Findings> {
    const UNUSABLE: &str = "cannot open the explorer";
    let events = Events::listen().context(UNUSABLE)?;
    let result = Screen::open(theme, config).context(UNUSABLE).and_then(|mut screen| {
        events.read_keys().context(UNUSABLE)?;
        let launch = match opening {
            Opening::Ready(launch) => *launch,
            Opening::Refused(attempt, launch) => {
                let attempt = settle(Inspection::new(*attempt, parser), &mut screen, &events)?;
                Launch { asks_about_doubts: false, ..launch(attempt)? }
            }
        };
        explore_each(launch, &mut screen, &events, parser).context(UNUSABLE)
    });
    events.finish();
    result
}

/// The run is saved before the screen is closed, so a stalled terminal cannot hold that up.
fn explore_each(
    mut launch: Launch,
    screen: &mut Screen,
    events: &Events,
    parser: RequestParser,
) -> std::io::Result<Findings> {
    let mut last_save: Option<anyhow::Result<PathBuf>> = None;
    loop {
        let ((mut app, solver), autosave) = (start(launch, parser)?, Autosave::new());
        match last_save {
            Some(Ok(path)) => app
                .origin
                .notes
                .push(format!("the run before this one is saved in {}", path.display())),
            Some(Err(error)) => app.warn(format!("The run before was not saved: {error}")),
            None => {}
        }
        let run = || {
            EventLoop {
                app: &mut app,
                solver: &solver,
                jobs: Jobs::default(),
                screen,
                events,
                autosave: &autosave,
            }
            .run()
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
                let (share, is_reference) =
                    (app.standing.closeness(outcome.front.points()), app.standing.is_reference);
                return Ok(Findings {
                    origin: app.origin,
                    closeness: share.filter(|_| !is_reference),
                    ratio: share.filter(|_| is_reference),
                    problem,
                    settings,
                    outcome,
                    autosave: last_save,
                    ending,
                });
            }
        }
    }
}

fn start(launch: Launch, parser: RequestParser) -> std::io::Result<(App, Solver)> {
    let search = launch.session.search();
    let (problem, costs) =
        (search.problem().clone(), BatchCosts::measure(search.problem(), search.settings()));
    let now = Instant::now();
    let driver = Driver::new(launch.session, launch.config.pace, now);
    let interval = Duration::from_secs(1) / launch.config.fps;
    let mut app =
        App::new(problem, launch.origin, launch.config, costs, driver.snapshot(now), parser);
    app.attempt = launch.attempt;
    app.begin(&launch.reference, &launch.remarks);
    if launch.demo {
        app.start_demo(now);
    } else if !launch.choices.is_empty() {
        app.offer_instances(&launch.choices);
    } else if launch.asks_about_doubts {
        app.inspect();
    }
    Ok((app, Solver::spawn(driver, interval)?))
}
