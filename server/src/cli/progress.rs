//! Shows on a terminal that long work is going on.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use express_analysis::Message;
use indicatif::{ProgressBar, ProgressStyle};

use super::console::Console;

/// A run shorter than this shows no progress.
pub(super) const PROGRESS_DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// For work whose end cannot be foreseen: a spinner, `title` and the time taken. `work` must print
/// nothing.
pub(super) fn with_spinner<T>(console: Console, title: &Message, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (working, ended) = mpsc::channel::<()>();
    let spin = move || {
        if ended.recv_timeout(PROGRESS_DELAY) != Err(RecvTimeoutError::Timeout) {
            return;
        }
        let style = ProgressStyle::with_template("{spinner} {msg} {elapsed}");
        let spinner = ProgressBar::new_spinner().with_style(style.expect("the template is valid"));
        spinner.set_message(console.words(title));
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            spinner.tick();
        }
        spinner.finish_and_clear();
    };
    thread::scope(|scope| {
        // Without a thread the work is still done, unseen.
        let _ = thread::Builder::new().spawn_scoped(scope, spin);
        let _working = working;
        work()
    })
}
