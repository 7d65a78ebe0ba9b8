//! The player: a cursor over a run's steps.

use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::widgets::elements::{element, group, icon_button, text};
use crate::app::widgets::form::on_text;
use crate::lab::case::display::Cursor;
use crate::lab::state::action::Action;

const MILLISECONDS_A_STEP: u32 = 3500;
/// A long run lists only the rounds near the one on view.
const ROUNDS_LISTED: usize = 4;

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub step: usize,
    pub step_count: usize,
    /// Each round's first step, and whether it ended in an accepted result. Empty if it has none.
    pub rounds: Vec<(usize, bool)>,
    /// Whether `step_count` is final.
    pub is_finished: bool,
    /// Whether Page Up and Page Down step, as a clicker's buttons do.
    pub is_presenting: bool,
    pub dispatch: Callback<Action>,
}

#[function_component]
pub fn Player(props: &PlayerProps) -> Html {
    let PlayerProps { step, step_count, ref rounds, is_finished, is_presenting, ref dispatch } =
        *props;
    let last = step_count - 1;
    let go = dispatch.reform(move |step: usize| {
        Action::go(if step == usize::MAX || (step >= last && is_finished) {
            Cursor::End
        } else {
            Cursor::At(step)
        })
    });
    let firsts = || rounds.iter().map(|&(first, _)| first);
    let round = firsts().rposition(|first| first <= step).unwrap_or(0);
    let (earlier_round, later_round) = (
        firsts().rfind(|&first| first < step).unwrap_or(0),
        firsts().find(|&first| first > step).unwrap_or(last),
    );
    let (back, forward) = (step.saturating_sub(1), (step + 1).min(last));

    let playing = use_state_eq(|| false);
    let (onward, stop) = (go.clone(), playing.setter());
    use_effect_with(
        (*playing, step, step == last && is_finished),
        move |&(playing, step, at_end)| {
            stop.set(playing && !at_end);
            let timer =
                playing.then(|| Timeout::new(MILLISECONDS_A_STEP, move || onward.emit(step + 1)));
            move || drop(timer)
        },
    );
    use_keys(go.clone(), [back, forward, earlier_round, later_round], is_presenting);

    let jump =
        |label, class, icon, to: usize| icon_button(label, class, icon, go.reform(move |_| to));
    let (is_playing, set, restart) = (*playing, playing.setter(), go.clone());
    let toggle = Callback::from(move |_| {
        if step == last && !is_playing {
            restart.emit(0);
        }
        set.set(!is_playing);
    });
    let (play, play_icon) =
        if is_playing { ("Pause", "M4 3h3v10H4zM9 3h3v10H9z") } else { ("Play", "M4 2v12l10-6z") };
    let transport = vec![
        jump("First step", "", "M2 3h2v10H2zM13 3v10L5 8z", 0),
        jump("Previous round", "by-round", "M8 3v10L1 8zM15 3v10L8 8z", earlier_round),
        jump("Previous step", "", "M10 2l1.5 1.5L7 8l4.5 4.5L10 14L4 8z", back),
        icon_button(play, "", play_icon, toggle),
        jump("Next step", "primary", "M6 2L4.5 3.5L9 8l-4.5 4.5L6 14l6-6z", forward),
        jump("Next round", "by-round", "M1 3v10l7-5zM8 3v10l7-5z", later_round),
        jump("Last step", "", "M12 3h2v10h-2zM3 3v10l8-5z", usize::MAX),
    ];
    let chip = |(index, &(first, accepted)): (usize, &(usize, bool))| {
        html! {
            <button type="button" class={accepted.then_some("accepted")}
                aria-current={(index == round).then_some("step")} onclick={go.reform(move |_| first)}>
                { text(&format!("Round {index} {}", if accepted { '✓' } else { '✗' })) }
            </button>
        }
    };
    let skipped = round.saturating_sub(1).min(rounds.len().saturating_sub(ROUNDS_LISTED));
    html! {
        <div class="player" role="group" aria-label="Player">
            { group("transport", transport) }
            <input type="range" aria-label="Step" min="0" max={last.to_string()} value={step.to_string()}
                oninput={on_text(go.reform(|typed: String| typed.parse().unwrap_or(0)))} />
            { element("span", "position", text(&format!("{step} / {last}{}", if is_finished { "" } else { "…" }))) }
            { group("rounds", rounds.iter().enumerate().skip(skipped).take(ROUNDS_LISTED).map(chip).collect()) }
        </div>
    }
}

/// ← and → step, and with Shift move by a round, unless a field or a matrix has taken the key.
#[hook]
fn use_keys(go: Callback<usize>, targets: [usize; 4], is_presenting: bool) {
    let latest = use_mut_ref(|| None);
    *latest.borrow_mut() = Some((go, targets, is_presenting));
    use_effect_with((), move |()| {
        let listener = dom::listen("keydown", move |event| {
            let (Some(key), Some((go, targets, is_presenting))) =
                (event.dyn_ref::<KeyboardEvent>(), latest.borrow().clone())
            else {
                return;
            };
            let in_field =
                dom::closest(event, "input:not([type=checkbox]), select, textarea").is_some();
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
                "PageUp" if is_presenting => 0,
                "PageDown" if is_presenting => 1,
                _ => return,
            };
            event.prevent_default();
            go.emit(targets[direction + 2 * usize::from(key.shift_key())]);
        });
        move || drop(listener)
    });
}
