//! A plot whose points can be dragged or picked, by pointer or by keyboard.
//!
//! Only the curves are SVG, stretched to the box. Points and labels are HTML, so they keep the page's font size.

use web_sys::Element;
use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::widgets::elements::{prose, text};
use crate::lab::learn::pictures::plot::{Curve, CurveKind, Plot, Point, PointKind, height_text};
use crate::lab::text::phrases::joined;

#[derive(Clone, PartialEq)]
pub enum Interaction {
    /// Points can be dragged. The callback gets the node and its new height.
    Drag(Callback<(usize, i32)>),
    /// Points can be clicked. The callback gets the node.
    Pick(Callback<usize>),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub plot: Plot,
    pub interaction: Interaction,
}

/// Converts between the plot's own coordinates and percentages of its box.
#[derive(Clone, Copy)]
struct Scale {
    nodes: f64,
    lowest: f64,
    highest: f64,
}

impl Scale {
    /// Each node and each height has a band of its own, and stands in the band's middle.
    fn left(self, node: f64) -> f64 {
        100.0 * (node + 0.5) / self.nodes
    }

    fn top(self, height: f64) -> f64 {
        100.0 * (self.highest + 0.5 - height) / (self.highest - self.lowest + 1.0)
    }

    fn height_at(self, share_from_top: f64) -> i32 {
        (self.highest + 0.5 - share_from_top * (self.highest - self.lowest + 1.0)).round() as i32
    }

    /// A point beyond the plot is drawn at its edge.
    fn position(self, node: usize, height: f64) -> String {
        format!(
            "left:{:.2}%;top:{:.2}%",
            self.left(node as f64),
            self.top(height).clamp(0.0, 100.0)
        )
    }
}

/// Draws the grid lines, the curves, the rings and the points, and under them the labels and the status.
#[function_component]
pub fn PlotView(Props { plot, interaction }: &Props) -> Html {
    let scale = Scale {
        nodes: plot.points.len() as f64,
        lowest: f64::from(*plot.heights.start()),
        highest: f64::from(*plot.heights.end()),
    };
    let points = plot.points.iter().enumerate().filter_map(|(node, point)| Some((node, (*point)?)));
    html! {
        <>
            <div class="plot" style={format!("--nodes:{}", plot.points.len())}>
                <div class="plot-area">
                    for height in plot.heights.clone() {
                        <div class={classes!("level", (height == 0).then_some("axis"))} aria-hidden="true"
                            style={format!("top:{:.2}%", scale.top(f64::from(height)))}>{ text(&height_text(f64::from(height))) }</div>
                    }
                    <svg viewBox="0 0 100 100" preserveAspectRatio="none" aria-hidden="true">
                        { for plot.curves.iter().rev().map(|each| curve(each, scale)) }
                    </svg>
                    <div>for &(node, height) in &plot.rings { <i class="ring" style={scale.position(node, height)} /> }</div>
                    <div>{ for points.map(|(node, each)| point(node, each, scale, interaction)) }</div>
                </div>
                for (name, values) in &plot.footers {
                    <div class="plot-footer"><b>{ text(name) }</b>for value in values { { text(value) } }</div>
                }
            </div>
            <p class="status" role="status">{ prose(&plot.status) }</p>
        </>
    }
}

fn curve(curve: &Curve, scale: Scale) -> Html {
    let class = match curve.kind {
        CurveKind::Candidate => "candidate",
        CurveKind::Stored => "stored",
        CurveKind::Winner => "winner",
        CurveKind::FalseWinner => "false-winner",
    };
    let points = joined(
        curve
            .path
            .iter()
            .map(|&(x, height)| format!("{:.2},{:.2}", scale.left(x), scale.top(height))),
        " ",
    );
    html! { <polyline {class} {points} /> }
}

/// One node's point: a button if points are picked, and a vertical slider if they are dragged.
fn point(node: usize, point: Point, scale: Scale, interaction: &Interaction) -> Html {
    let class = classes!(
        "point",
        (point.kind == PointKind::Picked).then_some("picked"),
        (point.kind == PointKind::Moved).then_some("moved")
    );
    let style = scale.position(node, point.height);
    let value = height_text(point.height);
    let drag = match interaction {
        Interaction::Drag(drag) => drag.reform(move |height| (node, height)),
        Interaction::Pick(pick) => {
            return html! {
                <button type="button" {class} {style} aria-label={format!("Node {node}: {value}")}
                    aria-pressed={(point.kind == PointKind::Picked).to_string()} onclick={pick.reform(move |_| node)}>
                    { text(&value) }
                </button>
            };
        }
    };
    let height = point.height.clamp(scale.lowest, scale.highest);
    html! {
        <div {class} {style} role="slider" tabindex="0" aria-orientation="vertical" aria-label={format!("Node {node}")}
            aria-valuemin={scale.lowest.to_string()} aria-valuemax={scale.highest.to_string()} aria-valuenow={height.to_string()}
            aria-valuetext={value.clone()} onpointerdown={start_drag} onpointermove={on_drag(scale, drag.clone())}
            onkeydown={on_key(height, drag)}>
            { text(&value) }
        </div>
    }
}

/// Captures the pointer, so that the point gets its moves even when the pointer runs ahead of the point.
fn start_drag(event: PointerEvent) {
    if let Some(point) = dom::closest(&event, ".point") {
        _ = point.set_pointer_capture(event.pointer_id());
    }
}

fn on_drag(scale: Scale, drag: Callback<i32>) -> Callback<PointerEvent> {
    Callback::from(move |event: PointerEvent| {
        let is_dragged = |point: Element| point.has_pointer_capture(event.pointer_id());
        if dom::closest(&event, ".point").is_some_and(is_dragged)
            && let Some(area) = dom::closest(&event, ".plot-area")
        {
            let area = area.get_bounding_client_rect();
            drag.emit(scale.height_at((f64::from(event.client_y()) - area.top()) / area.height()));
        }
    })
}

fn on_key(height: f64, drag: Callback<i32>) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        let to = match event.key().as_str() {
            "ArrowUp" | "ArrowRight" => height.floor() + 1.0,
            "ArrowDown" | "ArrowLeft" => height.ceil() - 1.0,
            _ => return,
        };
        event.prevent_default();
        drag.emit(to as i32);
    })
}
