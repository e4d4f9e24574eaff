//! An order of jobs as it is typed.

use super::InputError;
use crate::shop::{Instance, OrderError, check_order};
use crate::text::{listed, quoted};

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

/// By its whole name, and else by the one name that has the text in it.
pub(crate) fn find_job(text: &str, instance: &Instance) -> Result<usize, InputError> {
    let (names, wanted) = (
        Vec::from_iter((0..instance.jobs()).map(|job| instance.job_name(job))),
        text.to_lowercase(),
    );
    let tests: [&dyn Fn(&str) -> bool; 3] =
        [&|name| name == text, &|name| name.to_lowercase() == wanted, &|name| {
            name.to_lowercase().contains(&wanted)
        }];
    let having = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..names.len()).filter(|&job| test(&names[job])))
    };
    match tests.into_iter().map(having).find(|jobs| !jobs.is_empty()).as_deref() {
        Some(&[job]) => Ok(job),
        Some(jobs) => Err(InputError::new(format!(
            "{} could be any of: {}",
            quoted(text),
            listed(jobs.iter().map(|&job| &names[job]))
        ))),
        None => Err(InputError::new(format!("there is no job {}", quoted(text)))),
    }
}

/// Numbers, if they are an order. Otherwise names, with commas between or else spaces.
pub(crate) fn parse_named_order(text: &str, instance: &Instance) -> Result<Vec<usize>, InputError> {
    instance.searched_order(&whole_order(text, instance.whole())?).map_err(InputError::new)
}

fn whole_order(text: &str, instance: &Instance) -> Result<Vec<usize>, InputError> {
    let jobs = instance.jobs();
    let numbers = parse_order(text)
        .and_then(|order| check_order(&order, jobs).map(|()| order).map_err(InputError::new));
    let are_numbers = parse_order(text).is_ok_and(|order| order.iter().all(|&job| job < jobs));
    let Some(names) = instance.job_names().filter(|_| !are_numbers) else {
        return numbers
            .map_err(|error| error.advising(&format!("list each of the jobs 1 to {jobs} once")));
    };
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let mut words = Vec::from_iter(
        reader
            .records()
            .flatten()
            .flat_map(|record| Vec::from_iter(record.iter().map(str::to_owned))),
    );
    if words.len() == 1 && jobs > 1 {
        words = text.split_whitespace().map(str::to_owned).collect();
    }
    let remedy = "list each job once, by its name or number, with commas between";
    let order: Vec<_> = words
        .iter()
        .map(|word| find_job(word, instance))
        .collect::<Result<_, _>>()
        .map_err(|error| error.advising(remedy))?;
    let fault =
        |job: usize, what| InputError::new(format!("{} is {what}; {remedy}", quoted(&names[job])));
    match check_order(&order, jobs) {
        Err(OrderError::Repeated(job)) => Err(fault(job, "listed twice")),
        Err(OrderError::Missing(job)) => Err(fault(job, "missing")),
        _ => Ok(order),
    }
}
