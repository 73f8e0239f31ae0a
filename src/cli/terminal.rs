//! What commands say: output, warnings and progress.
//!
//! Nothing here panics on a closed pipe, as `println!` does.

use std::fmt::Display;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::signals::{protect_state, was_interrupted};
use crate::error::{Error, Result};
use crate::progress::Progress;

/// The spinner that is showing, which must make way for other output.
static SPINNER: Mutex<Option<ProgressBar>> = Mutex::new(None);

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
        Self { spinner: Spinner::new("starting") }
    }

    /// The callback for `progress`.
    pub(super) fn report(&self, progress: Progress) -> ControlFlow<()> {
        let Progress { stage, step, error } = progress;
        // The error of a Ricci flow is not that of any weights.
        if error.is_some() && stage != "flow" {
            protect_state();
        }
        let error = error.map(|error| format!(", error {error:.2e}")).unwrap_or_default();
        self.spinner.bar.set_message(format!("{stage}: step {step}{error}"));
        if was_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
