//! Things that the page once said or marked untruly, each with its right value.

use super::{frame, frames, said, scenario, table};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::figure::id::Id;
use crate::lab::run::event::Event;
use crate::lab::stage::nodes::ReadStatus;
use crate::lab::text::glossary::meaning;

#[test]
fn a_node_that_answers_is_named_even_if_the_decoder_has_no_use_for_it() {
    let frames = frames("#n=5&k=3&d=4&faults=0:all,4:down&decoder=earlier&schedule=all");
    let asking = frames.iter().find(|frame| frame.round == 1).unwrap();
    assert!(
        said(asking).starts_with("Node 3 sends its column too. Node 4 is down."),
        "{}",
        said(asking)
    );
    assert_eq!(asking.answered(), [0, 1, 2, 3]);
}

#[test]
fn with_no_check_none_is_said_to_have_accepted() {
    let frames = frames("#n=5&faults=0:all&check=none&truth=1");
    assert!(frames.iter().all(|frame| !said(frame).contains("accepted")));
    assert!(said(frames.last().unwrap()).contains("There is no check"));
}

#[test]
fn an_honest_node_that_is_outvoted_is_only_suspected() {
    let voting = frame("#n=8&k=3&d=6&faults=0:all,2:all&step=11");
    assert!(matches!(voting.event, Event::Voted { correctable: 1, .. }));
    assert_eq!(voting.nodes[1].status, ReadStatus::Suspected);
    assert!(voting.nodes.iter().all(|node| node.status != ReadStatus::Caught));
    assert!(!table(&voting, Id::Errors).caption.plain().contains("honest"));
    assert!(said(&voting).ends_with("so more than v = 1 of these nodes lie."));
    assert!(said(&frame("#step=11")).contains("If at most v = 1 of these nodes lies, an honest"));
}

#[test]
fn a_column_that_is_right_by_luck_convicts_no_helper() {
    let last = frame(
        "#view=repair&n=5&k=2&d=2&seed=23&faults=0:all,2:all,3:down,4:all&order=0,2,4,1,3&lost=1&truth=1&step=end",
    );
    assert!(said(&last).starts_with("Node 1 is rebuilt from 3 symbols, but only by luck."));
    assert!(last.nodes.iter().all(|node| node.status != ReadStatus::Caught));
}

#[test]
fn survives_is_the_figure_of_the_decoder_or_repair_on_view() {
    let survives = |hash| {
        scenario_facts(&scenario(hash))
            .into_iter()
            .find(|fact| fact.0 == "Survives")
            .map(|fact| fact.1)
    };
    for (hash, figure) in [
        ("#n=10&k=4&d=6&faults=0:all,1:all,2:all", "6 down or 3 liars"),
        ("#n=10&k=4&d=6&faults=0:all,1:all,2:all&decoder=earlier", "6 down or 2 liars"),
        ("#n=10&k=4&d=6&check=none", "6 down or 0 liars"),
        ("#view=repair&n=7&k=3&d=4", "2 down or 1 liar"),
    ] {
        assert_eq!(survives(hash).unwrap(), figure, "{hash}");
    }
    assert_eq!(survives("#view=update"), None);
}

#[test]
fn the_product_is_shown_with_only_the_read_nodes_vectors() {
    let multiplying = frame("#step=1");
    let matrices = multiplying.figures.iter().map(|shown| &shown.figure.matrix().unwrap().table);
    let sizes: Vec<_> = matrices.map(|table| (table.height(), table.width())).collect();
    assert_eq!(sizes, [(3, 2), (2, 3), (3, 3)]);
    assert!(said(&multiplying).contains("read node"));
    assert!(meaning("Ḡ").unwrap().contains("only the columns of the nodes that it has read"));
}

#[test]
fn a_count_is_labelled_with_a_word() {
    let html =
        crate::lab::stage::drawing::table::digits(&table(&frame("#step=11"), Id::Errors), false)
            .into_string();
    assert!(html.contains(">votes<") && !html.contains('Σ'));
}

