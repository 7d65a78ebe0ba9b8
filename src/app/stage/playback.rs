//! A scenario as it runs, in slices between which the page can draw, and the frame of the step on view.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::app::store::Shared;
use crate::lab::builders::round::RoundFigures;
use crate::lab::case::display::{Cursor, DisplayOptions};
use crate::lab::case::scenario::Scenario;
use crate::lab::run::steps::Run;
use crate::lab::stage::frame::Frame;

/// How long the codec may hold the page before it lets it draw.
const SLICE_MILLISECONDS: f64 = 10.0;
/// A larger code takes so long to build and encode that its first slice waits for the next frame.
const MOST_NODES_AT_ONCE: usize = 100;

#[derive(Clone, PartialEq)]
pub struct Playback {
    pub run: Shared<RefCell<Run>>,
    pub frame: Shared<Frame>,
    /// Whether the wanted step is not computed yet. `frame` is then another step.
    pub is_waiting: bool,
    /// Grows as the run does, so that Yew sees a change and draws again.
    pub progress: usize,
}

fn run_slice(run: &mut Run) {
    let deadline = js_sys::Date::now() + SLICE_MILLISECONDS;
    run.advance();
    while !run.is_finished && js_sys::Date::now() < deadline {
        run.advance();
    }
}

/// What the cached figures were made for: the round, the display options, and how many generators had been compared.
type FiguresKey = (usize, DisplayOptions, usize);

/// One scenario's run, with the figures and the frame that were last made from it.
struct Cache {
    run: Shared<RefCell<Run>>,
    round_figures: Option<(FiguresKey, Rc<RoundFigures>)>,
    /// The last frame, and how many steps its round had when the frame was made.
    frame: Option<(usize, Shared<Frame>)>,
}

impl Cache {
    fn new(scenario: &Rc<Scenario>) -> Cache {
        let mut run = Run::new(scenario);
        if scenario.case.code.n() <= MOST_NODES_AT_ONCE {
            run_slice(&mut run);
        }
        Cache { run: Shared::new(RefCell::new(run)), round_figures: None, frame: None }
    }

    /// The step at `cursor`, or step 0 while that one is not computed. `None` if the run has no step yet.
    fn playback(&mut self, display: DisplayOptions, cursor: Cursor) -> Option<Playback> {
        let run = self.run.borrow();
        let wanted = run.step_at(cursor);
        let step = wanted.or(run.step_at(Cursor::At(0)))?;
        let round = run.steps[step].round;
        let key = (round, display, run.comparisons.len());
        let length = run.steps_of(round).len();
        if self.round_figures.as_ref().is_none_or(|(known, _)| *known != key) {
            (self.round_figures, self.frame) =
                (Some((key, Rc::new(RoundFigures::new(&run, round, display)))), None);
        }
        let round_figures = &self.round_figures.as_ref()?.1;
        let known =
            self.frame.take().filter(|(known, frame)| (*known, frame.step) == (length, step));
        let (_, frame) = self.frame.insert(
            known.unwrap_or_else(|| (length, Shared::new(Frame::new(&run, step, round_figures)))),
        );
        let progress = run.steps.len() + run.comparisons.len();
        Some(Playback {
            run: self.run.clone(),
            frame: frame.clone(),
            is_waiting: wanted.is_none(),
            progress,
        })
    }
}

/// Runs the scenario in slices, and gives the step at `cursor`. Until a new scenario has a step, the previous
/// one stays on view. So the result is `None` only before the first scenario's first step.
#[hook]
pub fn use_playback(
    scenario: &Rc<Scenario>,
    display: DisplayOptions,
    cursor: Cursor,
) -> Option<Playback> {
    let cache =
        use_memo(Shared(scenario.clone()), |scenario| RefCell::new(Cache::new(&scenario.0)));
    let redraw = use_force_update();
    let run = cache.borrow().run.clone();
    use_effect(move || {
        let is_finished = run.borrow().is_finished;
        let timer = (!is_finished).then(|| {
            Timeout::new(0, move || {
                run_slice(&mut run.borrow_mut());
                redraw.force_update();
            })
        });
        move || drop(timer)
    });
    let last = use_mut_ref(|| None::<Playback>);
    let stale = || last.borrow().clone().map(|last| Playback { is_waiting: true, ..last });
    let playback = cache.borrow_mut().playback(display, cursor).or_else(stale);
    last.replace(playback.clone());
    playback
}
