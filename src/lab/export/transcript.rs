//! A whole run, frame by frame: what the exports are made from.

use std::rc::Rc;

use crate::lab::builders::round::RoundFigures;
use crate::lab::case::display::DisplayOptions;
use crate::lab::case::scenario::{OperationKind, Scenario};
use crate::lab::case::spec::BuiltCode;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::link::error::Result;
use crate::lab::link::params::Link;
use crate::lab::run::record::{Outcome, Record};
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::describe::sentence;
use crate::lab::stage::step_figures::ENCODING;
use crate::lab::state::examples::with_example;
use crate::lab::state::setup::Setup;
use crate::lab::text::Markup;

/// Past this many matrix entries, an export keeps every round's sentences but only the last
/// round's matrices.
const MAX_ENTRIES: usize = 500_000;

pub struct Transcript {
    pub scenario: Rc<Scenario>,
    /// The message matrix U, the generator G, and the stored matrix C.
    pub encoding: Vec<Figure>,
    pub rounds: Vec<TranscriptRound>,
    /// How many rounds, from the first, have no figures.
    pub abridged: usize,
    /// `None` for an update.
    pub outcome: Option<Outcome>,
}

pub struct TranscriptRound {
    /// The nodes whose answers it works from.
    pub nodes: Vec<usize>,
    /// Each step's sentence, and the figures that it is the first to show.
    pub steps: Vec<(Markup, Vec<Figure>)>,
}

impl Transcript {
    /// Runs the link's scenario. For a tab with no stage, it decodes the link's case.
    pub fn of(link: &Link) -> Result<Transcript> {
        let link = with_example(link);
        let setup = Setup::read(&link, None)?;
        let scenario = match setup.scenario() {
            Some(scenario) => scenario.clone(),
            None => {
                Rc::new(Scenario::read(&link, &BuiltCode::read(&link)?, OperationKind::Decode)?)
            }
        };
        let run = Run::whole(&scenario);
        let code = &scenario.case.code;
        // A rough count: each round has about three square matrices of this side.
        let side = |round| nodes(&run, round).len() + code.shape.dropped() + code.alpha();
        let entries: usize = (0..run.rounds.len()).map(|round| 3 * side(round).pow(2)).sum();
        let abridged = if entries > MAX_ENTRIES { run.rounds.len() - 1 } else { 0 };
        let round_figures = RoundFigures::new(&run, 0, setup.display);
        Ok(Transcript {
            encoding: ENCODING
                .iter()
                .filter_map(|reference| round_figures.figure(reference.id))
                .collect(),
            rounds: (0..run.rounds.len())
                .map(|index| round(&run, index, setup.display, index >= abridged))
                .collect(),
            outcome: run.ending.as_ref().map(|ending| ending.outcome),
            abridged,
            scenario,
        })
    }
}

/// The nodes whose answers a round works from. If no round could be made, they are all that answered.
fn nodes(run: &Run, round: usize) -> Vec<usize> {
    match &run.rounds[round].record {
        record @ (Record::Decoded(_) | Record::Repaired(_)) => record.nodes().to_vec(),
        Record::None => run.asked_by(run.steps.len() - 1).answered,
    }
}

/// One round's steps. Without `with_figures` they have their sentences but no figures.
fn round(run: &Run, index: usize, display: DisplayOptions, with_figures: bool) -> TranscriptRound {
    let round_figures = Rc::new(RoundFigures::new(run, index, display));
    let mut shown = vec![Id::Message, Id::U, Id::G, Id::C];
    let step = |step| {
        let frame = Frame::new(run, step, &round_figures);
        let new: Vec<Id> = frame
            .figures_so_far
            .iter()
            .copied()
            .filter(|id| with_figures && !shown.contains(id))
            .collect();
        shown.extend(&new);
        (
            sentence(&frame).whole(),
            new.into_iter().filter_map(|id| round_figures.figure(id)).collect(),
        )
    };
    TranscriptRound { nodes: nodes(run, index), steps: run.steps_of(index).map(step).collect() }
}
