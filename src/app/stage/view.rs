//! The stage: the nodes at the top, the step's figures in the middle, its sentence and the player below.

use yew::prelude::*;

use super::figure_area::{FigureArea, Showing};
use super::narration::Narration;
use super::network::Network;
use super::playback::Playback;
use super::player::{Player, RoundStart};
use super::stepper::{Algorithm, Stepper};
use crate::app::store::Store;
use crate::lab::case::display::Layout;
use crate::lab::stage::parts::StageParts;
use crate::lab::state::edit::Edit;

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub store: Store,
    pub playback: Playback,
    pub parts: StageParts,
    /// Whether a click on a figure may change the case.
    pub is_editable: bool,
    /// What stands to the left and to the right of the nodes.
    #[prop_or_default]
    pub beside_nodes: [Html; 2],
    /// What stands to the left and to the right of the receiver.
    #[prop_or_default]
    pub beside_receiver: [Html; 2],
}

#[function_component]
pub fn Stage(props: &StageProps) -> Html {
    let StageProps { ref store, ref playback, parts, is_editable, .. } = *props;
    let frame = &playback.frame;
    let shows_encoding = use_state_eq(|| false);
    let set_encoding = shows_encoding.setter();
    // A change of step closes the view of the encoding, U × G = C.
    use_effect_with(frame.step, move |_| set_encoding.set(false));
    let wants_whole_round = store.setup().display.layout == Layout::All || store.viewport.is_print;
    let showing = match *shows_encoding {
        _ if parts.player && wants_whole_round => Showing::WholeRound,
        true => Showing::Encoding,
        false => Showing::Step,
    };
    let is_busy = playback.is_waiting || !playback.run.borrow().is_finished;
    let [left, right] = props.beside_nodes.clone();
    html! {
        <section class={classes!("stage", (showing == Showing::WholeRound).then_some("whole"))}
            aria-label="The stage" aria-busy={is_busy.then_some("true")}>
            if parts.nodes {
                <div class="top">
                    { left }
                    <Network store={store.clone()} frame={frame.clone()} {parts} beside_receiver={props.beside_receiver.clone()} />
                    { right }
                </div>
            }
            <div class="work">
                if showing == Showing::WholeRound {
                    <Algorithm store={store.clone()} frame={frame.clone()} />
                } else if parts.player {
                    <Stepper store={store.clone()} frame={frame.clone()} {shows_encoding} />
                }
                <FigureArea store={store.clone()} frame={frame.clone()} {showing} {parts} {is_editable} />
            </div>
            if parts.player {
                <Narration store={store.clone()} frame={frame.clone()} is_waiting={playback.is_waiting} />
                { player(store, playback) }
            }
        </section>
    }
}

fn player(store: &Store, playback: &Playback) -> Html {
    let run = playback.run.borrow();
    let mut rounds = Vec::new();
    if run.scenario.responses().is_some() {
        rounds.extend(
            run.rounds
                .iter()
                .map(|round| RoundStart { step: round.first_step, is_accepted: round.accepted }),
        );
    }
    let is_presenting = store.viewport.is_presenting;
    html! {
        <Player step={playback.frame.step} last_step={run.steps.len() - 1} {rounds} is_finished={run.is_finished}
            {is_presenting} has_keys={!(is_presenting && store.setup().is_lesson())} go={store.edit(Edit::Step)} />
    }
}
