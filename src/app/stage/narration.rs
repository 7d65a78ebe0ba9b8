//! The step's sentence, and what it invites the reader to do.

use yew::prelude::*;

use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{button, element, prose, text, when};
use crate::lab::run::record::Outcome;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::tell::sentence;
use crate::lab::state::action::offer;

pub fn badge(outcome: Outcome) -> Html {
    let label = match outcome {
        Outcome::Recovered => "✓ Recovered",
        Outcome::Failed => "✗ Failed",
        Outcome::Wrong => "! False message accepted",
    };
    html! { <strong class="outcome" data-outcome={outcome.name()}>{ text(label) }</strong> }
}

#[derive(Properties, PartialEq)]
pub struct NarrationProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    pub is_waiting: bool,
}

#[function_component]
pub fn Narration(NarrationProps { store, frame, is_waiting }: &NarrationProps) -> Html {
    let asked_why = use_state_eq(|| false);
    let sentence = use_memo(frame.clone(), |frame| sentence(frame));
    // On a small screen the reason would take the room of what it explains.
    let is_folded = store.viewport.is_narrow() || store.viewport.height < 640.0;
    let (set, shows_why) = (asked_why.setter(), !is_folded || *asked_why);
    let toggle = html! {
        <button type="button" class="quiet why" aria-expanded={shows_why.to_string()}
            onclick={move |_| set.set(!shows_why)}>
            { text("Why?") }
        </button>
    };
    let offer = offer(frame, &store.setup().link)
        .filter(|_| !is_waiting && !store.state.shows_fallback_message());
    let outcome = frame.ending.as_ref().filter(|_| !is_waiting).map(|ending| badge(ending.outcome));
    html! {
        <div class="narration">
            <p data-narration="" aria-live="polite">
                { outcome.unwrap_or_default() }
                { element("span", "what", prose(if *is_waiting { "Working…" } else { &sentence.what })) }
                { when(shows_why && !is_waiting, || element("span", "reason", prose(&format!(" {}", sentence.why)))) }
            </p>
            { when(is_folded, || toggle) }
            { offer.map(|(label, action)| button(label, "offer", store.on(action))).unwrap_or_default() }
        </div>
    }
}
