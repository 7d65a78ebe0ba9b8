//! The step's sentence, and the button that offers what to try next.

use yew::prelude::*;

use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{button, prose, text};
use crate::app::widgets::menu::Menu;
use crate::lab::run::record::Outcome;
use crate::lab::stage::frame::Frame;
use crate::lab::stage::narration::describe::sentence;
use crate::lab::stage::paper::place_in_paper;
use crate::lab::state::offer::offer;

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
    /// Whether the wanted step is not computed yet.
    pub is_waiting: bool,
}

/// Says what happens in the step and why, with the outcome's badge at the end of a run. A menu gives the
/// step's place in the paper.
#[function_component]
pub fn Narration(NarrationProps { store, frame, is_waiting }: &NarrationProps) -> Html {
    let asked_why = use_state_eq(|| false);
    if *is_waiting {
        return html! {
            <div class="narration"><p data-narration="" aria-live="polite"><span class="what">{ text("Working…") }</span></p></div>
        };
    }
    let sentence = sentence(frame);
    let outcome = frame.ending.as_ref().map(|ending| badge(ending.outcome));
    // On a phone the reason would take the space of what it explains, so it waits for a click.
    let is_folded = store.viewport.is_narrow();
    let shows_why = !is_folded || *asked_why;
    let place = place_in_paper(frame);
    let offer = offer(frame, &store.setup().link).filter(|_| !store.state.shows_fallback_message());
    html! {
        <div class="narration">
            <p data-narration="" aria-live="polite">
                if sentence.unseen_truth.is_none() { { outcome.clone() } }
                <span class="what">{ prose(sentence.what) }</span>
                if shows_why {
                    <span class="reason">{ text(" ") }{ prose(sentence.why) }</span>
                    if is_folded { <span class="reason">{ text(&format!(" In the paper: {place}")) }</span> }
                }
                if let Some(truth) = sentence.unseen_truth {
                    <span class="unseen-truth">{ text(" ") }{ outcome }{ prose(truth) }</span>
                }
            </p>
            if is_folded {
                <button type="button" class="quiet why" aria-expanded={shows_why.to_string()}
                    onclick={move |_| asked_why.set(!shows_why)}>
                    { text("Why?") }
                </button>
            } else {
                <Menu class="in-paper" label="In the paper"><p>{ text(place) }</p></Menu>
            }
            if let Some((label, action)) = offer {
                { button(label, "offer", store.on(action)) }
            }
        </div>
    }
}
