//! A sheet on the page: a table or a heat map, to point at, walk with the keys, open and copy.

mod grid;
mod heat_map;

use std::rc::Rc;

use yew::prelude::*;

use super::form::{button, slot, wrapped};
use super::inspector::{Inspecting, Inspection};
use super::prose::prose;
use crate::app::browser;
use crate::lab::export::matrix::{Syntax, write};
use crate::lab::glossary;
use crate::lab::sheet::{Sheet, Table};
use grid::Grid;

pub type Place = (usize, usize);

/// Past this many rows or columns, a matrix is drawn as a heat map.
const LARGEST_TABLE: usize = 32;

pub fn is_heat_map(table: &Table) -> bool {
    table.height().max(table.width()) > LARGEST_TABLE
}

#[derive(Properties, PartialEq)]
pub struct MatrixProps {
    pub sheet: Sheet,
    #[prop_or_default]
    pub class: &'static str,
    /// Controls that stand in place of some cells.
    #[prop_or_default]
    pub inserts: Vec<(Place, Html)>,
    /// Told of a click or Enter on a cell.
    #[prop_or_default]
    pub activate: Option<Callback<Place>>,
    /// Stands under the columns, and scrolls with them.
    #[prop_or_default]
    pub children: Html,
}

pub fn matrix(sheet: &Sheet, class: &'static str) -> Html {
    html! { <MatrixView key={sheet.table.id} sheet={sheet.clone()} {class} /> }
}

#[function_component]
pub fn MatrixView(props: &MatrixProps) -> Html {
    let MatrixProps { sheet, class, inserts, activate, children } = props;
    let table = &sheet.table;
    let inspecting = use_context::<Inspecting>().expect("the root provides an inspector");
    let (surface, open_row, copying) =
        (use_node_ref(), use_state_eq(|| None::<usize>), use_state_eq(|| false));
    let cursor = inspecting
        .current
        .as_ref()
        .map(|current| current.cell)
        .filter(|cell| cell.0 == table.id)
        .map(|cell| (cell.1, cell.2));
    use_lighting(sheet, &surface, &inspecting, cursor);

    let inspect = {
        let (sheet, set) = (sheet.clone(), inspecting.set.clone());
        Callback::from(move |(row, column): Place| set.set(Inspection::of(&sheet, row, column)))
    };
    let open = {
        let (open_row, has_reports) = (open_row.clone(), sheet.report.is_some());
        activate.clone().unwrap_or_else(|| {
            Callback::from(move |(row, _): Place| open_row.set(Some(row).filter(|_| has_reports)))
        })
    };
    let at_pointer = |then: Vec<Callback<Place>>| {
        let table = table.clone();
        move |event: &MouseEvent| {
            let place = if is_heat_map(&table) {
                heat_map::place_of(event, &table)
            } else {
                grid::place_of(event)
            };
            place.inspect(|&place| then.iter().for_each(|callback| callback.emit(place)));
        }
    };
    let (point, click) =
        (at_pointer(vec![inspect.clone()]), at_pointer(vec![inspect.clone(), open.clone()]));
    let onfocusin = {
        let inspect = inspect.clone();
        move |event: FocusEvent| inspect.emit(grid::place_of(&event).or(cursor).unwrap_or((0, 0)))
    };
    let onpointerleave = {
        let (surface, set) = (surface.clone(), inspecting.set.clone());
        move |_| {
            if !surface
                .cast::<web_sys::Element>()
                .is_some_and(|element| element.matches(":focus-within") == Ok(true))
            {
                set.set(None);
            }
        }
    };
    let onkeydown = walk(table.clone(), cursor.unwrap_or((0, 0)), inspect, open);

    let name = glossary::plain(table.name);
    let toggle = {
        let copying = copying.clone();
        move |_| copying.set(!*copying)
    };
    html! {
        <figure class={classes!("matrix", *class, (table.width() * (table.notation.width() + 1) > 32).then_some("wide"))} style={format!("--digits:{};--columns:{};--rows:{}", table.notation.width(), table.width(), table.height())}>
            <figcaption>
                <span class="name">{ prose(table.name) }</span>
                <span class="caption">{ prose(&table.caption) }</span>
                <button type="button" class="copy" aria-label={format!("Copy {name}")} aria-expanded={copying.to_string()} onclick={toggle} />
                if *copying { { copy_menu(table, &inspecting.say, copying.setter()) } }
            </figcaption>
            <div class="scroll">
                <div ref={surface} class={if is_heat_map(table) { "surface" } else { "surface figures" }} data-surface={table.id} tabindex="0" role="group"
                    aria-label={format!("{name}, {} by {}. Arrow keys move between cells.", table.height(), table.width())}
                    onpointermove={move |event: PointerEvent| point(&event)} onclick={move |event| click(&event)}
                    {onfocusin} {onpointerleave} {onkeydown}>
                    if is_heat_map(table) {
                        { heat_map::frame(table) }
                        { slot(inserts.first().map(|(_, control)| control.clone())) }
                    } else {
                        <Grid table={table.clone()} inserts={inserts.clone()} opens={sheet.report.is_some()} />
                    }
                </div>
                { children.clone() }
            </div>
            { report(sheet, &open_row) }
        </figure>
    }
}

