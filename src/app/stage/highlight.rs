//! Highlights the hovered cell, and the cells that it was computed from.

use web_sys::Element;
use yew::prelude::*;

use super::heat_map::{self, Position};
use super::inspector::{Hover, use_hover};
use crate::lab::figure::id::Cell;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Table;

/// Keeps the highlights of one matrix up to date. Returns the hovered cell, if it is in this matrix.
/// `surface` is the element that holds the matrix's table or canvas.
#[hook]
pub fn use_highlight(
    matrix: &MatrixFigure,
    surface: &NodeRef,
    is_heat_map: bool,
) -> Option<Position> {
    let hover = use_hover();
    let table = &matrix.table;
    let position = |cell: &Cell| {
        let is_here =
            cell.of == table.id && cell.row < table.height() && cell.column < table.width();
        is_here.then_some((cell.row, cell.column))
    };
    let (sources, hovered) = match hover.at.as_deref() {
        Some(Hover::Cell(hovered)) => (
            hovered.derivation.sources.iter().filter_map(position).collect(),
            position(&hovered.cell),
        ),
        Some(&Hover::Node(node)) => (table.cells_of(node), None),
        None => (Vec::new(), None),
    };
    let surface = surface.clone();
    use_effect_with(
        (matrix.clone(), sources, hovered, is_heat_map),
        move |(matrix, sources, hovered, is_heat_map)| {
            let highlight = if *is_heat_map { heat_map::paint } else { highlight_digits };
            if let Some(surface) = surface.cast::<Element>() {
                highlight(&surface, &matrix.table, sources, *hovered);
            }
        },
    );

    // When the matrix changes under the pointer, the explanation must be of the new value.
    let last_hovered = use_mut_ref(|| None);
    *last_hovered.borrow_mut() = hovered;
    use_effect_with(matrix.clone(), move |matrix| {
        if let Some((row, column)) = *last_hovered.borrow() {
            hover.set.set(Hover::cell(matrix, row, column));
        }
        move || {
            if last_hovered.borrow().is_some() {
                hover.set.set(None);
            }
        }
    });
    hovered
}

/// Sets `data-lit` directly, so that the table is not written again for each move of the pointer.
fn highlight_digits(
    surface: &Element,
    table: &Table,
    sources: &[Position],
    hovered: Option<Position>,
) -> Option<()> {
    while let Ok(Some(cell)) = surface.query_selector("[data-lit]") {
        _ = cell.remove_attribute("data-lit");
    }
    let cells = surface.get_elements_by_tag_name("td");
    let cell_at = |(row, column): Position| cells.item((row * table.width() + column) as u32);
    for cell in sources.iter().copied().filter_map(cell_at) {
        _ = cell.set_attribute("data-lit", "source");
    }
    let cell = cell_at(hovered?)?;
    _ = cell.set_attribute("data-lit", "self");
    if surface.matches(":focus-visible") == Ok(true) {
        scroll_into_view(&cell);
    }
    Some(())
}

/// Keeps a cell that the arrow keys reached in view, in an area that scrolls.
fn scroll_into_view(cell: &Element) {
    let Ok(Some(scroller)) = cell.closest(".scrolls") else { return };
    let cell = cell.get_bounding_client_rect();
    let frame = scroller.get_bounding_client_rect();
    let overhang = |before: f64, after: f64| before.min(0.0) + after.max(0.0);
    scroller.scroll_by_with_x_and_y(
        overhang(cell.left() - frame.left(), cell.right() - frame.right()),
        overhang(cell.top() - frame.top(), cell.bottom() - frame.bottom()),
    );
}
