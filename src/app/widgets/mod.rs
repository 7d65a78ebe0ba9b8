//! Small parts that know nothing of codes.

pub mod elements;
pub mod form;
pub mod keys;
pub mod menu;
pub mod size;
pub mod toast;
pub mod tooltip;
