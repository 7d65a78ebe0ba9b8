//! Matrices and whole runs, written for other programs.

pub mod latex;
pub mod matrix;
pub mod run_file;

use std::rc::Rc;

use super::scenario::Scenario;
use super::story::Story;

/// Past this many matrix entries, an export keeps every round's sentences but only the last
/// round's matrices.
const MAX_ENTRIES: usize = 500_000;

/// The first round whose matrices are exported.
fn first_detailed_round(scenario: &Rc<Scenario>, story: &Story) -> usize {
    let side = |read: usize| read + scenario.code.shape.dropped() + scenario.code.alpha();
    let entries: usize =
        story.chapters.iter().map(|chapter| 3 * side(chapter.read.len()).pow(2)).sum();
    if entries > MAX_ENTRIES { story.chapters.len() - 1 } else { 0 }
}
