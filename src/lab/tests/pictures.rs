//! The lessons' pictures say what is true in every state that a reader can put them in.

use super::lessons::Reader;
use super::{frame, scenario};
use crate::Kind;
use crate::codec::parameters::Shape;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::learn::page::Question;
use crate::lab::learn::pictures::curves::{Election, HEIGHTS, Line, Points};
use crate::lab::learn::pictures::schemes::{NODES, SchemeCosts, Size};
use crate::lab::learn::pictures::staircase::Staircase;
use crate::lab::learn::pictures::votes::{K_RANGE, LIARS_RANGE, VoteCount};
use crate::lab::learn::pictures::{Picture, asymmetry, field_line};
use crate::lab::learn::questions::{Goal, Move};

/// Every way to move two points, which includes moving one or none.
fn two_moves(points: Points) -> Vec<Points> {
    let moves = Vec::from_iter(
        (0..points.stored.len()).flat_map(|node| HEIGHTS.map(move |height| (node, height))),
    );
    let pairs = moves.iter().flat_map(|first| {
        moves.iter().filter(|second| second.0 > first.0).map(move |second| (first, second))
    });
    pairs.map(|(first, second)| points.moved(first.0, first.1).moved(second.0, second.1)).collect()
}

#[test]
fn half_the_spare_points_are_always_outvoted_and_more_can_win() {
    let lines = two_moves(Points::new(2, &[1, 2, 3, 4]));
    assert!(
        lines
            .iter()
            .filter(|points| points.moved_count() <= 1)
            .all(|points| points.election() == Election::TrueCurveWins)
    );
    for election in [Election::FalseCurveWins, Election::Tie] {
        assert!(lines.iter().any(|points| points.election() == election));
    }
    for points in &lines {
        assert_eq!(
            points.plot().status.plain().contains("A false line wins"),
            points.election() == Election::FalseCurveWins
        );
    }
    let parabola = Points::new(3, &[8, 3, 0, -1, 0, 3, 8]);
    assert!(
        two_moves(parabola.clone())
            .iter()
            .all(|points| points.election() == Election::TrueCurveWins)
    );
    assert_eq!(parabola.moved(0, 0).moved(1, 0).moved(3, 0).election(), Election::FalseCurveWins);
}

#[test]
fn a_line_passes_through_the_two_points_moved_last_and_has_at_most_one_zero() {
    let line = Line { nodes: 5, anchors: [(0, 5), (4, 1)], targets: &[], shows_vectors: false };
    for (first, second) in HEIGHTS.flat_map(|first| HEIGHTS.map(move |second| (first, second))) {
        let plot = line.moved(1, first).moved(3, 0).moved(3, second).plot();
        let heights = Vec::from_iter(plot.points.iter().map(|point| point.unwrap().height));
        assert_eq!(
            [heights[1], heights[3], 2.0 * heights[2]],
            [first, second, first + second].map(f64::from)
        );
        let zeros = heights.iter().filter(|&&height| height == 0.0).count();
        assert!(zeros <= 1 || zeros == 5);
        assert_eq!(plot.status.plain().contains("Every point"), zeros == 5);
        assert_eq!(plot.status.plain().contains("Only node"), zeros == 1);
    }
}

#[test]
fn the_papers_row_has_the_proposals_of_the_worked_example() {
    let frame = frame("step=10");
    let Some(Figure::Proposals(row)) = frame.round_figures.figure(Id::Proposals(1)) else {
        panic!("row 1 has proposals")
    };
    let listed = Vec::from_iter(
        row.rows
            .iter()
            .map(|proposal| (proposal.label(), proposal.codeword.clone(), proposal.is_winner)),
    );
    let expected = [
        ("0,2", [7, 3, 2, 0, 6], false),
        ("0,3", [7, 6, 6, 2, 5], false),
        ("0,4", [7, 4, 0, 1, 2], false),
        ("2,3 or 2,4 or 3,4", [2, 0, 2, 2, 2], true),
    ];
    assert_eq!(
        listed,
        expected.map(|(label, word, wins)| (label.to_string(), word.to_vec(), wins))
    );

    let code = &frame.scenario.case.code;
    let Some(Figure::Proposals(row)) = frame.round_figures.figure(Id::Proposals(field_line::ROW))
    else {
        panic!("the lessons' row has proposals")
    };
    for proposal in &row.rows {
        let unknowns = field_line::line_of(code, &row.nodes, &proposal.codeword);
        let at = |node: usize| code.field.dot(&unknowns, code.node_vector(node));
        assert_eq!(Vec::from_iter((0..5).map(at)), proposal.codeword);
        let view = Reader::asked(Question::FindTheWinner)
            .make(Move::Picture(Picture::FieldLine(proposal.choices[0].clone())));
        assert!(
            view.is_solved() == proposal.is_winner && view.response.is_some() != proposal.is_winner
        );
    }
}

