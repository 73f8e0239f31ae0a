//! What commands say and hear: output, warnings, progress, and the signals that stop a solve.
//!
//! Nothing here panics on a closed pipe, as `println!` does.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::{Error, Progress, Result};

/// The spinner that is showing, which must make way for other output.
static SPINNER: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// Set by the first Ctrl-C or SIGTERM.
static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let stop = Arc::default();
    if let Err(error) = catch_signals(Arc::clone(&stop)) {
        warn(format!("an interrupted run may keep nothing: {error}"));
    }
    stop
});

/// A later signal ends the process in the usual way. One within a second does not, since `timeout`
/// and other wrappers send each signal twice: to the process and to its group.
fn catch_signals(stop: Arc<AtomicBool>) -> io::Result<()> {
    let is_overdue = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register(signal, Arc::clone(&stop))?;
        flag::register_conditional_default(signal, Arc::clone(&is_overdue))?;
    }
    let watch = move || {
        while !stop.load(Ordering::Relaxed) {
            thread::sleep(Duration::from_millis(100));
        }
        thread::sleep(Duration::from_secs(1));
        is_overdue.store(true, Ordering::Relaxed);
        remark("stopping after this step; interrupt again to quit at once");
    };
    thread::Builder::new().spawn(watch).map(drop)
}

fn without_spinner<T>(action: impl FnOnce() -> T) -> T {
    match SPINNER.lock().ok().and_then(|spinner| spinner.clone()) {
        Some(spinner) => spinner.suspend(action),
        None => action(),
    }
}

/// Writes to standard output. A reader that has gone away is no error.
pub(super) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut writer = io::BufWriter::new(io::stdout().lock());
    match without_spinner(|| write(&mut writer).and_then(|()| writer.flush())) {
        Err(source) if source.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::Io { path: "standard output".into(), source })
        }
        _ => Ok(()),
    }
}

/// Prints a line on standard output.
pub(super) fn print(text: impl Display) -> Result<()> {
    stream(|writer| writeln!(writer, "{text}"))
}

/// Prints a line on standard error, whose own failure has nowhere to be reported.
pub(super) fn remark(text: impl Display) {
    without_spinner(|| writeln!(io::stderr(), "{text}")).ok();
}

pub(super) fn warn(text: impl Display) {
    remark(format_args!("warning: {text}"));
}

/// Shows on a terminal, until it is dropped, that work is going on. It is silent in a pipe.
pub(super) struct Spinner {
    bar: ProgressBar,
}

impl Spinner {
    pub(super) fn new(message: impl Into<String>) -> Self {
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
            .with_message(message.into());
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        show(Some(bar.clone()));
        Self { bar }
    }
}

fn show(bar: Option<ProgressBar>) {
    if let Ok(mut spinner) = SPINNER.lock() {
        *spinner = bar;
    }
}

impl Drop for Spinner {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
        show(None);
    }
}

/// A spinner for a computation that reports its steps, and that can stop with its best state.
pub(super) struct Monitor {
    spinner: Spinner,
}

impl Monitor {
    pub(super) fn new() -> Self {
        LazyLock::force(&STOP);
        Self { spinner: Spinner::new("starting") }
    }

    /// The callback for `progress`.
    pub(super) fn report(&self, progress: Progress) -> ControlFlow<()> {
        let Progress { stage, step, error } = progress;
        let error = error.map(|error| format!(", error {error:.2e}")).unwrap_or_default();
        self.spinner.bar.set_message(format!("{stage}: step {step}{error}"));
        if STOP.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

/// Whether a signal has asked a monitored computation to stop.
pub(super) fn was_interrupted() -> bool {
    LazyLock::get(&STOP).is_some_and(|stop| stop.load(Ordering::Relaxed))
}
