//! The file of one share of a study, and the joining of several.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::experiment::study::{Design, Record, Shard};
use crate::input::{InputError, file};

/// Trials of two releases may differ for the same settings, so they are never mixed.
const RELEASE: &str = env!("CARGO_PKG_VERSION");

#[derive(Serialize, Deserialize)]
struct File<D, R> {
    release: String,
    /// From 1, and of how many.
    shard: [u64; 2],
    design: D,
    records: R,
}

pub(crate) struct Joined {
    pub design: Design,
    pub records: Vec<Record>,
    /// The numbers of the first few shards that were not among the files.
    pub missing: Vec<u64>,
}

pub(crate) fn render(shard: Shard, design: &Design, records: &[Record]) -> String {
    let file = File {
        release: RELEASE.to_owned(),
        shard: [shard.index + 1, shard.count],
        design,
        records,
    };
    serde_json::to_string(&file).expect("every part has a JSON form") + "\n"
}

fn read(path: &Path) -> Result<File<Design, Vec<Record>>, InputError> {
    file::parse_text(path, |text| {
        let refusal = |reason: String| {
            InputError::new(reason).advising("give the files that sweep --shard wrote")
        };
        let file: File<Design, Vec<Record>> = serde_json::from_str(text)
            .map_err(|error| refusal(format!("it is not a whole shard of a study ({error})")))?;
        let is_sound = file.design.is_sound()
            && file.records.iter().all(|record| record.is_sound(&file.design));
        if is_sound { Ok(file) } else { Err(refusal("its trials do not fit its study".to_owned())) }
    })
}

/// There must be at least one path. A shard that is given twice counts once.
pub(crate) fn join(paths: &[PathBuf]) -> Result<Joined, InputError> {
    let mut whole = read(&paths[0])?;
    let mut present = vec![whole.shard];
    for path in &paths[1..] {
        let part = read(path)?;
        if (&part.design, &part.release) != (&whole.design, &whole.release) {
            let message = format!("it is of another study than {}", paths[0].display());
            let remedy = "run every shard with the same release, instances and flags";
            return Err(InputError::new(message).advising(remedy).within(file::label(path)));
        }
        whole.records.extend(part.records);
        present.push(part.shard);
    }
    let count = whole.shard[1];
    let missing =
        (1..=count).filter(|&number| !present.contains(&[number, count])).take(10).collect();
    Ok(Joined { design: whole.design, records: whole.records, missing })
}
