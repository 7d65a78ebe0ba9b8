//! The lessons' pictures and their controls.

use std::ops::RangeInclusive;

use yew::prelude::*;

use super::plot::{Interaction, PlotView};
use super::question::symbol_picker;
use crate::app::widgets::elements::{prose, raw, text};
use crate::app::widgets::form::on_text;
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::learn::pictures::schemes::{NODES, SchemeCosts, Size};
use crate::lab::learn::pictures::staircase::Staircase;
use crate::lab::learn::pictures::votes::{K_RANGE, LIARS_RANGE, RowGroup, VoteCount};
use crate::lab::learn::pictures::{Picture, field_line};
use crate::lab::stage::drawing::charts::bars;
use crate::lab::stage::frame::Frame;
use crate::lab::text::Markup;
use crate::lab::text::phrases::joined;

/// Draws a picture in its current `state`. `change` gets the new state whenever the reader moves something.
pub fn picture(state: &Picture, frame: &Frame, change: Callback<Picture>) -> Html {
    let code = &frame.scenario.case.code;
    let content = match state.clone() {
        Picture::Line(line) => {
            let plot = line.plot();
            let interaction = Interaction::Drag(
                change.reform(move |(node, height)| Picture::Line(line.moved(node, height))),
            );
            html! { <PlotView {plot} {interaction} /> }
        }
        Picture::Points(points) => {
            let plot = points.plot();
            let interaction = Interaction::Drag(
                change.reform(move |(node, height)| Picture::Points(points.moved(node, height))),
            );
            html! { <PlotView {plot} {interaction} /> }
        }
        Picture::FieldLine(picked) => {
            let Some(Figure::Proposals(row)) =
                frame.round_figures.figure(Id::Proposals(field_line::ROW))
            else {
                return Html::default();
            };
            let plot = field_line::plot(code, &row, &picked);
            let interaction = Interaction::Pick(
                change.reform(move |node| Picture::FieldLine(field_line::toggled(&picked, node))),
            );
            html! { <PlotView {plot} {interaction} /> }
        }
        // This picture's matrices are on the stage, so only its control is drawn here.
        Picture::Asymmetry(value) => {
            let pick = |symbol| change.reform(move |_| Picture::Asymmetry(symbol));
            return html! { <div class="picture-controls">{ symbol_picker("mirror", "Row 1, column 0 of Z₁", &frame.scenario, value, pick) }</div> };
        }
        Picture::Schemes(size) => schemes(size, change.reform(Picture::Schemes)),
        Picture::RowOfP(count) => {
            let strips = vec![("One row of P̃", count.entries_of_a_row())];
            boxes(count, strips, count.status_of_a_row(), change.reform(Picture::RowOfP))
        }
        Picture::Votes(count) => {
            let strips = vec![
                ("Votes (✗) against a liar, at the fewest", count.column_of_a_liar()),
                ("Votes against an honest node, at the most", count.column_of_an_honest_node()),
            ];
            boxes(count, strips, count.status(), change.reform(Picture::Votes))
        }
        Picture::Staircase(ceiling) => {
            staircase(&Staircase { shape: code.shape, ceiling }, change.reform(Picture::Staircase))
        }
    };
    html! { <section class="picture" aria-label="The picture">{ content }</section> }
}

fn slider(
    name: &'static str,
    label: &'static str,
    range: RangeInclusive<usize>,
    value: usize,
    change: Callback<usize>,
) -> Html {
    html! {
        <label class="slider">
            <span>{ text(label) }<b>{ text(&format!(" = {value}")) }</b></span>
            <input type="range" {name} min={range.start().to_string()} max={range.end().to_string()} value={value.to_string()}
                oninput={on_text(change.reform(move |typed: String| typed.parse().unwrap_or(value)))} />
        </label>
    }
}

