//! One reading of a source, kept whether it worked or not, so that it can be shown and corrected.

use std::path::Path;

use super::{Preview, ReadOptions, Reading, Source};
use crate::input::InputError;

#[derive(Clone)]
pub(crate) struct Attempt {
    source: Source,
    pub options: ReadOptions,
    pub result: Result<Reading, InputError>,
    pub preview: Preview,
}

impl Attempt {
    /// Fails only if there are no bytes to read.
    pub fn on_path(path: &Path, options: ReadOptions) -> Result<Self, InputError> {
        Ok(Self::new(Source::open(path)?, options))
    }

    pub fn new(source: Source, options: ReadOptions) -> Self {
        let (result, preview) = source.read(&options);
        Self { source, options, result, preview }
    }

    pub fn again(&self, options: ReadOptions) -> Self {
        Self::new(self.source.clone(), options)
    }

    pub fn arguments(&self) -> String {
        self.source.arguments(&self.options)
    }

    /// Whether both read the same bytes in the same way.
    pub fn is_same(&self, other: &Self) -> bool {
        self.source == other.source && self.options == other.options
    }

    /// Whether other flags might settle a doubt or a refusal.
    pub fn is_unsettled(&self) -> bool {
        match &self.result {
            Ok(reading) => !reading.doubts().is_empty(),
            Err(error) => {
                !(self.options.strict || error.flags.is_empty() && self.preview.columns.is_empty())
            }
        }
    }
}
