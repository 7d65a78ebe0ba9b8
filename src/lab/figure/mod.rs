//! What can be shown: matrices that know where each cell came from, and a few small pictures.

pub mod derivation;
pub mod id;
pub mod kinds;
pub mod table;
