//! What the engine asks of an algorithm.

use super::{BatchReport, Chain, Change, Front, Progress, Settings, Stats, Task};
use crate::shop::Problem;

/// What the algorithms of one search share.
pub(super) struct Context<'a> {
    pub problem: &'a Problem,
    pub settings: &'a Settings,
    pub front: &'a mut Front,
    pub stats: &'a mut Stats,
    pub is_watched: bool,
}

/// One run of an algorithm. It must give the same result however its steps are sliced.
pub(super) trait Metaheuristic {
    /// Takes whole batches until `steps` more are done or the run is over.
    /// A resumed run may return sooner, while it works its way back to where it was.
    fn advance(&mut self, steps: u64, context: Context<'_>);

    /// Hands `work` what can be done on several threads at once, if anything can.
    fn share_round(&mut self, _context: Context<'_>, _work: &mut dyn FnMut(&mut [Task<'_>])) {}

    /// Hears of every change, even while another algorithm runs.
    fn follow(&mut self, change: &Change, before: &Settings, context: Context<'_>);

    fn set_temperature(&mut self, temperature: f64, settings: &Settings);

    /// Goes back to the temperature at which the run began.
    fn reheat(&mut self, settings: &Settings);

    fn progress(&self, settings: &Settings) -> Progress;

    fn chains(&self, _problem: &Problem) -> Vec<Chain> {
        Vec::new()
    }

    fn order(&self) -> &[usize];

    fn last_batch(&self) -> Option<BatchReport>;
}
