//! Starts and stops the study that runs beside the search.

use crate::experiment::study::{Allowance, Design, Entry, Grid, Shop, Study, brief_steps};
use crate::live::{Job, JobKind};
use crate::search::{Algorithm, Settings};
use crate::tui::model::{App, Effect, StudyState, View};

const RACE_SEEDS: u64 = 20;

impl App {
    pub fn toggle_sweep(&mut self) {
        if self.stop_study() {
            return;
        }
        let (settings, seeds) = (self.controls.settings, self.config.runs.map(u64::from));
        let grid = Grid::around(&settings);
        match grid.study(&self.problem, &settings, None, seeds) {
            Ok(study) => self.start_study(study, grid.lengths.len()),
            Err(error) => {
                self.warn(format!("No sweep around these settings: each cell needs {error}"))
            }
        }
    }

    /// The settings in force against the pinned ones, at the steps that the longer of them needs.
    pub fn toggle_race(&mut self) {
        if self.stop_study() {
            return;
        }
        let Some(pinned) = self.pinned.as_ref().map(|pinned| &pinned.snapshot) else {
            return self
                .say("A race needs two settings: p pins these; then change one, and d races them");
        };
        let problems =
            vec![self.problem.clone(), self.problem.with_start(pinned.checkpoint.start.clone())];
        let rivals = [self.controls.settings, pinned.controls.settings];
        let walks = rivals.iter().filter(|settings| settings.algorithm != Algorithm::Hybrid);
        let steps = |settings| brief_steps(&self.problem, settings);
        let steps = walks.map(steps).max().unwrap_or_else(|| steps(&rivals[0]));
        let entry = |settings: Settings| match settings.algorithm {
            Algorithm::Hybrid => Entry::new(&self.problem, settings.with_run_steps(steps)),
            _ => Entry::new(&self.problem, settings),
        };
        let design = Design {
            varied: vec!["settings".to_owned()],
            cells: vec![vec!["now".to_owned()], vec!["pinned".to_owned()]],
            shops: vec![Shop::new(
                &self.problem,
                Allowance::Steps(steps),
                rivals.map(entry).into(),
            )],
            first_seed: Design::own_seeds(rivals[0].seed),
            seeds: RACE_SEEDS,
            is_grid: false,
        };
        self.start_study(Study { design, problems: vec![problems] }, 1);
    }

    /// Shows the study, and says whether one was running.
    fn stop_study(&mut self) -> bool {
        self.view = View::Tuning;
        let Some(study) = self.study.as_mut().filter(|study| study.is_running()) else {
            return false;
        };
        study.is_stopped = true;
        self.effects.push(Effect::Stop(JobKind::Study));
        self.say("Stopped");
        true
    }

    fn start_study(&mut self, mut study: Study, columns: usize) {
        // Fronts that do not reach into the yardstick's box would all score nothing.
        if self.closeness().is_some_and(|closeness| closeness > 0.1) {
            study.design.shops[0].reference =
                Some((self.standing.name().to_owned(), self.standing.points().to_vec()));
        }
        self.study = Some(StudyState::new(study.design.clone(), columns));
        self.effects.push(Effect::Start(Job::Study(study)));
    }
}
