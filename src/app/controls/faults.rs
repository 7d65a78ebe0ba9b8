//! Faults for many nodes at once, and how near they come to what the code survives.

use yew::prelude::*;

use crate::app::store::StoreProps;
use crate::app::widgets::elements::{alert, button, element, group, paragraph, text, when};
use crate::app::widgets::form::{Entry, Input, field, labelled};
use crate::app::widgets::menu::Menu;
use crate::lab::case::capacity::{Capacity, Safety};
use crate::lab::case::faults::Fault;
use crate::lab::case::scenario::Scenario;
use crate::lab::link::param::Param;
use crate::lab::link::values::whole_number;
use crate::lab::state::action::Action;

pub fn meter(scenario: &Scenario) -> Html {
    let Some(capacity) = Capacity::of(scenario) else { return Html::default() };
    let class = match capacity.safety {
        Safety::Guaranteed => "meter",
        Safety::UnlessFooled => "meter unsure",
        Safety::Past => "meter past",
    };
    let share = |amount: usize| 100 * amount / capacity.load.max(capacity.room).max(1);
    html! {
        <p {class} title={capacity.sum.clone()}>
            <span class="gauge" style={format!("--load:{}%;--room:{}%", share(capacity.load), share(capacity.room))} />
            { element("strong", "", text(capacity.verdict())) }
            { element("span", "sum", text(&format!(" {}", capacity.sum))) }
        </p>
    }
}

/// Makes the action for a numbered draw.
type Draw = dyn Fn(&Scenario, usize) -> Action;

#[function_component]
pub fn FaultMenu(StoreProps { store }: &StoreProps) -> Html {
    let (count, draws) = (use_state(|| "1".to_string()), use_mut_ref(|| 0));
    let Some(scenario) = store.setup().scenario() else { return Html::default() };
    let drawing = |action: Box<Draw>| {
        let (scenario, draws) = (scenario.clone(), draws.clone());
        store.dispatch.reform(move |_: MouseEvent| {
            action(&scenario, draws.replace_with(|&mut draw| draw + 1) + 1)
        })
    };
    let most = scenario.available_nodes().len();
    let liars = whole_number::<usize>(&count).ok().filter(|&liars| liars <= most);
    let corrupt = |label: &str, fault: Fault| {
        let draw = liars.map(|liars| {
            drawing(Box::new(move |scenario, draw| {
                Action::draw_faults(scenario, liars, &fault, draw)
            }))
        });
        button(label, "", draw.unwrap_or_default())
    };
    let (set, input) = (
        count.setter(),
        Input {
            name: "liars",
            entry: Entry::Number,
            value: &count,
            placeholder: "",
            is_invalid: liars.is_none(),
        },
    );
    let content = group(
        "section",
        vec![
            paragraph(
                "hint",
                "Click a node to make it lie, and again to take it down. Or draw some liars:",
            ),
            group(
                "row",
                vec![
                    labelled("Liars", input.view(Callback::from(move |typed| set.set(typed)))),
                    corrupt("Random", Fault::AllSymbols),
                    corrupt("Agreeing", Fault::Colludes),
                ],
            ),
            when(liars.is_none(), || {
                alert(&format!("The number of liars must be from 0 to {most}."))
            }),
            group(
                "row",
                vec![
                    field(store, Param::Order, "Reading order", Entry::Line, "", "0, 1, 2, …"),
                    button(
                        "Shuffle",
                        "",
                        drawing(Box::new(|scenario, draw| {
                            Action::shuffle_order(&scenario.case, draw)
                        })),
                    ),
                ],
            ),
            button("Heal every node", "", store.on(Action::set_faults(&[]))),
            meter(scenario),
        ],
    );
    let label = match scenario.fault_counts() {
        _ if store.viewport.is_narrow() => "Faults".into(),
        (0, 0) => "Faults: none".into(),
        (liars, 0) => format!("Faults: {liars} lying"),
        (0, down) => format!("Faults: {down} down"),
        (liars, down) => format!("Faults: {liars} lying, {down} down"),
    };
    html! { <Menu class="faults" {label}>{ content }</Menu> }
}
