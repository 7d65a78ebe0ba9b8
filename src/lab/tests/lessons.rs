//! Each page of each lesson: its answer, its secret, and what it says to every move.

use std::rc::Rc;

use super::links::VALUES;
use super::{places, table};
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::faults::Fault;
use crate::lab::case::stored::CheckKind;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::figure::table::Mark;
use crate::lab::learn::course::summary::TAKEAWAYS;
use crate::lab::learn::course::{CORE_LESSON_COUNT, LESSONS};
use crate::lab::learn::lessons::{OpenPage, contents};
use crate::lab::learn::page::{Control, Question};
use crate::lab::learn::pictures::Picture;
use crate::lab::learn::questions::{Answer, Goal, Move};
use crate::lab::learn::view::{Attempt, LessonView};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::probe::visit;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::nodes::{NodeHealth, ReadStatus};
use crate::lab::stage::parts::NodeClick;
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

/// A reader on one page.
pub struct Reader {
    state: State,
    attempt: Attempt,
}

impl Reader {
    pub fn on(open: OpenPage) -> Reader {
        Reader {
            state: State::new(&open.link(&Link::default()).to_string()),
            attempt: open.page().first_attempt(),
        }
    }

    pub fn asked(question: Question) -> Reader {
        Reader::on(pages().find(|open| open.page().question == question).unwrap())
    }

    pub fn view(&self) -> LessonView {
        let setup = &self.state.setup;
        let Route::Lesson(open, scenario) = &setup.route else {
            panic!("{} is no lesson", setup.link)
        };
        let (page, run) = (open.page(), Run::whole(scenario));
        assert!(
            self.state.problem.is_none() && page.applies_to(&setup.link),
            "{}",
            self.state.link
        );
        let step = run.step_at(page.cursor(setup.cursor)).unwrap();
        let figures = Rc::new(RoundFigures::new(&run, run.steps[step].round, setup.display));
        LessonView::new(page, &run, &Frame::new(&run, step, &figures), &self.attempt)
            .unwrap_or_else(|| panic!("{} has no answer", setup.link))
    }

    pub fn make(&mut self, lesson_move: Move) -> LessonView {
        let Route::Lesson(open, _) = self.state.setup.route else { panic!("this is no lesson") };
        match Edit::of_move(&lesson_move) {
            Some(edit) => _ = self.state.apply(edit.into()),
            None => self.attempt = self.attempt.after(lesson_move, open.page(), &self.view().goal),
        }
        self.view()
    }
}

pub fn unsolved(open: OpenPage) -> LessonView {
    Reader::on(open).view()
}

/// Does what a presenter's clicker does.
pub fn solved(open: OpenPage) -> LessonView {
    let mut reader = Reader::on(open);
    (0..20)
        .map(|_| reader.make(reader.view().goal.solving_move()))
        .find(LessonView::is_solved)
        .unwrap_or_else(|| panic!("{}", name(open)))
}

fn feedback(view: &LessonView) -> String {
    view.conclusion
        .as_ref()
        .or(view.response.as_ref())
        .map(|words| words.plain())
        .unwrap_or_default()
}

#[test]
fn the_pages_turn_both_ways_and_keep_the_way_of_showing() {
    assert_eq!((OpenPage::FIRST.previous(), pages().last()), (None, Some(OpenPage::LAST)));
    let current = Link::parse("present=1&n=9&step=3");
    for open in pages() {
        assert!(open.next().is_none_or(|next| next.previous() == Some(open)));
        assert_eq!(OpenPage::read(&open.link(&current)), Ok(Some(open)));
        assert!(!open.link(&current).names_a_case() && open.lesson().teaches.ends_with('.'));
    }
    assert_eq!(contents(&current).to_string(), "#view=learn&present=1");
    for (id, page) in TAKEAWAYS.map(|point| point.shown_at) {
        assert!(pages().any(|open| (open.lesson().id, open.index) == (id, page)), "{id} {page}");
    }
}

#[test]
fn the_story_takes_about_half_an_hour_and_announces_each_change_of_code() {
    let minutes: usize = LESSONS[..CORE_LESSON_COUNT].iter().map(|lesson| lesson.minutes()).sum();
    assert!((25..=36).contains(&minutes), "{minutes}");
    let code = |open| {
        let case = unsolved(open).frame.scenario.case.clone();
        (case.code.shape, case.code.m())
    };
    for open in pages().skip(1) {
        assert_eq!(
            open.change_of_code().is_some(),
            code(open) != code(open.previous().unwrap()),
            "{}",
            name(open)
        );
    }
}

