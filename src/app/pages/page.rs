//! The page for what is set up, under its bar and whatever must be said first.

use yew::prelude::*;

use super::contents::contents;
use super::exercise::ExercisePage;
use super::experiments::ExperimentsPage;
use super::files::page::FilesPage;
use super::lesson::LessonPage;
use super::workbench::Workbench;
use crate::app::controls::bar::Bar;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{all, button, element, paragraph, text, when, with_role};
use crate::lab::link::param::Tab;
use crate::lab::state::action::Action;
use crate::lab::state::setup::Route;

pub fn page(store: &Store) -> Html {
    let content = match store.setup().content.clone() {
        Route::Stage(scenario) => {
            html! { <Workbench store={store.clone()} scenario={Shared(scenario)} /> }
        }
        Route::Lesson(open, scenario) => {
            html! {
                <LessonPage key={100 * open.lesson_index + open.index} store={store.clone()} {open}
                    scenario={Shared(scenario)} />
            }
        }
        Route::Contents => contents(store),
        Route::Exercise(topic, seed) => {
            html! { <ExercisePage key={format!("{topic}{seed}")} store={store.clone()} {topic} {seed} /> }
        }
        Route::Experiments(plan) => {
            html! { <ExperimentsPage store={store.clone()} plan={Shared(plan)} /> }
        }
        Route::Files(shape) => html! { <FilesPage store={store.clone()} {shape} /> },
    };
    let bar = when(store.link().tab() != Tab::Learn, || html! { <Bar store={store.clone()} /> });
    all(vec![
        bar,
        html! { <main tabindex="-1">{ problem(store) }{ notes(store) }<>{ content }</></main> },
    ])
}

fn problem(store: &Store) -> Html {
    let Some(problem) = &store.state.problem else { return Html::default() };
    let cause = element("strong", "", text(&format!("{}. ", problem.error)));
    let said = element("p", "", all(vec![cause, text(&store.state.fallback_note())]));
    with_role(
        "alert",
        "problem",
        all(vec![said, button(&problem.label, "primary", store.on(Action::ApplyFix))]),
    )
}

fn notes(store: &Store) -> Html {
    let of_link = store.state.link_note().map(|note| element("p", "note", text(&note)));
    // A lesson has its own words for its case.
    let notes = if store.link().tab() == Tab::Learn { Vec::new() } else { store.state.notes() };
    with_role(
        "status",
        "notes",
        notes.iter().map(|note| paragraph("note", note)).chain(of_link).collect(),
    )
}
