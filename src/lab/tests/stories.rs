use super::{ending, scenario};
use crate::lab::examples::EXAMPLES;
use crate::lab::glossary::{Span, meaning, spans};
use crate::lab::learn::lessons::LESSONS;
use crate::lab::probe::visit;
use crate::lab::story::Outcome::{Failed, Recovered, Wrong};
use crate::lab::story::{Exhibit, Story};
use crate::lab::updates;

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
            let link = crate::lab::link::Link::parse(&example(title)).with("seed", &seed);
            assert_eq!(ending(&link.to_string()).outcome, Wrong);
            assert_eq!(ending(&link.without(&["check", "symbols"]).to_string()).outcome, Recovered);
        }
    }
}

/// `visit` asserts that each cell's arithmetic ends in the cell's value.
#[test]
fn every_cell_explains_itself_under_every_generator_and_decoder() {
    EXAMPLES.iter().for_each(|example| visit(&example.to_link().to_string()));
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
fn one_lie_spreads_into_a_row_and_a_column() {
    let story = Story::whole(&scenario("n=7&m=8&faults=2:all&schedule=once&truth=1"));
    let exhibits = (story.chapters[0].exhibits)();
    let Some(Exhibit::Matrix(sheet)) = exhibits.iter().find(|each| each.id() == "P-tilde") else {
        panic!()
    };
    for (row, column) in (0..7).flat_map(|row| (0..7).map(move |column| (row, column))) {
        assert_eq!(sheet.table.at(row, column).wrong, (row == 2) != (column == 2));
    }
}

#[test]
fn a_sentence_is_garbled_and_then_whole() {
    let story = Story::whole(&scenario(&example("A sentence as the message")));
    let text = |round: usize| {
        (story.chapters[round].exhibits)().into_iter().find_map(|exhibit| match exhibit {
            Exhibit::Words { text, .. } => Some(text),
            _ => None,
        })
    };
    assert_ne!(text(0).unwrap(), "Attack at dawn");
    assert_eq!(text(1).unwrap(), "Attack at dawn");
}

#[test]
fn an_update_changes_fewest_symbols_under_the_papers_generator() {
    let comparisons = updates::compare(&scenario("view=update&kind=msr&n=20&k=10&d=18&position=1"));
    let counts: Vec<usize> = comparisons.into_iter().map(|each| each.outcome.unwrap().0).collect();
    assert_eq!(counts[..2], [24, 40]);
    assert!(counts[2] > 40);
}

#[test]
fn every_marked_term_has_a_meaning() {
    let pages = LESSONS.iter().flat_map(|lesson| lesson.pages);
    let mut texts: Vec<String> = pages
        .flat_map(|page| [page.text, page.ask, page.hint, page.moral])
        .map(Into::into)
        .collect();
    for hash in EXAMPLES.iter().map(|example| example.to_link().to_string()) {
        for decoder in ["paper", "earlier", "joint"] {
            let story = Story::whole(&scenario(&format!("{hash}&decoder={decoder}")));
            texts.extend(
                story
                    .chapters
                    .into_iter()
                    .flat_map(|chapter| chapter.beats)
                    .map(|beat| beat.sentence),
            );
        }
    }
    for span in texts.iter().flat_map(|text| spans(text)) {
        assert!(!matches!(span, Span::Term(term) if meaning(term).is_none()), "{span:?}");
    }
}
