//! The controls for the message, and for each tab's own settings.

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{button, heading, icon_button};
use crate::app::widgets::form::{InputKind, ParamInput, checkable_input, choices, select};
use crate::codec::error::counted;
use crate::lab::case::display::Layout;
use crate::lab::case::scenario::{Scenario, UpdateSettings};
use crate::lab::case::stored::{Case, CheckKind};
use crate::lab::experiments::plan::{DEFAULT_RUNS, Plan, Series};
use crate::lab::link::param::Param;
use crate::lab::state::edit::Edit;
use crate::lab::text::markup;
use crate::lab::text::notation::Format;
use crate::lab::text::phrases::joined;
use crate::{Check, Decoder, Schedule};

/// An SVG path of a gaming die.
const DIE_ICON: &str =
    "M2.5 2.5h11v11h-11zM5.4 5.4h.2M10.4 5.4h.2M7.9 7.9h.2M5.4 10.4h.2M10.4 10.4h.2";
/// "Use words" starts with the longest of these that fits.
const GREETINGS: [&str; 3] = ["Hello, world", "Hello", "Hi"];

/// The input for the message, as symbols or as text, and the button that draws a random one.
pub fn message(store: &Store, case: &Case) -> Html {
    let (param, label) = if store.link().get(Param::Text).is_some() {
        (Param::Text, "Text")
    } else {
        (Param::Message, "Message")
    };
    html! {
        <div class="message">
            <ParamInput store={store.clone()} {param} {label} kind={InputKind::Lines} default={joined(case.data(), " ")} />
            { icon_button("Random message", "tool", DIE_ICON, store.on(Edit::next_random_message(case))) }
        </div>
    }
}

/// Switches the message between symbols and words.
pub fn message_kind(store: &Store, case: &Case) -> Html {
    let bytes = case.data().len() * case.code.m() as usize / 8;
    let greeting = GREETINGS.into_iter().find(|text| text.len() <= bytes).unwrap_or("");
    let (label, edit) = match store.link().get(Param::Text) {
        Some(_) => ("Use symbols", Edit::Message(case.data().to_vec())),
        None => ("Use words", Edit::Text(greeting)),
    };
    let title = markup!(
        "Message: {symbols} or {bytes}",
        symbols = counted(case.data().len(), "symbol"),
        bytes = counted(bytes, "byte")
    );
    html! {
        <div class="section">
            { heading(title) }
            // While the typed message is refused, the stage shows a stand-in. The button would convert that,
            // and the typed message would be lost.
            if !store.state.shows_fallback_message() {
                { button(label, "", store.on(edit)) }
            }
        </div>
    }
}

/// The menu of integrity checks, and the length of a check that is stored in the message.
pub fn check(store: &Store, check: Check) -> Html {
    let kinds = choices(CheckKind::ALL, Edit::Check, |kind| match kind {
        CheckKind::Digest => "Digest, kept apart",
        CheckKind::Crc => "CRC, coded in the message",
        CheckKind::Hash => "Hash, coded in the message",
        CheckKind::None => "None",
    });
    let bits =
        check.length() * store.setup().built.as_ref().map_or(0, |built| built.code.m() as usize);
    html! {
        <div class="section check-choice">
            { select(store, Param::Check, "Integrity check", kinds) }
            if check.length() > 0 || store.link().get(Param::Symbols).is_some() {
                <ParamInput store={store.clone()} param={Param::Symbols} label={markup!("Its symbols ({bits} bits)", bits)}
                    kind={InputKind::Number} default={check.length().to_string()} />
            }
        </div>
    }
}

pub fn decoder(store: &Store) -> Html {
    let decoders = choices(Decoder::ALL, Edit::Decoder, |decoder| match decoder {
        Decoder::Paper => "The paper’s",
        Decoder::Earlier => "The earlier one (2012)",
        Decoder::Joint => "Joint",
    });
    select(store, Param::Decoder, "Decoder", decoders)
}

/// The Decode tab's settings: the decoder, how many nodes each round reads, and the check.
pub fn decoding(store: &Store, scenario: &Scenario) -> Html {
    let schedules = choices(Schedule::ALL, Edit::Schedule, |schedule| match schedule {
        Schedule::Progressive => "Progressive",
        Schedule::All => "k nodes, then all",
        Schedule::Once => "All at once",
    });
    html! {
        <div class="section">
            { heading("Decoding") }
            { decoder(store) }
            { select(store, Param::Schedule, "Reading", schedules) }
            { check(store, scenario.case.check) }
        </div>
    }
}

pub fn display(store: &Store) -> Html {
    let formats = choices(Format::ALL, Edit::Format, |format| match format {
        Format::Integer => "Integers",
        Format::Power => "Powers of a",
        Format::Polynomial => "Polynomials",
        Format::Bits => "Bits",
    });
    let layouts = choices(Layout::ALL, Edit::Layout, |layout| match layout {
        Layout::Stage => "One step at a time",
        Layout::All => "Every matrix of the round",
    });
    html! {
        <div class="section">
            { heading("Display") }
            { select(store, Param::Format, "Symbols as", formats) }
            { select(store, Param::Layout, "Show", layouts) }
        </div>
    }
}

/// The input for the node that a repair rebuilds.
pub fn lost(store: &Store) -> Html {
    html! { <ParamInput store={store.clone()} param={Param::Lost} label="Lost node" kind={InputKind::Number} default="0" /> }
}

pub fn helpers(store: &Store) -> Html {
    html! {
        <div class="section">
            { heading("Repair") }
            <ParamInput store={store.clone()} param={Param::Helpers} label="Helpers" placeholder="all others" />
        </div>
    }
}

/// The inputs for which symbol of the message an update changes, and for its new value.
pub fn update(store: &Store, settings: UpdateSettings) -> Html {
    html! {
        <div class="update-choice">
            <ParamInput store={store.clone()} param={Param::Position} label="Position" kind={InputKind::Number} default="0" />
            <ParamInput store={store.clone()} param={Param::To} label="New value" placeholder={settings.to.to_string()} />
        </div>
    }
}

/// The Experiments tab's settings. p is the chance that a node lies, and a series is one line of the charts.
pub fn plan(store: &Store, plan: &Plan) -> Html {
    let toggled = |series: Series| {
        let is_on = |other: &Series| plan.series.contains(other) != (*other == series);
        Edit::Series(Series::ALL.iter().copied().filter(is_on).collect())
    };
    html! {
        <>
            <div class="plan">
                <ParamInput store={store.clone()} param={Param::P} label="Values of {p}" placeholder="0, 0.05, … 0.5" />
                <ParamInput store={store.clone()} param={Param::Runs} label="Runs a point" kind={InputKind::Number}
                    default={DEFAULT_RUNS.to_string()} />
                <ParamInput store={store.clone()} param={Param::Seed} label="Seed" kind={InputKind::Number} default="0" />
            </div>
            <div class="series">
                for &series in Series::ALL {
                    { checkable_input("checkbox", "series", series.title(), plan.series.contains(&series), store.on(toggled(series))) }
                }
            </div>
        </>
    }
}
