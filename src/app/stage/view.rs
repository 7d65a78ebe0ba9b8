//! The stage: the nodes above, the step's figures between, its sentence and the player below.

use yew::prelude::*;

use super::figure_area::{FigureArea, Showing};
use super::narration::Narration;
use super::network::Network;
use super::playback::Playback;
use super::player::Player;
use super::stepper::stepper;
use crate::app::store::Store;
use crate::app::widgets::elements::{group, when};
use crate::lab::case::display::Layout;
use crate::lab::case::scenario::Operation;
use crate::lab::learn::page::{PlayerShown, StageParts};

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub store: Store,
    pub playback: Playback,
    pub parts: StageParts,
    /// Whether a click on a figure may change the case.
    pub edits: bool,
    #[prop_or_default]
    pub beside_nodes: [Html; 2],
    #[prop_or_default]
    pub beside_receiver: [Html; 2],
}

#[function_component]
pub fn Stage(
    StageProps { store, playback, parts, edits, beside_nodes, beside_receiver }: &StageProps,
) -> Html {
    let (frame, display, has_steps) =
        (&playback.frame, store.setup().display, parts.steps == PlayerShown::Always);
    // The step at which U × G = C was opened. Any other step closes it.
    let opened_at = use_state_eq(|| None::<usize>);
    let (set, step) = (opened_at.setter(), frame.step);
    let show_encoding = Callback::from(move |is_shown: bool| set.set(is_shown.then_some(step)));
    let close = show_encoding.clone();
    use_effect_with(step, move |_| close.emit(false));
    let showing = match () {
        () if has_steps && (display.layout == Layout::All || store.viewport.is_print) => {
            Showing::WholeRound
        }
        () if *opened_at == Some(step) => Showing::Encoding,
        () => Showing::Step,
    };

    let [left, right] = beside_nodes.clone();
    let scene = || {
        html! {
            <Network store={store.clone()} frame={frame.clone()} parts={*parts} beside_receiver={beside_receiver.clone()} />
        }
    };
    let encoding =
        (showing != Showing::WholeRound).then(|| (showing == Showing::Encoding, show_encoding));
    let room = html! { <FigureArea store={store.clone()} frame={frame.clone()} {showing} edits={*edits} /> };
    let footer = || {
        let (run, is_waiting) = (playback.run.borrow(), playback.is_waiting);
        let has_rounds = !matches!(run.scenario.operation, Operation::Update(_));
        let rounds: Vec<_> = run
            .rounds
            .iter()
            .filter(|_| has_rounds)
            .map(|round| (round.first_step, round.accepted))
            .collect();
        html! {
            <div class="lectern">
                <Narration store={store.clone()} frame={frame.clone()} {is_waiting} />
                <Player {step} step_count={run.steps.len()} {rounds} is_finished={run.is_finished}
                    is_presenting={display.present} dispatch={store.dispatch.clone()} />
            </div>
        }
    };
    let is_busy = playback.is_waiting || !playback.run.borrow().is_finished;
    html! {
        <section class={if showing == Showing::WholeRound { "stage whole" } else { "stage" }}
            aria-label="The stage" aria-busy={is_busy.then_some("true")}>
            { when(parts.nodes, || group("cast", vec![left, scene(), right])) }
            { group("work", vec![when(has_steps, || stepper(store, frame, encoding)), room]) }
            { when(has_steps, footer) }
        </section>
    }
}
