//! The page's words: terms that explain themselves, in the order in which lessons bring them.

use maud::Render;

use super::lessons::{name, pages, solved, unsolved};
use super::{draws, frames, places, scenario};
use crate::Check;
use crate::lab::case::capacity::scenario_facts;
use crate::lab::experiments::predict::prediction_caveat;
use crate::lab::figure::kinds::Figure;
use crate::lab::learn::exercises::Topic;
use crate::lab::learn::view::LessonView;
use crate::lab::link::param::Tab;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::describe::sentence;
use crate::lab::text::glossary::{TERMS, meaning};
use crate::lab::text::markup::{Span, Tone};
use crate::lab::text::phrases::named;
use crate::lab::text::{Markup, markup};

fn markup_of(frame: &Frame) -> Vec<Markup> {
    let mut texts = vec![sentence(frame).whole(), frame.receiver().0.into()];
    texts.extend(
        frame.stepper.iter().flat_map(|item| [item.verb, item.result, item.text]).map(Markup::from),
    );
    for shown in &frame.figures {
        match &shown.figure {
            Figure::Matrix(matrix) => {
                texts.extend([matrix.table.title.into(), matrix.table.caption.clone()]);
                let first = places(&matrix.table)
                    .take(2)
                    .filter_map(|(row, column)| matrix.explain(row, column));
                texts.extend(first.map(|derivation| derivation.rule));
                for report in matrix.report.iter().map(|report| report(0)) {
                    texts.extend(
                        report.fast_way.iter().map(|line| line.name.into()).chain([report.verdict]),
                    );
                }
            }
            Figure::Check(card) => texts.extend([card.found.0.clone(), card.expected.0.clone()]),
            Figure::BarChart(bars) => texts.extend(bars.floor.clone().map(|(_, name)| name)),
            Figure::Working(working) => texts.push(working.title.clone()),
            Figure::Graph(_) | Figure::Words(_) | Figure::Proposals(_) => {}
        }
    }
    texts
}

fn all_markup() -> Vec<Markup> {
    let mut texts: Vec<Markup> = Vec::new();
    for (tab, count) in [(Tab::Decode, 600), (Tab::Repair, 200), (Tab::Update, 60)] {
        for hash in draws::links(tab, count) {
            texts.extend(frames(&hash).iter().flat_map(markup_of));
            texts.extend(scenario(&hash).notes());
            texts.extend(
                scenario_facts(&scenario(&hash)).into_iter().map(|(label, _)| label.into()),
            );
        }
    }
    for LessonView { text, ask, hint, conclusion, .. } in pages().map(solved) {
        texts.extend([text, ask, hint, conclusion.unwrap()]);
    }
    for problem in Topic::ALL.iter().map(|&topic| super::exercises::problem(topic, 0)) {
        texts.extend(
            [problem.code_sentence, problem.question, problem.hint.into()]
                .into_iter()
                .chain(problem.method),
        );
    }
    texts.extend(prediction_caveat(Check::Crc { symbols: 1 }).map(Into::into));
    texts.sort_unstable();
    texts.dedup();
    texts
}

#[test]
fn every_marked_term_has_a_meaning_and_every_sentence_is_well_formed() {
    for markup in all_markup() {
        let text = markup.source();
        for span in markup.spans() {
            assert!(
                !matches!(&span, Span::Term(term) if meaning(term.source()).is_none()),
                "{span:?} in {text}"
            );
        }
        assert_eq!(text.matches('{').count(), text.matches('}').count(), "{text}");
        assert!(!markup.render().into_string().contains(['{', '}']), "{text}");
        let slips = [
            "  ",
            "..",
            " .",
            " ,",
            "No node send",
            "No helper send",
            " 1 symbols",
            " 1 nodes",
            " 1 liars",
            " 1 spare ones",
            "any 0 ",
            "d = 1 fix ",
            "any 1 of its entries fix ",
            "k = 1 nodes",
            "k = 1 columns",
            "k = 1 whole columns",
            "d = 1 helpers",
            " 1 change ",
        ];
        assert_eq!(slips.iter().find(|slip| markup.plain().contains(**slip)), None, "{text}");
    }
}

#[test]
fn a_term_has_one_meaning() {
    for (index, (term, own)) in TERMS.iter().enumerate() {
        assert_eq!(meaning(term), Some(*own), "{term} at {index}");
        assert!(own.ends_with('.'), "{term}");
    }
    assert_eq!(meaning("Collector"), meaning("collector"));
    assert_ne!(meaning("p"), meaning("P"));
}

/// A term as it is compared: a word in any case and number, a letter as it stands.
fn stem(term: &str) -> String {
    match term.len() > 3 && term.is_ascii() && term.chars().all(|c| c.is_alphabetic() || c == ' ') {
        true => term.to_lowercase().trim_end_matches('s').into(),
        false => term.into(),
    }
}

