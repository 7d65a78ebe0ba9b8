//! The bar above the stage. What every visit needs is in view, and the rest folds away.

use yew::prelude::*;

use super::faults::FaultMenu;
use super::{code, settings};
use crate::app::store::SettingsProps;
use crate::app::widgets::elements::{all, anchor, group, when};
use crate::app::widgets::menu::Menu;
use crate::lab::case::scenario::Operation;
use crate::lab::link::param::{Param, Tab};
use crate::lab::link::params::Link;
use crate::lab::state::examples::EXAMPLES;
use crate::lab::state::setup::Route;

const KEPT: [Param; 4] = [Param::Format, Param::Layout, Param::Present, Param::Embed];

#[function_component]
pub fn Bar(SettingsProps { store }: &SettingsProps) -> Html {
    let (own, folded) = match &store.setup().content {
        Route::Stage(scenario) => {
            let faults = || html! { <FaultMenu store={store.clone()} /> };
            let (own, folded) = match &scenario.operation {
                Operation::Decode(_) => {
                    (vec![Html::default(), faults()], settings::decoding(store, scenario))
                }
                Operation::Repair(_) => {
                    (vec![settings::lost(store), faults()], settings::helpers(store))
                }
                Operation::Update(updating) => (
                    vec![settings::update(store, *updating), Html::default()],
                    settings::check(store, scenario.case.check),
                ),
            };
            let own = [vec![settings::message(store, &scenario.case)], own].concat();
            (
                own,
                vec![
                    folded,
                    settings::message_kind(store, &scenario.case),
                    code::algebra(store),
                    settings::display(store),
                    code::facts_if_folded(store),
                ],
            )
        }
        Route::Experiments(plan) => (
            vec![settings::plan(store, plan)],
            vec![settings::check(store, plan.check), code::algebra(store)],
        ),
        Route::Files(_) | Route::Lesson(..) | Route::Contents | Route::Exercise(..) => {
            Default::default()
        }
    };
    let more = when(
        !folded.is_empty(),
        || html! { <Menu class="more" label="More">{ all(folded) }</Menu> },
    );
    html! {
        <aside class="controls" aria-label="Set-up">
            { code::shape(store) }
            { all(own) }
            <Examples tab={store.link().tab()} kept={Link::default().copying(store.link(), &KEPT)} />
            { more }
        </aside>
    }
}

#[derive(Properties, PartialEq)]
struct ExamplesProps {
    tab: Tab,
    /// The settings that an example leaves as they are.
    kept: Link,
}

#[function_component]
fn Examples(ExamplesProps { tab, kept }: &ExamplesProps) -> Html {
    let own = EXAMPLES.iter().filter(|example| example.tab == *tab);
    let links =
        own.map(|example| anchor(example.title, "", &example.to_link().copying(kept, &KEPT)));
    html! { <Menu label="Examples">{ group("commands", links.collect()) }</Menu> }
}
