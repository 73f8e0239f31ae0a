//! Reports from long computations, and the caller's way to stop them.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

/// Where a long computation stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed, such as `"transport"`. It is for display: the stages may change.
    pub stage: &'static str,
    /// The steps of this stage that are done.
    pub step: usize,
    /// The stage's present error, if it has one.
    pub error: Option<f64>,
}

/// It stops the computation by returning `Break`.
pub(crate) type Callback<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

/// The caller's callback, if any.
#[derive(Clone, Copy, Default)]
pub(crate) struct Observer<'a>(pub(crate) Option<Callback<'a>>);

impl Observer<'_> {
    /// Reports, and tells whether to go on.
    pub(crate) fn proceed(&self, stage: &'static str, step: usize, error: Option<f64>) -> bool {
        self.0.is_none_or(|callback| callback(Progress { stage, step, error }).is_continue())
    }
}

/// An observer whose first `Break` holds for good. It is not asked again.
pub(crate) struct Latch<'a> {
    observer: Observer<'a>,
    stopped: AtomicBool,
}

impl<'a> Latch<'a> {
    pub(crate) fn new(observer: Observer<'a>) -> Self {
        Self { observer, stopped: AtomicBool::new(false) }
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stopped.load(Ordering::Relaxed)
    }

    pub(crate) fn proceed(&self, stage: &'static str, step: usize, error: Option<f64>) -> bool {
        let proceed = !self.is_stopped() && self.observer.proceed(stage, step, error);
        self.stopped.store(!proceed, Ordering::Relaxed);
        proceed
    }
}
