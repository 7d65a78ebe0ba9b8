//! The message, and each tab's own settings.

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{all, button, group, heading, icon_button, when};
use crate::app::widgets::form::{Entry, choice, choice_of, field, tick};
use crate::codec::error::counted;
use crate::lab::case::display::Layout;
use crate::lab::case::scenario::{Scenario, UpdateSettings};
use crate::lab::case::stored::Case;
use crate::lab::experiments::plan::{DEFAULT_RUNS, Plan, Series};
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;
use crate::lab::text::notation::Format;
use crate::lab::text::phrases::joined;
use crate::{Check, Decoder, Schedule};

const DIE: &str = "M2.5 2.5h11v11h-11zM5.4 5.4h.2M10.4 5.4h.2M7.9 7.9h.2M5.4 10.4h.2M10.4 10.4h.2";

fn bytes_that_fit(case: &Case) -> usize {
    case.data().len() * case.code.m() as usize / 8
}

pub fn message(store: &Store, case: &Case) -> Html {
    let entry = match store.link().get(Param::Text) {
        Some(_) => field(store, Param::Text, "Text", Entry::Lines, "", ""),
        None => {
            field(store, Param::Message, "Message", Entry::Lines, &joined(case.data(), " "), "")
        }
    };
    group(
        "message",
        vec![
            entry,
            icon_button("Random message", "tool", DIE, store.on(Action::random_message(case))),
        ],
    )
}

pub fn message_kind(store: &Store, case: &Case) -> Html {
    let room = bytes_that_fit(case);
    let (label, action) = match store.link().get(Param::Text) {
        Some(_) => ("Use symbols", Action::set_data(case.data())),
        None => {
            let greeting =
                ["Hello, world", "Hello", "Hi", ""].into_iter().find(|text| text.len() <= room);
            ("Use words", Action::choose(Param::Text, greeting.map(Into::into)))
        }
    };
    let title = heading(&format!(
        "Message: {} or {}",
        counted(case.data().len(), "symbol"),
        counted(room, "byte")
    ));
    // It would convert the message that stands in, and lose the typed one.
    group(
        "section",
        vec![
            title,
            when(!store.state.shows_fallback_message(), || button(label, "", store.on(action))),
        ],
    )
}

pub fn check(store: &Store, check: Check) -> Html {
    let checks = [
        ("digest", "Digest, kept apart"),
        ("crc", "CRC, coded in the message"),
        ("hash", "Hash, coded in the message"),
        ("none", "None"),
    ];
    let has_size = check.length() > 0 || store.link().get(Param::Symbols).is_some();
    let bits =
        check.length() * store.setup().built.as_ref().map_or(0, |built| built.code.m() as usize);
    group(
        "section check-choice",
        vec![
            choice(
                store,
                Param::Check,
                "Integrity check",
                checks.map(|(value, label)| (value.into(), label.into())).into(),
            ),
            when(has_size, || {
                field(
                    store,
                    Param::Symbols,
                    &format!("Its symbols ({bits} bits)"),
                    Entry::Number,
                    &check.length().to_string(),
                    "",
                )
            }),
        ],
    )
}

pub fn decoding(store: &Store, scenario: &Scenario) -> Html {
    group(
        "section",
        vec![
            heading("Decoding"),
            choice_of(store, Param::Decoder, "Decoder", Decoder::ALL, |decoder| match decoder {
                Decoder::Paper => "The paper’s",
                Decoder::Earlier => "The earlier one (2012)",
                Decoder::Joint => "Joint",
            }),
            choice_of(
                store,
                Param::Schedule,
                "Reading",
                Schedule::ALL,
                |schedule| match schedule {
                    Schedule::Progressive => "Progressive",
                    Schedule::All => "k nodes, then all",
                    Schedule::Once => "All at once",
                },
            ),
            check(store, scenario.case.check),
        ],
    )
}

pub fn display(store: &Store) -> Html {
    group(
        "section",
        vec![
            heading("Display"),
            choice_of(store, Param::Format, "Symbols as", Format::ALL, |format| match format {
                Format::Integer => "Integers",
                Format::Power => "Powers of a",
                Format::Polynomial => "Polynomials",
                Format::Bits => "Bits",
            }),
            choice_of(store, Param::Layout, "Show", Layout::ALL, |layout| match layout {
                Layout::Stage => "One step at a time",
                Layout::All => "Every matrix of the round",
            }),
        ],
    )
}

pub fn lost(store: &Store) -> Html {
    field(store, Param::Lost, "Lost node", Entry::Number, "0", "")
}

pub fn helpers(store: &Store) -> Html {
    group(
        "section",
        vec![
            heading("Repair"),
            field(store, Param::Helpers, "Helpers", Entry::Line, "", "all others"),
        ],
    )
}

pub fn update(store: &Store, updating: UpdateSettings) -> Html {
    group(
        "update-choice",
        vec![
            field(store, Param::Position, "Position", Entry::Number, "0", ""),
            field(store, Param::To, "New value", Entry::Line, "", &updating.to.to_string()),
        ],
    )
}

pub fn plan(store: &Store, plan: &Plan) -> Html {
    let series = |&series: &Series| {
        let toggled =
            Series::ALL.iter().filter(|&other| plan.series.contains(other) != (*other == series));
        let toggle = store.on(Action::set(Param::Series, &joined(toggled, ",")));
        tick("checkbox", "series", series.title(), plan.series.contains(&series), toggle)
    };
    all(vec![
        group(
            "plan",
            vec![
                field(store, Param::P, "Values of {p}", Entry::Line, "", "0, 0.05, … 0.5"),
                field(
                    store,
                    Param::Runs,
                    "Runs a point",
                    Entry::Number,
                    &DEFAULT_RUNS.to_string(),
                    "",
                ),
                field(store, Param::Seed, "Seed", Entry::Number, "0", ""),
            ],
        ),
        group("series", Series::ALL.iter().map(series).collect()),
    ])
}
