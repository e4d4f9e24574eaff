//! Fast evaluation of orders: scalar and vector kernels, chosen at run time.

mod cost;
mod evaluator;
mod extended;
mod extras;
mod gather;
pub(crate) mod guides;
mod kernels;
mod lanes;
mod level;
mod lookup;
mod masked;
mod plan;
mod queues;
mod scalar;
mod table;
#[cfg(test)]
mod tests;
mod transposing;

pub use evaluator::Evaluator;
pub use level::SimdLevel;
