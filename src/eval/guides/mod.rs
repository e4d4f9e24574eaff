//! Kernels with a job in each lane, which guide the beams and the iterated greedy.
//!
//! They work in `f32`, which is exact to 2²⁴ and the same on every CPU. They only choose orders:
//! whatever reaches a front is evaluated exactly.

mod children;
mod columns;
mod insertions;

pub(crate) use children::{Candidates, Child, Ranking, Sides};
pub(crate) use columns::{CHUNK, Columns};
pub(crate) use insertions::Insertions;
