//! Loads the instance that a command names, and says how it was read.

use std::path::Path;

use super::output::notice;
use crate::formats::InputError;
use crate::formats::instance::{Origin, read_instance};
use crate::shop::{Objective, Problem};

pub(super) fn load(path: &Path, objective: Objective) -> Result<(Problem, Origin), InputError> {
    let (problem, origin) = read_instance(path)?.into_problem(objective);
    origin.account(&problem).for_each(notice);
    Ok((problem, origin))
}
