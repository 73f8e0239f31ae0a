//! Long work on threads of its own, while the calling thread has released the GIL and listens.
//!
//! Python runs signal handlers only on its main thread, so that thread must not do the work. After
//! Ctrl-C it returns at once, and the work ends at its next report. Each job has a pool of its own
//! because a shared one would have no threads after `fork`.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Mutex;
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::error::Result;
use crate::progress::{Callback, Progress};

/// How long Ctrl-C may go unanswered.
const PATIENCE: Duration = Duration::from_millis(20);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// A callback that tells whether to go on, and the number of threads or 0 for the default.
#[derive(Default, FromPyObject)]
pub(super) struct Control(Option<Py<PyAny>>, usize);

enum Message {
    /// With a way to answer whether to go on.
    Report(Progress, Sender<bool>),
    Done(std::thread::Result<()>),
}

/// Runs work that makes no reports.
pub(super) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    Control::default().run(py, |_| work())
}

impl Control {
    pub(super) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Callback) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (deliver, outcome) = channel();
        self.attend(py, Box::new(move |report| drop(deliver.send(work(report)))))?;
        Ok(outcome.recv().expect("the work has ended without a panic")?)
    }

    fn attend(&self, py: Python<'_>, work: Box<dyn FnOnce(Callback) + Send>) -> PyResult<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.1).stack_size(STACK_BYTES);
        let pool = pool.build().map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let (sender, messages) = channel();
        pool.spawn(move || {
            let report = |progress| {
                let (reply, answer) = channel();
                // If the caller has left, the reply is dropped unanswered.
                drop(sender.send(Message::Report(progress, reply)));
                if answer.recv() == Ok(true) {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            };
            drop(sender.send(Message::Done(catch_unwind(AssertUnwindSafe(|| work(&report))))));
        });
        let messages = Mutex::new(messages);
        loop {
            let message = py.detach(|| messages.lock().ok()?.recv_timeout(PATIENCE).ok());
            py.check_signals()?;
            match message {
                Some(Message::Report(progress, reply)) => {
                    _ = reply.send(self.proceed(py, progress)?)
                }
                Some(Message::Done(Ok(()))) => return Ok(()),
                Some(Message::Done(Err(panic))) => resume_unwind(panic),
                None => {}
            }
        }
    }

    fn proceed(&self, py: Python<'_>, Progress { stage, step, error }: Progress) -> PyResult<bool> {
        self.0
            .as_ref()
            .map_or(Ok(true), |callback| callback.call1(py, (stage, step, error))?.extract(py))
    }
}
