//! The transport map: which site a point goes to.
