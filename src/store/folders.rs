//! Where the user's config and state are kept.

use std::path::PathBuf;

use etcetera::BaseStrategy;

/// Read here, since etcetera gives up where there is no home folder.
fn named_by(variable: &str) -> Option<PathBuf> {
    std::env::var_os(variable).map(PathBuf::from).filter(|path| cfg!(unix) && path.is_absolute())
}

pub(super) fn config() -> Option<PathBuf> {
    let usual = || Some(etcetera::choose_base_strategy().ok()?.config_dir());
    Some(named_by("XDG_CONFIG_HOME").or_else(usual)?.join("flowanneal"))
}

pub(super) fn state() -> Option<PathBuf> {
    let usual = || {
        let base = etcetera::choose_base_strategy().ok()?;
        Some(base.state_dir().unwrap_or_else(|| base.data_dir()))
    };
    Some(named_by("XDG_STATE_HOME").or_else(usual)?.join("flowanneal"))
}

/// It holds the user's shops, so nobody else may look in.
pub(super) fn create_state() -> anyhow::Result<PathBuf> {
    let folder = state().ok_or_else(|| {
        anyhow::anyhow!("there is no home folder; set XDG_STATE_HOME to an absolute path")
    })?;
    let mut builder = std::fs::DirBuilder::new();
    #[cfg(unix)]
    {
        use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
        builder.mode(0o700);
        // Release 0.1.0 left it open. If it is not there yet, it is made closed.
        let _ = std::fs::set_permissions(&folder, std::fs::Permissions::from_mode(0o700));
    }
    builder
        .recursive(true)
        .create(&folder)
        .map_err(|error| anyhow::anyhow!("cannot create {}: {error}", folder.display()))?;
    Ok(folder)
}
