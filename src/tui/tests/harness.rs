//! An explorer and its solver, in simulated time.

use std::time::{Duration, Instant};

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use unicode_width::UnicodeWidthStr;

use crate::cli::parse_request;
use crate::config::{Config, Pace};
use crate::eval::SimdLevel;
use crate::experiment::BatchCosts;
use crate::input::Origin;
use crate::live::{Driver, Job};
use crate::search::{Algorithm, Session, Settings};
use crate::shop::{Instance, Objective, Problem};
use crate::tui::model::{App, Effect};
use crate::tui::view::{self, Theme};

pub const COLOUR: Theme = Theme { ascii: false, colour: true };
pub const PLAIN: Theme = Theme { ascii: true, colour: false };

const FRAME: Duration = Duration::from_millis(50);

pub struct Bench {
    pub app: App,
    pub driver: Driver,
    pub now: Instant,
}

impl Bench {
    pub fn new(problem: Problem) -> Self {
        let settings =
            Settings { simd: SimdLevel::available()[0], ..Settings::new(Algorithm::Psa) };
        let now = Instant::now();
        let driver = Driver::new(Session::new(&problem, settings), Pace::Auto, now);
        let origin = Origin {
            arguments: "shop.csv".into(),
            format: Origin::BUILT_IN.into(),
            notes: Vec::new(),
            doubts: Vec::new(),
        };
        let costs = BatchCosts(
            [1, 2, 4, 8, 16, 32, 64].map(|g| (g, 1e-7 * (3.0 + g as f64 / 8.0))).to_vec(),
        );
        let app = App::new(
            problem,
            origin,
            Config::default(),
            costs,
            driver.snapshot(now),
            parse_request,
        );
        Self { app, driver, now }
    }

    pub fn exchange(&mut self) {
        for effect in std::mem::take(&mut self.app.effects) {
            match effect {
                Effect::Solver(command) => self.driver.obey(command, self.now),
                // The costs stay as they were made up, so that screens repeat.
                Effect::Start(Job::Timing(_)) => {}
                Effect::Start(job) => {
                    let (sender, reports) = crossbeam_channel::unbounded();
                    let send = |report| sender.send(report).unwrap();
                    job.run(&self.app.problem, &self.app.job_budget(), send);
                    reports.try_iter().for_each(|report| _ = self.app.take_report(report));
                }
                _ => {}
            }
        }
        self.app.receive(self.driver.snapshot(self.now));
    }

    /// Lets simulated time pass.
    pub fn wait(&mut self, seconds: u64) -> &mut Self {
        self.wait_millis(1000 * seconds)
    }

    pub fn wait_millis(&mut self, millis: u64) -> &mut Self {
        let end = self.now + Duration::from_millis(millis);
        while self.now < end {
            self.app.tick(self.now);
            self.exchange();
            // A frame's worth of work, as between two snapshots.
            let frame = self.now + FRAME;
            while self.now < frame {
                self.now += self.driver.work(self.now).unwrap_or(FRAME).min(FRAME);
            }
        }
        self
    }

    /// Types all the keys before the solver answers any.
    pub fn press(&mut self, keys: &str) -> &mut Self {
        self.type_unanswered(keys);
        self.exchange();
        self
    }

    pub fn type_unanswered(&mut self, keys: &str) {
        for key in keys.chars() {
            let code = match key {
                '\n' => KeyCode::Enter,
                '\x1b' => KeyCode::Esc,
                '→' => KeyCode::Right,
                '←' => KeyCode::Left,
                '↓' => KeyCode::Down,
                '⌫' => KeyCode::Backspace,
                key => KeyCode::Char(key),
            };
            self.app.press(code.into());
        }
    }

    pub fn frame(&self, theme: Theme, width: u16, height: u16) -> Buffer {
        view::render(&self.app, theme, Rect::new(0, 0, width, height))
    }

    pub fn screen(&self) -> String {
        text(&self.frame(COLOUR, 80, 24))
    }
}

/// As a terminal shows it: a wide character hides the cell after it.
pub fn text(buffer: &Buffer) -> String {
    let row = |cells: &[ratatui::buffer::Cell]| {
        let mut line = String::new();
        for (column, cell) in cells.iter().enumerate() {
            if line.width() <= column {
                line += cell.symbol();
            }
        }
        line.trim_end().to_owned() + "\n"
    };
    buffer.content.chunks(buffer.area.width.max(1).into()).map(row).collect()
}

pub fn named_shop() -> Problem {
    let names = |names: &[&str]| Some(names.iter().map(|name| name.to_string()).collect());
    let (jobs, machines) = (
        names(&["歯車ケース", "Część\x07", "e\u{301}tau"]),
        names(&["旋盤旋盤旋盤旋盤旋盤", "Säge"]),
    );
    let instance = Instance::assemble(&[[30, 9], [2, 40], [25, 25]], None, jobs, machines).unwrap();
    Problem::new(instance.named("工場\x1b[2J".repeat(9)), Objective::Flowtime)
}
