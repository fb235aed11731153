//! The log for finding faults in the tool. It goes to standard error, which editors keep.

use express_analysis::msg;
use tracing::level_filters::LevelFilter;

use crate::error::Result;

const VARIABLE: &str = "EXPRESS_LSP_LOG";

/// Starts the log if the environment asks for one.
pub(crate) fn start() -> Result<()> {
    let Some(value) = std::env::var_os(VARIABLE).filter(|it| !it.is_empty()) else { return Ok(()) };
    let value = value.to_string_lossy();
    let level: LevelFilter =
        value.parse().map_err(|_| msg!(log_level_unknown, variable = VARIABLE, value = &*value))?;
    // This fails only if a program that calls the library has a subscriber, which then gets the log.
    let _ = tracing_subscriber::fmt().with_max_level(level).with_writer(std::io::stderr).try_init();
    Ok(())
}
