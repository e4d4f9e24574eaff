//! The text of a saved run, in any version.

use std::path::Path;

use super::{SavedRun, border, v1, v2, v3};
use crate::input::{InputError, Origin, file, ron_text};
use crate::search::{Checkpoint, HYBRID_REVISION};
use crate::shop::Problem;

const DAMAGED: &str =
    "the saved run is damaged; resume an earlier save, or start again from the instance";

pub(crate) fn render(problem: &Problem, origin: &Origin, checkpoint: &Checkpoint) -> String {
    let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
    let text = ron::ser::to_string_pretty(&border::store(problem, origin, checkpoint), layout);
    format!("SavedRun{}\n", text.expect("every part has a RON form"))
}

pub(crate) fn read(path: &Path) -> Result<SavedRun, InputError> {
    file::parse_text(path, |text| parse(text, HYBRID_REVISION))
}

pub(super) fn parse(text: &str, hybrid_revision: u32) -> Result<SavedRun, InputError> {
    if !ron_text::is_saved_run(text) {
        return Err(InputError::new(
            "this is not a saved run; give a file that --save, the e key or an autosave wrote",
        ));
    }
    let stored = match ron_text::check_version(text, v3::VERSION)? {
        Some(..=1) => ron::from_str::<v1::SavedRun>(text).map(|old| v2::SavedRun::from(old).into()),
        Some(2) => ron::from_str::<v2::SavedRun>(text).map(v3::SavedRun::from),
        _ => ron::from_str(text),
    };
    stored
        .map_err(InputError::from)
        .and_then(|stored| border::open(stored, hybrid_revision))
        .map_err(|error| error.advising(DAMAGED))
}
