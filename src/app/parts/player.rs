//! The player: a cursor over a story's steps.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::form::on_text;
use crate::app::browser;
use crate::lab::state::Action;

const MILLISECONDS_A_STEP: u32 = 2200;

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub step: usize,
    pub step_count: usize,
    /// Each round's first step, and whether it ended in an accepted result.
    pub rounds: Vec<(usize, bool)>,
    /// Whether `step_count` is final.
    pub complete: bool,
    /// Whether Page Up and Page Down step, as a clicker's buttons do.
    pub presenting: bool,
    pub act: Callback<Action>,
}

#[function_component]
pub fn Player(props: &PlayerProps) -> Html {
    let PlayerProps { step, step_count, ref rounds, complete, presenting, ref act } = *props;
    let last = step_count - 1;
    let go = act.reform(move |step: usize| {
        Action::set(
            "step",
            if step >= last && (complete || step == usize::MAX) { &"end" } else { &step },
        )
    });
    let round = rounds.iter().rposition(|&(first, _)| first <= step).unwrap_or(0);
    let earlier_round =
        rounds.iter().map(|&(first, _)| first).rfind(|&first| first < step).unwrap_or(0);
    let later_round = rounds.get(round + 1).map_or(last, |&(first, _)| first);
    let (back, forward) = (step.saturating_sub(1), (step + 1).min(last));

    let playing = use_state_eq(|| false);
    {
        let (go, stop) = (go.clone(), playing.setter());
        use_effect_with(
            (*playing, step, step == last && complete),
            move |&(playing, step, at_end)| {
                stop.set(playing && !at_end);
                let timer =
                    playing.then(|| Timeout::new(MILLISECONDS_A_STEP, move || go.emit(step + 1)));
                move || drop(timer)
            },
        );
    }
    use_keys(go.clone(), [back, forward, earlier_round, later_round], presenting);

    let control = |label: &'static str, icon: &'static str, onclick: Callback<MouseEvent>| {
        html! { <button type="button" aria-label={label} title={label} {onclick}><svg viewBox="0 0 16 16" aria-hidden="true"><path d={icon} /></svg></button> }
    };
    let jump = |label, icon, to: usize| control(label, icon, go.reform(move |_| to));
    let toggle = {
        let (playing, go) = (playing.clone(), go.clone());
        Callback::from(move |_| {
            if step == last && !*playing {
                go.emit(0);
            }
            playing.set(!*playing);
        })
    };
    // A long run lists only the rounds near the one on view.
    let nearby = rounds
        .iter()
        .enumerate()
        .skip(round.saturating_sub(2).min(rounds.len().saturating_sub(6)))
        .take(6);
    let chip = |(index, &(first, accepted)): (usize, &(usize, bool))| {
        let verdict = if accepted { " ✓" } else { " ✗" };
        html! {
            <button type="button" class={classes!("round", accepted.then_some("accepted"))} aria-current={(index == round).then_some("step")} onclick={go.reform(move |_| first)}>
                { format!("Round {index}{verdict}") }
            </button>
        }
    };
    let scrub = go.clone();
    html! {
        <div class="player" role="group" aria-label="Player">
            <div class="transport">
                { jump("First step", "M2 3h2v10H2zM13 3v10L5 8z", 0) }
                { jump("Previous round", "M8 3v10L1 8zM15 3v10L8 8z", earlier_round) }
                { jump("Previous step", "M10 2l1.5 1.5L7 8l4.5 4.5L10 14L4 8z", back) }
                { if *playing { control("Pause", "M4 3h3v10H4zM9 3h3v10H9z", toggle) } else { control("Play", "M4 2v12l10-6z", toggle) } }
                { jump("Next step", "M6 2L4.5 3.5L9 8l-4.5 4.5L6 14l6-6z", forward) }
                { jump("Next round", "M1 3v10l7-5zM8 3v10l7-5z", later_round) }
                { jump("Last step", "M12 3h2v10h-2zM3 3v10l8-5z", usize::MAX) }
            </div>
            <input type="range" aria-label="Step" min="0" max={last.to_string()} value={step.to_string()}
                oninput={on_text(move |text| scrub.emit(text.parse().unwrap_or(0)))} />
            <span class="position">{ format!("{step} / {last}{}", if complete { "" } else { "…" }) }</span>
            <div class="rounds">{ for nearby.map(chip) }</div>
        </div>
    }
}

/// ← and → step, and with Shift move by a round, unless a field or a matrix has taken the key.
#[hook]
fn use_keys(go: Callback<usize>, targets: [usize; 4], presenting: bool) {
    let latest = use_mut_ref(|| None);
    *latest.borrow_mut() = Some((go, targets, presenting));
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = EventListener::new_with_options(
            &browser::document(),
            "keydown",
            options,
            move |event| {
                let (Some(key), Some((go, targets, presenting))) =
                    (event.dyn_ref::<KeyboardEvent>(), latest.borrow().clone())
                else {
                    return;
                };
                let in_field = browser::closest(event, "input, select, textarea").is_some();
                let direction = match key.key().as_str() {
                    _ if key.default_prevented()
                        || key.alt_key()
                        || key.ctrl_key()
                        || key.meta_key() =>
                    {
                        return;
                    }
                    "ArrowLeft" if !in_field => 0,
                    "ArrowRight" if !in_field => 1,
                    "PageUp" if presenting => 0,
                    "PageDown" if presenting => 1,
                    _ => return,
                };
                event.prevent_default();
                go.emit(targets[direction + 2 * usize::from(key.shift_key())]);
            },
        );
        move || drop(listener)
    });
}
