//! A matrix on the page: digits or colour, to point at, walk with the keys, open and copy.

use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlTableCellElement, HtmlTableRowElement};
use yew::prelude::*;

use super::heat_map::{self, Place};
use super::inspector::{Hover, HoverState, use_hover};
use crate::app::browser::{dom, transfer};
use crate::app::widgets::elements::{
    all, button, definitions, element, group, paragraph, prose, raw, text, when, with_role,
};
use crate::app::widgets::form::on_escape;
use crate::app::widgets::menu::Menu;
use crate::app::widgets::patched::patched;
use crate::lab::export::matrix::{Syntax, write};
use crate::lab::figure::id::Cell;
use crate::lab::figure::kinds::MatrixFigure;
use crate::lab::figure::table::Table;
use crate::lab::stage::drawing;
use crate::lab::stage::fit::FigureSize;
use crate::lab::text::markup;

/// A matrix in colour keeps a table behind it, for scripts, if it has no more rows or columns.
const LARGEST_TABLE: usize = 32;

#[derive(Properties, PartialEq)]
pub struct MatrixProps {
    pub matrix: MatrixFigure,
    pub metrics: FigureSize,
    /// Controls that stand in place of some cells.
    #[prop_or_default]
    pub inserts: Vec<(Place, Html)>,
    /// Told of a click or Enter on a cell.
    #[prop_or_default]
    pub activate: Option<Callback<Place>>,
    /// Further buttons beside its name.
    #[prop_or_default]
    pub children: Html,
}

/// A table that is in the document but not on view.
pub fn hidden_table(table: &Table) -> String {
    match table.height().max(table.width()) <= LARGEST_TABLE {
        true => format!("<div hidden>{}</div>", drawing::table::digits(table, false)),
        false => String::new(),
    }
}

#[function_component]
pub fn Matrix(MatrixProps { matrix, metrics, inserts, activate, children }: &MatrixProps) -> Html {
    let (table, in_colour, hover) = (&matrix.table, metrics.font == 0.0, use_hover());
    let (surface, open_row) = (use_node_ref(), use_state_eq(|| None::<usize>));
    let cells = use_memo((matrix.clone(), in_colour), |(matrix, in_colour)| match in_colour {
        true => all(vec![
            heat_map::canvas(&matrix.table),
            raw(drawing::table::overlay(&matrix.table) + &hidden_table(&matrix.table)),
        ]),
        false => patched(drawing::table::digits(&matrix.table, matrix.report.is_some())),
    });
    let cursor = use_lighting(matrix, &surface, &hover, in_colour);

    let (inspected, set) = (matrix.clone(), hover.set.clone());
    let inspect =
        Callback::from(move |(row, column): Place| set.set(Hover::cell(&inspected, row, column)));
    let set_row = open_row.setter();
    let open = activate
        .clone()
        .unwrap_or_else(|| Callback::from(move |(row, _): Place| set_row.set(Some(row))));
    let at_pointer = |then: Vec<Callback<Place>>| {
        let table = table.clone();
        Callback::from(move |event: MouseEvent| {
            let place = heat_map::place_of(&event, &table).or_else(|| place_of(&event));
            place.inspect(|&place| then.iter().for_each(|callback| callback.emit(place)));
        })
    };
    let (onmousemove, onclick) =
        (at_pointer(vec![inspect.clone()]), at_pointer(vec![inspect.clone(), open.clone()]));
    let focused = inspect.clone();
    let onfocusin = move |event: FocusEvent| {
        // After a click, the click itself says which cell is meant.
        if dom::closest(&event, ".surface:focus-visible").is_some() {
            focused.emit(cursor.unwrap_or((0, 0)));
        }
    };
    let set = hover.set.clone();
    let leave = Callback::from(move |()| set.set(None));
    let name = markup::plain(table.title);
    let insert = |((row, column), control): &(Place, Html)| {
        html! { <div class="insert" style={format!("--row:{row};--column:{column}")}>{ control.clone() }</div> }
    };
    let caption = when(metrics.caption_height > 0.0, || paragraph("caption", &table.caption));
    html! {
        <figure
            class={classes!("matrix", in_colour.then_some("in-colour"), activate.is_some().then_some("active"))}
            style={geometry(table, metrics)}>
            <figcaption>{ element("span", "name", prose(table.title)) }{ copy_menu(table, &name) }{ children.clone() }</figcaption>
            <div ref={surface} class="surface" data-surface={table.id.name()} tabindex="0" role="group"
                aria-label={format!("{name}, {} by {}. Arrow keys move between cells.", table.height(), table.width())}
                {onmousemove} {onclick} {onfocusin} onmouseleave={leave.reform(drop)} onfocusout={leave.reform(drop)}
                onkeydown={walk(table.clone(), cursor.unwrap_or((0, 0)), inspect, open)}>
                { (*cells).clone() }
                <i class="brackets" />
                <>{ for inserts.iter().map(insert) }</>
            </div>
            { caption }
            { report(matrix, &open_row) }
        </figure>
    }
}

