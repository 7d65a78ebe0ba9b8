//! A matrix as a canvas with a pixel for each cell.

use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, Element, HtmlCanvasElement, ImageData};
use yew::prelude::*;

use crate::app::browser::dom;
use crate::lab::figure::table::Table;
use crate::lab::stage::drawing::table::{LIT, colour};

/// A row and a column.
pub type Position = (usize, usize);

pub fn canvas(table: &Table) -> Html {
    html! {
        <canvas data-heat-map={table.id.name()} width={table.width().to_string()}
            height={table.height().to_string()} />
    }
}

/// The cell under the pointer. `None` if the event is not on a canvas.
pub fn position_of(event: &MouseEvent, table: &Table) -> Option<Position> {
    let frame = dom::closest(event, "canvas")?.get_bounding_client_rect();
    let index = |offset: f64, extent: f64, count: usize| {
        ((offset / extent * count as f64) as usize).min(count - 1)
    };
    Some((
        index(f64::from(event.client_y()) - frame.top(), frame.height(), table.height()),
        index(f64::from(event.client_x()) - frame.left(), frame.width(), table.width()),
    ))
}

/// Paints the matrix, with the hovered cell and its sources in the highlight colour.
/// `surface` is the element that holds the canvas. Returns `None` if the browser could not paint.
pub fn paint(
    surface: &Element,
    table: &Table,
    sources: &[Position],
    hovered: Option<Position>,
) -> Option<()> {
    let size = table.notation.field.size();
    let mut pixels: Vec<[u8; 4]> = table.entries.iter().map(|&entry| colour(entry, size)).collect();
    const SOURCE_OPACITY: u8 = 170;
    for ((row, column), opacity) in sources
        .iter()
        .map(|&position| (position, SOURCE_OPACITY))
        .chain(hovered.map(|position| (position, u8::MAX)))
    {
        pixels[row * table.width() + column] = [LIT[0], LIT[1], LIT[2], opacity];
    }
    let canvas: HtmlCanvasElement = surface.query_selector("canvas").ok()??.unchecked_into();
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let image =
        ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), table.width() as u32)
            .ok()?;
    context.put_image_data(&image, 0.0, 0.0).ok()
}
