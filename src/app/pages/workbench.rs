//! The Decode, Repair and Update tabs: the whole stage, with an introduction and the code's facts.

use yew::prelude::*;

use crate::app::controls::faults::meter;
use crate::app::stage::playback::use_playback;
use crate::app::stage::view::Stage;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{anchor, definitions, paragraph, text};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::case::scenario::Scenario;
use crate::lab::learn::lessons::OpenPage;
use crate::lab::stage::parts::StageParts;
use crate::lab::state::edit::Edit;

const PURPOSE: &str =
    "Spread a message over nodes, let some fail or lie, and watch a regenerating code get it back.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub scenario: Shared<Scenario>,
}

#[function_component]
pub fn Workbench(Props { store, scenario }: &Props) -> Html {
    let display = store.setup().display;
    let Some(playback) = use_playback(&scenario.0, display, store.setup().cursor) else {
        return html! { <p class="hint" aria-busy="true">{ text("Working…") }</p> };
    };
    let beside_nodes = match store.viewport.is_roomy() && !display.is_embedded {
        true => [
            about(store),
            html! { <div class="code-facts">{ definitions("facts", &scenario_facts(scenario)) }</div> },
        ],
        false => Default::default(),
    };
    // The meter counts the liars, which the receiver cannot do.
    let shows_meter = display.truth && !store.viewport.is_narrow() && !display.is_presenting;
    let beside_receiver = [
        html! { if shows_meter { { meter(scenario) } } },
        html! { if scenario.responses().is_some() { { truth_switch(store, scenario) } } },
    ];
    html! { <Stage store={store.clone()} {playback} parts={StageParts::WHOLE} is_editable=true {beside_nodes} {beside_receiver} /> }
}

/// What the page is for, the paper that it follows, and the link to the lessons.
fn about(store: &Store) -> Html {
    html! {
        <div class="about">
            { paragraph("purpose", PURPOSE) }
            <p class="paper">
                { text("After Han, Pai, Zheng and Varshney, ") }
                <cite translate="no">{ text("Update-Efficient Error-Correcting Product-Matrix Codes.") }</cite>
            </p>
            { anchor("Take the tour", "button primary tour", &OpenPage::FIRST.link(store.link())) }
        </div>
    }
}

/// The switch between what the receiver can see and what is true.
fn truth_switch(store: &Store, scenario: &Scenario) -> Html {
    let checked = store.setup().display.truth;
    let [off, on] = match scenario.lost_node() {
        _ if !store.viewport.has_two_columns() || store.viewport.is_presenting => ["Seen", "True"],
        Some(_) => ["The newcomer sees", "What is true"],
        None => ["The collector sees", "What is true"],
    };
    html! {
        <label class="switch">
            <input type="checkbox" role="switch" name="truth" aria-label="Show what is true" {checked}
                onchange={store.on(Edit::Truth(!checked))} />
            <span class="off">{ text(off) }</span>
            <span class="on">{ text(on) }</span>
        </label>
    }
}
