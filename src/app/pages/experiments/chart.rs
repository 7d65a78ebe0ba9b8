//! One chart on the page: its takeaway, its drawing, and the values under the pointer.
//!
//! The takeaway is the sentence above the drawing that sums it up. A readout is the box of values at one x.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::app::browser::{dom, transfer};
use crate::app::widgets::elements::{button, raw, text, text_paragraph};
use crate::app::widgets::size::use_width;
use crate::lab::experiments::chart::layout::{Layout, WIDTHS};
use crate::lab::experiments::chart::model::{Chart, Phrase, Readout};
use crate::lab::experiments::chart::svg;

const USUAL_FONT_SIZE: f32 = 16.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub chart: Rc<Chart>,
    /// Called with the index of the experiment's point whose marker was clicked.
    #[prop_or_default]
    pub on_open: Callback<usize>,
}

#[function_component]
pub fn ChartView(Props { chart, on_open }: &Props) -> Html {
    let notes = use_memo(chart.clone(), |chart| svg::notes(chart));
    let to_save = chart.clone();
    let save = Callback::from(move |_| {
        let file = svg::for_file(&to_save).into_string();
        transfer::save_text(&to_save.file_name(), "image/svg+xml", &file);
    });
    html! {
        <div class="chart">
            <h3>{ text(&chart.title) }</h3>
            <p class="takeaway">{ for chart.takeaway.iter().map(phrase) }</p>
            <Plot chart={chart.clone()} on_open={on_open.clone()} />
            <div class="chart-footer">
                <div>for note in notes.iter() { { text_paragraph("hint", note) } }</div>
                { button("Download SVG", "quiet", save) }
            </div>
        </div>
    }
}

/// A piece of text, in the colour of its curve if it names one.
fn phrase(phrase: &Phrase) -> Html {
    match phrase.style {
        Some(style) => html! { <b class={style.class()}>{ text(&phrase.text) }</b> },
        None => text(&phrase.text),
    }
}

/// The drawing, on which the pointer or the arrow keys select a readout.
#[function_component]
fn Plot(Props { chart, on_open }: &Props) -> Html {
    let node = use_node_ref();
    let pixels = use_width(&node);
    // Until the element is measured, the chart is drawn at its greatest width.
    let width = *use_memo(pixels, |&pixels| pixels.map_or(WIDTHS.1, layout_width));
    let drawing =
        use_memo((chart.clone(), width), |(chart, width)| raw(svg::for_page(chart, *width)));
    let selected = use_state_eq(|| None::<usize>);
    // A finger cannot hover, so its first tap only shows the values, and its second opens a run.
    let is_first_tap = use_mut_ref(|| false);

    let readout_under = {
        let (chart, node) = (chart.clone(), node.clone());
        Callback::from(move |event: PointerEvent| {
            let area = node.cast::<Element>()?.get_bounding_client_rect();
            let layout = Layout::new(&chart, width);
            let pixels = (f64::from(event.client_x()) - area.left()) * layout.width / area.width();
            chart.nearest_readout(layout.x_fraction(pixels))
        })
    };
    let onpointermove = {
        let (selected, readout_under) = (selected.clone(), readout_under.clone());
        move |event| selected.set(readout_under.emit(event))
    };
    let onpointerdown = {
        let (selected, is_first_tap) = (selected.clone(), is_first_tap.clone());
        move |event: PointerEvent| {
            let is_touch = event.pointer_type() == "touch";
            let index = readout_under.emit(event);
            is_first_tap.replace(is_touch && index != *selected);
            selected.set(index);
        }
    };
    let onpointerleave = {
        let selected = selected.clone();
        move |event: PointerEvent| {
            if event.pointer_type() != "touch" {
                selected.set(None);
            }
        }
    };
    let onclick = on_open.filter_reform(move |event: MouseEvent| {
        let point = dom::attribute_at(&event, "data-point").filter(|_| !is_first_tap.take())?;
        point.parse().ok()
    });
    let onkeydown = {
        let (selected, count) = (selected.clone(), chart.readouts.len());
        move |event: KeyboardEvent| {
            if let Some(next) = selection_after(&event, *selected, count) {
                event.prevent_default();
                selected.set(next);
            }
        }
    };
    let onblur = {
        let selected = selected.clone();
        move |_| selected.set(None)
    };

    let readout = selected.and_then(|index| chart.readouts.get(index));
    html! {
        <div class="plot" ref={node} tabindex="0" role="group"
            aria-label={format!("{}. The left and right arrow keys give its values.", chart.title)}
            onclick={move |event| _ = onclick.emit(event)}
            {onpointermove} {onpointerdown} {onpointerleave} {onkeydown} {onblur}>
            { (*drawing).clone() }
            <div aria-live="polite" aria-atomic="true">
                if let Some(readout) = readout {
                    { readout_view(chart, width, readout) }
                }
            </div>
        </div>
    }
}

/// With a larger font in the browser's settings, a narrower drawing is scaled up, text and all.
fn layout_width(pixels: f32) -> f64 {
    let font_size = dom::default_font_size().unwrap_or(USUAL_FONT_SIZE);
    f64::from(pixels * USUAL_FONT_SIZE / font_size.max(USUAL_FONT_SIZE))
}

/// The readout that a key selects, out of `count`. `Some(None)` clears the selection, and `None` means that
/// the key is not the chart's.
fn selection_after(
    event: &KeyboardEvent,
    selected: Option<usize>,
    count: usize,
) -> Option<Option<usize>> {
    if event.alt_key() || event.ctrl_key() || event.meta_key() {
        return None;
    }
    let last = count.checked_sub(1)?;
    match (dom::key(event).as_str(), selected) {
        ("ArrowRight", None) | ("Home", _) => Some(Some(0)),
        ("ArrowLeft", None) | ("End", _) => Some(Some(last)),
        ("ArrowRight", Some(index)) => Some(Some(last.min(index + 1))),
        ("ArrowLeft", Some(index)) => Some(Some(index.saturating_sub(1))),
        ("Escape", Some(_)) => Some(None),
        _ => None,
    }
}

/// A vertical line at the readout's x, and the box with its values.
fn readout_view(chart: &Chart, width: f64, readout: &Readout) -> Html {
    let layout = Layout::new(chart, width);
    let (x, _) = layout.pixel((chart.x.fraction(readout.x), 0.0));
    let percent = 100.0 * x / layout.width;
    let row = |(name, value): &(Phrase, String)| {
        html! { <><dt>{ phrase(name) }</dt><dd>{ text(value) }</dd></> }
    };
    html! {
        <>
            <div class="crosshair" style={format!("left:{percent:.2}%")} />
            <div class="readout" role="tooltip" style={format!("--at:{percent:.2}%")}>
                <strong>{ text(&readout.heading) }</strong>
                <dl>{ for readout.rows.iter().map(row) }</dl>
            </div>
        </>
    }
}
