//! The bar above the stage. What every visit needs is in view, and the rest is under More.

use yew::prelude::*;

use super::faults::FaultMenu;
use super::{code, settings};
use crate::app::store::{Store, StoreProps};
use crate::app::widgets::elements::anchor;
use crate::app::widgets::menu::Menu;
use crate::lab::case::scenario::{Operation, Scenario};
use crate::lab::link::param::ParamGroup;
use crate::lab::state::examples::EXAMPLES;
use crate::lab::state::setup::Route;

#[function_component]
pub fn Bar(StoreProps { store }: &StoreProps) -> Html {
    let (in_view, more) = match &store.setup().route {
        Route::Stage(scenario) => {
            (stage_controls(store, scenario), Some(more_stage_controls(store, scenario)))
        }
        Route::Experiments(plan) => (
            settings::plan(store, plan),
            Some(
                html! { <>{ settings::check(store, plan.check) }{ code::generator_and_field(store) }</> },
            ),
        ),
        _ => (Html::default(), None),
    };
    html! {
        <aside class="controls" aria-label="Set-up">
            { code::shape(store) }
            <>{ in_view }</>
            { examples(store) }
            if let Some(more) = more {
                <Menu class="more" label="More">{ more }</Menu>
            }
        </aside>
    }
}

/// The controls that are always in view on the Decode, Repair and Update tabs.
fn stage_controls(store: &Store, scenario: &Scenario) -> Html {
    html! {
        <>
            { settings::message(store, &scenario.case) }
            {
                match scenario.operation {
                    Operation::Decode(_) => Html::default(),
                    Operation::Repair(_) => settings::lost(store),
                    Operation::Update(update) => settings::update(store, update),
                }
            }
            if scenario.responses().is_some() {
                <FaultMenu store={store.clone()} />
            }
        </>
    }
}

/// The controls under More on the Decode, Repair and Update tabs.
fn more_stage_controls(store: &Store, scenario: &Scenario) -> Html {
    html! {
        <>
            {
                match scenario.operation {
                    Operation::Decode(_) => settings::decoding(store, scenario),
                    Operation::Repair(_) => settings::helpers(store),
                    Operation::Update(_) => settings::check(store, scenario.case.check),
                }
            }
            { settings::message_kind(store, &scenario.case) }
            { code::generator_and_field(store) }
            { settings::display(store) }
            if !store.viewport.is_roomy() {
                { code::facts(scenario) }
            }
        </>
    }
}

/// The menu of ready-made cases for this tab. Each keeps the current display settings.
fn examples(store: &Store) -> Html {
    let link = store.link();
    html! {
        <Menu label="Examples">
            <div class="commands">
                for example in EXAMPLES.iter().filter(|example| example.tab == link.tab()) {
                    { anchor(example.title, "", &example.to_link().copying_groups(link, &[ParamGroup::Display])) }
                }
            </div>
        </Menu>
    }
}