/// Sliders for n, k and d, and bar charts that compare copies, Reed–Solomon, MSR and MBR.
fn schemes(size: Size, change: Callback<Size>) -> Html {
    let comparison = SchemeCosts::new(size);
    let Size { n, k, d } = size;
    html! {
        <>
            <div class="sliders">
                { slider("nodes", "Nodes, n", NODES, n, change.reform(move |n| Size { n, ..size }.clamped())) }
                { slider("needed", "To read, k", 2..=n - 1, k, change.reform(move |k| Size { k, ..size }.clamped())) }
                { slider("helpers", "To repair, d", k..=n - 1, d, change.reform(move |d| Size { d, ..size }.clamped())) }
            </div>
            <p class="status" role="status">{ text(&format!("A file of {} symbols.", comparison.file)) }</p>
            <div class="schemes">
                for chart in comparison.charts() {
                    <figure><figcaption>{ text(chart.title) }</figcaption>{ raw(bars(&chart)) }</figure>
                }
            </div>
        </>
    }
}

/// The bound on a message's length: a stack of boxes for the new symbols that each of k repaired nodes gets.
/// A slider moves the ceiling, α, which is how many a node can keep.
fn staircase(staircase: &Staircase, change: Callback<usize>) -> Html {
    let highest = staircase.shape.d + 1;
    let steps = staircase.steps();
    let description = format!(
        "Steps of {} symbols, under a ceiling of {}.",
        joined(&steps, ", "),
        staircase.ceiling
    );
    html! {
        <>
            <div class="sliders">{ slider("ceiling", "A node holds, α", 1..=highest, staircase.ceiling, change) }</div>
            <div class="staircase" role="img" aria-label={description} style={format!("--levels:{highest};--ceiling:{}", staircase.ceiling)}>
                <div class="steps">
                    for &step in &steps {
                        <div class="step">
                            for level in 0..step { <i class={(level >= staircase.ceiling).then_some("cut")} style={format!("--level:{level}")} /> }
                        </div>
                    }
                    <div class="ceiling">{ text(&format!("α = {}", staircase.ceiling)) }</div>
                </div>
                <div class="step-labels">
                    for (earlier, (step, useful)) in steps.iter().zip(staircase.useful()).enumerate() {
                        <p><b>{ text(["First", "Second", "Third"].get(earlier).unwrap_or(&"Next")) }</b>{ text(&format!("{step} new, keeps {useful}")) }</p>
                    }
                </div>
            </div>
            <p class="status" role="status">{ prose(staircase.status()) }</p>
        </>
    }
}

/// Sliders for k and v, over titled strips with a box for each node that is read. A vote is a crossed box.
fn boxes(
    count: VoteCount,
    strips: Vec<(&'static str, Vec<RowGroup>)>,
    status: Markup,
    change: Callback<VoteCount>,
) -> Html {
    let group = |group: RowGroup| {
        let class =
            classes!(group.are_of_liars.then_some("of-liar"), group.do_vote.then_some("votes"));
        html! {
            <div class="row-group">
                <div aria-hidden="true">
                    for _ in 0..group.rows { <i class={class.clone()}>{ text(if group.do_vote { "✗" } else { "" }) }</i> }
                </div>
                <p><b>{ text(&group.rows.to_string()) }</b>{ text(group.label) }</p>
            </div>
        }
    };
    let strip = |(title, groups): (&'static str, Vec<RowGroup>)| {
        html! {
            <figure>
                <figcaption>{ prose(title) }</figcaption>
                <div class="row-groups">{ for groups.into_iter().filter(|group| group.rows > 0).map(group) }</div>
            </figure>
        }
    };
    html! {
        <>
            <div class="sliders">
                { slider("needed", "The code’s k", K_RANGE, count.k, change.reform(move |k| VoteCount { k, ..count })) }
                { slider("liars", "Liars, v", LIARS_RANGE, count.liars, change.reform(move |liars| VoteCount { liars, ..count })) }
            </div>
            <div class="vote-count" style={format!("--rows:{}", count.rows())}>
                { for strips.into_iter().map(strip) }
            </div>
            <p class="status" role="status">{ prose(status) }</p>
        </>
    }
}
