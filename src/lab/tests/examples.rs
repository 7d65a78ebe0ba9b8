//! The ready-made cases do what their titles promise.

use super::{ending, frame, frames, places, scenario, table};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::probe::visit;
use crate::lab::run::record::Outcome::{Failed, Recovered, Wrong};
use crate::lab::state::examples::EXAMPLES;
use crate::lab::state::reducer::State;

fn example(title: &str) -> String {
    EXAMPLES.iter().find(|example| example.title == title).unwrap().to_link().to_string()
}

#[test]
fn each_example_ends_as_its_title_says() {
    let expected = [
        ("The paper’s MSR example", Recovered, &[0][..]),
        ("The paper’s MBR example", Recovered, &[0]),
        ("[20,10,18] with 3 liars", Recovered, &[2, 7, 11]),
        ("[100,40,78] with 8 liars", Recovered, &[3, 9, 14, 22, 27, 35, 41, 48]),
        ("Past capacity", Failed, &[]),
        ("Nodes down", Recovered, &[2]),
        ("A sentence as the message", Recovered, &[1]),
        ("One node forges a CRC", Wrong, &[]),
        ("k nodes forge a hash", Wrong, &[]),
        ("A helper lies", Recovered, &[2]),
        ("MBR, a helper down", Recovered, &[]),
        ("A lie among exactly d", Failed, &[]),
        ("MSR with d > 2k − 2", Recovered, &[4]),
    ];
    for (title, outcome, located) in expected {
        let ending = ending(&example(title));
        assert_eq!((ending.outcome, &ending.located[..]), (outcome, located), "{title}");
    }
}

#[test]
fn forgeries_work_for_any_message_and_never_against_a_digest() {
    for title in ["One node forges a CRC", "k nodes forge a hash"] {
        for seed in 0..10 {
            let link = Link::parse(&example(title)).with(Param::Seed, &seed);
            assert_eq!(ending(&link.to_string()).outcome, Wrong);
            assert_eq!(
                ending(&link.without(&[Param::Check, Param::Symbols]).to_string()).outcome,
                Recovered
            );
        }
    }
}

/// `visit` asserts that each cell's arithmetic ends in the cell's value.
#[test]
fn every_cell_explains_itself_under_every_generator_and_decoder() {
    for example in EXAMPLES {
        let hash = example.to_link().to_string();
        let state = State::new(&hash);
        assert_eq!((state.link.tab(), state.problem), (example.tab, None));
        visit(&hash);
    }
    let codes = [
        "kind=msr&n=9&k=3&d=4&generator=shifted",
        "kind=msr&n=9&k=3&d=4&generator=vandermonde&gamma=3",
        "kind=msr&n=9&k=3&d=4&generator=remapped",
        "kind=msr&n=10&k=3&d=6",
        "kind=msr&n=10&k=3&d=6&generator=remapped",
        "kind=msr&n=6&k=1&d=2",
        "kind=mbr&n=9&k=3&d=5&generator=cauchy",
        "kind=mbr&n=9&k=3&d=5&generator=remapped",
        "kind=mbr&n=9&k=3&d=3&generator=vandermonde",
        "kind=mbr&n=6&k=1&d=1",
    ];
    let uses = [
        "decoder=paper",
        "decoder=earlier",
        "decoder=joint",
        "view=repair&lost=5",
        "format=polynomial",
    ];
    for (code, with) in codes.iter().flat_map(|code| uses.map(|with| (code, with))) {
        let hash = format!("{code}&{with}&truth=1&faults=0:all");
        assert_eq!(ending(&hash).outcome, Recovered, "{hash}");
        visit(&hash);
        visit(&format!("{hash},1:one,2:all,3:down,4:all"));
    }
}

#[test]
fn a_forger_that_cannot_forge_says_so() {
    assert!(scenario(&example("One node forges a CRC")).notes().is_empty());
    assert!(scenario("n=7&faults=1:forge").notes()[0].plain().contains("lies at random"));
}

#[test]
fn one_lie_spreads_into_a_row_and_a_column() {
    let p_tilde = table(&frame("n=7&m=8&faults=2:all&schedule=once&truth=1"), Id::PTilde);
    assert_eq!(p_tilde.cells_of(2).len(), 13);
    for (row, column) in places(&p_tilde) {
        assert_eq!(p_tilde.at(row, column).wrong, (row == 2) != (column == 2));
        assert_eq!(p_tilde.cells_of(2).contains(&(row, column)), row == 2 || column == 2);
    }
}

#[test]
fn a_sentence_is_garbled_and_then_whole() {
    let frames = frames(&example("A sentence as the message"));
    let text = |round: usize| {
        let of_round = frames.iter().filter(|frame| frame.round == round);
        of_round.flat_map(|frame| &frame.figures).find_map(|shown| match &shown.figure {
            Figure::Words(text) => Some(text.as_str()),
            _ => None,
        })
    };
    assert_ne!(text(0).unwrap(), "Attack at dawn");
    assert_eq!(text(1).unwrap(), "Attack at dawn");
}
