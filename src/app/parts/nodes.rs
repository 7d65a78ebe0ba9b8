//! Node cards, the panel that sets a node's fault, and the capacity meter.

use std::rc::Rc;

use yew::prelude::*;

use super::form::{alert, button, labelled, on_escape, on_text, slot, tick, wrapped};
use crate::app::browser;
use crate::codec::typed::parse_symbols;
use crate::lab::faults::{self, Fault};
use crate::lab::link::{View, joined};
use crate::lab::scenario::Scenario;
use crate::lab::state::Action;
use crate::{Check, Decoder, Symbol};

/// How far the decoder has got, for the cards to show.
#[derive(Clone, Default, PartialEq)]
pub struct Progress {
    pub read: Vec<usize>,
    pub located: Vec<usize>,
    pub rebuilt: bool,
}

pub struct Card<'a> {
    pub node: usize,
    /// A class, which also picks the sign that stands beside the number.
    pub state: &'static str,
    pub word: &'a str,
    pub seen: &'a str,
    pub selected: bool,
}

impl Card<'_> {
    pub fn view(&self, select: &Callback<usize>) -> Html {
        let Card { node, state, word, seen, selected } = *self;
        let class = classes!(
            "node",
            state,
            (!seen.is_empty()).then_some("read"),
            (seen == "caught").then_some("caught")
        );
        html! {
            <button type="button" {class} data-node={node.to_string()} aria-expanded={selected.to_string()} onclick={select.reform(move |_| node)}>
                <i class="unseen">{ "Node " }</i><b>{ node }</b><span class="word">{ word }</span><span class="seen">{ seen }</span>
            </button>
        }
    }
}

pub fn cards(
    scenario: &Scenario,
    progress: &Progress,
    selected: Option<usize>,
    select: &Callback<usize>,
) -> Html {
    let card = |node: usize| {
        let (state, word) =
            match () {
                () if scenario.bench == View::Repair && node == scenario.lost => {
                    if progress.rebuilt { ("rebuilt", "rebuilt") } else { ("lost", "lost") }
                }
                () if scenario.sent[node].is_none() => ("down", "down"),
                () if scenario.lies(node) => ("lying", "lying"),
                () => ("healthy", "healthy"),
            };
        let seen = if progress.located.contains(&node) {
            "caught"
        } else if progress.read.contains(&node) {
            "read"
        } else {
            ""
        };
        Card { node, state, word, seen, selected: selected == Some(node) }.view(select)
    };
    wrapped("nodes", (0..scenario.code.n()).map(card).collect())
}

pub fn set_faults(faults: &[Option<Fault>]) -> Action {
    Action::set("faults", &faults::to_field(faults))
}

#[derive(Properties, PartialEq)]
pub struct FaultPanelProps {
    pub scenario: Rc<Scenario>,
    pub node: usize,
    pub act: Callback<Action>,
    pub close: Callback<()>,
}

/// What is typed in a panel. It stands only while the node sends what it did then.
#[derive(Clone)]
struct Draft {
    text: String,
    error: Option<String>,
    sent: Option<Vec<Symbol>>,
}

#[function_component]
pub fn FaultPanel(FaultPanelProps { scenario, node, act, close }: &FaultPanelProps) -> Html {
    let node = *node;
    let draft = use_state(|| None::<Draft>);
    use_effect_with((), |()| {
        browser::focus(".fault-panel input:checked, .fault-panel input[type=text]")
    });
    let set = {
        let (act, faults) = (act.clone(), scenario.faults.clone());
        Callback::from(move |fault: Option<Fault>| {
            let mut faults = faults.clone();
            faults[node] = fault;
            act.emit(set_faults(&faults));
        })
    };
    let option = |(label, fault): (&str, Option<Fault>)| {
        let (checked, draft) = (scenario.faults[node] == fault, draft.setter());
        tick(
            "radio",
            "fault",
            label,
            checked,
            set.reform(move |_| {
                draft.set(None);
                fault.clone()
            }),
        )
    };
    let options = [
        ("Healthy", None),
        ("Down", Some(Fault::Down)),
        ("One symbol changed", Some(Fault::OneSymbol)),
        ("All symbols changed", Some(Fault::AllSymbols)),
        ("Agrees on another message", Some(Fault::Colludes)),
    ];
    let forging = matches!(scenario.check, Check::Crc { .. })
        .then_some(("Forges the CRC", Some(Fault::ForgesCrc)));

    let (value, error) = match (*draft).clone() {
        Some(draft) if draft.sent == scenario.sent[node] => (draft.text, draft.error),
        _ => (joined(scenario.sent[node].iter().flatten(), " "), None),
    };
    let (shared, setter, typed) = (scenario.clone(), draft.setter(), set.clone());
    let oninput = on_text(move |text| {
        let code = &shared.code;
        let column = parse_symbols(&code.field, "values", &text).and_then(|column| {
            code.check_column("values", &"The column", &column).map(|()| column)
        });
        let sent = column.clone().ok().or_else(|| shared.sent[node].clone());
        let error = column.map(|column| typed.emit(Some(Fault::Sends(column)))).err();
        setter.set(Some(Draft { text, error: error.map(|error| error.to_string()), sent }));
    });
    let onkeydown = on_escape(close.clone());
    html! {
        <fieldset class="fault-panel" {onkeydown}>
            <legend>{ format!("Node {node}") }</legend>
            { for options.into_iter().chain(forging).map(option) }
            { labelled("Exact values", html! { <input type="text" name="values" {value} {oninput} spellcheck="false" autocomplete="off" /> }) }
            if scenario.bench == View::Repair && node != scenario.lost {
                { button("Lose this node", "", act.reform(move |_| Action::Set(vec![("lost", Some(node.to_string())), ("helpers", None)]))) }
            }
            { button("Done", "primary", close.reform(drop)) }
            { slot(error.map(|error| alert(&error))) }
        </fieldset>
    }
}

pub fn meter(scenario: &Scenario) -> Html {
    let (code, (liars, down)) = (&scenario.code, scenario.fault_counts());
    let (name, room) = match (scenario.bench, scenario.decoder, code.kind()) {
        (View::Repair, ..) => ("helpers − d", scenario.helpers.len() - code.d()),
        (_, Decoder::Earlier, crate::Kind::Msr) => ("n − d", code.n() - code.d()),
        _ => ("n − k", code.n() - code.k()),
    };
    let load = 2 * liars + down;
    let (state, verdict) = match load.saturating_sub(room) {
        0 if liars > 0 && scenario.bench != View::Repair && scenario.check != Check::Digest => {
            ("unsure", "correctable, unless the check is fooled first")
        }
        0 => ("within", "within the guarantee"),
        1 if scenario.bench == View::Repair && liars > 0 => {
            ("within", "just rescued by the digest")
        }
        _ => ("past", "past the guarantee"),
    };
    let share = |amount: usize| 100 * amount / load.max(room).max(1);
    html! {
        <p class={classes!("meter", state)}>
            <span class="gauge" style={format!("--load:{}%;--room:{}%", share(load), share(room))} />
            <span>{ format!("2·{liars} lying + {down} down = {load} {} {name} = {room}: ", if load <= room { "≤" } else { ">" }) }<strong>{ verdict }</strong></span>
        </p>
    }
}
