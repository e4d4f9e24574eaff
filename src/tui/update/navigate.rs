//! Moves the selection and changes the view.

use super::keys::Navigate;
use crate::export::{changes, digest};
use crate::tui::model::{App, Dialog, View, cycled, moved};

const MOST_FRONT_ZOOM: usize = 8;

impl App {
    pub fn navigate(&mut self, navigate: Navigate) {
        let (jobs, machines) =
            (self.problem.instance().whole().jobs(), self.problem.instance().whole().resources());
        match navigate {
            Navigate::Show(view) => self.view = view,
            Navigate::NextView(by) => self.view = cycled(&View::ALL, self.view as usize, by),
            Navigate::Point(by) => {
                let point = self
                    .selected()
                    .map(|index| &self.front()[moved(index, by, self.front().len())]);
                self.focus.makespan = point.map(|point| point.objectives().makespan);
                self.focus.follows_current = false;
                if self.trial.is_some() {
                    self.say("The Gantt chart still shows your own order; Esc in view 3 drops it");
                }
            }
            Navigate::Zoom(by) if self.view == View::Gantt => {
                // Enough to make one operation fill the chart.
                let levels = (jobs + machines).ilog2() as usize + 2;
                self.focus.gantt_zoom = moved(self.focus.gantt_zoom, by, levels);
            }
            Navigate::Zoom(by) => {
                self.focus.front_zoom = moved(self.focus.front_zoom, by, MOST_FRONT_ZOOM + 1)
            }
            Navigate::Braille => self.focus.braille ^= true,
            Navigate::Follow => self.focus.follows_current ^= true,
            Navigate::Job(by) => {
                self.focus.position = moved(self.focus.position, by, jobs);
                self.focus.gantt_middle = None;
            }
            Navigate::Machine(by) => self.focus.machine = moved(self.focus.machine, by, machines),
            Navigate::Pan(by) => {
                let window = self.gantt_window(&self.schedule());
                let shift = f64::from(by) * (window.end - window.start) / 4.0;
                self.focus.gantt_middle = Some(window.start.midpoint(window.end) + shift);
            }
            Navigate::Colours if self.focus.groups.is_some() => self.focus.groups = None,
            Navigate::Colours => match self.problem.instance().whole().groups("family") {
                None => self.say("These jobs have no families to colour by"),
                groups => self.focus.groups = groups,
            },
            Navigate::Summary => {
                let schedule = self.schedule();
                self.dialog = Some(Dialog::text(
                    "The plan",
                    [digest::sentences(&self.problem, &schedule), changes::sentences(&schedule)]
                        .concat(),
                ));
            }
            Navigate::Sequence => self.focus.toggles_sequence ^= true,
            Navigate::CriticalPath => self.focus.hides_critical_path ^= true,
            Navigate::Cell { rows, columns } => {
                self.study.iter_mut().for_each(|map| map.select(rows, columns))
            }
            Navigate::Lane(by) => {
                let lanes = self.snapshot.batch.as_ref().map_or(0, |batch| batch.lanes.len());
                self.focus.lane = Some(moved(self.selected_lane(), by, lanes));
            }
        }
    }
}
