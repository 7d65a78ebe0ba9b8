//! The choices that make a code.

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{all, definitions, group, heading, when};
use crate::app::widgets::form::{Entry, choice, choice_of, field, tick};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::case::spec::{DEFAULT_SIZE, read_kind};
use crate::lab::link::param::Param;
use crate::lab::state::action::Action;
use crate::lab::text::glossary::meaning;
use crate::lab::text::notation::binary_polynomial;
use crate::lab::text::phrases::{joined, kind_name};
use crate::{Generator, Kind};

pub fn shape(store: &Store) -> Html {
    let current = read_kind(store.link()).ok();
    let kind = |&kind: &Kind| {
        let option = tick(
            "radio",
            "kind",
            kind_name(kind),
            current == Some(kind),
            store.on(Action::set(Param::Kind, &kind)),
        );
        html! { <span data-tip={meaning(kind_name(kind))}>{ option }</span> }
    };
    let size = DEFAULT_SIZE.map(|(name, default)| {
        field(store, name, &format!("{{{name}}}"), Entry::Number, &default.to_string(), "")
    });
    group("shape", vec![group("segments", Kind::ALL.iter().map(kind).collect()), all(size.into())])
}

pub fn algebra(store: &Store) -> Html {
    let Some(built) = &store.setup().built else { return Html::default() };
    let code = &built.code;
    let smallest = (String::new(), "Smallest that fits".to_string());
    let fields = [smallest]
        .into_iter()
        .chain((2..=16).map(|m| (m.to_string(), format!("m = {m}: GF({})", 1u32 << m))));
    let polynomial =
        format!("{}, or {}", code.polynomial(), binary_polynomial("x", code.polynomial()));
    let has_delta = !code.delta().is_empty()
        || [Param::Gamma, Param::Delta].iter().any(|&field| store.link().get(field).is_some());
    group(
        "section",
        vec![
            heading(&format!("Code, over GF({})", code.field.size())),
            choice_of(store, Param::Generator, "Generator", Generator::ALL, |generator| {
                generator.descriptor().option
            }),
            choice(store, Param::M, "Field, {m}", fields.collect()),
            field(store, Param::Polynomial, "Primitive polynomial", Entry::Line, "", &polynomial),
            when(has_delta, || field(store, Param::Gamma, "{γ}", Entry::Line, "", "1")),
            when(has_delta, || {
                field(
                    store,
                    Param::Delta,
                    "Your own diagonal of {Δ}",
                    Entry::Line,
                    "",
                    &joined(code.delta(), ", "),
                )
            }),
        ],
    )
}

/// The code's figures, where there is no room for them beside the nodes.
pub fn facts_if_folded(store: &Store) -> Html {
    let scenario = store.setup().scenario().filter(|_| !store.viewport.is_wide());
    scenario
        .map(|scenario| {
            group(
                "section",
                vec![heading("This code"), definitions("facts", &scenario_facts(scenario))],
            )
        })
        .unwrap_or_default()
}
