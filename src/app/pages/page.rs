//! Chooses the page for the current route, and puts the control bar and any problem or note above it.

use yew::prelude::*;

use super::experiments::page::ExperimentsPage;
use super::files::page::FilesPage;
use super::learn::contents::contents;
use super::learn::exercise::ExercisePage;
use super::learn::homework::homework_page;
use super::learn::lesson::LessonPage;
use super::learn::summary::Summary;
use super::workbench::Workbench;
use crate::app::controls::bar::Bar;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{button, paragraph, text, text_paragraph};
use crate::lab::link::param::Tab;
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;
use crate::lab::state::setup::Route;

pub fn page(store: &Store) -> Html {
    let content = match store.setup().route.clone() {
        Route::Stage(scenario) => {
            html! { <Workbench store={store.clone()} scenario={Shared(scenario)} /> }
        }
        Route::Lesson(open, scenario) => {
            html! {
                <LessonPage key={open.link(&Link::default()).to_string()} store={store.clone()} {open}
                    scenario={Shared(scenario)} />
            }
        }
        Route::LessonList => contents(store),
        Route::Summary => html! { <Summary store={store.clone()} /> },
        Route::Exercise(assignment) => {
            html! { <ExercisePage key={assignment.link().to_string()} store={store.clone()} {assignment} /> }
        }
        Route::Homework(homework) => homework_page(store, &homework),
        Route::Experiments(_) => html! { <ExperimentsPage store={store.clone()} /> },
        Route::Files(shape) => html! { <FilesPage store={store.clone()} {shape} /> },
    };
    html! {
        <>
            if store.link().tab() != Tab::Learn {
                <Bar store={store.clone()} />
            }
            <main tabindex="-1">{ problem(store) }{ notes(store) }<>{ content }</></main>
        </>
    }
}

/// The first rule that the link breaks, and a button that fixes it.
fn problem(store: &Store) -> Html {
    let Some(problem) = &store.state.problem else { return Html::default() };
    html! {
        <div role="alert" class="problem">
            <p><strong>{ text(&format!("{}. ", problem.error)) }</strong>{ text(&store.state.fallback_note()) }</p>
            { button(&problem.label, "primary", store.on(Action::ApplyFix)) }
        </div>
    }
}

/// Remarks on the case and on the link, which are no errors.
fn notes(store: &Store) -> Html {
    html! {
        <div role="status" class="notes">
            // A lesson explains its case in its own words.
            if store.link().tab() != Tab::Learn {
                for note in store.state.notes() { { paragraph("note", note) } }
            }
            if let Some(note) = store.state.link_note() {
                { text_paragraph("note", &note) }
            }
        </div>
    }
}
