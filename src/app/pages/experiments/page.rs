//! The cards of the Experiments tab.

use yew::prelude::*;

use super::provider::SimulationStore;
use super::results::Results;
use super::theory::Theory;
use crate::app::store::StoreProps;

#[function_component]
pub fn ExperimentsPage(StoreProps { store }: &StoreProps) -> Html {
    let Some(simulation) = use_context::<Option<SimulationStore>>().flatten() else {
        return Html::default();
    };
    let size = simulation.experiment.plan.built.spec.size;
    html! {
        <div class="sheets">
            <Results store={store.clone()} {simulation} />
            <Theory {size} />
        </div>
    }
}
