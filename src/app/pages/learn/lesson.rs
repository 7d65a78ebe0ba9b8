//! A page of a lesson: its words and its question, beside the stage or the picture that they speak of.

use yew::prelude::*;

use super::picture::picture;
use super::progress::mark_finished;
use super::question::QuestionForm;
use crate::app::browser::dom;
use crate::app::stage::playback::{Playback, use_playback};
use crate::app::stage::view::Stage;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{anchor, paragraph, text};
use crate::app::widgets::keys::{Direction, Turn, use_turn_keys};
use crate::lab::case::scenario::Scenario;
use crate::lab::learn::course::LESSONS;
use crate::lab::learn::lessons::{OpenPage, contents, summary};
use crate::lab::learn::page::Control;
use crate::lab::learn::questions::Move;
use crate::lab::learn::view::{Attempt, LessonView};
use crate::lab::link::params::Link;
use crate::lab::stage::parts::StageParts;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub open: OpenPage,
    pub scenario: Shared<Scenario>,
}

/// Runs the page's case, and keeps the reader's answer and picture. If the address has been changed to
/// another case than the question's, the whole stage is shown with an offer to put the case back.
#[function_component]
pub fn LessonPage(Props { store, open, scenario }: &Props) -> Html {
    let (open, page, setup) = (*open, open.page(), store.setup());
    let attempt = use_state_eq(|| page.first_attempt());
    let link_has_the_case = page.applies_to(&setup.link);
    let playback = use_playback(
        &scenario.0,
        setup.display,
        if link_has_the_case { page.cursor(setup.cursor) } else { setup.cursor },
    );
    // The playback with the lesson's own figures, and the lesson's words. `None` while the codec runs, or if
    // the question does not suit the case.
    let view = use_memo(
        (playback.clone(), (*attempt).clone(), link_has_the_case),
        |(playback, attempt, link_has_the_case)| {
            let playback = playback.as_ref().filter(|_| *link_has_the_case)?;
            let view = LessonView::new(page, &playback.run.borrow(), &playback.frame, attempt)?;
            Some((
                Playback { frame: Shared::new(view.frame.clone()), ..playback.clone() },
                Shared::new(view),
            ))
        },
    );
    let is_solved = view.iter().any(|(_, view)| view.is_solved());
    use_effect_with((), |()| {
        dom::focus(".lesson h2");
        dom::window().scroll_to_with_x_and_y(0.0, 0.0);
    });
    use_effect_with(is_solved, move |&is_solved| {
        if is_solved && open.is_last_of_lesson() {
            mark_finished(open.lesson());
        }
    });
    // A move is something that the reader does to answer.
    // One that changes the case goes into the link. Any other stays in `attempt`.
    let make_move = {
        let attempt = attempt.clone();
        let dispatch = store.dispatch.clone();
        let view = view.clone();
        Callback::from(move |lesson_move: Move| match (Edit::of_move(&lesson_move), &*view) {
            (Some(edit), _) => dispatch.emit(edit.into()),
            (None, Some((_, view))) => attempt.set(attempt.after(lesson_move, page, &view.goal)),
            (None, None) => {}
        })
    };
    let solving_move =
        view.as_ref().as_ref().filter(|_| !is_solved).map(|(_, view)| view.goal.solving_move());
    let on_turn = clicker(store, open, solving_move, &attempt, &make_move);
    let is_presenting = store.viewport.is_presenting;
    use_turn_keys(is_presenting.then_some(on_turn), is_presenting);

    let is_finished = playback.as_ref().is_some_and(|playback| playback.run.borrow().is_finished);
    let (words, illustration, question) = match (&*view, playback) {
        (Some((playback, view)), _) => (
            paragraph("lead", &view.text),
            picture_and_stage(store, open, playback, &attempt, &make_move),
            html! { <QuestionForm store={store.clone()} {open} view={view.clone()} answer={attempt.answer} {make_move} /> },
        ),
        (None, Some(playback)) if is_finished => (
            html! { <p class="note">{ text("This page’s question is about another case. ") }{ anchor("Put it back", "", &open.link(store.link())) }</p> },
            html! { <Stage store={store.clone()} {playback} parts={StageParts::WHOLE} is_editable=false /> },
            Html::default(),
        ),
        _ => (Html::default(), html! { <div class="stage" aria-busy="true" /> }, Html::default()),
    };
    html! {
        <div class="lesson-page">
            <section class="lesson intro" aria-label="Lesson">{ title(store, open) }{ words }</section>
            <div class="evidence">{ illustration }</div>
            <section class="lesson task" aria-label="Question">{ question }{ navigation(store, open, is_solved) }</section>
        </div>
    }
}

