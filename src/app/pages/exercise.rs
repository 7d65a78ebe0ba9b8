//! One exercise, checked cell by cell.

use yew::prelude::*;

use crate::app::stage::figure::box_style;
use crate::app::stage::matrix::Matrix;
use crate::app::store::Store;
use crate::app::widgets::elements::{
    all, anchor, button, card, element, group, heading, paragraph, prose, text, when, with_role,
};
use crate::app::widgets::form::{on_enter, on_text};
use crate::lab::figure::kinds::{Figure, MatrixFigure};
use crate::lab::learn::exercises::{Blank, Exercise, Topic};
use crate::lab::learn::lessons::contents;
use crate::lab::link::param::Param;
use crate::lab::stage::layout::step::natural;
use crate::lab::text::markup;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub topic: Topic,
    pub seed: u64,
}

pub enum Message {
    Type(usize, String),
    Check,
    Hint,
    Solve,
}

/// What is typed in a blank.
#[derive(Clone, Default)]
struct Attempt {
    text: String,
    /// Once it has been checked: why it is not right, if it is not.
    verdict: Option<Option<String>>,
}

pub struct ExercisePage {
    exercise: Exercise,
    attempts: Vec<Attempt>,
    shows_hint: bool,
    shows_solution: bool,
}

impl Component for ExercisePage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let exercise = Exercise::new(context.props().topic, context.props().seed);
        let attempts = vec![Attempt::default(); exercise.blanks.len()];
        ExercisePage { exercise, attempts, shows_hint: false, shows_solution: false }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Type(index, text) => self.attempts[index] = Attempt { text, verdict: None },
            Message::Check => {
                for (blank, attempt) in self.exercise.blanks.iter().zip(&mut self.attempts) {
                    attempt.verdict = Some(self.exercise.failure(blank, &attempt.text));
                }
            }
            Message::Hint => self.shows_hint = true,
            Message::Solve => self.shows_solution = true,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { store, topic, seed }, exercise) = (context.props(), &self.exercise);
        let send =
            |message: fn() -> Message| context.link().callback(move |_: MouseEvent| message());
        let round_figures = |matrices: &[MatrixFigure]| {
            group("flowing", matrices.iter().map(|matrix| self.matrix(context, matrix)).collect())
        };
        let complaint = |(blank, attempt): (&Blank, &Attempt)| {
            let cause = attempt.verdict.as_ref()?.as_ref()?;
            Some(element(
                "p",
                "feedback",
                all(vec![prose(markup!("✗ {label}: ", label = blank.label)), text(cause)]),
            ))
        };
        let feedback = match self.attempts.iter().all(|attempt| attempt.verdict == Some(None)) {
            true => paragraph("feedback right", "✓ Every cell is right."),
            false => exercise.blanks.iter().zip(&self.attempts).filter_map(complaint).collect(),
        };
        let solution =
            || exercise.blanks.iter().map(|blank| paragraph("solution", &blank.solution)).collect();
        let another = contents(store.link())
            .with(Param::Exercise, topic)
            .with(Param::Seed, &seed.wrapping_add(1));
        let said = vec![
            feedback,
            when(self.shows_hint, || paragraph("note", exercise.hint)),
            when(self.shows_solution, solution),
        ];
        group(
            "column",
            vec![
                card(vec![
                    anchor("All lessons and exercises", "hint", &contents(store.link())),
                    heading(topic.title()),
                    paragraph("lead", &exercise.question),
                    round_figures(&exercise.matrices),
                    group(
                        "toolbar",
                        vec![
                            button("Check", "primary", send(|| Message::Check)),
                            button("Hint", "", send(|| Message::Hint)),
                            button("Worked solution", "", send(|| Message::Solve)),
                            anchor("Another problem", "button", &another),
                        ],
                    ),
                    with_role("status", "", all(said)),
                ]),
                when(!exercise.tables.is_empty(), || card(vec![round_figures(&exercise.tables)])),
            ],
        )
    }
}

impl ExercisePage {
    fn matrix(&self, context: &Context<Self>, matrix: &MatrixFigure) -> Html {
        let own = self
            .exercise
            .blanks
            .iter()
            .enumerate()
            .filter(|(_, blank)| blank.cell.of == matrix.table.id);
        let inserts: Vec<_> = own
            .map(|(index, blank)| ((blank.cell.row, blank.cell.column), self.input(context, index)))
            .collect();
        let size = natural(&Figure::Matrix(matrix.clone()), context.props().store.viewport);
        html! { <div class="figure-box" style={box_style(&size)}><Matrix matrix={matrix.clone()} {size} {inserts} /></div> }
    }

    fn input(&self, context: &Context<Self>, index: usize) -> Html {
        let (scope, Attempt { text, verdict }) = (context.link(), &self.attempts[index]);
        let is_right = verdict.as_ref().map(Option::is_none);
        html! {
            <input class={if is_right == Some(true) { "cell right" } else { "cell" }} value={text.clone()}
                placeholder="?" autocomplete="off"
                aria-label={self.exercise.blanks[index].label.plain()}
                aria-invalid={(is_right == Some(false)).then_some("true")}
                oninput={on_text(scope.callback(move |text| Message::Type(index, text)))}
                onkeydown={on_enter(scope.callback(|()| Message::Check))} />
        }
    }
}
