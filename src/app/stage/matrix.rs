//! A matrix as digits or as a heat map. Its cells can be pointed at, walked with the keys, opened and copied.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{HtmlTableCellElement, HtmlTableRowElement};
use yew::prelude::*;

use super::heat_map::{self, Position};
use super::highlight::use_highlight;
use super::inspector::{Hover, use_hover};
use super::row_report::row_report;
use crate::app::browser::{dom, transfer};
use crate::app::widgets::elements::{button, paragraph, prose, raw};
use crate::app::widgets::menu::Menu;
use crate::lab::export::matrix::{Syntax, write};
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Table;
use crate::lab::stage::drawing::table as drawing;
use crate::lab::stage::layout::measure::{FigureSize, Grid};
use crate::lab::text::Markup;

#[derive(Properties, PartialEq)]
pub struct MatrixProps {
    pub matrix: MatrixFigure,
    pub size: FigureSize,
    /// Controls that stand in place of some cells.
    #[prop_or_default]
    pub inserts: Vec<(Position, Html)>,
    /// Called on a click or Enter on a cell. Without it, those open the cell's row.
    #[prop_or_default]
    pub activate: Option<Callback<Position>>,
    /// Whether the receiver does not have this matrix.
    #[prop_or_default]
    pub is_unseen: bool,
    /// Further buttons beside the title.
    #[prop_or_default]
    pub children: Html,
}

/// Draws the title with its buttons, the cells, the caption, and the report on a row that has been opened. A
/// heat map is a canvas with a pixel for each cell.
#[function_component]
pub fn Matrix(
    MatrixProps { matrix, size, inserts, activate, is_unseen, children }: &MatrixProps,
) -> Html {
    let table = &matrix.table;
    let is_heat_map = size.style.font().is_none();
    let surface = use_node_ref();
    let open_row = use_state_eq(|| None::<usize>);
    let cells = use_memo((matrix.clone(), is_heat_map), |(matrix, is_heat_map)| {
        draw_cells(matrix, *is_heat_map)
    });
    let current = use_highlight(matrix, &surface, is_heat_map).unwrap_or((0, 0));

    let set_hover = use_hover().set;
    let inspect = {
        let matrix = matrix.clone();
        let set_hover = set_hover.clone();
        Callback::from(move |(row, column): Position| {
            set_hover.set(Hover::cell(&matrix, row, column))
        })
    };
    let leave = Callback::from(move |()| set_hover.set(None));
    let set_open_row = open_row.setter();
    let open = activate
        .clone()
        .unwrap_or_else(|| Callback::from(move |(row, _)| set_open_row.set(Some(row))));
    let onmousemove = at_pointer(table, vec![inspect.clone()]);
    let onclick = at_pointer(table, vec![inspect.clone(), open.clone()]);
    let onkeydown = on_key(table.clone(), current, inspect.clone(), open);
    let onfocusin = move |event: FocusEvent| {
        // After a click, the click itself says which cell is meant.
        if dom::closest(&event, ".surface:focus-visible").is_some() {
            inspect.emit(current);
        }
    };

    let name = Markup::from(table.title).plain();
    let unseen = if *is_unseen { ", hidden from the receiver" } else { "" };
    let description = format!(
        "{name}, {} by {}{unseen}. Arrow keys move between cells.",
        table.height(),
        table.width()
    );
    html! {
        <figure class={classes!("matrix", is_heat_map.then_some("in-colour"), activate.is_some().then_some("active"))}
            style={grid_style(table, size)}>
            <figcaption>
                <span class="name">{ prose(table.title) }</span>
                { copy_menu(table, &name) }
                { children.clone() }
            </figcaption>
            <div ref={surface} class="surface" data-surface={table.id.name()} tabindex="0" role="group" aria-label={description}
                {onmousemove} {onclick} {onkeydown} {onfocusin} onmouseleave={leave.reform(drop)} onfocusout={leave.reform(drop)}>
                { (*cells).clone() }
                <i class="brackets" />
                for ((row, column), control) in inserts {
                    <div class="insert" style={format!("--row:{row};--column:{column}")}>{ control.clone() }</div>
                }
            </div>
            if size.has_caption { { paragraph("caption", &table.caption) } }
            { row_report(matrix, &open_row) }
        </figure>
    }
}

fn draw_cells(matrix: &MatrixFigure, is_heat_map: bool) -> Html {
    let table = &matrix.table;
    if is_heat_map {
        html! { <>{ heat_map::canvas(table) }{ raw(drawing::overlay(table)) }{ raw(drawing::hidden(table)) }</> }
    } else {
        raw(drawing::digits(table, matrix.report.is_some()))
    }
}

/// The layout's measurements, as the CSS variables that `www/matrix.css` reads.
fn grid_style(table: &Table, size: &FigureSize) -> String {
    let Grid { cell: (cell_width, cell_height), origin: (left, top), votes_height } = size.grid;
    format!(
        "--font:{:.0}px;--cell-w:{cell_width:.2}px;--cell-h:{cell_height:.2}px;--left:{left:.0}px;--top:{top:.0}px;\
         --votes:{votes_height:.0}px;--rows:{};--columns:{}",
        size.style.font().unwrap_or(size.label_font),
        table.height(),
        table.width()
    )
}

/// A handler that passes the cell under the pointer to each callback.
fn at_pointer(table: &Rc<Table>, callbacks: Vec<Callback<Position>>) -> Callback<MouseEvent> {
    let table = table.clone();
    Callback::from(move |event: MouseEvent| {
        if let Some(position) =
            heat_map::position_of(&event, &table).or_else(|| position_of(&event))
        {
            callbacks.iter().for_each(|callback| callback.emit(position));
        }
    })
}

/// The cell that an event is on. A row's button counts as the row's first cell.
fn position_of(event: &Event) -> Option<Position> {
    let cell = dom::closest(event, "td")
        .or_else(|| dom::closest(event, "th > button")?.parent_element())?;
    let row: HtmlTableRowElement = cell.parent_element()?.dyn_into().ok()?;
    let column = cell.unchecked_into::<HtmlTableCellElement>().cell_index() as usize;
    Some((row.section_row_index() as usize, column.saturating_sub(1)))
}

/// The arrow keys move from the given cell and `inspect` the next one. Enter calls `open`.
fn on_key(
    table: Rc<Table>,
    (row, column): Position,
    inspect: Callback<Position>,
    open: Callback<Position>,
) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if dom::closest(&event, "input").is_some() || event.alt_key() || event.meta_key() {
            return;
        }
        match event.key().as_str() {
            "ArrowUp" => inspect.emit((row.saturating_sub(1), column)),
            "ArrowDown" => inspect.emit(((row + 1).min(table.height() - 1), column)),
            "ArrowLeft" => inspect.emit((row, column.saturating_sub(1))),
            "ArrowRight" => inspect.emit((row, (column + 1).min(table.width() - 1))),
            "Enter" => open.emit((row, column)),
            _ => return,
        }
        event.prevent_default();
    })
}

/// The menu that copies the matrix to the clipboard, in a syntax of the user's choice.
fn copy_menu(table: &Rc<Table>, name: &str) -> Html {
    let copy_as = |syntax: Syntax| {
        let table = table.clone();
        let what = format!("{name} as {syntax}");
        Callback::from(move |_| transfer::copy(what.clone(), write(&table, syntax)))
    };
    html! {
        <Menu class="copy" label={format!("Copy {name}")} is_lazy=true>
            <div class="commands">for &syntax in Syntax::ALL { { button(syntax.name(), "", copy_as(syntax)) } }</div>
        </Menu>
    }
}
