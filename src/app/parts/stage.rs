//! The workbench: the encoding, the player, and the step on view.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::equation::Equation;
use super::form::{anchor, button, slot, wrapped};
use super::matrix::matrix;
use super::nodes::Progress;
use super::player::Player;
use super::prose::{paragraph, picture, prose};
use crate::app::browser::{self, now};
use crate::app::root::{Desk, DeskProps};
use crate::lab::faults::{self, Fault};
use crate::lab::link::{View, joined};
use crate::lab::scenario::{Scenario, read_step};
use crate::lab::state::Action;
use crate::lab::story::{Beat, Ending, Exhibit, Line, Outcome, Story};
use crate::{Check, Decoder};

/// How long the decoder may hold the page before it lets it draw.
const SLICE_MILLISECONDS: f64 = 12.0;
/// A round with more digits and gaps than this shows the step's own matrices first.
const CHARACTERS_THAT_FIT: usize = 420;

fn run_slice(story: &mut Story) {
    let deadline = now() + SLICE_MILLISECONDS;
    while story.advance() && now() < deadline {}
}

#[function_component]
pub fn Stage(DeskProps { desk }: &DeskProps) -> Html {
    let scenario = desk.scenario();
    let shared = use_memo(scenario.clone(), |scenario| {
        let mut story = Story::begin(scenario);
        run_slice(&mut story);
        RefCell::new(story)
    });
    let (redraw, unfinished) = (use_force_update(), shared.clone());
    use_effect(move || {
        let pending = unfinished.borrow().ending.is_none();
        let timer = pending.then(|| {
            Timeout::new(0, move || {
                run_slice(&mut unfinished.borrow_mut());
                redraw.force_update();
            })
        });
        move || drop(timer)
    });

    let story = shared.borrow();
    let (wanted, step_count) = (read_step(desk.link()).unwrap_or(0), story.step_count());
    let waiting = wanted >= step_count && story.ending.is_none();
    let step = if waiting { 0 } else { wanted.min(step_count - 1) };
    use_step_in_view(scenario, wanted);
    let (round, place) = story.locate(step);
    let chapter = &story.chapters[round];
    let exhibits = use_memo((scenario.clone(), round), |_| (chapter.exhibits)());
    let (so_far, beat) = (&chapter.beats[..=place], &chapter.beats[place]);
    let ending = story.ending.as_ref().filter(|_| beat.line == Line::End);

    let progress = match ending {
        Some(ending) => Progress {
            read: ending.read.clone(),
            located: ending.located.clone(),
            rebuilt: ending.result.is_some(),
        },
        None if so_far.iter().any(|beat| beat.line == Line::Locate) => Progress {
            read: chapter.read.clone(),
            located: chapter.located.clone(),
            rebuilt: false,
        },
        None => Progress { read: chapter.read.clone(), ..Progress::default() },
    };
    let rounds: Vec<_> = story
        .chapters
        .iter()
        .enumerate()
        .map(|(round, chapter)| (story.first_step(round), chapter.accepted))
        .collect();
    let line = |&(line, text): &(Line, &str)| html! { <li aria-current={(line == beat.line).then_some("step")}>{ prose(text) }</li> };
    html! {
        <>
            <Equation scenario={scenario.clone()} act={desk.act.clone()} {progress} is_stale={desk.state.message_is_refused()} />
            <section class="card stage" aria-label={story.title} aria-busy={waiting.then_some("true")}>
                <div class="lectern">
                    <Player {step} {step_count} {rounds} complete={story.ending.is_some()} presenting={desk.link().is_on("present")} act={desk.act.clone()} />
                    <div class="narration" aria-live="polite">
                        if waiting { { paragraph("", "Decoding…") } } else { { narration(desk, beat, ending) } }
                    </div>
                </div>
                <div class="algorithm"><h2>{ story.title }</h2><ol>{ for story.lines.iter().map(line) }</ol>{ key(scenario.marks_truth) }</div>
                { board(&exhibits, so_far) }
            </section>
        </>
    }
}

/// Waits for the frame, whose layout it then gets for nothing.
pub fn reveal_step() {
    let wanted = ".exhibit.current, .narration, .algorithm [aria-current]";
    Timeout::new(0, || browser::reveal(wanted, ".stage")).forget();
}

/// Scrolls to the step when the reader steps, but not when they edit the case above it.
#[hook]
fn use_step_in_view(scenario: &Rc<Scenario>, step: usize) {
    let before = use_mut_ref(|| None);
    use_effect_with((scenario.clone(), step), move |(scenario, _)| {
        if before.replace(Some(scenario.clone())).as_ref() == Some(scenario) {
            reveal_step();
        }
    });
}

