//! Where each step stands in the paper.
//!
//! The paper's algorithms have no line numbers, so a line here is a statement, counted from the one after "begin".
//!
//! The paper is that of Han, Pai, Zheng and Varshney, which the README cites. Its Algorithm 1 is the MSR
//! decoder, and its Algorithm 2 the MBR decoder.

use super::frame::Frame;
use super::stepper::Phase;
use crate::lab::case::scenario::{DecodeSettings, Operation};
use crate::lab::figure::id::FoundBy;
use crate::lab::run::event::Block;
use crate::lab::run::record::Outcome;
use crate::{Decoder, Kind};

const REPAIR: &str = "Section II-A defines repair, and Theorem 1 keeps it possible for MSR. The paper does not list its \
    steps, which are those of Rashmi, Shah and Kumar (2011).";
const JOINT: &str = "The joint decoder’s search is not in the paper.";
const EARLIER: &str = "This is the earlier decoder of Han, Zheng and Mow (2012), which Section V compares with the paper’s.";

pub fn place_in_paper(frame: &Frame) -> &'static str {
    let kind = frame.scenario.case.code.kind();
    match (&frame.scenario.operation, frame.phase()) {
        (Operation::Repair(_), _) => REPAIR,
        (Operation::Update(_), Phase::Compare) => {
            "Section V, Table I. The generators Direct and Tuned are not in the paper."
        }
        (Operation::Update(_), _) if kind == Kind::Msr => {
            "Section III-A: equation (21) and Corollary 2."
        }
        (Operation::Update(_), _) => "Section IV-A: equation (30) and Corollary 4.",
        (_, Phase::Search | Phase::Check(FoundBy::Search)) => JOINT,
        (Operation::Decode(DecodeSettings { decoder: Decoder::Earlier, .. }), _) => EARLIER,
        _ if kind == Kind::Msr => in_algorithm_1(frame),
        _ => in_algorithm_2(frame),
    }
}

fn has_failed(frame: &Frame) -> bool {
    frame.ending.as_ref().is_some_and(|ending| ending.outcome == Outcome::Failed)
}

fn in_algorithm_1(frame: &Frame) -> &'static str {
    match frame.phase() {
        Phase::Ask if frame.round == 0 => {
            "Algorithm 1, line 2. The encoding is equations (4) and (6), and Y is (22)."
        }
        Phase::Ask => "Algorithm 1, lines 18 and 19. Y with an error is equation (26).",
        Phase::Multiply => "Algorithm 1, lines 4 and 5: equation (23), or (27) with an error.",
        Phase::Split => "Algorithm 1, line 6: equations (24) and (25).",
        Phase::Decode(_) => "Algorithm 1, line 7.",
        Phase::Vote => {
            "Algorithm 1, lines 8 to 10. The v + 2 votes are Corollary 3, from Lemma 1 and Theorem 2."
        }
        Phase::RecoverBlocks => "Algorithm 1, lines 11 to 15.",
        Phase::Check(_) => "Algorithm 1, lines 15 and 16.",
        _ if has_failed(frame) => "Algorithm 1, line 20.",
        _ => "Algorithm 1, line 17.",
    }
}

fn in_algorithm_2(frame: &Frame) -> &'static str {
    match frame.phase() {
        Phase::Ask if frame.round == 0 => "Algorithm 2, line 1. U is equation (8), and G is (30).",
        Phase::Ask => "Algorithm 2, lines 14 and 15.",
        Phase::Decode(Block::Lower) => "Algorithm 2, line 4.",
        Phase::Locate => "Algorithm 2, line 5.",
        Phase::SolveLower => "Algorithm 2, line 6: equation (38).",
        Phase::Subtract => "Algorithm 2, lines 7 and 8: equations (39) and (41).",
        Phase::Decode(_) => "Algorithm 2, line 9.",
        Phase::SolveUpper => "Algorithm 2, line 10: equation (40).",
        Phase::Check(_) => "Algorithm 2, lines 11 and 12.",
        _ if has_failed(frame) => "Algorithm 2, line 17.",
        _ => "Algorithm 2, line 13.",
    }
}
