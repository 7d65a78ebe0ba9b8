//! Each page of each lesson: its answer, its secret and its conclusion.

use std::rc::Rc;

use super::draws::pick;
use super::links::VALUES;
use super::{places, table};
use crate::codec::random::{Purpose, Random};
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::display::Cursor;
use crate::lab::case::faults::Fault;
use crate::lab::case::stored::CheckKind;
use crate::lab::figure::id::Id;
use crate::lab::figure::table::Mark;
use crate::lab::learn::lessons::{OpenPage, contents};
use crate::lab::learn::page::{NodeClick, PlayerShown, Question, StageParts};
use crate::lab::learn::questions::Answer;
use crate::lab::learn::view::LessonView;
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::probe::visit;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Route;
use crate::lab::text::phrases::{joined, named};

pub fn pages() -> impl Iterator<Item = OpenPage> {
    std::iter::successors(Some(OpenPage::FIRST), |open| open.next())
}

pub fn name(open: OpenPage) -> String {
    format!("{} {}", open.lesson().id, open.index)
}

fn opened(open: OpenPage) -> State {
    State::new(&open.link(&Link::default()).to_string())
}

fn asking(question: Question) -> State {
    opened(pages().find(|open| open.page().question == question).unwrap())
}

fn view(state: &State, given: Option<Answer>) -> Option<LessonView> {
    let Route::Lesson(open, scenario) = &state.setup.route else {
        panic!("{} is no lesson", state.link)
    };
    let (page, run) = (open.page(), Run::whole(scenario));
    assert!(state.problem.is_none() && page.applies_to(&state.setup.link), "{}", state.link);
    let step = run.step_at(page.cursor(state.setup.cursor, false)).unwrap();
    let round_figures =
        Rc::new(RoundFigures::new(&run, run.steps[step].round, state.setup.display));
    LessonView::new(page, &run, &Frame::new(&run, step, &round_figures), given)
}

pub fn unsolved(open: OpenPage) -> LessonView {
    view(&opened(open), None).unwrap_or_else(|| panic!("{} has no answer", name(open)))
}

/// What a reader does to solve a page that asks for a deed.
fn required_action(open: OpenPage, state: &State) -> Action {
    let (page, scenario) = (open.page(), state.setup.scenario().unwrap());
    match page.question {
        Question::TakeTwoDown => {
            Edit::Faults([Some(Fault::Down), None, Some(Fault::Down)].to_vec()).into()
        }
        Question::EditU => Edit::Message(scenario.case.data_with_cell((0, 1), "5").unwrap()).into(),
        Question::SecondLiar => Edit::fault(scenario, 4, Some(Fault::AllSymbols)).into(),
        Question::ReachTheEnd => Edit::Step(Cursor::End).into(),
        Question::Recover if page.free.contains(&Param::Check) => {
            Edit::Check(CheckKind::Digest).into()
        }
        Question::Recover => Edit::TryJointDecoder.into(),
        other => panic!("{other:?} is no deed"),
    }
}

pub fn solved(open: OpenPage) -> LessonView {
    let (mut state, answer) = (opened(open), unsolved(open).answer);
    let asks_for_action = matches!(answer, Answer::Done(_));
    if asks_for_action {
        state.apply(required_action(open, &state));
    }
    view(&state, Some(answer).filter(|_| !asks_for_action)).unwrap()
}

#[test]
fn the_pages_turn_both_ways_and_keep_the_way_of_showing() {
    assert_eq!(OpenPage::FIRST.previous(), None);
    let current = Link::parse("present=1&n=9&step=3");
    for open in pages() {
        assert!(open.next().is_none_or(|next| next.previous() == Some(open)));
        assert_eq!(OpenPage::read(&open.link(&current)), Ok(Some(open)));
        assert!(!open.link(&current).names_a_case() && !open.lesson().title.is_empty());
    }
    assert_eq!(contents(&current).to_string(), "#view=learn&present=1");
}

#[test]
fn a_page_is_solved_by_the_right_answer_and_by_nothing_else() {
    for open in pages() {
        let (before, after, page) = (unsolved(open), solved(open), open.page());
        assert!(!before.is_solved && before.conclusion.is_none(), "{}", name(open));
        assert!(after.is_solved && after.conclusion.is_some(), "{}", name(open));
        let wrong = match before.answer {
            Answer::Number(right) => Answer::Number(right + 1),
            Answer::Choice(right) => {
                assert!(right < page.options.len(), "{}", name(open));
                Answer::Choice((right + 1) % page.options.len())
            }
            Answer::Done(_) => Answer::Number(0),
        };
        assert!(!view(&opened(open), Some(wrong)).unwrap().is_solved, "{}", name(open));
    }
}

