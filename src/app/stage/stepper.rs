//! The phases of the round, each a button that goes to its step.

use yew::prelude::*;

use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{heading, prose, text};
use crate::lab::case::display::Cursor;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::stepper::{Phase, StepperItem, title};
use crate::lab::state::edit::Edit;
use crate::lab::text::Markup;

#[derive(Properties, PartialEq)]
pub struct StepperProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    /// Whether the encoding, U × G = C, is on view in place of the step's figures.
    pub shows_encoding: UseStateHandle<bool>,
}

/// A row of short labels, above the figures.
#[function_component]
pub fn Stepper(StepperProps { store, frame, shows_encoding }: &StepperProps) -> Html {
    let is_shown = **shows_encoding;
    let set_shown = shows_encoding.setter();
    let go = store.edit(move |cursor| {
        set_shown.set(false);
        Edit::Step(cursor)
    });
    let set_shown = shows_encoding.setter();
    html! {
        <div class="stepper">
            <ol aria-label={title(&frame.scenario)}>
                if frame.scenario.responses().is_some() {
                    <li class="encoding">
                        <button type="button" title="Show U, G and C" aria-pressed={is_shown.to_string()}
                            onclick={move |_| set_shown.set(!is_shown)}>
                            { short_label("store", if store.viewport.is_narrow() { "UG" } else { "U×G=C" }) }
                        </button>
                    </li>
                }
                for item in &frame.stepper {
                    { list_item(frame, item, short_label(item.verb, item.result), !is_shown, &go) }
                }
            </ol>
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct AlgorithmProps {
    pub store: Store,
    pub frame: Shared<Frame>,
}

/// The same phases written out, beside all the matrices of a round.
#[function_component]
pub fn Algorithm(AlgorithmProps { store, frame }: &AlgorithmProps) -> Html {
    let go = store.edit(Edit::Step);
    html! {
        <div class="algorithm">
            { heading(title(&frame.scenario)) }
            <ol aria-label={title(&frame.scenario)}>
                for item in &frame.stepper { { list_item(frame, item, prose(item.text), true, &go) } }
            </ol>
        </div>
    }
}

/// One phase's button. `marks_current` is false while the encoding hides the step, so that no phase is
/// marked.
fn list_item(
    frame: &Frame,
    item: &StepperItem,
    label: Html,
    marks_current: bool,
    go: &Callback<Cursor>,
) -> Html {
    let cursor =
        if item.phase == Phase::End { Cursor::End } else { Cursor::At(item.step.unwrap_or(0)) };
    let is_current = marks_current && item.phase == frame.phase();
    html! {
        <li class={item.step.is_some_and(|step| step < frame.step).then_some("past")}>
            <button type="button" title={Markup::from(item.text).plain()} disabled={item.step.is_none()}
                aria-current={is_current.then_some("step")} onclick={go.reform(move |_| cursor)}>
                { label }
            </button>
        </li>
    }
}

fn short_label(verb: &str, result: &'static str) -> Html {
    // A browser must not translate a mathematical symbol, such as "Y" or "P̂".
    let is_symbol = !result.is_ascii() || result.len() < 3;
    html! { <><small>{ text(verb) }</small><b translate={is_symbol.then_some("no")}>{ prose(result) }</b></> }
}
