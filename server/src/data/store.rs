//! The user's own folder of schemas, which serves every project.

use std::path::PathBuf;

use etcetera::BaseStrategy;
use express_analysis::msg;

use crate::error::Result;

pub(crate) fn folder() -> Result<PathBuf> {
    let base = etcetera::choose_base_strategy().map_err(|_| msg!(schemas_no_home))?;
    Ok(base.data_dir().join(env!("CARGO_PKG_NAME")).join("schemas"))
}