#[test]
fn the_answers_are_those_that_the_words_speak_of() {
    let (number, choice) = (Answer::Number, Answer::Choice);
    for (question, answer) in [
        (Question::SymbolsStored, number(10)),
        (Question::PlainTraffic, number(6)),
        (Question::TrafficRatio, number(5)),
        (Question::Cell { of: Id::Sums, row: 5, column: 3 }, number(6)),
        (Question::Cell { of: Id::Products, row: 3, column: 7 }, number(2)),
        (Question::Inverse(3), number(6)),
        (Question::Lambda(1), number(4)),
        (Question::HelperSymbol(1), number(1)),
        (Question::WhereWrong, choice(1)),
        (Question::HelpersAsked, number(6)),
        (Question::TrafficAgainstStorage, choice(1)),
        (Question::FirstSuspect, number(0)),
        (Question::SymbolsRewritten, number(7)),
        (Question::CostliestGenerator, choice(2)),
        (Question::DirectIsCheaper, choice(1)),
        (Question::Floor, number(11)),
        (Question::Outcome, choice(1)),
        (Question::LastRoot, number(9)),
    ] {
        assert_eq!(view(&asking(question), None).unwrap().answer, answer, "{question:?}");
    }
    let searched = view(&asking(Question::LastRoot), None).unwrap().frame;
    assert_eq!(searched.ending.unwrap().located.len(), 6);
}

#[test]
fn a_symbol_can_be_answered_as_a_power() {
    let view = view(&asking(Question::Inverse(3)), None).unwrap();
    assert_eq!([view.read("a^4"), view.read(" 6 ")], [Some(view.answer); 2]);
    assert_eq!(view.read("six"), None);
}

#[test]
fn every_figure_is_filled_in_and_every_exhibit_is_there() {
    for open in pages() {
        let (page, before, after) = (open.page(), unsolved(open), solved(open));
        for words in [&before.text, &before.ask, &before.hint, after.conclusion.as_ref().unwrap()]
            .map(|words| words.source())
        {
            assert!(!words.is_empty() && !words.contains(['<', '>']), "{}: {words}", name(open));
        }
        assert!(!before.frame.figures.is_empty(), "{}", name(open));
        for (view, references) in
            [(&before, page.shows), (&after, &[page.shows, page.reveals].concat())]
        {
            let shown = view.frame.figures.iter().map(|shown| &shown.reference);
            assert!(
                view.parts.steps == PlayerShown::Always || shown.eq(references),
                "{}",
                name(open)
            );
        }
    }
}

#[test]
fn an_answer_is_hidden_until_it_is_given() {
    for open in pages().filter(|&open| !matches!(unsolved(open).answer, Answer::Done(_))) {
        let (page, LessonView { frame, parts, .. }, at) = (open.page(), unsolved(open), name(open));
        assert_eq!((parts.steps, &*frame.receiver().1), (PlayerShown::Never, ""), "{at}");
        for node in &frame.nodes {
            assert!(node.packet.is_empty() && node.health != NodeHealth::Rewritten, "{at}");
            assert!(
                matches!(
                    node.status,
                    ReadStatus::Unasked | ReadStatus::Silent | ReadStatus::Answered
                ),
                "{at}"
            );
        }
        let mut asked = Vec::new();
        for matrix in frame.figures.iter().filter_map(|shown| shown.figure.matrix()) {
            let table = &matrix.table;
            assert!(matrix.derive.is_none() && matrix.report.is_none(), "{at}");
            for (row, column) in
                places(table).filter(|&(row, column)| table.at(row, column).mark == Mark::Asked)
            {
                assert_eq!(table.at(row, column).value, None, "{at}");
                asked.push(table.id.at(row, column));
            }
            if page.hides_marks_of.contains(&table.id) {
                assert!(table.votes.is_empty() && table.caption.is_empty(), "{at}");
                assert!(
                    table.entries.iter().all(|entry| entry.mark == Mark::Plain && !entry.wrong),
                    "{at}"
                );
            }
        }
        if let Question::Cell { of, row, column } = page.question {
            assert!(asked.contains(&of.at(row, column)), "{at}");
            assert!(of != Id::C || frame.nodes[column].column[row].is_none(), "{at}");
        }
        let after = solved(open).frame;
        let matrices = after.figures.iter().filter_map(|shown| shown.figure.matrix());
        assert!(
            matrices
                .flat_map(|matrix| &matrix.table.entries)
                .all(|entry| entry.mark != Mark::Asked),
            "{at}"
        );
    }
}

#[test]
fn a_page_lets_the_reader_change_only_what_its_question_allows() {
    for open in pages() {
        let (page, link) = (open.page(), opened(open).link);
        assert_eq!(
            page.parts.node_click != NodeClick::Nothing,
            page.free.contains(&Param::Faults),
            "{}",
            name(open)
        );
        assert_ne!(page.parts, StageParts::WHOLE, "{} is the whole workbench", name(open));
        assert!(page.applies_to(&link.clone().with(Param::Format, &"bits")));
        assert!(!page.applies_to(&link.with(Param::Seed, &77)), "{}", name(open));
    }
}