#[test]
fn a_page_is_solved_by_the_right_answer_and_a_wrong_one_gets_a_response() {
    for open in pages() {
        let (before, page) = (unsolved(open), open.page());
        assert!(
            !before.is_solved() && before.response.is_none() && solved(open).is_solved(),
            "{}",
            name(open)
        );
        let wrong: Vec<Answer> = match &before.goal {
            Goal::Number(right) | Goal::Symbol(right) => {
                vec![Answer::Number(right + 1), Answer::Number(99)]
            }
            Goal::Choice(right) => {
                assert!(
                    right.iter().all(|&right| page.options[right].1.is_empty()),
                    "{}",
                    name(open)
                );
                (0..page.options.len())
                    .filter(|index| !right.contains(index))
                    .map(Answer::Choice)
                    .collect()
            }
            Goal::Action { .. } => Vec::new(),
        };
        for answer in wrong {
            let view = Reader::on(open).make(Move::Answer(answer));
            assert!(
                !view.is_solved() && feedback(&view).len() > "Not quite. ".len(),
                "{}",
                name(open)
            );
        }
    }
}

#[test]
fn the_answers_are_those_that_the_words_speak_of() {
    let answer = |open| match unsolved(open).goal {
        Goal::Number(number) | Goal::Symbol(number) => number.to_string(),
        Goal::Choice(right) => format!("#{}", joined(right, "")),
        Goal::Action { .. } => "do".into(),
    };
    let of_lesson = |id| joined(pages().filter(|open| open.lesson().id == id).map(answer), " ");
    let expected = [
        "do do 6 5",
        "6 2 6",
        "4 4 4 do",
        "3 4 #2 do",
        "7 #1 6 #0 #1",
        "do do do 2 #1 2 do #1 1",
        "#1 3 #2 12 #1 do do 6",
        "8 3 4",
        "4 #2 #3",
        "4 #1 12 11",
        "#1 do do",
        "6 do",
        "do 3",
    ];
    assert_eq!(Vec::from_iter(LESSONS.iter().map(|lesson| of_lesson(lesson.id))), expected);
    let searched = Reader::asked(Question::RowsForJointDecoder).view().frame;
    assert_eq!(searched.ending.unwrap().located.len(), 6);
}

#[test]
fn only_the_right_answer_moves_the_picture_to_it() {
    for (answer, ceiling) in [(3, 2), (4, 4)] {
        let mut reader = Reader::asked(Question::UsefulStorage);
        reader.make(Move::Answer(Answer::Number(answer)));
        assert_eq!(reader.attempt.picture, Some(Picture::Staircase(ceiling)));
    }
}

#[test]
fn a_symbol_can_be_answered_as_a_power() {
    let view = Reader::asked(Question::Inverse(3)).view();
    assert_eq!([view.read("a^4"), view.read(" 6 ")], [Some(Answer::Number(6)); 2]);
    assert_eq!(view.read("six"), None);
}

#[test]
fn every_value_is_filled_in_and_every_figure_is_there() {
    for open in pages() {
        let (page, before, after) = (open.page(), unsolved(open), solved(open));
        for words in [&before.text, &before.ask, &before.hint, after.conclusion.as_ref().unwrap()] {
            assert!(
                !words.is_empty() && !words.source().contains(['<', '>']),
                "{}: {words:?}",
                name(open)
            );
        }
        assert!(!before.frame.figures.is_empty() || page.picture.is_some(), "{}", name(open));
        let mut when_solved = [page.shows, page.shows_once_solved].concat();
        if page.question == Question::LoseTheMessage {
            // No message can be read back.
            when_solved.pop();
        }
        for (view, references) in [(&before, page.shows), (&after, &when_solved)] {
            let shown = view.frame.figures.iter().map(|figure| &figure.reference);
            assert!(
                page.parts.player || page.picture.is_some() || shown.eq(references),
                "{}",
                name(open)
            );
        }
    }
}

#[test]
fn an_answer_is_hidden_until_it_is_given() {
    for open in pages().filter(|&open| !unsolved(open).goal.is_action()) {
        let (page, frame, at) = (open.page(), unsolved(open).frame, name(open));
        assert!(!page.parts.player && frame.receiver().1.is_empty(), "{at}");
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
            assert!(matrix.report.is_none(), "{at}");
            for (row, column) in places(table) {
                let (entry, derivation) =
                    (table.at(row, column), matrix.explain(row, column).unwrap());
                assert!(derivation.rule.is_empty() && derivation.sources.is_empty(), "{at}");
                if entry.mark == Mark::Asked {
                    assert!(entry.value.is_none() && derivation.working.is_empty(), "{at}");
                    asked.push(table.id.at(row, column));
                }
            }
            if page.hides_marks_of.contains(&table.id) {
                assert!(table.votes.is_empty() && table.caption.is_empty(), "{at}");
                assert!(
                    table.entries.iter().all(|entry| entry.mark == Mark::Plain && !entry.wrong),
                    "{at}"
                );
            }
        }
        for shown in &frame.figures {
            let Figure::Working(mut working) = shown.figure.clone() else { continue };
            let mut numbers = Rc::make_mut(&mut working).numbers_mut();
            assert!(
                numbers.all(|number| number.entry.value.is_none()
                    == number.cell.is_some_and(|cell| asked.contains(&cell))),
                "{at}"
            );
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
        let (page, link) = (open.page(), Reader::on(open).state.link);
        assert_ne!(
            page.parts.node_click,
            NodeClick::OpensPanel,
            "a panel would cover {}",
            name(open)
        );
        assert!(page.applies_to(&link.clone().with(Param::Format, &"bits")));
        assert!(!page.applies_to(&link.with(Param::Seed, &77)), "{}", name(open));
    }
}