/// Lights the inspected cell and its sources, and keeps the inspection true to a changed sheet.
#[hook]
fn use_lighting(sheet: &Sheet, surface: &NodeRef, inspecting: &Inspecting, cursor: Option<Place>) {
    let sources = inspecting.current.iter().flat_map(|current| &current.derivation.sources);
    let inside =
        |&(row, column): &Place| row < sheet.table.height() && column < sheet.table.width();
    let lit: Vec<Place> = sources
        .filter(|cell| cell.0 == sheet.table.id)
        .map(|cell| (cell.1, cell.2))
        .filter(inside)
        .collect();
    let surface = surface.clone();
    use_effect_with((sheet.clone(), lit, cursor.filter(inside)), move |(sheet, lit, cursor)| {
        if let Some(surface) = surface.cast::<web_sys::Element>() {
            let light = if is_heat_map(&sheet.table) { heat_map::paint } else { grid::light };
            light(&surface, &sheet.table, lit, *cursor);
        }
    });

    let latest = use_mut_ref(|| None);
    *latest.borrow_mut() = cursor;
    let set = inspecting.set.clone();
    use_effect_with(sheet.clone(), move |sheet| {
        latest.borrow().inspect(|&(row, column)| set.set(Inspection::of(sheet, row, column)));
        move || _ = latest.borrow().inspect(|_| set.set(None))
    });
}

fn walk(
    table: Rc<Table>,
    (row, column): Place,
    inspect: Callback<Place>,
    open: Callback<Place>,
) -> Callback<KeyboardEvent> {
    Callback::from(move |event: KeyboardEvent| {
        if browser::closest(&event, "input").is_some() || event.alt_key() || event.meta_key() {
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

fn copy_menu(table: &Rc<Table>, say: &Callback<String>, copying: UseStateSetter<bool>) -> Html {
    let item = |&syntax: &Syntax| {
        let (table, say, copying) = (table.clone(), say.clone(), copying.clone());
        button(
            syntax.name(),
            "",
            Callback::from(move |_| {
                browser::copy(
                    format!("{} as {syntax}", glossary::plain(table.name)),
                    write(&table, syntax),
                    say.clone(),
                );
                browser::focus(&format!("[data-surface='{}']", table.id));
                copying.set(false);
            }),
        )
    };
    wrapped("copy-menu", Syntax::ALL.iter().map(item).collect())
}

fn report(sheet: &Sheet, open_row: &UseStateHandle<Option<usize>>) -> Html {
    let (Some(report), Some(row)) =
        (&sheet.report, open_row.filter(|&row| row < sheet.table.height()))
    else {
        return Html::default();
    };
    let (line, setter) = (
        |(label, text): (&str, String)| html! { <><dt>{ prose(label) }</dt><dd>{ text }</dd></> },
        open_row.setter(),
    );
    html! {
        <div class="report" role="status">
            <strong>{ format!("Decoding row {}", sheet.table.row_labels[row]) }</strong>
            { button("Close", "quiet", Callback::from(move |_| setter.set(None))) }
            <dl>{ for report(row).into_iter().map(line) }</dl>
        </div>
    }
}
