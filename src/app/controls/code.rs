//! The controls that choose a code.
//!
//! A label is markup, in which `{m}` is a term with a tooltip (see `lab/text/markup.rs`).

use yew::prelude::*;

use crate::app::store::Store;
use crate::app::widgets::elements::{definitions, heading};
use crate::app::widgets::form::{Choice, InputKind, ParamInput, checkable_input, choices, select};
use crate::lab::case::capacity::scenario_facts;
use crate::lab::case::scenario::Scenario;
use crate::lab::case::spec::{DEFAULT_SIZE, read_kind};
use crate::lab::link::param::Param;
use crate::lab::state::edit::Edit;
use crate::lab::text::glossary::meaning;
use crate::lab::text::markup;
use crate::lab::text::notation::binary_polynomial;
use crate::lab::text::phrases::{joined, kind_name};
use crate::{Generator, Kind};

/// Radio buttons for MSR or MBR, and number fields for n, k and d.
pub fn shape(store: &Store) -> Html {
    let current = read_kind(store.link()).ok();
    html! {
        <div class="shape">
            <div class="segments">
                for &kind in Kind::ALL {
                    <span data-tip={meaning(kind_name(kind))}>
                        { checkable_input("radio", "kind", kind_name(kind), current == Some(kind), store.on(Edit::Kind(kind))) }
                    </span>
                }
            </div>
            for (param, default) in DEFAULT_SIZE {
                <ParamInput store={store.clone()} {param} label={markup!("{{{name}}}", name = param.name())}
                    kind={InputKind::Number} default={default.to_string()} />
            }
        </div>
    }
}

/// The menus for the generator matrix and the finite field, and an input for the field's polynomial. An MSR
/// code also gives each node a public multiplier, λ. Δ is the list of those, and γ scales the default list.
pub fn generator_and_field(store: &Store) -> Html {
    let Some(built) = &store.setup().built else { return Html::default() };
    let code = &built.code;
    let polynomial =
        format!("{}, or {}", code.polynomial(), binary_polynomial("x", code.polynomial()));
    let is_typed = |param| store.link().get(param).is_some();
    // An MBR code has no Δ. A typed value stays on view all the same, so that the user can remove it.
    let shows_delta_inputs =
        !code.delta().is_empty() || is_typed(Param::Gamma) || is_typed(Param::Delta);
    let generators =
        choices(Generator::ALL, Edit::Generator, |generator| generator.descriptor().menu_label);
    html! {
        <div class="section">
            { heading(markup!("Code, over GF({size})", size = code.field.size())) }
            { select(store, Param::Generator, "Generator", generators) }
            { select(store, Param::M, "Field, {m}", field_choices()) }
            <ParamInput store={store.clone()} param={Param::Polynomial} label="Primitive polynomial" placeholder={polynomial} />
            if shows_delta_inputs {
                <ParamInput store={store.clone()} param={Param::Gamma} label="{γ}" placeholder="1" />
                <ParamInput store={store.clone()} param={Param::Delta} label="Your own diagonal of {Δ}"
                    placeholder={joined(code.delta(), ", ")} />
            }
        </div>
    }
}

/// The fields GF(2^m) that the codec has, after the choice that leaves m to the codec.
fn field_choices() -> Vec<Choice> {
    let smallest = Choice {
        value: String::new(),
        label: "Smallest that fits".into(),
        edit: Edit::FieldBits(None),
    };
    let of_bits = |m: u32| Choice {
        value: m.to_string(),
        label: format!("m = {m}: GF({})", 1u32 << m),
        edit: Edit::FieldBits(Some(m)),
    };
    [smallest].into_iter().chain((2..=16).map(of_bits)).collect()
}

/// The code's facts, for windows that have no space for them beside the nodes.
pub fn facts(scenario: &Scenario) -> Html {
    html! { <div class="section">{ heading("This code") }{ definitions("facts", &scenario_facts(scenario)) }</div> }
}
