//! Faults for many nodes at once, and how near they come to what the code survives.

use yew::prelude::*;

use crate::app::store::StoreProps;
use crate::app::widgets::elements::{alert, button, paragraph, text};
use crate::app::widgets::form::{Input, InputKind, ParamInput, labelled};
use crate::app::widgets::menu::Menu;
use crate::lab::case::capacity::{Capacity, Safety};
use crate::lab::case::faults::Fault;
use crate::lab::case::scenario::Scenario;
use crate::lab::link::param::Param;
use crate::lab::link::values::whole_number;
use crate::lab::state::edit::Edit;

/// A gauge of the faults against what is guaranteed to be survived.
pub fn meter(scenario: &Scenario) -> Html {
    let Some(capacity) = Capacity::of(scenario) else { return Html::default() };
    let class = match capacity.safety {
        Safety::Guaranteed => "meter",
        Safety::UnlessFooled => "meter unsure",
        Safety::Past => "meter past",
    };
    let percent = |amount: usize| 100 * amount / capacity.load.max(capacity.limit).max(1);
    html! {
        <p {class} title={capacity.sum.clone()}>
            <span class="gauge" style={format!("--load:{}%;--limit:{}%", percent(capacity.load), percent(capacity.limit))} />
            <strong>{ text(capacity.verdict()) }</strong>
            <span class="sum">{ text(&format!(" {}", capacity.sum)) }</span>
        </p>
    }
}

/// The Faults menu. It draws random liars, sets the order in which nodes are read, and heals every node.
#[function_component]
pub fn FaultMenu(StoreProps { store }: &StoreProps) -> Html {
    let typed_count = use_state(|| "1".to_string());
    // Each click on a random button takes the next number, and so draws other nodes.
    let draws = use_mut_ref(|| 0);
    let Some(scenario) = store.setup().scenario() else { return Html::default() };
    let next_draw = move || {
        *draws.borrow_mut() += 1;
        *draws.borrow()
    };
    let most = scenario.available_nodes().len();
    let count = whole_number::<usize>(&typed_count).ok().filter(|&count| count <= most);
    let make_liars = |fault: Fault| {
        let Some(count) = count else { return Callback::noop() };
        let scenario = scenario.clone();
        let next_draw = next_draw.clone();
        store.edit(move |_| Edit::random_faults(&scenario, count, &fault, next_draw()))
    };
    let shuffle = {
        let case = scenario.case.clone();
        let next_draw = next_draw.clone();
        store.edit(move |_| Edit::random_order(&case, next_draw()))
    };
    let count_input = Input {
        name: "liars",
        kind: InputKind::Number,
        value: &typed_count,
        placeholder: "",
        is_invalid: count.is_none(),
    };
    let set_count = typed_count.setter();
    let label = match scenario.fault_counts() {
        _ if store.viewport.is_narrow() => "Faults".into(),
        (0, 0) => "Faults: none".into(),
        (liars, 0) => format!("Faults: {liars} lying"),
        (0, down) => format!("Faults: {down} down"),
        (liars, down) => format!("Faults: {liars} lying, {down} down"),
    };
    html! {
        <Menu class="faults" {label}>
            <div class="section">
                { paragraph("hint", "Click a node to make it lie, and again to take it down. Or draw some liars:") }
                <div class="row">
                    { labelled("Liars", count_input.view(Callback::from(move |typed| set_count.set(typed)))) }
                    { button("Random", "", make_liars(Fault::AllSymbols)) }
                    { button("Agreeing", "", make_liars(Fault::Colludes)) }
                </div>
                if count.is_none() {
                    { alert(&format!("The number of liars must be from 0 to {most}.")) }
                }
                <div class="row">
                    <ParamInput store={store.clone()} param={Param::Order} label="Reading order" placeholder="0, 1, 2, …" />
                    { button("Shuffle", "", shuffle) }
                </div>
                { button("Heal every node", "", store.on(Edit::Faults(Vec::new()))) }
                { meter(scenario) }
            </div>
        </Menu>
    }
}
