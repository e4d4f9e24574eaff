//! Starts and stops the study that runs beside the search.

use crate::experiment::study::{Grid, Study};
use crate::live::{Job, JobKind};
use crate::tui::model::{App, Effect, StudyState, View};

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
