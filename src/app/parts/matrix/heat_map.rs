//! A large matrix as a canvas with a pixel for each cell.

use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData};
use yew::prelude::*;

use super::Place;
use super::grid::verdict_class;
use crate::app::browser;
use crate::lab::sheet::{Entry, Mark, Table};

// Mid-tones, which read on both themes.
const VALUE: [u8; 3] = [112, 124, 140];
const WRONG: [u8; 3] = [224, 62, 48];
const CHANGED: [u8; 3] = [232, 150, 12];
const CHOSEN: [u8; 3] = [38, 160, 106];
const LIT: [u8; 3] = [42, 120, 240];

pub fn frame(table: &Table) -> Html {
    let (height, width) = (table.height(), table.width());
    let cell = (300.0 / width.max(height) as f64).clamp(1.0, 8.0);
    let line = |side: &'static str, at: Option<usize>, of: usize| {
        at.map(|at| html! { <i class={side} style={format!("{side}:{}%", 1000 * at / of / 10)} /> })
    };
    let tallest = table.counts.iter().map(|&(count, _)| count).fold(1, usize::max);
    let bar = |(&(count, verdict), label): (&(usize, _), &usize)| {
        html! { <i class={verdict_class(verdict)} style={format!("height:{}%", 100 * count / tallest)} data-tip={format!("Column {label}: {count}")} /> }
    };
    html! {
        <div class="heat-map" style={format!("width:{}px", (cell * width as f64) as u32)}>
            <div class="plate" style={format!("height:{}px", (cell * height as f64).max(12.0) as u32)}>
                <canvas data-heat-map={table.id} width={width.to_string()} height={height.to_string()} />
                { line("top", table.split.0, height) }
                { line("left", table.split.1, width) }
            </div>
            if !table.counts.is_empty() {
                <div class="count-bars">{ for table.counts.iter().zip(&table.column_labels).map(bar) }</div>
            }
            <small>{ format!("{height} × {width}") }</small>
        </div>
    }
}

pub fn place_of(event: &MouseEvent, table: &Table) -> Option<Place> {
    let frame = browser::closest(event, "canvas")?.get_bounding_client_rect();
    let index = |offset: f64, extent: f64, count: usize| {
        ((offset / extent * count as f64) as usize).min(count - 1)
    };
    Some((
        index(f64::from(event.client_y()) - frame.top(), frame.height(), table.height()),
        index(f64::from(event.client_x()) - frame.left(), frame.width(), table.width()),
    ))
}

pub fn paint(surface: &Element, table: &Table, sources: &[Place], cursor: Option<Place>) {
    let mut pixels: Vec<[u8; 4]> =
        table.entries.iter().map(|&entry| colour(entry, table.notation.field.size())).collect();
    let lit = sources.iter().map(|&place| (place, 170)).chain(cursor.map(|place| (place, 255)));
    lit.for_each(|((row, column), alpha)| {
        pixels[row * table.width() + column] = [LIT[0], LIT[1], LIT[2], alpha]
    });
    let draw = || {
        let canvas: HtmlCanvasElement = surface.query_selector("canvas").ok()??.unchecked_into();
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        let image = ImageData::new_with_u8_clamped_array(
            Clamped(pixels.as_flattened()),
            table.width() as u32,
        )
        .ok()?;
        context.put_image_data(&image, 0.0, 0.0).ok()
    };
    draw();
}

/// Larger symbols are more opaque. Zeros and unknowns are clear.
fn colour(entry: Entry, field_size: usize) -> [u8; 4] {
    let strength = entry
        .value
        .filter(|&value| value > 0)
        .map_or(0, |value| 50 + 130 * usize::from(value) / field_size) as u8;
    let ([red, green, blue], alpha) = match entry.mark {
        _ if entry.wrong => (WRONG, 255),
        Mark::Changed => (CHANGED, 255),
        Mark::Chosen => (CHOSEN, strength + 40),
        Mark::Erased => (VALUE, 15),
        Mark::Plain => (VALUE, strength),
    };
    [red, green, blue, alpha]
}
