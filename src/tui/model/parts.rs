//! The menu of the annealer's parts.

use crate::config::{Config, setting};
use crate::search::{AcceptanceTest, CoolingShape, Initial, MoveKind, Rule};
use crate::text::Word;

/// A setting whose value is one of a few words.
pub struct Part {
    pub name: &'static str,
    /// Each word, and what it does.
    pub choices: Vec<(&'static str, &'static str)>,
}

#[derive(Default)]
pub struct PartsMenu {
    pub row: usize,
    /// Why a choice was passed over.
    pub refusal: Option<String>,
}

fn part<T: Word>(name: &'static str, meaning: fn(T) -> &'static str) -> Part {
    Part { name, choices: T::WORDS.iter().map(|&(word, value)| (word, meaning(value))).collect() }
}

impl Part {
    pub fn all() -> [Self; 5] {
        [
            part("cooling", |shape| match shape {
                CoolingShape::Geometric => "Each step multiplies t by λ",
                CoolingShape::Linear => {
                    "Each step takes the same from t, so it stays warm for long"
                }
                CoolingShape::Logarithmic => {
                    "1/t grows with the step's logarithm: a plunge, and then a crawl"
                }
                CoolingShape::LundyMees => {
                    "Each step adds the same to 1/t, so most of the run is cold"
                }
                CoolingShape::Constant => "t stays at t0",
                CoolingShape::Adaptive => {
                    "t follows the acceptance rate: 44% in mid-run, and then ever less"
                }
            }),
            part("move", |kind| match kind {
                MoveKind::Insert => "A job goes to any other place",
                MoveKind::Swap => "Any two jobs change places",
                MoveKind::Adjacent => "A job changes places with the next",
                MoveKind::Near => "A job goes a few places at most; :reach sets how many",
                MoveKind::Mixed => "Half of the moves insert, and half swap",
            }),
            part("accept", |test| match test {
                AcceptanceTest::Metropolis => "A worse move is taken with chance exp(-Δ/t)",
                AcceptanceTest::Threshold => "A worse move is taken if Δ is under t",
                AcceptanceTest::Late => {
                    "Taken if it beats the cost of some steps ago; :memory sets how many"
                }
                AcceptanceTest::Deluge => {
                    "Taken if it stays under a sinking level; :memory sets how slowly"
                }
                AcceptanceTest::Descent => "No worse move is taken",
            }),
            part("initial", |initial| match initial {
                Initial::Random => "Each run starts from a new random order",
                Initial::File => "Each run starts from the order of the file",
                Initial::Edd => "Each run starts with the earliest due date first",
                Initial::Neh => "Each run starts from a good order, built a job at a time",
            }),
            part("rule", |rule| match rule {
                Rule::Pareto => "The paper's: only a dominated neighbour counts as worse",
                Rule::Weighted => "A neighbour is worse if it raises a weighted sum",
            }),
        ]
    }

    /// `None` for a value that was typed, such as an order.
    pub fn chosen(&self, config: &Config) -> Option<usize> {
        let value = setting(self.name)?.value(config)?;
        self.choices.iter().position(|(word, _)| *word == value)
    }
}