#[test]
fn no_change_that_a_page_allows_makes_it_panic() {
    for open in pages() {
        let link = opened(open).link;
        visit(&link.to_string());
        let steps = (open.page().parts.steps != PlayerShown::Never).then_some(&Param::Step);
        for &field in open.page().free.iter().chain(steps) {
            for value in VALUES.split(' ') {
                let changed = link.clone().with(field, &value).to_string();
                if State::new(&changed).problem.is_none() {
                    visit(&changed);
                }
            }
        }
    }
}

#[test]
fn a_helpers_symbol_is_the_one_that_it_sends_even_if_it_lies() {
    let mut state = asking(Question::HelperSymbol(1));
    state.apply(Action::Type(Param::Faults, "1:all".into()));
    assert!(!view(&state, Some(Answer::Number(1))).unwrap().is_solved);
    let conclusion = view(&state, Some(Answer::Number(3))).unwrap().conclusion.unwrap().plain();
    assert!(conclusion.contains("a wrong one is among them"), "{conclusion}");
    state.apply(Action::Type(Param::Faults, "1:down".into()));
    assert!(view(&state, None).is_none());
}

#[test]
fn the_moral_on_votes_is_true_of_the_liars_on_view() {
    let (mut state, mut seen) = (asking(Question::SecondLiar), [0, 0]);
    let random = &mut Random::new(0, Purpose::Choice, 0);
    let drawn = (0..400).map(|_| {
        let faults =
            (0..7).map(|node| (node, pick(random, &["", "", "", "", "one", "all", "down"])));
        joined(
            faults
                .filter(|(_, fault)| !fault.is_empty())
                .map(|(node, fault)| format!("{node}:{fault}")),
            ",",
        )
    });
    for faults in drawn.chain(["0:one,1:all,2:all".into()]) {
        state.apply(Action::Type(Param::Faults, faults.clone()));
        let Some(LessonView { conclusion, frame, .. }) = view(&state, None) else {
            assert!(faults.matches("down").count() > 4, "{faults}");
            continue;
        };
        let (liars, v) =
            (frame.scenario.liars_among(&frame.answered()), (frame.answered().len() - 3) / 2);
        assert_eq!(conclusion.is_some(), liars.len() >= 2, "{faults}");
        let Some(conclusion) = conclusion.map(|words| words.plain()) else { continue };
        let errors = table(&frame, Id::Errors);
        let outvoted = errors
            .votes
            .iter()
            .zip(&errors.columns.labels)
            .filter(|((count, _), _)| *count >= v + 2);
        let suspects: Vec<usize> = outvoted.map(|(_, &node)| node).collect();
        assert!(
            conclusion.to_lowercase().contains(&named("node", &liars)),
            "{faults}: {conclusion}"
        );
        match conclusion.contains(&format!("more than v = {v}")) {
            true => assert!(
                liars.len() > v && conclusion.contains(&named("node", &suspects)),
                "{faults}: {conclusion}"
            ),
            false => assert!(liars.len() <= v && suspects == liars, "{faults}: {conclusion}"),
        }
        seen[usize::from(liars.len() > v)] += 1;
    }
    assert!(seen.iter().all(|&count| count >= 10), "{seen:?}");
}

#[test]
fn the_moral_on_nodes_down_names_the_nodes_that_were_read() {
    let mut state = asking(Question::TakeTwoDown);
    for down in 0..32 {
        let faults =
            Vec::from_iter((0..5).map(|node| (down >> node & 1 == 1).then_some(Fault::Down)));
        let up = Vec::from_iter((0..5).filter(|&node| faults[node].is_none()));
        state.apply(Edit::Faults(faults.to_vec()).into());
        let conclusion = view(&state, None).unwrap().conclusion;
        assert_eq!(
            conclusion.map(|conclusion| conclusion.plain().contains(&named("node", &up))),
            (up.len() == 3).then_some(true)
        );
    }
}

#[test]
fn only_a_check_that_holds_solves_a_page_on_checks() {
    let checks = ["none", "crc", "hash", "digest"];
    let holding = pages().filter(|open| open.page().free.contains(&Param::Check)).map(|open| {
        let solves = |check: &&str| {
            let mut state = opened(open);
            let own = state.link.get(Param::Check) == Some(check);
            state.apply(Edit::Check(CheckKind::from_name(check).unwrap()).into());
            view(&if own { opened(open) } else { state }, None).unwrap().is_solved
        };
        joined(checks.into_iter().filter(solves), " ")
    });
    assert_eq!(Vec::from_iter(holding), ["hash digest", "digest"]);
}
