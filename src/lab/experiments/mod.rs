//! The paper's figures and table, measured.

pub mod batch;
pub mod chart;
pub mod csv;
pub mod estimate;
pub mod measurements;
pub mod plan;
pub mod predict;
pub mod results;
pub mod table;
pub mod takeaway;
pub mod theory;
