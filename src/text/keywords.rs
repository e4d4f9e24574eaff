//! The words by which choices are spelled, in settings and in results alike.

use crate::search::{AcceptanceTest, Algorithm, CoolingShape, DeltaForm, Initial, MoveKind, Rule};
use crate::shop::Objective;

/// How the line of help begins on each sheet of the template, by which the reader knows it.
pub(crate) const TEMPLATE_MARK: &str = "flowanneal template.";

/// A choice that is spelled as a word.
pub(crate) trait Word: Copy + PartialEq + 'static {
    const WORDS: &[(&str, Self)];

    fn word(self) -> &'static str {
        Self::WORDS.iter().find(|(_, value)| *value == self).map_or("", |(word, _)| word)
    }
}

impl Word for Algorithm {
    const WORDS: &[(&str, Self)] =
        &[("sa", Self::Sa), ("psa", Self::Psa), ("hybrid", Self::Hybrid)];
}

impl Word for Objective {
    const WORDS: &[(&str, Self)] = &[
        ("tardiness", Self::Tardiness),
        ("flowtime", Self::Flowtime),
        ("weighted-tardiness", Self::WeightedTardiness),
        ("weighted-flowtime", Self::WeightedFlowtime),
        ("late-jobs", Self::LateJobs),
        ("weighted-late-jobs", Self::WeightedLateJobs),
    ];
}

impl Word for DeltaForm {
    const WORDS: &[(&str, Self)] = &[("euclidean", Self::Euclidean), ("printed", Self::Printed)];
}

impl Word for bool {
    const WORDS: &[(&str, Self)] =
        &[("true", true), ("false", false), ("on", true), ("off", false)];
}

impl Word for Rule {
    const WORDS: &[(&str, Self)] = &[("pareto", Self::Pareto), ("weighted", Self::Weighted)];
}

impl Word for MoveKind {
    const WORDS: &[(&str, Self)] = &[
        ("insert", Self::Insert),
        ("swap", Self::Swap),
        ("adjacent", Self::Adjacent),
        ("near", Self::Near),
        ("mixed", Self::Mixed),
    ];
}

impl Word for CoolingShape {
    const WORDS: &[(&str, Self)] = &[
        ("geometric", Self::Geometric),
        ("linear", Self::Linear),
        ("logarithmic", Self::Logarithmic),
        ("lundy-mees", Self::LundyMees),
        ("constant", Self::Constant),
        ("adaptive", Self::Adaptive),
    ];
}

impl Word for AcceptanceTest {
    const WORDS: &[(&str, Self)] = &[
        ("metropolis", Self::Metropolis),
        ("threshold", Self::Threshold),
        ("late", Self::Late),
        ("deluge", Self::Deluge),
        ("descent", Self::Descent),
    ];
}

impl Word for Initial {
    const WORDS: &[(&str, Self)] =
        &[("random", Self::Random), ("file", Self::File), ("edd", Self::Edd), ("neh", Self::Neh)];
}
