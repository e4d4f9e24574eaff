//! An instance together with the account of how it was read.

use super::ledger::Account;
use crate::input::Doubt;
use crate::shop::{Instance, Objective, Problem};
use crate::text::counted;

/// An instance, and how its file was understood.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) instance: Instance,
    pub(super) origin: Origin,
    pub(crate) account: Account,
    /// The instances in the file, if it can hold several.
    pub(crate) choices: Vec<String>,
}

/// Where an instance came from.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    /// The words, quoted for a shell, that name it on a command line.
    pub arguments: String,
    pub format: String,
    pub notes: Vec<String>,
    /// A saved run does not keep them.
    pub doubts: Vec<Doubt>,
}

impl Reading {
    /// Sentences for the user: each choice made in reading, and all that was ignored.
    pub fn notes(&self) -> &[String] {
        &self.origin.notes
    }

    /// The guesses that could change the result. A plain, clean file has none.
    pub fn doubts(&self) -> &[Doubt] {
        &self.origin.doubts
    }

    pub(crate) fn summary(&self) -> String {
        self.origin.summary(&self.instance)
    }

    /// What was read.
    pub fn into_instance(self) -> Instance {
        self.instance
    }

    /// The instances to offer, if there are several, none was picked, and the file can be read again.
    pub(crate) fn open_choices(&self) -> &[String] {
        let arguments = &self.origin.arguments;
        if self.choices.len() > 1 && arguments != "-" && !arguments.contains(" --instance=") {
            &self.choices
        } else {
            &[]
        }
    }

    pub(crate) fn into_problem(mut self, objective: Objective) -> (Problem, Origin) {
        let problem = Problem::new(self.instance, objective);
        if problem.objective() != objective {
            self.origin.notes.push(format!(
                "there are no due dates, so the second objective is total {}",
                problem.label()
            ));
        }
        (problem, self.origin)
    }
}

impl Origin {
    pub const BUILT_IN: &str = "built in";

    /// Only then does the order of its jobs mean anything to the user.
    pub fn is_a_file(&self) -> bool {
        self.format != Self::BUILT_IN
    }

    pub fn summary(&self, instance: &Instance) -> String {
        let instance = instance.whole();
        let due = if instance.due_dates().is_some() { "due dates" } else { "no due dates" };
        let (jobs, machines) =
            (counted(instance.jobs(), "job"), counted(instance.resources(), "machine"));
        let machines = match instance.machines() {
            stations if stations < instance.resources() => {
                format!("{machines} in {}", counted(stations, "station"))
            }
            _ => machines,
        };
        let extras = [
            (instance.release_dates().is_some(), ", release dates"),
            (instance.setups().is_some(), ", setups"),
            (instance.has_downtime(), ", downtime"),
        ];
        let extras: String =
            extras.into_iter().filter_map(|(has, words)| has.then_some(words)).collect();
        format!("{}: {jobs}, {machines}, {due}{extras} ({})", instance.name(), self.format)
    }

    /// The summary, and a line for each note and doubt.
    pub fn account(&self, problem: &Problem) -> impl Iterator<Item = String> {
        let notes = self.notes.iter().map(|note| format!("- {note}"));
        [self.summary(problem.instance())].into_iter().chain(notes).chain(self.warnings())
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.doubts.iter().map(|doubt| format!("warning: {doubt}"))
    }
}
