//! Cells of settings on some shops, each given the same steps or time on the same seeds.

mod analysis;
mod design;
mod grid;
mod record;
mod run;
mod score;
#[cfg(test)]
mod tests;

pub(crate) use analysis::{Analysis, Conclusion, Difference};
pub(crate) use design::{Allowance, Design, Entry, MOST_SEEDS, Shop};
pub(crate) use grid::{Grid, USUAL_SEEDS, brief_steps};
pub(crate) use record::{CHECKPOINTS, Record};
pub(crate) use run::{Shard, Study};
pub(crate) use score::{Ranking, Score};
