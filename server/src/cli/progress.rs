//! Shows on a terminal that long work is going on.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use express_analysis::Message;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::console::Console;

/// A run shorter than this shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

/// For work whose end cannot be foreseen: a spinner, `title` and the time taken. `work` must print
/// nothing.
pub(super) fn with_spinner<T>(console: Console, title: &Message, work: impl FnOnce() -> T) -> T {
    showing("{spinner} {msg} {elapsed}", console, title, |_| work())
}

/// As [`with_spinner`], for work that can tell how many of how many steps are done.
pub(super) fn with_bar<T>(
    console: Console,
    title: &Message,
    work: impl FnOnce(&(dyn Fn(usize, usize) + Sync)) -> T,
) -> T {
    showing("{msg} {bar:30} {percent}% {elapsed}", console, title, |bar| {
        work(&|done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        })
    })
}

fn showing<T>(
    template: &str,
    console: Console,
    title: &Message,
    work: impl FnOnce(&ProgressBar) -> T,
) -> T {
    let bar = &ProgressBar::hidden();
    if !io::stderr().is_terminal() {
        return work(bar);
    }
    let (working, ended) = mpsc::channel::<()>();
    let show = move || {
        if ended.recv_timeout(PROGRESS_DELAY) != Err(RecvTimeoutError::Timeout) {
            return;
        }
        bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        bar.set_message(console.words(title));
        bar.set_draw_target(ProgressDrawTarget::stderr());
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            bar.tick();
        }
        bar.finish_and_clear();
    };
    thread::scope(|scope| {
        // Without a thread the work is still done, unseen.
        let _ = thread::Builder::new().spawn_scoped(scope, show);
        let _working = working;
        work(bar)
    })
}
