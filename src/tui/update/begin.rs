//! What happens when the explorer opens on a search.

use crate::live::Job;
use crate::pareto::{Point, Yardstick};
use crate::tui::model::{App, Effect};

impl App {
    pub fn begin(&mut self, reference: &[Point], remarks: &[String]) {
        self.standing.yardstick = Yardstick::new(reference);
        self.standing.is_reference = !reference.is_empty();
        if self.config.yardstick && reference.is_empty() {
            self.effects.push(Effect::Start(Job::Yardstick(self.controls.settings)));
        }
        let mut sentences = vec![self.origin.summary(self.problem.instance())];
        let account = self.config.account();
        // What was chosen for the user comes first, since a long message is cut off.
        sentences.extend(
            remarks.iter().chain(&account).chain(&self.origin.notes).map(|note| capitalised(note)),
        );
        self.say(sentences.join(". "));
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