#[test]
fn a_repair_goes_wrong_exactly_when_the_block_is_not_symmetric() {
    for seed in 0..30 {
        let frame = frame(&format!("view=repair&n=5&seed={seed}"));
        let context = &frame.round_figures.context;
        for value in 0..8 {
            let repair = asymmetry::repair(context, 0, value);
            let is_symmetric = value == context.case.encoded.u.at(0, 1);
            assert_eq!(repair.rebuilt == repair.lost, is_symmetric);
            assert!(!is_symmetric || repair.lost == context.case.column(0));
        }
    }
}

#[test]
fn the_schemes_have_the_known_costs_for_the_small_code() {
    let comparison = SchemeCosts::new(Size { n: 5, k: 3, d: 4 });
    let costs = comparison
        .costs
        .map(|costs| costs.map(|costs| (costs.stored, costs.moved_by_a_repair)).unwrap());
    assert_eq!((comparison.file, costs), (18, [(54, 18), (30, 18), (30, 12), (40, 8)]));
    let mean = scenario("n=5").case.code.update_cost().mean;
    assert_eq!(comparison.costs[2].unwrap().rewritten_by_an_update, mean);
}

#[test]
fn at_every_size_the_choice_is_true_of_the_bars_and_the_codes_meet_the_staircase() {
    for size @ Size { n, k, d } in
        NODES.flat_map(|n| (2..n).flat_map(move |k| (k..n).map(move |d| Size { n, k, d })))
    {
        assert_eq!(size.clamped(), size);
        let comparison = SchemeCosts::new(size);
        let [_, Some(reed_solomon), msr, Some(mbr)] = comparison.costs else { panic!("{size:?}") };
        assert_eq!(msr.is_some(), d >= 2 * k - 2);
        assert!(msr.is_none_or(|msr| msr.stored == reed_solomon.stored
            && mbr.moved_by_a_repair < msr.moved_by_a_repair));
        assert_eq!(mbr.moved_by_a_repair * n, mbr.stored);
        for shape in Kind::ALL.iter().filter_map(|&kind| Shape::new(kind, n, k, d).ok()) {
            assert_eq!(
                Staircase { shape, ceiling: shape.alpha() }.largest_message(),
                shape.message_length()
            );
        }
        if n <= 9 {
            let mut reader = Reader::asked(Question::CheapestRepair { tenths: 20 });
            let Goal::Choice(right) = reader.make(Move::Picture(Picture::Schemes(size))).goal
            else {
                panic!("a choice")
            };
            let words = reader.make(reader.view().goal.solving_move()).conclusion.unwrap().plain();
            assert_eq!(right == [4], n > 2 * k);
            assert!(
                !words.starts_with("MSR")
                    || msr.unwrap().moved_by_a_repair < reed_solomon.moved_by_a_repair
            );
        }
    }
}

#[test]
fn the_boxes_of_a_column_are_all_its_rows_and_show_both_bounds() {
    for (k, liars) in K_RANGE.flat_map(|k| LIARS_RANGE.map(move |liars| (k, liars))) {
        let count = VoteCount { k, liars };
        for (groups, votes) in
            [(count.column_of_a_liar(), liars + 2), (count.column_of_an_honest_node(), liars)]
        {
            assert_eq!(groups.iter().map(|group| group.rows).sum::<usize>(), k + 2 * liars);
            let voting = groups.iter().filter(|group| group.do_vote);
            assert_eq!(voting.map(|group| group.rows).sum::<usize>(), votes);
        }
    }
}
