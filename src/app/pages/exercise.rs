//! One exercise, checked cell by cell.

use yew::prelude::*;

use super::card;
use super::learn::FieldTables;
use crate::app::parts::form::{anchor, button, group, on_text, wrapped};
use crate::app::parts::matrix::MatrixView;
use crate::app::parts::prose::{heading, paragraph};
use crate::app::root::Desk;
use crate::lab::glossary;
use crate::lab::learn::exercises::{Blank, Exercise, Topic};
use crate::lab::learn::lessons::contents;
use crate::lab::sheet::Sheet;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub desk: Desk,
    pub topic: Topic,
}

pub enum Message {
    Type(usize, String),
    Check,
    Hint,
    Solve,
}

pub struct ExercisePage {
    exercise: Exercise,
    answers: Vec<String>,
    /// For each blank, since it was last typed in: whether it is right, and if not, why.
    verdicts: Vec<Option<Result<(), String>>>,
    shows_hint: bool,
    shows_solution: bool,
}

impl Component for ExercisePage {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let exercise = Exercise::new(context.props().topic, context.props().desk.scenario().seed);
        let blanks = exercise.blanks.len();
        ExercisePage {
            exercise,
            answers: vec![String::new(); blanks],
            verdicts: vec![None; blanks],
            shows_hint: false,
            shows_solution: false,
        }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Type(index, text) => {
                (self.answers[index], self.verdicts[index]) = (text, None)
            }
            Message::Check => {
                let verdict =
                    |(blank, typed): (&Blank, &String)| match self.exercise.check(blank, typed) {
                        Ok(true) => Ok(()),
                        Ok(false) => Err("not right".into()),
                        Err(_) if typed.trim().is_empty() => Err("still empty".into()),
                        Err(error) => Err(error.to_string()),
                    };
                self.verdicts =
                    self.exercise.blanks.iter().zip(&self.answers).map(verdict).map(Some).collect();
            }
            Message::Hint => self.shows_hint = true,
            Message::Solve => self.shows_solution = true,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (Props { desk, topic }, scope, exercise) =
            (context.props(), context.link(), &self.exercise);
        let sheet = |sheet: &Sheet| {
            let own = exercise
                .blanks
                .iter()
                .enumerate()
                .filter(|(_, blank)| blank.cell.0 == sheet.table.id);
            let inserts: Vec<_> = own
                .map(|(index, blank)| ((blank.cell.1, blank.cell.2), self.input(context, index)))
                .collect();
            html! { <MatrixView sheet={sheet.clone()} {inserts} class="exam" /> }
        };
        let solved = self.verdicts.iter().all(|verdict| *verdict == Some(Ok(())));
        let complaint = |(blank, verdict): (&Blank, &Option<Result<(), String>>)| {
            let cause = verdict.as_ref()?.as_ref().err()?;
            Some(
                html! { <p class="feedback">{ "✗ " }{ crate::app::parts::prose::prose(&blank.label) }{ format!(": {cause}") }</p> },
            )
        };
        let feedback = if solved {
            paragraph("feedback right", "✓ Every cell is right.")
        } else {
            exercise.blanks.iter().zip(&self.verdicts).filter_map(complaint).collect()
        };
        let another = contents(desk.link())
            .with("exercise", topic)
            .with("seed", &exercise.scenario.seed.wrapping_add(1));
        let onsubmit = scope.callback(|event: SubmitEvent| {
            event.prevent_default();
            Message::Check
        });
        let solution = exercise
            .blanks
            .iter()
            .filter(|_| self.shows_solution)
            .map(|blank| paragraph("solution", &blank.solution));
        let form = html! {
            <form {onsubmit}>
                { wrapped("board", exercise.sheets.iter().map(sheet).collect()) }
                { group("toolbar", [
                    html! { <button class="primary">{ "Check" }</button> },
                    button("Hint", "", scope.callback(|_| Message::Hint)),
                    button("Worked solution", "", scope.callback(|_| Message::Solve)),
                    anchor("Another problem", "button", &another),
                ]) }
                <div role="status">{ feedback }{ self.shows_hint.then(|| paragraph("note", exercise.hint)) }{ for solution }</div>
            </form>
        };
        group(
            "narrow",
            [
                card([
                    anchor("All lessons and exercises", "hint", &contents(desk.link())),
                    heading(topic.title()),
                    paragraph("lead", &exercise.question),
                    form,
                ]),
                if *topic == Topic::Liar {
                    Html::default()
                } else {
                    html! { <FieldTables notation={exercise.scenario.notation.clone()} /> }
                },
            ],
        )
    }
}

impl ExercisePage {
    fn input(&self, context: &Context<Self>, index: usize) -> Html {
        let (scope, right) =
            (context.link().clone(), self.verdicts[index].as_ref().map(Result::is_ok));
        html! {
            <input class={classes!("cell", (right == Some(true)).then_some("right"))} value={self.answers[index].clone()} placeholder="?" autocomplete="off"
                aria-label={glossary::plain(&self.exercise.blanks[index].label)} aria-invalid={(right == Some(false)).then_some("true")}
                oninput={on_text(move |text| scope.send_message(Message::Type(index, text)))} />
        }
    }
}
