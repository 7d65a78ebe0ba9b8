//! Questions about a picture that the reader can change.

use super::goal::{Goal, Move, PosedQuestion};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::learn::page::Question;
use crate::lab::learn::pictures::curves::{Election, Points};
use crate::lab::learn::pictures::schemes::{NAMES, SchemeCosts};
use crate::lab::learn::pictures::staircase::Staircase;
use crate::lab::learn::pictures::votes::VoteCount;
use crate::lab::learn::pictures::{Picture, asymmetry, field_line};
use crate::lab::stage::frame::Frame;
use crate::lab::text::Markup;

/// `None` if the question does not suit the picture. The variants of `Question` say what each arm works out.
pub fn pose(question: Question, frame: &Frame, picture: &Picture) -> Option<PosedQuestion> {
    let context = &frame.round_figures.context;
    let action = |is_done, example| {
        PosedQuestion::from(Goal::Action { is_done, example: Move::Picture(example) })
    };
    Some(match (question, picture) {
        (Question::MeetTargets, Picture::Line(line)) => {
            let met = line
                .targets
                .iter()
                .fold(line.clone(), |line, &(node, height)| line.moved(node, height));
            action(line.meets_targets(), Picture::Line(met))
        }
        (Question::Choice { right, .. }, _) => Goal::Choice(vec![right]).into(),
        (Question::NodesToOutvote { k, liars }, _) => {
            Goal::Number(VoteCount { k, liars }.rows()).into()
        }
        (Question::MostZeros, Picture::Line(line)) => Goal::Number(line.anchors.len() - 1).into(),
        (Question::MoveOnePoint, Picture::Points(points)) => PosedQuestion {
            progress: (points.moved_count() > 1)
                .then(|| "That is more than one. Put the others back on their rings.".into()),
            // The example moves node 1 to height 7, which is well off the lesson's line.
            ..action(points.moved_count() == 1, Picture::Points(restored(points).moved(1, 7)))
        },
        (Question::MakeAFalseCurveWin, Picture::Points(points)) => PosedQuestion {
            progress: progress_of_forgery(points),
            ..action(points.election() == Election::FalseCurveWins, Picture::Points(forged(points)))
        },
        (Question::PointsOutvoted, Picture::Points(points)) => {
            Goal::Number((points.stored.len() - points.dimension) / 2).into()
        }
        (Question::FindTheWinner, Picture::FieldLine(picked)) => {
            let Figure::Proposals(row) =
                frame.round_figures.figure(Id::Proposals(field_line::ROW))?
            else {
                return None;
            };
            let winner = row.rows.iter().find(|proposal| proposal.is_winner)?;
            let proposal = field_line::proposal_of(&row, picked);
            PosedQuestion {
                progress: proposal
                    .map(|_| "No third point backs that line. Try another pair.".into()),
                ..action(
                    proposal == Some(winner),
                    Picture::FieldLine(winner.choices.first()?.clone()),
                )
            }
        }
        (Question::BreakSymmetry, &Picture::Asymmetry(value)) => {
            let repair = asymmetry::repair(context, frame.scenario.lost_node()?, value);
            // The example flips one bit, since any other symbol breaks the symmetry.
            action(repair.rebuilt != repair.lost, Picture::Asymmetry(value ^ 1))
        }
        (Question::UsefulStorage, Picture::Staircase(_)) => {
            let message =
                |ceiling| Staircase { shape: context.code.shape, ceiling }.largest_message();
            Goal::Number((1..).find(|&ceiling| message(ceiling) == message(ceiling + 1))?).into()
        }
        (Question::CheapestRepair { tenths }, &Picture::Schemes(size)) => {
            match SchemeCosts::new(size).cheapest_repair(tenths) {
                // The option after the schemes says that none fits.
                none if none.is_empty() => PosedQuestion {
                    conclusion: NAMES.len(),
                    ..Goal::Choice(vec![NAMES.len()]).into()
                },
                schemes => PosedQuestion { conclusion: schemes[0], ..Goal::Choice(schemes).into() },
            }
        }
        _ => return None,
    })
}

fn restored(points: &Points) -> Points {
    Points::new(points.dimension, points.stored)
}

/// The last two points, moved onto the level line through the one before them.
fn forged(points: &Points) -> Points {
    let last = points.stored.len() - 1;
    let level = points.stored[last - 2];
    restored(points).moved(last - 1, level).moved(last, level)
}

/// The reply to a reader who has not yet made a false curve win.
fn progress_of_forgery(points: &Points) -> Option<Markup> {
    match points.moved_count() {
        0 => None,
        1 => Some("One moved point is always outvoted. Move a second.".into()),
        _ => {
            Some("No false line has more points than every other yet. Line three points up.".into())
        }
    }
}
