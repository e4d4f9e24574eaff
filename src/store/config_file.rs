//! Where the config is looked for.

use std::path::{Path, PathBuf};

use super::folders;
use crate::config::Config;
use crate::input::InputError;

impl Config {
    /// The defaults under the named file, else `./config.ron`, else the user's.
    pub fn load(named: Option<&Path>) -> Result<Self, InputError> {
        let found = || {
            [Some("config.ron".into()), folders::config().map(|folder| folder.join("config.ron"))]
                .into_iter()
                .flatten()
                .find(|path: &PathBuf| path.exists())
        };
        named.map(Path::to_owned).or_else(found).map_or_else(|| Ok(Self::default()), Self::read)
    }
}