fn uses(text: &str, term: &str) -> bool {
    let is_word = term.chars().all(|c| c.is_ascii_lowercase() || c == ' ') && term.len() > 2;
    let text = if is_word { text.to_lowercase() } else { text.into() };
    let joins = |c: char| c.is_alphabetic() || matches!(c, '\u{302}' | '\u{303}' | '′');
    text.match_indices(term).any(|(at, _)| {
        let after = &text[at + term.len()..];
        let after = after.strip_prefix('s').filter(|_| is_word).unwrap_or(after);
        !text[..at].ends_with(joins) && !after.starts_with(joins)
    })
}

fn introduced(markup: &str) -> Vec<String> {
    let new = |span| {
        if let Span::Toned(Tone::New, term) = span { Some(stem(term.source())) } else { None }
    };
    Markup::from_source(markup.into()).spans().into_iter().filter_map(new).collect()
}

/// Each page's name with its question, and then with its conclusion.
fn passages() -> Vec<(String, String)> {
    let titles = |view: &LessonView| {
        let matrices = view.frame.figures.iter().filter_map(|shown| shown.figure.matrix());
        Vec::from_iter(matrices.map(|matrix| matrix.table.title)).join(". ")
    };
    // In the order of reading. What is on the stage is read with the words beside it.
    let mut passages = Vec::new();
    for open in pages() {
        let (before, after) = (unsolved(open), solved(open));
        let question = [
            before.text.source(),
            &titles(&before),
            before.ask.source(),
            &Vec::from_iter(
                open.page().options.iter().map(|(label, reply)| format!("{label}. {reply}")),
            )
            .join(". "),
            before.hint.source(),
        ];
        passages.push((name(open), question.join(". ")));
        passages.push((
            name(open),
            format!("{}. {}", after.conclusion.as_ref().unwrap().source(), titles(&after)),
        ));
    }
    passages
}

fn used_too_early(passages: &[(String, String)]) -> Vec<String> {
    let mut unknown: Vec<String> =
        passages.iter().flat_map(|(_, markup)| introduced(markup)).collect();
    unknown.extend(TERMS.iter().map(|(term, _)| stem(term)));
    // As the name of a symbol it cannot be told from the article.
    unknown.retain(|term| term != "a");

    let mut early = Vec::new();
    for (page, markup) in passages {
        for piece in markup.split_inclusive('}') {
            let (lead, new) = (piece.split("{new:").next().unwrap(), introduced(piece));
            let used =
                unknown.iter().filter(|term| uses(&Markup::from_source(lead.into()).plain(), term));
            early.extend(used.map(|term| format!("{page}: “{term}” in “{lead}”")));
            unknown.retain(|term| !new.contains(term));
        }
    }
    early.dedup();
    early
}

#[test]
fn no_lesson_uses_a_term_before_it_is_introduced() {
    let mut passages = passages();
    assert_eq!(used_too_early(&passages), [""; 0]);
    passages[0].1 += " Liars spoil P̃, which is {new:P̃}, and its syndromes.";
    let caught = used_too_early(&passages).join("\n");
    assert!(["“liar”", "“P̃”", "“syndrome”"].iter().all(|term| caught.contains(term)), "{caught}");
}

#[test]
fn a_users_text_becomes_neither_markup_nor_html() {
    let typed = String::from("<a b=\"&\">{α}_1^2\\}");
    let sentence = markup!("{{lie:{typed}}} x_1", typed);
    assert_eq!(sentence.plain(), format!("{typed} x_1"));
    assert_eq!(
        sentence.render().into_string(),
        "<b class=\"lie\">&lt;a b=&quot;&amp;&quot;&gt;{α}_1^2\\}</b> x<sub translate=\"no\">1</sub>"
    );
}

#[test]
fn symbols_are_kept_from_translation_and_words_are_not() {
    for (markup, is_kept) in [("{α}", true), ("x_1", true), ("P̃", true), ("{digest}", false)] {
        assert_eq!(
            Markup::from(markup).render().into_string().contains("translate=\"no\""),
            is_kept,
            "{markup}"
        );
    }
}

#[test]
fn a_list_of_nodes_reads_as_english() {
    let many = Vec::from_iter((0..24).step_by(2));
    let lists = [&[][..], &[3], &[0, 1, 2], &[2, 3, 4, 5], &many].map(|nodes| named("node", nodes));
    assert_eq!(
        lists,
        ["no node", "node 3", "nodes 0, 1 and 2", "nodes 2 to 5", "12 nodes (0, 2, 4, …)"]
    );
}

#[test]
fn the_lessons_introduce_every_letter_that_the_tabs_use() {
    let known = Vec::from_iter(passages().iter().flat_map(|(_, markup)| introduced(markup)));
    let is_letter = |term: &&str| term.len() < 4 || !term.chars().all(|c| c.is_ascii_lowercase());
    let missing = TERMS
        .iter()
        .map(|&(term, _)| term)
        .filter(is_letter)
        .filter(|term| !known.contains(&stem(term)));
    assert_eq!(Vec::from_iter(missing), [""; 0]);
}