#[test]
fn no_change_that_a_page_allows_makes_it_panic() {
    for open in pages() {
        let link = Reader::on(open).state.link;
        visit(&link.to_string());
        for param in open
            .page()
            .free_params()
            .into_iter()
            .chain(open.page().parts.player.then_some(Param::Step))
        {
            for value in VALUES.split(' ') {
                let changed = link.clone().with(param, &value).to_string();
                if State::new(&changed).problem.is_none() {
                    visit(&changed);
                }
            }
        }
    }
}

/// Each set of the five nodes, with this fault on it.
fn fault_sets(fault: Fault) -> impl Iterator<Item = (Vec<usize>, Move)> {
    (0..32).map(move |set| {
        let faults = (0..5).map(|node| (set >> node & 1 == 1).then(|| fault.clone()));
        ((0..5).filter(|node| set >> node & 1 == 1).collect(), Move::Faults(faults.collect()))
    })
}

#[test]
fn every_set_of_nodes_down_gets_a_true_response() {
    for (down, lesson_move) in fault_sets(Fault::Down).skip(1) {
        let first_up = Vec::from_iter((0..5).filter(|node| !down.contains(node)).take(3));
        let [one, all] = [Question::LoseANode, Question::LoseTheMessage]
            .map(|question| Reader::asked(question).make(lesson_move.clone()));
        assert_eq!(all.is_solved(), down.len() > 2);
        for view in [one, all] {
            assert!(!feedback(&view).is_empty());
            assert_eq!(
                feedback(&view).contains(&format!("{} give", named("node", &first_up))),
                down.len() <= 2,
                "{down:?}"
            );
        }
    }
}

#[test]
fn what_is_said_of_the_votes_is_true_of_the_liars_on_view() {
    for (liars, lesson_move) in fault_sets(Fault::AllSymbols) {
        let view = Reader::asked(Question::SecondLiar).make(lesson_move);
        let errors = table(&view.frame, Id::Errors);
        let suspects = Vec::from_iter((0..5).filter(|&node| errors.votes[node].0 >= 3));
        assert_eq!(view.is_solved(), liars.len() > 1);
        assert!(liars.len() > 1 || suspects == liars);
        let words = feedback(&view);
        assert!(
            liars.len() < 2
                || words.contains(&named("node", &liars))
                    && words.contains(&named("node", &suspects)),
            "{words}"
        );
        assert_eq!(words.is_empty(), liars == [0]);
    }
}

#[test]
fn every_lie_that_the_reader_can_pick_gets_at_least_three_votes() {
    let open = pages().find(|open| open.page().control == Some(Control::ColumnOf(0))).unwrap();
    for column in (0..64).map(|both| vec![both / 8, both % 8]).filter(|column| *column != [3, 0]) {
        let view = Reader::on(open).make(Move::Faults(vec![Some(Fault::Sends(column))]));
        let Figure::Working(working) = &view.frame.figures[0].figure else {
            panic!("the error is written out")
        };
        let votes =
            working.equations.iter().filter(|equation| equation.remark.plain() == "a vote").count();
        assert!(votes >= 3 && votes == table(&view.frame, Id::Errors).votes[0].0);
    }
}

#[test]
fn only_a_check_that_holds_solves_a_page_on_checks() {
    let holding = pages().filter(|open| open.page().control == Some(Control::Check)).map(|open| {
        let solves = |check: &&CheckKind| {
            let mut reader = Reader::on(open);
            let is_own = reader.state.link.get(Param::Check) == Some(check.name());
            !is_own && reader.make(Move::Check(**check)).is_solved()
        };
        joined(CheckKind::ALL.iter().filter(solves), " ")
    });
    assert_eq!(Vec::from_iter(holding), ["digest hash", "digest"]);
}

#[test]
fn a_link_to_another_case_is_not_taken_for_the_pages_own() {
    let mut reader = Reader::on(OpenPage::FIRST);
    reader.state.apply(Action::Type(Param::N, "7".into()));
    assert!(!OpenPage::FIRST.page().applies_to(&reader.state.setup.link));
}
