//! The round from left to right. A click goes to that step.

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{all, element, heading, prose, text, when};
use crate::lab::case::display::Cursor;
use crate::lab::case::scenario::Operation;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::stepper::{Phase, StepperItem, title};
use crate::lab::state::action::Action;
use crate::lab::text::markup;

/// `encoding` is whether U × G = C is on view, and how to change that. With none, the algorithm's
/// lines are written out.
pub fn stepper(store: &Store, frame: &Frame, encoding: Option<(bool, Callback<bool>)>) -> Html {
    let shows_encoding = encoding.as_ref().is_some_and(|(is_shown, _)| *is_shown);
    let item = |item: &StepperItem| {
        let cursor =
            if item.phase == Phase::End { Cursor::End } else { Cursor::At(item.step.unwrap_or(0)) };
        let (go, show) =
            (store.dispatch.clone(), encoding.clone().map(|(_, show)| show).unwrap_or_default());
        let onclick = move |_| {
            show.emit(false);
            go.emit(Action::go(cursor));
        };
        let label = match encoding {
            Some(_) => all(vec![element("small", "", text(item.verb)), symbol(item.result)]),
            None => prose(item.text),
        };
        let is_current = item.phase == frame.phase() && !shows_encoding;
        html! {
            <li class={item.step.is_some_and(|step| step < frame.step).then_some("past")}>
                <button type="button" title={markup::plain(item.text)} disabled={item.step.is_none()}
                    aria-current={is_current.then_some("step")} {onclick}>
                    { label }
                </button>
            </li>
        }
    };
    let opener = encoding.clone().filter(|_| !matches!(frame.scenario.operation, Operation::Update(_))).map(|(is_shown, show)| {
        let label = all(vec![element("small", "", text("store")), symbol(if store.viewport.is_narrow() { "UG" } else { "U×G=C" })]);
        html! {
            <li class="encoding">
                <button type="button" title="Show U, G and C" aria-pressed={is_shown.to_string()}
                    onclick={show.reform(move |_| !is_shown)}>
                    { label }
                </button>
            </li>
        }
    });
    html! {
        <div class={if encoding.is_some() { "chain" } else { "algorithm" }}>
            { when(encoding.is_none(), || heading(title(&frame.scenario))) }
            <ol aria-label={title(&frame.scenario)}>{ opener.unwrap_or_default() }<>{ for frame.stepper.iter().map(item) }</></ol>
        </div>
    }
}

fn symbol(markup: &str) -> Html {
    html! { <b translate={(!markup.is_ascii() || markup.len() < 3).then_some("no")}>{ prose(markup) }</b> }
}
