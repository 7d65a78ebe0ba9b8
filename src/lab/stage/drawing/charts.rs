//! The figures that are not matrices: bar charts, the check, and the graph of agreeing nodes.

use std::f64::consts::TAU;

use maud::html;

use crate::lab::figure::kinds::{Bar, BarChart, CheckCard, Graph};
use crate::lab::text::SafeHtml;

/// A horizontal bar for each entry, scaled to the longest. A generator's bar is a button that chooses it.
pub fn bars(chart: &BarChart) -> SafeHtml {
    let longest = chart.bars.iter().map(|bar| bar.length).fold(1.0, f64::max);
    let percent = |length: f64| (100.0 * length / longest).round().min(100.0) as u32;
    let cells = |bar: &Bar| {
        html! {
            span { (bar.label) } " "
            span.track { i style={ "width:" (percent(bar.length)) "%;--parts:" (bar.parts.max(1)) } {} } " "
            output aria-live="off" { (bar.value) } " "
            small { (bar.remark) }
        }
    };
    let floor = chart.floor.as_ref().map(|(length, _)| format!("--floor:{}%", percent(*length)));
    html! {
        div.bars data-floor[floor.is_some()] style=[floor] {
            @for bar in &chart.bars {
                @if let Some(generator) = bar.generator {
                    button.bar.subject[bar.is_subject] type="button" data-generator=(generator.name())
                        aria-pressed=(if bar.is_subject { "true" } else { "false" }) { (cells(bar)) }
                } @else {
                    div.bar.subject[bar.is_subject] { (cells(bar)) }
                }
            }
            @if let Some((_, name)) = &chart.floor {
                div.bar.floor { span {} span.track { span { (name) } } }
            }
        }
    }
}

/// The value that a check found, the value that it expected, and whether they are the same.
pub fn check(card: &CheckCard) -> SafeHtml {
    html! {
        div.check {
            dl {
                @for (label, value) in [&card.found, &card.expected] {
                    dt { (label) }
                    dd translate="no" { (value) }
                }
            }
            @if card.passed { b.good { "✓ the same" } } @else { b.lie { "✗ different" } }
        }
    }
}

/// The nodes on a circle in a square of this side, with an edge between each two that agree.
pub fn graph(graph: &Graph, side: f32, font: f32) -> SafeHtml {
    /// A node's radius, as a multiple of the square's side divided by the number of nodes.
    const RADIUS_TO_SPACING: f32 = 1.3;
    const MIN_RADIUS: f32 = 1.5;
    /// A smaller circle than this many font sizes has no room for the node's number.
    const RADIUS_FOR_LABEL_EM: f32 = 0.75;
    let count = graph.nodes.len();
    let radius = (RADIUS_TO_SPACING * side / count as f32).clamp(MIN_RADIUS, font).floor();
    let vertices = vertices(graph, f64::from(side), f64::from(radius));
    let description =
        format!("Which of {count} nodes agree. The clique has {}.", graph.clique.len());
    html! {
        svg.graph width=(side as u32) height=(side as u32) role="img" aria-label=(description) {
            path.loose d=(edges(graph, &vertices, false)) {}
            path.tight d=(edges(graph, &vertices, true)) {}
            @for Vertex { index, in_clique, x, y } in vertices {
                g class=(if in_clique { "member" } else { "outsider" }) data-tip={ "Node " (graph.nodes[index]) } {
                    circle cx=(x) cy=(y) r=(radius as u32) {}
                    @if radius >= RADIUS_FOR_LABEL_EM * font { text x=(x) y=(y) { (graph.nodes[index]) } }
                }
            }
        }
    }
}

struct Vertex {
    /// The node's row in the agreement matrix.
    index: usize,
    /// Whether the node is in the set of nodes that all agree, which the joint decoder has picked.
    in_clique: bool,
    x: i32,
    y: i32,
}

/// The clique's nodes come first, so that they sit together.
fn vertices(graph: &Graph, side: f64, radius: f64) -> Vec<Vertex> {
    let in_clique = |index: usize| graph.clique.contains(&graph.nodes[index]);
    let (mut order, others): (Vec<usize>, Vec<usize>) =
        (0..graph.nodes.len()).partition(|&index| in_clique(index));
    order.extend(others);
    let middle = side / 2.0;
    let orbit = middle - radius - 1.0;
    let vertex = |(position, &index): (usize, &usize)| {
        let (sin, cos) = (TAU * position as f64 / order.len() as f64).sin_cos();
        let [x, y] =
            [middle + orbit * sin, middle - orbit * cos].map(|length| length.round() as i32);
        Vertex { index, in_clique: in_clique(index), x, y }
    };
    order.iter().enumerate().map(vertex).collect()
}

/// An SVG path of the edges inside the clique, or of all the others.
fn edges(graph: &Graph, vertices: &[Vertex], inside_clique: bool) -> String {
    /// With more vertices the edges would only fill the circle, so some are skipped.
    const MAX_FULLY_JOINED: usize = 48;
    let stride = vertices.len().div_ceil(MAX_FULLY_JOINED);
    let mut path = String::new();
    for (position, a) in vertices.iter().enumerate() {
        for b in vertices[position % stride..position].iter().step_by(stride) {
            if graph.agreement.at(a.index, b.index) == 1
                && (a.in_clique && b.in_clique) == inside_clique
            {
                path += &format!("M{} {}L{} {}", a.x, a.y, b.x, b.y);
            }
        }
    }
    path
}