fn geometry(table: &Table, metrics: &FigureSize) -> String {
    let FigureSize { font, cell, origin, votes_height, .. } = *metrics;
    let lengths = [
        ("font", font),
        ("cell-w", cell.0),
        ("cell-h", cell.1),
        ("left", origin.0),
        ("top", origin.1),
        ("votes", votes_height),
    ];
    let lengths: String =
        lengths.iter().map(|(name, length)| format!("--{name}:{length:.2}px;")).collect();
    format!("{lengths}--rows:{};--columns:{}", table.height(), table.width())
}

/// The cell that an event is on. A row's button counts as its first cell.
fn place_of(event: &Event) -> Option<Place> {
    let cell = dom::closest(event, "td")
        .or_else(|| dom::closest(event, "th > button")?.parent_element())?;
    let row: HtmlTableRowElement = cell.parent_element()?.dyn_into().ok()?;
    let column = cell.unchecked_into::<HtmlTableCellElement>().cell_index() as usize;
    Some((row.section_row_index() as usize, column.saturating_sub(1)))
}

/// Lights what the pointer is on, and keeps its account true to a changed matrix. Gives the cell.
#[hook]
fn use_lighting(
    matrix: &MatrixFigure,
    surface: &NodeRef,
    hover: &HoverState,
    in_colour: bool,
) -> Option<Place> {
    let table = &matrix.table;
    let own = |cell: &Cell| {
        Some((cell.row, cell.column)).filter(|&(row, column)| {
            cell.of == table.id && row < table.height() && column < table.width()
        })
    };
    let (lit, cursor) = match hover.at.as_deref() {
        Some(Hover::Cell { cell, sources, .. }) => {
            (sources.iter().filter_map(own).collect(), own(cell))
        }
        Some(&Hover::Node(node)) => (table.cells_of(node), None),
        None => (Vec::new(), None),
    };
    let surface = surface.clone();
    use_effect_with(
        (matrix.clone(), lit, cursor, in_colour),
        move |(matrix, lit, cursor, in_colour)| {
            let light = if *in_colour { heat_map::paint } else { light_digits };
            surface
                .cast::<Element>()
                .and_then(|surface| light(&surface, &matrix.table, lit, *cursor));
        },
    );

    let latest = use_mut_ref(|| None);
    *latest.borrow_mut() = cursor;
    let set = hover.set.clone();
    use_effect_with(matrix.clone(), move |matrix| {
        latest.borrow().inspect(|&(row, column)| set.set(Hover::cell(matrix, row, column)));
        move || _ = latest.borrow().inspect(|_| set.set(None))
    });
    cursor
}

/// Sets `data-lit` by hand, so that no table is written again for it.
fn light_digits(
    surface: &Element,
    table: &Table,
    sources: &[Place],
    cursor: Option<Place>,
) -> Option<()> {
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
    let cell = set(cursor?, "self").filter(|_| surface.matches(":focus-visible") == Ok(true))?;
    let scroller = surface.closest(".scrolls").ok()??;
    let (cell, frame) = (cell.get_bounding_client_rect(), scroller.get_bounding_client_rect());
    let past = |start: f64, end: f64| end.max(0.0) + start.min(0.0);
    scroller.scroll_by_with_x_and_y(
        past(cell.left() - frame.left(), cell.right() - frame.right()),
        past(cell.top() - frame.top(), cell.bottom() - frame.bottom()),
    );
    Some(())
}

fn walk(
    table: Rc<Table>,
    (row, column): Place,
    inspect: Callback<Place>,
    open: Callback<Place>,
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

fn copy_menu(table: &Rc<Table>, name: &str) -> Html {
    let item = |&syntax: &Syntax| {
        let (table, what) = (table.clone(), format!("{name} as {syntax}"));
        button(
            syntax.name(),
            "",
            Callback::from(move |_| transfer::copy(what.clone(), write(&table, syntax))),
        )
    };
    html! {
        <Menu class="copy" label={format!("Copy {name}")} is_lazy=true>
            { group("commands", Syntax::ALL.iter().map(item).collect()) }
        </Menu>
    }
}

fn report(matrix: &MatrixFigure, open_row: &UseStateHandle<Option<usize>>) -> Html {
    let (Some(report), Some(row)) =
        (&matrix.report, open_row.filter(|&row| row < matrix.table.height()))
    else {
        return Html::default();
    };
    let (set, surface) =
        (open_row.setter(), format!("[data-surface='{}']", matrix.table.id.name()));
    let close = Callback::from(move |()| {
        dom::focus(&surface);
        set.set(None);
    });
    let title =
        element("strong", "", text(&format!("Decoding row {}", matrix.table.rows.labels[row])));
    let content = all(vec![
        title,
        button("Close", "quiet", close.reform(drop)),
        definitions("lines", &report(row)),
    ]);
    html! { <div onkeydown={on_escape(close)}>{ with_role("status", "report", content) }</div> }
}
