//! Decode, Repair and Update: the whole stage, with the words that frame it.

use yew::prelude::*;

use crate::app::browser::{dom, storage};
use crate::app::controls::faults::meter;
use crate::app::stage::playback::use_playback;
use crate::app::stage::view::Stage;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{
    all, anchor, button, definitions, element, group, paragraph, raw, text, when,
};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::learn::lessons::OpenPage;
use crate::lab::learn::page::StageParts;
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;

const WELCOMED: &str = "regenlab-welcomed";
const PURPOSE: &str =
    "Spread a message over nodes, let some fail or lie, and watch a regenerating code get it back.";
const PAPER: &str = "<p class=paper>After Han, Pai, Zheng and Varshney, \
                     <cite translate=no>Update-Efficient Error-Correcting Product-Matrix Codes</cite>.</p>";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub store: Store,
    pub scenario: Shared<Scenario>,
}

#[function_component]
pub fn Workbench(Props { store, scenario }: &Props) -> Html {
    let (setup, viewport) = (store.setup(), store.viewport);
    let playback = use_playback(&scenario.0, setup.display, setup.cursor);
    // Where it takes the stage's room, it greets only one who comes with no case of their own.
    let is_greeting =
        use_state_eq(|| !storage::remembers(WELCOMED) && !store.state.address.names_a_case());
    let is_decoding = matches!(scenario.operation, Operation::Decode(_));
    let Some(playback) = playback else {
        return html! { <p class="hint" aria-busy="true">{ text("Working…") }</p> };
    };

    let is_bare = setup.display.present || setup.display.embed;
    let has_sides = viewport.is_wide() && !is_bare;
    let set = is_greeting.setter();
    let onclick = move |event: MouseEvent| {
        if dom::closest(&event, "a, button").is_some() {
            storage::remember(WELCOMED);
            set.set(false);
        }
    };
    let about = html! {
        <div class="about" {onclick}>
            { paragraph("purpose", PURPOSE) }
            { raw(PAPER.into()) }
            { anchor("Take the tour", if has_sides { "button tour" } else { "" }, &OpenPage::FIRST.link(store.link())) }
            { when(!has_sides, || button("No, thanks", "quiet", Callback::noop())) }
        </div>
    };
    let facts = || group("figures", vec![definitions("facts", &scenario_facts(scenario))]);
    let (beside_nodes, greeting) = match has_sides {
        true => ([about, facts()], Html::default()),
        false => (Default::default(), when(*is_greeting && is_decoding && !is_bare, || about)),
    };
    let is_update = matches!(scenario.operation, Operation::Update(_));
    let beside_receiver = [
        when(viewport.is_wide(), || meter(scenario)),
        when(!is_update, || truth_switch(store, scenario)),
    ];
    all(vec![
        greeting,
        html! { <Stage store={store.clone()} {playback} parts={StageParts::WHOLE} edits=true {beside_nodes} {beside_receiver} /> },
    ])
}

fn truth_switch(store: &Store, scenario: &Scenario) -> Html {
    let checked = store.setup().display.truth;
    let [seen, is_true] = match scenario.operation {
        _ if store.viewport.width < 1000.0 => ["Seen", "True"],
        Operation::Repair(_) => ["The newcomer sees", "What is true"],
        Operation::Decode(_) | Operation::Update(_) => ["The collector sees", "What is true"],
    };
    let onchange = store.on(Action::set(Param::Truth, &u8::from(!checked)));
    html! {
        <label class="switch">
            <input type="checkbox" role="switch" name="truth" aria-label="Show what is true" {checked} {onchange} />
            { element("span", "off", text(seen)) }
            { element("span", "on", text(is_true)) }
        </label>
    }
}
