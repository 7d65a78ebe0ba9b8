//! The buttons and the slider that move through a run's steps.

use gloo_timers::callback::Timeout;

use yew::prelude::*;

use crate::app::widgets::elements::{icon_button, text};
use crate::app::widgets::form::on_text;
use crate::app::widgets::keys::{Direction, Turn, use_turn_keys};
use crate::lab::case::display::Cursor;

const MILLISECONDS_A_STEP: u32 = 3500;
/// A long run lists only the rounds near the one on view.
const ROUNDS_LISTED: usize = 4;

const FIRST_ICON: &str = "M2 3h2v10H2zM13 3v10L5 8z";
const PREVIOUS_ROUND_ICON: &str = "M8 3v10L1 8zM15 3v10L8 8z";
const PREVIOUS_ICON: &str = "M10 2l1.5 1.5L7 8l4.5 4.5L10 14L4 8z";
const PLAY_ICON: &str = "M4 2v12l10-6z";
const PAUSE_ICON: &str = "M4 3h3v10H4zM9 3h3v10H9z";
const NEXT_ICON: &str = "M6 2L4.5 3.5L9 8l-4.5 4.5L6 14l6-6z";
const NEXT_ROUND_ICON: &str = "M1 3v10l7-5zM8 3v10l7-5z";
const LAST_ICON: &str = "M12 3h2v10h-2zM3 3v10l8-5z";

#[derive(Clone, Copy, PartialEq)]
pub struct RoundStart {
    pub step: usize,
    /// Whether the round ends in an accepted result.
    pub is_accepted: bool,
}

#[derive(Properties, PartialEq)]
pub struct PlayerProps {
    pub step: usize,
    pub last_step: usize,
    /// Empty for an update, which has no rounds.
    pub rounds: Vec<RoundStart>,
    /// Whether `last_step` is final.
    pub is_finished: bool,
    pub is_presenting: bool,
    /// False where a lesson takes the keys itself.
    pub has_keys: bool,
    /// Moves to another step.
    pub go: Callback<Cursor>,
}

impl PlayerProps {
    fn cursor_at(&self, step: usize) -> Cursor {
        if step >= self.last_step && self.is_finished {
            Cursor::End
        } else {
            Cursor::At(step.min(self.last_step))
        }
    }

    /// Where one move leads: to the neighbouring step, or with `by_round` to the nearest start of a round.
    fn target(&self, direction: Direction, by_round: bool) -> Cursor {
        let mut starts = self.rounds.iter().map(|round| round.step);
        self.cursor_at(match (direction, by_round) {
            (Direction::Back, false) => self.step.saturating_sub(1),
            (Direction::Forward, false) => self.step + 1,
            (Direction::Back, true) => starts.rfind(|&start| start < self.step).unwrap_or(0),
            (Direction::Forward, true) => {
                starts.find(|&start| start > self.step).unwrap_or(self.last_step)
            }
        })
    }
}

/// The buttons, the slider and the list of rounds. The arrow keys move by a step, or with Shift by a round.
#[function_component]
pub fn Player(props: &PlayerProps) -> Html {
    use Direction::{Back, Forward};
    let PlayerProps { step, last_step, is_finished, ref go, .. } = *props;
    let is_playing = use_autoplay(props);
    let targets = [Back, Forward]
        .map(|direction| [false, true].map(|by_round| props.target(direction, by_round)));
    let on_turn =
        go.reform(move |turn: Turn| targets[turn.direction as usize][usize::from(turn.has_shift)]);
    use_turn_keys(props.has_keys.then_some(on_turn), props.is_presenting);

    let jump = |label, class, icon, cursor: Cursor| {
        icon_button(label, class, icon, go.reform(move |_| cursor))
    };
    let (play_label, play_icon) =
        if *is_playing { ("Pause", PAUSE_ICON) } else { ("Play", PLAY_ICON) };
    let restart = go.clone();
    let toggle = Callback::from(move |_| {
        if step == last_step && !*is_playing {
            restart.emit(Cursor::At(0));
        }
        is_playing.set(!*is_playing);
    });
    let slide = go.reform(move |typed: String| match typed.parse().unwrap_or(0) {
        step if step >= last_step && is_finished => Cursor::End,
        step => Cursor::At(step),
    });
    html! {
        <div class="player" role="group" aria-label="Player">
            <div class="transport">
                { jump("First step", "", FIRST_ICON, props.cursor_at(0)) }
                { jump("Previous round", "by-round", PREVIOUS_ROUND_ICON, props.target(Back, true)) }
                { jump("Previous step", "", PREVIOUS_ICON, props.target(Back, false)) }
                { icon_button(play_label, "", play_icon, toggle) }
                { jump("Next step", "primary", NEXT_ICON, props.target(Forward, false)) }
                { jump("Next round", "by-round", NEXT_ROUND_ICON, props.target(Forward, true)) }
                { jump("Last step", "", LAST_ICON, Cursor::End) }
            </div>
            <input type="range" aria-label="Step" min="0" max={last_step.to_string()} value={step.to_string()}
                oninput={on_text(slide)} />
            <span class="position">{ text(&format!("{step} / {last_step}{}", if is_finished { "" } else { "…" })) }</span>
            { round_buttons(props) }
        </div>
    }
}

fn round_buttons(props: &PlayerProps) -> Html {
    let current = props.rounds.iter().rposition(|round| round.step <= props.step).unwrap_or(0);
    let skipped = current.saturating_sub(1).min(props.rounds.len().saturating_sub(ROUNDS_LISTED));
    let button = |(index, round): (usize, &RoundStart)| {
        let cursor = props.cursor_at(round.step);
        html! {
            <button type="button" class={round.is_accepted.then_some("accepted")}
                aria-current={(index == current).then_some("step")} onclick={props.go.reform(move |_| cursor)}>
                { text(&format!("Round {index} {}", if round.is_accepted { '✓' } else { '✗' })) }
            </button>
        }
    };
    html! { <div class="rounds">{ for props.rounds.iter().enumerate().skip(skipped).take(ROUNDS_LISTED).map(button) }</div> }
}

/// Whether the player is stepping by itself. It stops at the last step.
#[hook]
fn use_autoplay(props: &PlayerProps) -> UseStateHandle<bool> {
    let is_playing = use_state_eq(|| false);
    let is_at_end = props.step == props.last_step && props.is_finished;
    let set_playing = is_playing.setter();
    let go = props.go.clone();
    let next = props.target(Direction::Forward, false);
    use_effect_with((*is_playing, next, is_at_end), move |&(is_playing, next, is_at_end)| {
        set_playing.set(is_playing && !is_at_end);
        let timer = is_playing.then(|| Timeout::new(MILLISECONDS_A_STEP, move || go.emit(next)));
        move || drop(timer)
    });
    is_playing
}
