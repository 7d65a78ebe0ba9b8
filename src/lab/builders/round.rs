//! All the figures of one round. Each is made once, and only if it is wanted.

use std::cell::RefCell;
use std::rc::Rc;

use super::comparisons;
use super::context::Context;
use super::workings::working;
use super::{candidate, encoding, joint, mbr, msr, repair, rows, tables, update};
use crate::lab::case::display::DisplayOptions;
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::run::record::Record;
use crate::lab::run::steps::Run;
use crate::lab::run::update::Comparison;
use crate::trace::{Round, Work};

pub struct RoundFigures {
    pub context: Context,
    pub record: Record,
    /// In an update, its effect under each generator. Otherwise it is empty.
    pub comparisons: Vec<Comparison>,
    /// Every figure that has been asked for, including those that turned out not to exist.
    made: RefCell<Vec<(Id, Option<Figure>)>>,
}

impl RoundFigures {
    pub fn new(run: &Run, round: usize, display: DisplayOptions) -> RoundFigures {
        RoundFigures {
            context: Context::new(&run.scenario, display),
            record: run.rounds[round].record.clone(),
            comparisons: run.comparisons.clone(),
            made: RefCell::default(),
        }
    }

    /// `None` if the round ended before this figure was computed.
    pub fn figure(&self, id: Id) -> Option<Figure> {
        let known = self.made.borrow().iter().find(|(made, _)| *made == id).cloned();
        known.map(|(_, figure)| figure).unwrap_or_else(|| {
            let figure = self.make(id);
            self.made.borrow_mut().push((id, figure.clone()));
            figure
        })
    }

    /// Tries the builders of the operation first, and then those that serve every operation.
    fn make(&self, id: Id) -> Option<Figure> {
        let context = &self.context;
        match id {
            Id::Working(derived) => {
                return working(context, &self.record, derived).map(Rc::new).map(Figure::Working);
            }
            Id::Proposals(row) => {
                let corrected = self.figure(Id::PHat)?;
                let report = corrected
                    .matrix()
                    .filter(|matrix| row < matrix.table.height())?
                    .report
                    .as_ref()?;
                return Some(Figure::Proposals(Rc::new(report(row).proposals)));
            }
            _ => {}
        }
        let own = match (&self.record, &context.scenario.operation) {
            (Record::Decoded(round), _) => decoded(context, round, id),
            (Record::Repaired(round), Operation::Repair(repairing)) => {
                repair::figure(context, round, repairing.lost, id)
            }
            (_, Operation::Update(_)) => update::figure(context, &self.comparisons, id),
            (_, Operation::Decode(_) | Operation::Repair(_)) => None,
        };
        let shared = || {
            encoding::matrix(context, id).or_else(|| tables::matrix(&context.notation.field, id))
        };
        own.or_else(|| shared().map(Figure::Matrix))
            .or_else(|| comparisons::chart(context, id).map(Rc::new).map(Figure::BarChart))
    }
}

/// A figure of a round of decoding.
fn decoded(context: &Context, round: &Round, id: Id) -> Option<Figure> {
    if id == Id::Y {
        let matrix = rows::received(context, &round.nodes, &round.y, "what the nodes sent");
        return Some(Figure::Matrix(matrix));
    }
    let matrix = match &round.work {
        Work::Msr(work) => msr::matrix(context, round, work, id),
        Work::Mbr(work) => mbr::matrix(context, round, work, id),
        Work::Rows(work) => rows::whole(context, round, work, id),
    };
    matrix
        .map(Figure::Matrix)
        .or_else(|| candidate::figure(context, round, id))
        .or_else(|| joint::figure(context, round, id))
}
