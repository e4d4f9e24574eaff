//! An order of jobs as it is typed.

use super::InputError;
use crate::text::quoted;

/// The reverse of `job_numbers`. Commas may stand for spaces.
pub(crate) fn parse_order(text: &str) -> Result<Vec<usize>, InputError> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    let job = |word: &str| {
        let job = word.parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        job.ok_or_else(|| {
            InputError::new(format!("{} is not a job number, counted from 1", quoted(word)))
        })
    };
    words.map(job).collect()
}
