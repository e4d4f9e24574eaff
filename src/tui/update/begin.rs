//! What happens when the explorer opens on a search.

use crate::live::Job;
use crate::pareto::{Point, Yardstick};
use crate::text::compact;
use crate::tui::model::{App, Effect};

impl App {
    pub fn begin(&mut self, reference: &[Point], was_calibrated: bool) {
        self.standing.yardstick = Yardstick::new(reference);
        self.standing.is_reference = !reference.is_empty();
        if self.config.yardstick && reference.is_empty() {
            self.effects.push(Effect::Start(Job::Yardstick(self.controls.settings)));
        }
        let mut sentences = vec![self.origin.summary(&self.problem)];
        sentences.extend(self.origin.notes.iter().map(|note| capitalised(note)));
        if was_calibrated {
            let cooling = self.controls.settings.cooling;
            let [t0, tk] = [cooling.t0(), cooling.tk()].map(compact);
            sentences.push(format!("The paper's t0 of 100 is far off for this shop, so it is calibrated: t0 {t0}, tk {tk}"));
        }
        self.say(sentences.join(". "));
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