#[test]
fn the_sentence_and_the_glossary_agree_on_who_keeps_the_digest() {
    for explanation in [&*said(&frame("#view=repair&step=5")), meaning("digest").unwrap()] {
        assert!(explanation.contains("where no node can change it"), "{explanation}");
    }
}

#[test]
fn dropped_nodes_are_explained_at_the_step_that_first_shows_them() {
    for tab in ["decode", "repair"] {
        let frames = frames(&format!("#view={tab}&n=9&k=3&d=6"));
        let first = frames.iter().find(|frame| {
            let mut matrices = frame.figures.iter().filter_map(|shown| shown.figure.matrix());
            matrices.any(|matrix| !matrix.table.cells_of(9).is_empty())
        });
        assert!(
            said(first.unwrap()).contains("The dropped nodes 9 and 10 hold only zeros"),
            "{tab}"
        );
    }
}

#[test]
fn a_failed_decode_names_the_nodes_that_it_left_unread() {
    let ending = |hash: &str| said(&frame(&format!("#{hash}&step=end")));
    assert!(
        ending("n=6&faults=0:all,1:all").starts_with("After 5 nodes, only node 5 is left: too few")
    );
    assert!(ending("n=5&faults=0:all,1:all").starts_with("After 5 nodes, none is left to ask."));
}

#[test]
fn with_no_check_a_located_node_stays_a_suspect() {
    let last =
        frame("#truth=1&kind=mbr&n=3&k=1&d=1&faults=0:all&check=none&schedule=once&step=end");
    assert_eq!(last.nodes[0].status, ReadStatus::Suspected);
    assert!(said(&last).starts_with("The message is back, from 3 nodes, and node 0 is suspected."));
}

#[test]
fn a_comparison_names_the_generators_that_are_not_on_equal_terms() {
    let words = said(&frame("#view=update&n=8&k=3&d=6&step=1"));
    assert!(words.ends_with("In a larger field: Tuned. Not possible for this code: Vandermonde."));
    let idle = said(&frame("#view=update&n=7&message=1,2,3,4,5,6&to=1&step=1"));
    assert_eq!(idle, "The new value is the old one, so no generator rewrites anything.");
}

#[test]
fn the_joint_decoder_states_its_own_reach() {
    let words = said(&frame("#n=7&k=3&d=4&faults=0:all&decoder=joint&step=7"));
    assert!(words.ends_with("Y has 4 columns: a search may get past 1 liar."), "{words}");
}

#[test]
fn an_mbr_code_with_no_lower_rows_speaks_of_none() {
    let words = said(&frame("#kind=mbr&n=7&k=3&d=3&faults=0:all&step=3"));
    assert!(
        words.contains("the whole message") && words.contains("Ã₁ is not symmetric"),
        "{words}"
    );
    assert!(!words.contains("before") && !words.contains("rest"), "{words}");
}

#[test]
fn an_update_says_whether_its_values_are_old_or_new() {
    let [before, after] = &frames("#view=update")[..] else { panic!("an update has two steps") };
    for id in [Id::Message, Id::U, Id::C] {
        assert!(table(before, id).title.starts_with("Old "));
    }
    assert!(said(after).starts_with("Here is each C with its new values"));
}

#[test]
fn the_votes_that_make_a_suspect_are_named_as_a_threshold() {
    assert_eq!(table(&frame("#step=11"), Id::Errors).caption.plain(), "threshold: 3 votes");
}

#[test]
fn the_product_of_a_shortened_code_has_the_zero_columns_that_make_it_true() {
    let multiplying = frame("#n=10&k=3&d=6&step=1");
    let y = &multiplying.figures[1].figure.matrix().unwrap().table;
    assert_eq!(y.columns.labels, [0, 1, 2, 10, 11]);
    assert!(
        (0..y.height()).all(|row| y.at(row, 3).value == Some(0) && y.at(row, 4).value == Some(0))
    );
}
