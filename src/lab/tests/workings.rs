//! Over random cases, every equation on the stage holds, and every row's proposals agree with the decoder.

use super::lessons::{pages, solved};
use super::{draws, frames};
use crate::Matrix;
use crate::algebra::field::Field;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::working::{Factor, Side};
use crate::lab::link::param::Tab;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::layout::equations::{Token, break_lines};

fn drawn_frames() -> impl Iterator<Item = (String, Frame)> {
    let links = draws::links(Tab::Decode, 600).chain(draws::links(Tab::Repair, 300));
    let of_links = links.flat_map(|hash| {
        frames(&hash).into_iter().map(move |frame| (format!("{hash}&step={}", frame.step), frame))
    });
    of_links.chain(pages().map(|open| (format!("{open:?}"), solved(open).frame)))
}

fn value_of(factor: &Factor) -> Matrix {
    let height = factor.numbers.len() / factor.width;
    Matrix::from_fn(height, factor.width, |row, column| {
        factor.numbers[row * factor.width + column].entry.value.unwrap()
    })
}

fn evaluate(field: &Field, side: &Side) -> Matrix {
    let product = |factors: &Vec<Factor>| {
        factors.iter().map(value_of).reduce(|left, right| left.times(field, &right)).unwrap()
    };
    let products = Vec::from_iter(side.products.iter().map(product));
    let divisor = side
        .divisor
        .iter()
        .map(|factor| value_of(factor).at(0, 0))
        .reduce(|a, b| a ^ b)
        .unwrap_or(1);
    Matrix::from_fn(products[0].height(), products[0].width(), |row, column| {
        field.div(products.iter().fold(0, |sum, product| sum ^ product.at(row, column)), divisor)
    })
}

#[test]
fn every_equation_holds_and_each_of_its_numbers_is_the_one_in_its_cell() {
    let mut kinds = Vec::new();
    for (at, frame) in drawn_frames() {
        for shown in &frame.figures {
            let Figure::Working(working) = &shown.figure else { continue };
            kinds.push(shown.reference.id.name());
            for equation in &working.equations {
                let values = Vec::from_iter(
                    equation.sides.iter().map(|side| evaluate(&working.notation.field, side)),
                );
                assert!(
                    values.len() > 1 && values.iter().all(|value| *value == values[0]),
                    "{at}: {:?}",
                    equation.label
                );
            }
            // The builder's own numbers are compared, since the frame copies each cell's marks onto them.
            let Some(Figure::Working(built)) = frame.round_figures.figure(shown.reference.id)
            else {
                panic!("{at}")
            };
            for (built, drawn) in
                (*built).clone().numbers_mut().zip((**working).clone().numbers_mut())
            {
                let Some(cell) = built.cell else { continue };
                let owner = frame.figures.iter().find(|figure| figure.reference.id == cell.of);
                if let Some(matrix) = owner.and_then(|owner| owner.figure.matrix()) {
                    let entry = matrix.table.at(cell.row, cell.column);
                    assert_eq!(
                        (built.entry.value, drawn.entry.hue, drawn.entry.wrong),
                        (entry.value, entry.hue, entry.wrong),
                        "{at}"
                    );
                }
            }
        }
    }
    kinds.sort_unstable();
    kinds.dedup();
    assert_eq!(kinds.len(), 12, "{kinds:?}");
}

#[test]
fn breaking_an_equation_into_lines_loses_nothing() {
    for (at, frame) in drawn_frames().take(2000) {
        for shown in &frame.figures {
            let Figure::Working(working) = &shown.figure else { continue };
            let factors = |width| {
                let tokens =
                    break_lines(working, width).lines.into_iter().flat_map(|line| line.tokens);
                tokens.filter(|token| matches!(token, Token::Factor(_))).count()
            };
            assert_eq!(break_lines(working, f32::MAX).lines.len(), working.equations.len(), "{at}");
            assert_eq!(factors(12.0), factors(f32::MAX), "{at}");
        }
    }
}

#[test]
fn a_proposal_wins_exactly_if_enough_entries_agree_with_it() {
    let (mut complete, mut abridged) = (0, 0);
    for (at, frame) in drawn_frames().step_by(3) {
        for matrix in frame.figures.iter().filter_map(|shown| shown.figure.matrix()) {
            let Some(report) = &matrix.report else { continue };
            for row in 0..matrix.table.height() {
                let proposals = report(row).proposals;
                for proposal in &proposals.rows {
                    assert_eq!(
                        proposal.is_winner,
                        proposals.support(proposal) >= proposals.needed,
                        "{at}, row {row}"
                    );
                    for node in proposal.choices.iter().flatten() {
                        let column =
                            proposals.nodes.iter().position(|other| other == node).unwrap();
                        assert_eq!(
                            proposals.received[column],
                            Some(proposal.codeword[column]),
                            "{at}, row {row}"
                        );
                    }
                }
                let winner = proposals.rows.iter().find(|proposal| proposal.is_winner);
                assert_eq!(
                    winner.map(|winner| winner.codeword[0]),
                    matrix.table.at(row, 0).value,
                    "{at}, row {row}"
                );
                *(if proposals.is_complete { &mut complete } else { &mut abridged }) += 1;
            }
        }
    }
    assert!(complete > 1000 && abridged > 100, "{complete} and {abridged}");
}
