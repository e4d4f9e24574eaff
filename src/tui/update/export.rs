//! The files that the explorer writes.

use super::typed_path::typed_path;
use crate::export::{Format, outcome, room, schedule, svg, trace, workbook};
use crate::store::safe_write::{self, Existing, WriteError};
use crate::store::saved;
use crate::tui::model::{App, Choice, Dialog, Export, Question};

/// Each with its line in the menu, and the end of the name that is suggested for it.
const EXPORTS: [(Export, &str, &str); 9] = [
    (Export::Front(Format::Csv), "Front, as CSV", "front.csv"),
    (Export::Front(Format::Json), "Front, as JSON with the settings", "front.json"),
    (Export::Front(Format::Dat), "Front, as two columns for gnuplot or moocore", "front.dat"),
    (Export::Front(Format::Svg), "Front, as an SVG picture", "front.svg"),
    (Export::Schedule, "Schedule in the Gantt chart, as CSV", "schedule.csv"),
    (Export::Gantt, "Gantt chart, as an SVG picture", "gantt.svg"),
    (Export::Trace, "Acceptance trace of this run and the last, as CSV", "trace.csv"),
    (Export::Run, "The whole run, for --resume and --replay", "run.ron"),
    (Export::Workbook, "Plan for the shop floor, as a workbook", "plan.xlsx"),
];

impl App {
    pub fn offer_exports(&mut self) {
        let item = |(export, label, ending): (Export, &str, &str)| {
            let name = safe_write::unused_name(self.problem.instance().name(), ending);
            (label.to_owned(), Choice::Ask(Question::ExportFile(export), name))
        };
        self.dialog = Some(Dialog::list("Export", EXPORTS.map(item).to_vec()));
    }

    pub fn saved_run(&self) -> String {
        saved::render(&self.problem, &self.origin, &self.snapshot.checkpoint)
    }

    pub fn export(&mut self, export: Export, path: &str, existing: Existing) -> anyhow::Result<()> {
        let snapshot = &self.snapshot;
        let text = match export {
            Export::Workbook => {
                let book = workbook::render(&self.problem, &self.schedule())?;
                return Ok(self.write_export(path, &book, existing)?);
            }
            Export::Front(format) => outcome::render(
                &self.problem,
                &snapshot.controls.settings,
                &snapshot.outcome,
                self.closeness().filter(|_| self.standing.is_reference),
                format,
            ),
            Export::Schedule => {
                room::check(self.problem.instance(), Some(Format::Csv))?;
                schedule::render(&self.schedule(), Format::Csv)
            }
            Export::Gantt => {
                svg::gantt(&self.problem, &self.schedule(), self.focus.groups.as_ref())
            }
            Export::Trace => {
                trace::render(snapshot.trace.previous.iter().chain(&snapshot.trace.samples))
            }
            Export::Run => self.saved_run(),
        };
        Ok(self.write_export(path, text.as_bytes(), existing)?)
    }

    fn write_export(
        &mut self,
        path: &str,
        contents: &[u8],
        existing: Existing,
    ) -> Result<(), WriteError> {
        safe_write::write(&typed_path(path), contents, existing)?;
        self.say(format!("Wrote {path}"));
        Ok(())
    }

    pub fn write_settings(&mut self, path: &str, existing: Existing) -> Result<(), WriteError> {
        let config = self.current_config();
        safe_write::write(&typed_path(path), config.to_ron(), existing)?;
        let command = config.solve_command(&self.controls.settings, &self.origin.arguments, &[]);
        let command = format!("{command} --runs {}", self.snapshot.progress.run + 1);
        let lines = [&format!("Wrote {path}. These settings without the screen:"), "", &command];
        self.dialog = Some(Dialog::text("Settings written", lines.map(str::to_owned).to_vec()));
        Ok(())
    }
}
