//! A lesson's page, beside the stage that it sets.

use yew::prelude::*;

use super::contents::finished_key;
use crate::app::browser::{dom, storage};
use crate::app::controls::settings;
use crate::app::stage::playback::{Playback, use_playback};
use crate::app::stage::view::Stage;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{
    all, anchor, button, element, group, paragraph, prose, text, when, with_role,
};
use crate::app::widgets::form::{Input, InputKind, labelled, on_enter};
use crate::lab::case::scenario::Scenario;
use crate::lab::learn::course::LESSONS;
use crate::lab::learn::lessons::{OpenPage, contents};
use crate::lab::learn::page::StageParts;
use crate::lab::learn::questions::Answer;
use crate::lab::learn::view::LessonView;
use crate::lab::link::param::Param;
use crate::lab::text::markup;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub open: OpenPage,
    pub scenario: Shared<Scenario>,
}

/// What the reader did last.
#[derive(Clone, Copy, Default, PartialEq)]
enum Attempt {
    #[default]
    None,
    AskedForHint,
    Unreadable,
    Gave(Answer),
}

#[function_component]
pub fn LessonPage(Props { store, open, scenario }: &Props) -> Html {
    let (open, page, setup) = (*open, open.page(), store.setup());
    let (attempt, typed, was_solved) =
        (use_state_eq(Attempt::default), use_state(String::new), use_state_eq(|| false));
    let applies = page.applies_to(&setup.link);
    let cursor = if applies { page.cursor(setup.cursor, *was_solved) } else { setup.cursor };
    let playback = use_playback(&scenario.0, setup.display, cursor);
    let given = if let Attempt::Gave(answer) = *attempt { Some(answer) } else { None };
    let view = use_memo((playback.clone(), given, applies), |(playback, given, applies)| {
        let playback = playback.as_ref().filter(|_| *applies)?;
        let view = LessonView::new(page, &playback.run.borrow(), &playback.frame, *given)?;
        Some((Playback { frame: Shared::new(view.frame.clone()), ..playback.clone() }, view))
    });
    let (latch, is_solved) = (was_solved.setter(), view.iter().any(|(_, view)| view.is_solved));
    use_effect_with((), |()| dom::focus(".lesson h2"));
    use_effect_with(is_solved, move |&is_solved| {
        if is_solved {
            latch.set(true);
            open.next()
                .is_none_or(|next| next.index == 0)
                .then(|| storage::remember(&finished_key(open.lesson())));
        }
    });

    let is_working = playback.as_ref().is_none_or(|playback| !playback.run.borrow().is_finished);
    let (words, stage) = match (&*view, playback) {
        (Some((playback, view)), _) => {
            (question(store, open, view, &attempt, &typed), Some((playback.clone(), view.parts)))
        }
        (None, _) if is_working => Default::default(),
        (None, playback) => {
            let note = all(vec![
                text("This page’s question is about another case. "),
                anchor("Put it back", "", &open.link(store.link())),
            ]);
            (element("p", "note", note), playback.map(|playback| (playback, StageParts::WHOLE)))
        }
    };
    let edits = page.free.contains(&Param::Message);
    let stage = stage.map(
        |(playback, parts)| html! { <Stage store={store.clone()} {playback} {parts} is_editable={edits} /> },
    );
    let place = format!(
        " · lesson {} of {}, part {} of {}",
        open.lesson_index + 1,
        LESSONS.len(),
        open.index + 1,
        open.lesson().pages.len()
    );
    let panel = html! {
        <section class="lesson" aria-label="Lesson">
            { element("p", "hint place", all(vec![anchor("All lessons", "", &contents(store.link())), text(&place)])) }
            <h2 tabindex="-1">{ text(open.lesson().title) }</h2>
            { words }
            { turning(store, open, is_solved || *was_solved) }
        </section>
    };
    group("lesson-page", vec![panel, stage.unwrap_or_default()])
}

fn question(
    store: &Store,
    open: OpenPage,
    view: &LessonView,
    attempt: &UseStateHandle<Attempt>,
    typed: &UseStateHandle<String>,
) -> Html {
    let (page, set) = (open.page(), attempt.setter());
    let try_it = Callback::from(move |attempt| set.set(attempt));
    let operation = match view.answer {
        Answer::Number(_) => {
            let (read, set) =
                (view.read(typed).map_or(Attempt::Unreadable, Attempt::Gave), typed.setter());
            let input = Input {
                name: "answer",
                kind: InputKind::Line,
                value: typed,
                placeholder: "",
                is_invalid: false,
            };
            let input =
                labelled("Your answer", input.view(Callback::from(move |text| set.set(text))));
            let onkeydown = on_enter(try_it.reform(move |()| read));
            html! {
                <div class="row answer" {onkeydown}>
                    { input }{ button("Check", "", try_it.reform(move |_| read)) }
                </div>
            }
        }
        Answer::Choice(right) => {
            let option = |(index, label): (usize, &&str)| {
                let class = if view.is_solved && index == right { "right" } else { "" };
                button(label, class, try_it.reform(move |_| Attempt::Gave(Answer::Choice(index))))
            };
            group(
                if view.is_solved { "options solved" } else { "options" },
                page.options.iter().enumerate().map(option).collect(),
            )
        }
        Answer::Done(is_done) => group(
            "row",
            vec![
                when(page.free.contains(&Param::Check), || {
                    settings::check(store, view.frame.scenario.case.check)
                }),
                when(!is_done, || {
                    button("Hint", "quiet", try_it.reform(|_| Attempt::AskedForHint))
                }),
            ],
        ),
    };
    let feedback = match (&view.conclusion, **attempt) {
        (Some(conclusion), _) => paragraph("feedback right", markup!("✓ {conclusion}", conclusion)),
        (None, Attempt::None) => Html::default(),
        (None, Attempt::AskedForHint) => paragraph("feedback", &view.hint),
        (None, Attempt::Unreadable) => paragraph("feedback", "Answer with a whole number."),
        (None, Attempt::Gave(_)) => {
            paragraph("feedback", markup!("Not quite. {hint}", hint = view.hint))
        }
    };
    all(vec![
        paragraph("lead", &view.text),
        element("p", "lead ask", prose(&view.ask)),
        operation,
        with_role("status", "", feedback),
    ])
}

fn turning(store: &Store, open: OpenPage, is_solved: bool) -> Html {
    let next = open.next().map_or_else(|| contents(store.link()), |next| next.link(store.link()));
    let label = match open.next() {
        _ if !is_solved => "Skip",
        Some(OpenPage { index: 0, .. }) => "Next lesson",
        Some(_) => "Next",
        None => "Finish",
    };
    let back =
        open.previous().map(|previous| anchor("Back", "button", &previous.link(store.link())));
    group(
        "row turning",
        vec![
            back.unwrap_or_default(),
            anchor(label, if is_solved { "button primary" } else { "button" }, &next),
        ],
    )
}
