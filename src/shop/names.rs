//! What jobs and machines are called, whether or not their file names them.

pub(crate) fn job_name(names: Option<&[String]>, job: usize) -> String {
    names.map_or_else(|| (job + 1).to_string(), |names| names[job].clone())
}

pub(crate) fn machine_name(names: Option<&[String]>, machine: usize) -> String {
    names.map_or_else(|| format!("M{}", machine + 1), |names| names[machine].clone())
}
