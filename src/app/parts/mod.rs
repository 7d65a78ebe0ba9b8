//! Components that the pages share.

pub mod controls;
pub mod equation;
pub mod export_menu;
pub mod form;
pub mod header;
pub mod inspector;
pub mod matrix;
pub mod nodes;
pub mod player;
pub mod prose;
pub mod stage;
