//! The exceptions that errors become.

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::error::Error;

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        Python::attach(|py| exception(py, &error).unwrap_or_else(|failure| failure))
    }
}

fn exception(py: Python<'_>, error: &Error) -> PyResult<PyErr> {
    let (message, classes) = (error.to_string(), py.import("hyperot._errors")?);
    let value = match error {
        Error::Io { path, source } => {
            // Given a number, `OSError` becomes the subclass for it, such as `FileNotFoundError`.
            return Ok(match source.raw_os_error().filter(|_| cfg!(unix)) {
                Some(number) => {
                    let cause: String =
                        py.import("os")?.call_method1("strerror", (number,))?.extract()?;
                    PyOSError::new_err((number, cause, path.clone().into_os_string()))
                }
                None => std::io::Error::new(source.kind(), message).into(),
            });
        }
        Error::Row { row, .. } => classes.call_method1("InputError", (message, *row))?,
        Error::Input { .. } | Error::File { .. } => {
            classes.call_method1("InputError", (message,))?
        }
        Error::Numerical { .. } | Error::NotConverged(_) | Error::Interrupted => {
            classes.call_method1("NumericalError", (message,))?
        }
    };
    Ok(PyErr::from_value(value))
}
