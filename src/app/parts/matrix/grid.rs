//! A matrix as an HTML table. Its cells carry no handlers, so thousands of them stay cheap.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTableCellElement, HtmlTableRowElement};
use yew::prelude::*;

use super::Place;
use crate::app::browser;
use crate::lab::sheet::{Entry, Mark, Table, Verdict};

#[derive(Properties, PartialEq)]
pub struct GridProps {
    pub table: Rc<Table>,
    pub inserts: Vec<(Place, Html)>,
    /// Whether a row's number opens its decoding.
    pub opens: bool,
}

#[function_component]
pub fn Grid(GridProps { table, inserts, opens }: &GridProps) -> Html {
    let cell = |row: usize, column: usize| {
        let entry = table.at(row, column);
        let (wrong, split) =
            (entry.wrong.then_some(""), (table.split.1 == Some(column)).then_some(""));
        let content = match inserts.iter().find(|(place, _)| *place == (row, column)) {
            Some((_, control)) => control.clone(),
            None => entry.value.map_or("·".into(), |value| table.notation.show(value).into()),
        };
        // Yew builds a hash set for each `class`, which is slow a thousand times over.
        html! { <td data-mark={marking(entry)} data-wrong={wrong} data-split={split} tabindex="-1">{ content }</td> }
    };
    let row = |(row, &label): (usize, &usize)| {
        let open = || html! { <button type="button" tabindex="-1" aria-label={format!("Open row {label}")}>{ label }</button> };
        html! {
            <tr data-split={(table.split.0 == Some(row)).then_some("")}>
                <th scope="row">{ if *opens { open() } else { label.into() } }</th>
                { for (0..table.width()).map(|column| cell(row, column)) }
            </tr>
        }
    };
    let count = |&(count, verdict): &(usize, Verdict)| html! { <th class={verdict_class(verdict)}>{ count }</th> };
    html! {
        <table data-matrix={table.id}>
            <thead><tr>
                <th><span class="unseen">{ "row" }</span></th>
                { for table.column_labels.iter().map(|&label| html! { <th scope="col">{ label }</th> }) }
            </tr></thead>
            <tbody>{ for table.row_labels.iter().enumerate().map(row) }</tbody>
            if !table.counts.is_empty() {
                <tfoot><tr><th scope="row" aria-label="corrections">{ "Σ" }</th>{ for table.counts.iter().map(count) }</tr></tfoot>
            }
        </table>
    }
}

fn marking(entry: Entry) -> Option<&'static str> {
    match entry.mark {
        Mark::Changed => Some("changed"),
        Mark::Erased => Some("erased"),
        Mark::Chosen => Some("chosen"),
        Mark::Plain => entry.value.is_none_or(|value| value == 0).then_some("faint"),
    }
}

pub fn verdict_class(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Trusted => "trusted",
        Verdict::Unclear => "unclear",
        Verdict::Lying => "lying",
    }
}

/// The cell that an event is on. A row's button counts as its first cell.
pub fn place_of(event: &Event) -> Option<Place> {
    let cell = browser::closest(event, "td")
        .or_else(|| browser::closest(event, "button")?.parent_element())?;
    let row: HtmlTableRowElement = cell.parent_element()?.dyn_into().ok()?;
    Some((
        row.section_row_index() as usize,
        (cell.unchecked_into::<HtmlTableCellElement>().cell_index() as usize).saturating_sub(1),
    ))
}

/// Sets `data-lit` by hand: Yew leaves that attribute alone, and no table is diffed for it.
pub fn light(surface: &Element, table: &Table, sources: &[Place], cursor: Option<Place>) {
    while let Ok(Some(cell)) = surface.query_selector("[data-lit]") {
        _ = cell.remove_attribute("data-lit");
    }
    let cells = surface.get_elements_by_tag_name("td");
    let set = |(row, column): Place, how: &str| {
        cells
            .item((row * table.width() + column) as u32)
            .inspect(|cell| _ = cell.set_attribute("data-lit", how))
    };
    sources.iter().for_each(|&place| _ = set(place, "source"));
    // Keeps a cell reached by the arrow keys in view.
    if let (Some(cell), Some(scroller)) =
        (cursor.and_then(|place| set(place, "self")), surface.parent_element())
        && surface.matches(":focus-visible") == Ok(true)
    {
        let (cell, frame) = (cell.get_bounding_client_rect(), scroller.get_bounding_client_rect());
        scroller.scroll_by_with_x_and_y(
            (cell.right() - frame.right()).max(0.0) + (cell.left() - frame.left()).min(0.0),
            0.0,
        );
    }
}
