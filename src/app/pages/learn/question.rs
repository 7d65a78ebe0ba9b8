//! A lesson's question, the controls that answer it, and the feedback.

use yew::prelude::*;

use crate::Symbol;
use crate::app::controls::settings;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{button, paragraph, prose, text, text_paragraph};
use crate::app::widgets::form::{Input, InputKind, checkable_input, labelled, on_enter};
use crate::lab::case::faults::Fault;
use crate::lab::case::scenario::Scenario;
use crate::lab::learn::lessons::OpenPage;
use crate::lab::learn::page::Control;
use crate::lab::learn::questions::{Answer, Goal, Move};
use crate::lab::learn::view::LessonView;
use crate::lab::state::edit::Edit;
use crate::lab::text::markup;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub open: OpenPage,
    pub view: Shared<LessonView>,
    /// The last answer that was given.
    pub answer: Option<Answer>,
    pub make_move: Callback<Move>,
}

/// Feedback that does not depend on the case.
#[derive(Clone, Copy, PartialEq)]
enum Remark {
    Hint,
    /// The typed answer is neither a number nor a symbol.
    Unreadable,
}

/// The question, then a number field, a list of options or a Hint button as its goal needs, and then the
/// feedback.
#[function_component]
pub fn QuestionForm(Props { store, open, view, answer, make_move }: &Props) -> Html {
    let page = open.page();
    let typed = use_state(String::new);
    let remark = use_state_eq(|| None::<Remark>);
    let set_remark = remark.setter();
    use_effect_with(view.clone(), move |_| set_remark.set(None));

    let form = match &view.goal {
        Goal::Number(_) | Goal::Symbol(_) if view.is_solved() => match answer {
            Some(Answer::Number(number)) => text_paragraph("given", &number.to_string()),
            _ => Html::default(),
        },
        Goal::Number(_) | Goal::Symbol(_) => number_form(view, &typed, remark.setter(), make_move),
        Goal::Choice(_) => html! {
            <div class={classes!("options", view.is_solved().then_some("solved"))}>
                for (index, &(label, _)) in page.options.iter().enumerate() {
                    <button type="button" class={(view.is_solved() && *answer == Some(Answer::Choice(index))).then_some("right")}
                        onclick={make_move.reform(move |_| Move::Answer(Answer::Choice(index)))}>{ prose(label) }</button>
                }
            </div>
        },
        Goal::Action { .. } if view.is_solved() => Html::default(),
        Goal::Action { .. } => {
            let set_remark = remark.setter();
            button(
                "Hint",
                "quiet ask-hint",
                Callback::from(move |_| set_remark.set(Some(Remark::Hint))),
            )
        }
    };
    let feedback = match (&view.conclusion, *remark) {
        (Some(conclusion), _) => paragraph("feedback right", markup!("✓ {conclusion}", conclusion)),
        (None, Some(Remark::Hint)) => paragraph("feedback", &view.hint),
        (None, Some(Remark::Unreadable)) => paragraph("feedback", "Answer with a whole number."),
        (None, None) => view
            .response
            .as_ref()
            .map(|response| paragraph("feedback", response))
            .unwrap_or_default(),
    };
    html! {
        <>
            { paragraph("lead ask", &view.ask) }
            { page.control.map(|kind| control(store, kind, &view.frame.scenario)) }
            <>{ form }</>
            <div role="status">{ feedback }</div>
        </>
    }
}

fn number_form(
    view: &LessonView,
    typed: &UseStateHandle<String>,
    set_remark: UseStateSetter<Option<Remark>>,
    make_move: &Callback<Move>,
) -> Html {
    let answer = view.read(typed);
    let make_move = make_move.clone();
    let submit = Callback::from(move |()| {
        set_remark.set(answer.is_none().then_some(Remark::Unreadable));
        if let Some(answer) = answer {
            make_move.emit(Move::Answer(answer));
        }
    });
    let set_typed = typed.setter();
    let input = Input {
        name: "answer",
        kind: InputKind::Line,
        value: typed,
        placeholder: "",
        is_invalid: false,
    };
    html! {
        <div class="row answer" onkeydown={on_enter(submit.clone())}>
            { labelled("Your answer", input.view(Callback::from(move |text| set_typed.set(text)))) }
            { button("Check", "", submit.reform(drop)) }
        </div>
    }
}

/// The control that a page offers for changing its case.
fn control(store: &Store, control: Control, scenario: &Scenario) -> Html {
    match control {
        Control::Check => settings::check(store, scenario.case.check),
        Control::Decoder => settings::decoder(store),
        // The cells of U on the stage are the control.
        Control::EditU => Html::default(),
        Control::ColumnOf(node) => {
            let sent = scenario.answer(node).unwrap_or_default();
            let picker = |(row, &current): (usize, &Symbol)| {
                let sending = |symbol: Symbol| {
                    let mut column = sent.clone();
                    column[row] = symbol;
                    store.on(Edit::fault(scenario, node, Some(Fault::Sends(column))))
                };
                symbol_picker(
                    &format!("sent-{row}"),
                    &format!("Node {node} sends, row {row}"),
                    scenario,
                    current,
                    sending,
                )
            };
            html! {
                <div class="pickers">
                    { for sent.iter().enumerate().map(picker) }
                    if !scenario.lies(node) { { paragraph("hint", "That is its true column, so there is no error to see.") } }
                </div>
            }
        }
    }
}

/// A row of radio buttons, one for each symbol of the field.
pub fn symbol_picker(
    name: &str,
    label: &str,
    scenario: &Scenario,
    current: Symbol,
    on_pick: impl Fn(Symbol) -> Callback<Event>,
) -> Html {
    html! {
        <div class="symbol-picker" role="radiogroup" aria-label={label.to_string()}>
            <small>{ text(label) }</small>
            <div class="segments">
                for symbol in 0..scenario.case.code.field.size() as Symbol {
                    <span>{ checkable_input("radio", name.to_string(), &symbol.to_string(), symbol == current, on_pick(symbol)) }</span>
                }
            </div>
        </div>
    }
}