/// Handles a presenter's keys. Forward shows the answer, and then the next page. Back hides the answer, and
/// then goes to the previous page. `solving_move` is `None` once the page is solved.
fn clicker(
    store: &Store,
    open: OpenPage,
    solving_move: Option<Move>,
    attempt: &UseStateHandle<Attempt>,
    make_move: &Callback<Move>,
) -> Callback<Turn> {
    let store = store.clone();
    let attempt = attempt.clone();
    let make_move = make_move.clone();
    Callback::from(move |turn: Turn| {
        let go = |link| store.dispatch.emit(Action::Open(link));
        let untouched = open.link(store.link());
        let first_attempt = open.page().first_attempt();
        match (turn.direction, solving_move.clone()) {
            (Direction::Forward, Some(solving_move)) => make_move.emit(solving_move),
            (Direction::Forward, None) => go(next_link(open, store.link())),
            (Direction::Back, Some(_)) => go(open.previous().unwrap_or(open).link(store.link())),
            (Direction::Back, None) => {
                attempt.set(first_attempt);
                go(untouched);
            }
        }
    })
}

fn title(store: &Store, open: OpenPage) -> Html {
    let place = format!(
        " · lesson {} of {}, part {} of {}",
        open.lesson_index + 1,
        LESSONS.len(),
        open.index + 1,
        open.lesson().pages.len()
    );
    html! {
        <>
            <p class="hint place">{ anchor("All lessons", "", &contents(store.link())) }{ text(&place) }</p>
            <h2 tabindex="-1">{ text(open.lesson().title) }</h2>
            { open.change_of_code().map(|change| paragraph("note", change)) }
        </>
    }
}

/// The page's picture, or else the stage. A picture that is made of matrices draws only its controls, and
/// the stage under them draws the matrices.
fn picture_and_stage(
    store: &Store,
    open: OpenPage,
    playback: &Playback,
    attempt: &Attempt,
    make_move: &Callback<Move>,
) -> Html {
    let page = open.page();
    html! {
        <>
            if let Some(state) = &attempt.picture {
                { picture(state, &playback.frame, make_move.reform(Move::Picture)) }
            }
            if attempt.picture.is_none() || !playback.frame.figures.is_empty() {
                <Stage store={store.clone()} playback={playback.clone()} parts={page.parts} is_editable={page.control == Some(Control::EditU)} />
            }
        </>
    }
}

fn next_link(open: OpenPage, current: &Link) -> Link {
    open.next().map_or_else(|| summary(current), |next| next.link(current))
}

fn navigation(store: &Store, open: OpenPage, is_solved: bool) -> Html {
    let label = match open.next() {
        _ if !is_solved => "Skip",
        Some(OpenPage { index: 0, .. }) => "Next lesson",
        Some(_) => "Next",
        None => "Finish",
    };
    html! {
        <div class="row turning">
            { open.previous().map(|previous| anchor("Back", "button", &previous.link(store.link()))) }
            { anchor(label, if is_solved { "button primary" } else { "button" }, &next_link(open, store.link())) }
        </div>
    }
}