/// What the marks on cells mean.
fn key(with_truth: bool) -> Html {
    let marks = [("changed", "corrected"), ("chosen", "used next"), ("erased", "erased")];
    let mark =
        |(mark, meaning): (&'static str, &str)| html! { <span data-mark={mark}>{ meaning }</span> };
    html! { <p class="key">{ for marks.map(mark) }<span data-wrong="" hidden={!with_truth}>{ "really wrong" }</span></p> }
}

pub fn badge(outcome: Outcome) -> Html {
    let label = match outcome {
        Outcome::Recovered => "✓ Recovered",
        Outcome::Failed => "✗ Failed",
        Outcome::Wrong => "! False message accepted",
    };
    html! { <strong class="outcome" data-outcome={outcome.name()}>{ label }</strong> }
}

fn narration(desk: &Desk, beat: &Beat, ending: Option<&Ending>) -> Html {
    let badge = ending.map(|ending| badge(ending.outcome));
    html! { <><p>{ slot(badge) }{ prose(&beat.sentence) }</p>{ slot(ending.and_then(|ending| sequel(desk, ending))) }</> }
}

/// What to try next, after an ending.
fn sequel(desk: &Desk, ending: &Ending) -> Option<Html> {
    let scenario = desk.scenario();
    if scenario.bench == View::Repair {
        let mut faults = scenario.faults.clone();
        let (rebuilt, stored) = (ending.result.clone()?, scenario.encoded.c.column(scenario.lost));
        faults[scenario.lost] = (rebuilt != stored).then_some(Fault::Sends(rebuilt));
        let order = [scenario.lost]
            .into_iter()
            .chain(scenario.order.iter().copied().filter(|&node| node != scenario.lost));
        let link =
            desk.link().clone().without(&["step", "lesson", "page"]).with("view", &View::Decode);
        let link =
            link.with("faults", &faults::to_field(&faults)).with("order", &joined(order, ","));
        return Some(anchor("Decode with the rebuilt node", "button", &link));
    }
    let could_help = ending.outcome == Outcome::Failed
        && scenario.decoder != Decoder::Joint
        && ending.read.len() >= scenario.code.k();
    could_help.then(|| {
        button(
            "Try the joint decoder",
            "primary",
            desk.does(Action::Set(vec![
                ("decoder", Some("joint".into())),
                ("step", Some("end".into())),
            ])),
        )
    })
}

/// Everything that the round has shown so far, with the step's own part marked.
fn board(exhibits: &[Exhibit], so_far: &[Beat]) -> Html {
    let current = so_far.last().map_or(&[][..], |beat| beat.shows);
    let mut shown: Vec<(usize, &Exhibit)> = Vec::new();
    for (step, beat) in so_far.iter().enumerate() {
        let is_new = |id| so_far[..step].iter().all(|earlier| !earlier.shows.contains(&id));
        let introduced =
            exhibits.iter().filter(|each| beat.shows.contains(&each.id()) && is_new(each.id()));
        shown.extend(introduced.map(|exhibit| (step, exhibit)));
    }
    let size = |exhibit: &Exhibit| match exhibit {
        Exhibit::Matrix(sheet) => sheet.table.entries.len() * (sheet.table.notation.width() + 1),
        _ => 0,
    };
    // CSS reorders them, which spares large tables from being rebuilt.
    let newest_first = exhibits.iter().map(size).sum::<usize>() > CHARACTERS_THAT_FIT;
    let view = |&(step, exhibit): &(usize, &Exhibit)| {
        let content = match exhibit {
            Exhibit::Matrix(sheet) => matrix(sheet, ""),
            Exhibit::Drawing { svg, .. } => picture(svg),
            Exhibit::Words { text, .. } => {
                html! { <figure><figcaption class="caption">{ "read as text" }</figcaption><p class="words">{ text }</p></figure> }
            }
        };
        let class = classes!("exhibit", current.contains(&exhibit.id()).then_some("current"));
        html! { <div key={exhibit.id()} {class} style={format!("--step:{step}")}>{ content }</div> }
    };
    wrapped(
        if newest_first { "board newest-first" } else { "board" },
        shown.iter().map(view).collect(),
    )
}

/// Sentences about this scenario that belong above any workbench.
pub fn notes(desk: &Desk) -> Html {
    let scenario = desk.scenario();
    let fitted = desk
        .state
        .was_fitted()
        .then_some("The faults and order were fitted to this code. They return if the code does.");
    let fooled = scenario.decoder == Decoder::Joint && scenario.check != Check::Digest;
    let warning = fooled.then_some("Without a {digest}, the joint decoder is easier to fool: it finds any k nodes that agree, wherever they stand, and each candidate is one more chance for a short check to pass.");
    let all = scenario.notes.iter().map(String::as_str).chain(fitted).chain(warning);
    html! { <div class="notes" role="status">{ for all.map(|note| paragraph("note", note)) }</div> }
}
