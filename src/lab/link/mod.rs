//! The edge: text as it stands in the address bar and the form, and how it is read.

pub mod address;
pub mod error;
pub mod param;
pub mod params;
pub mod values;
