//! One exercise, marked blank by blank.

use yew::prelude::*;

use crate::app::stage::figure::box_style;
use crate::app::stage::matrix::Matrix;
use crate::app::store::Store;
use crate::app::widgets::elements::{
    anchor, button, heading, paragraph, prose, text, text_paragraph,
};
use crate::app::widgets::form::{labelled, on_enter, on_text};
use crate::lab::figure::kinds::{Figure, MatrixFigure};
use crate::lab::learn::exercises::Assignment;
use crate::lab::learn::exercises::problem::{Exercise, Marking};
use crate::lab::learn::lessons::contents;
use crate::lab::link::param::Param;
use crate::lab::stage::layout::step::natural;
use crate::lab::stage::layout::viewport::Viewport;
use crate::lab::text::markup;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub assignment: Assignment,
}

pub enum Message {
    /// The blank with this index now holds this text.
    Type(usize, String),
    Check,
    Hint,
    /// Show the worked solution.
    Solve,
}

pub struct ExercisePage {
    problem: Exercise,
    /// The text in each blank.
    typed: Vec<String>,
    /// Why each blank is wrong, as of the last check. `None` before a check, and again after any typing.
    marks: Option<Vec<Option<String>>>,
    shows_hint: bool,
    shows_solution: bool,
}

impl Component for ExercisePage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let problem = context.props().assignment.problem();
        let typed = vec![String::new(); problem.blanks.len()];
        ExercisePage { problem, typed, marks: None, shows_hint: false, shows_solution: false }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Type(index, text) => {
                self.typed[index] = text;
                self.marks = None;
            }
            Message::Check => self.marks = Some(self.problem.mark(&self.typed)),
            Message::Hint => self.shows_hint = true,
            Message::Solve => self.shows_solution = true,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { store, assignment } = context.props();
        let send =
            |message: fn() -> Message| context.link().callback(move |_: MouseEvent| message());
        let another = Assignment { seed: assignment.seed.wrapping_add(1), ..*assignment }.link();
        html! {
            <div class="column">
                <section class="card exercise">
                    { anchor("All lessons and exercises", "hint", &contents(store.link())) }
                    { heading(assignment.topic.title()) }
                    { statement(&self.problem, store.viewport, &|index| self.input(context, index)) }
                    <div class="toolbar">
                        { button("Check", "primary", send(|| Message::Check)) }
                        { button("Hint", "", send(|| Message::Hint)) }
                        if assignment.has_solution { { button("Worked solution", "", send(|| Message::Solve)) } }
                        { anchor("Another problem", "button", &another.copying(store.link(), &[Param::Present, Param::Embed])) }
                    </div>
                    <div role="status">
                        { self.feedback() }
                        if self.shows_hint { { paragraph("note", self.problem.hint) } }
                        if self.shows_solution && assignment.has_solution { { solution(&self.problem) } }
                    </div>
                </section>
                if !self.problem.arithmetic_tables.is_empty() {
                    <section class="card">{ lookup_tables(&self.problem.arithmetic_tables, store.viewport) }</section>
                }
            </div>
        }
    }
}

impl ExercisePage {
    fn input(&self, context: &Context<Self>, index: usize) -> Html {
        let is_wrong = self.marks.as_ref().is_some_and(|marks| marks[index].is_some());
        // Where the blanks name a code, they are right only together.
        let is_right = self.marks.as_ref().is_some_and(|marks| match self.problem.marking {
            Marking::Symbols(_) => !is_wrong,
            Marking::Needs(_) => marks.iter().all(Option::is_none),
        });
        html! {
            <input class={classes!("cell", is_right.then_some("right"))} value={self.typed[index].clone()} placeholder="?"
                autocomplete="off" aria-label={self.problem.blanks[index].label.plain()} aria-invalid={is_wrong.then_some("true")}
                oninput={on_text(context.link().callback(move |text| Message::Type(index, text)))}
                onkeydown={on_enter(context.link().callback(|()| Message::Check))} />
        }
    }

    /// The result of the last check, with the first few wrong blanks.
    fn feedback(&self) -> Html {
        const MAX_LISTED: usize = 5;
        let Some(marks) = &self.marks else { return Html::default() };
        let wrong = Vec::from_iter(
            self.problem
                .blanks
                .iter()
                .zip(marks)
                .filter_map(|(blank, mark)| Some((blank, mark.as_ref()?))),
        );
        if wrong.is_empty() {
            return paragraph("feedback right", "✓ Every cell is right.");
        }
        html! {
            <>
                for (blank, cause) in wrong.iter().take(MAX_LISTED) {
                    { paragraph("feedback", markup!("✗ {label}: {cause}", label = blank.label, cause)) }
                }
                if wrong.len() > MAX_LISTED {
                    { text_paragraph("feedback", &format!("✗ And {} more, which are outlined.", wrong.len() - MAX_LISTED)) }
                }
            </>
        }
    }
}

/// The question and its matrices. `blank` draws the blank with a given index.
pub fn statement(problem: &Exercise, viewport: Viewport, blank: &dyn Fn(usize) -> Html) -> Html {
    let with_blanks = |matrix: &MatrixFigure| {
        let cells = problem
            .blanks
            .iter()
            .enumerate()
            .filter_map(|(index, blank)| Some((index, blank.cell?)));
        let own = cells.filter(|(_, cell)| cell.of == matrix.table.id);
        matrix_box(
            matrix,
            viewport,
            own.map(|(index, cell)| ((cell.row, cell.column), blank(index))).collect(),
        )
    };
    let loose = problem.blanks.iter().enumerate().filter(|(_, blank)| blank.cell.is_none());
    html! {
        <>
            <p class="lead">{ prose(&problem.code_sentence) }{ text(" ") }{ prose(&problem.question) }</p>
            <div class="flowing">
                { for problem.matrices.iter().map(with_blanks) }
                { for loose.map(|(index, loose)| labelled(&loose.label, blank(index))) }
            </div>
        </>
    }
}

/// The field's addition and multiplication tables.
pub fn lookup_tables(tables: &[MatrixFigure], viewport: Viewport) -> Html {
    html! { <div class="flowing">{ for tables.iter().map(|table| matrix_box(table, viewport, Vec::new())) }</div> }
}

pub fn solution(problem: &Exercise) -> Html {
    html! {
        <div class="worked">
            for step in &problem.method { { paragraph("method", step) } }
            <div class="answers">for blank in &problem.blanks { { paragraph("solution", &blank.solution) } }</div>
        </div>
    }
}

/// `inserts` are drawn in place of the cells at those rows and columns.
fn matrix_box(
    matrix: &MatrixFigure,
    viewport: Viewport,
    inserts: Vec<((usize, usize), Html)>,
) -> Html {
    let size = natural(&Figure::Matrix(matrix.clone()), viewport);
    html! { <div class="figure-box" style={box_style(&size)}><Matrix matrix={matrix.clone()} {size} {inserts} /></div> }
}
