//! Homework sheets: their settings, and a preview that is also what gets printed.

use yew::prelude::*;

use super::exercise::{lookup_tables, solution, statement};
use crate::app::browser::transfer;
use crate::app::store::Store;
use crate::app::widgets::elements::{alert, anchor, button, heading, paragraph, prose, text};
use crate::app::widgets::form::{InputKind, ParamInput, checkable_input};
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::learn::exercises::homework::{Homework, Sheet};
use crate::lab::learn::exercises::problem::Exercise;
use crate::lab::learn::exercises::{Assignment, Topic};
use crate::lab::learn::lessons::contents;
use crate::lab::link::param::Param;
use crate::lab::state::edit::Edit;

pub fn homework_page(store: &Store, homework: &Homework) -> Html {
    html! {
        <div class="column homework">
            { settings(store, homework) }
            if homework.topics.is_empty() {
                { paragraph("note", "Pick at least one kind of exercise.") }
            } else {
                for index in 0..homework.variants { { variant(store, homework, index) } }
            }
        </div>
    }
}

/// The card that picks the topics, the variants and the seed, and prints or downloads a sheet.
fn settings(store: &Store, homework: &Homework) -> Html {
    let toggled = |topic: Topic| {
        let is_on = |other: &Topic| homework.topics.contains(other) != (*other == topic);
        Edit::Homework(Topic::ALL.iter().copied().filter(is_on).collect())
    };
    let download = |sheet: Sheet| {
        let link = store.setup().link.clone().with(Param::Sheet, &sheet).to_string();
        html! { <LatexDownload {sheet} {link} /> }
    };
    let sheets = if homework.has_solution { Sheet::ALL } else { &[Sheet::Questions] };
    html! {
        <section class="card homework-settings">
            { anchor("All lessons and exercises", "hint", &contents(store.link())) }
            { heading("Homework") }
            { paragraph("hint", "Each variant has the same kinds of exercise with other numbers. The same seed always gives the same sheets.") }
            <div class="series">
                for &topic in Topic::ALL {
                    { checkable_input("checkbox", "homework", topic.title(), homework.topics.contains(&topic), store.on(toggled(topic))) }
                }
            </div>
            <div class="toolbar">
                <ParamInput store={store.clone()} param={Param::Variants} label="Variants" kind={InputKind::Number} default="1" />
                <ParamInput store={store.clone()} param={Param::Seed} label="Seed" kind={InputKind::Number} default="0" />
                <div class="segments">
                    for &sheet in sheets {
                        <span>{ checkable_input("radio", "sheet", sheet.title(), homework.sheet == sheet, store.on(Edit::Sheet(sheet))) }</span>
                    }
                </div>
            </div>
            if !homework.topics.is_empty() {
                <div class="toolbar">
                    { button("Print this sheet", "primary", Callback::from(|_| transfer::print())) }
                    for &sheet in sheets { { download(sheet) } }
                </div>
            }
        </section>
    }
}

#[derive(Properties, PartialEq)]
struct DownloadProps {
    sheet: Sheet,
    /// The link of the homework, with that sheet on view.
    link: String,
}

/// A button that has a worker write a sheet as LaTeX, and saves the result.
struct LatexDownload {
    worker: Option<Worker>,
    error: Option<String>,
}

impl Component for LatexDownload {
    /// The worker's reply, or `None` for a click.
    type Message = Option<Reply>;
    type Properties = DownloadProps;

    fn create(_: &Context<Self>) -> Self {
        LatexDownload { worker: None, error: None }
    }

    fn update(&mut self, context: &Context<Self>, reply: Option<Reply>) -> bool {
        *self = Component::create(context);
        match reply {
            None => {
                let request = Request::ExportLatex(context.props().link.clone());
                self.worker = Some(Worker::start(&request, context.link().callback(Some)));
            }
            Some(Reply::Exported { name, text }) => transfer::save_text(&name, "text/plain", &text),
            Some(Reply::Failed(cause)) => self.error = Some(cause),
            Some(_) => {}
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let label = format!("{} (LaTeX)", context.props().sheet.title());
        html! {
            <>
                { button(&label, "", context.link().callback(|_| None)) }
                { self.error.as_deref().map(alert).unwrap_or_default() }
            </>
        }
    }
}

/// One variant's exercises, with empty blanks on the question sheet and with solutions on the answer sheet.
fn variant(store: &Store, homework: &Homework, index: usize) -> Html {
    let assignments = homework.variant(index);
    let problems: Vec<Exercise> =
        assignments.iter().map(|assignment| assignment.problem()).collect();
    let tables =
        problems.iter().map(|problem| &problem.arithmetic_tables).find(|tables| !tables.is_empty());
    let has_answers = homework.sheet == Sheet::Answers;
    let exercise = |(number, (assignment, problem)): (usize, (&Assignment, &Exercise))| {
        let blank = |index: usize| html! { <span class="blank">if has_answers { { text(&problem.blanks[index].answer) } }</span> };
        html! {
            <div class="exercise">
                <h3>
                    { text(&format!("{}. ", number + 1)) }{ prose(assignment.topic.title()) }
                    <small>{ anchor(&format!("seed {}", assignment.seed), "", &assignment.link()) }</small>
                </h3>
                { statement(problem, store.viewport, &blank) }
                if has_answers { { solution(problem) } }
            </div>
        }
    };
    html! {
        <section class="card variant">
            <h2>{ text(&format!("{}, variant {}", homework.sheet.title(), index + 1)) }</h2>
            { paragraph("hint", "Nodes, rows and columns count from 0. A dot is an unknown entry.") }
            <>{ for assignments.iter().zip(&problems).enumerate().map(exercise) }</>
            if let Some(tables) = tables.filter(|_| !has_answers) { { lookup_tables(tables, store.viewport) } }
        </section>
    }
}
