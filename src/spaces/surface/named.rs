//! The surfaces that have names.

use super::Surface;
use crate::error::{Error, Result};

impl Surface {
    /// The surface `bolza` or `regular:G`, in any case, or `None` for any other text.
    pub(crate) fn named(name: &str) -> Option<Result<Self>> {
        let keyword = name.to_lowercase();
        match keyword.strip_prefix("regular:").map(|genus| genus.trim().parse()) {
            Some(Ok(genus)) => Some(Self::regular(genus)),
            Some(Err(_)) => Some(Err(Error::input(format!(
                "`{keyword}` is no surface: the genus must be a whole number from 2 on, as in \
                 regular:3"
            )))),
            None => (keyword == "bolza").then(|| Ok(Self::bolza())),
        }
    }
}
