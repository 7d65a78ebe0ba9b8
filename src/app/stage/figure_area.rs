//! The part of the stage that holds the figures: the step's own, fitted to the window, or the whole round's.
//!
//! U is the matrix that holds the message, G the generator matrix, and C the columns that the nodes store.

use yew::prelude::*;

use super::editor::Editor;
use super::figure::{box_style, figure};
use super::heat_map::Position;
use super::matrix::Matrix;
use crate::Generator;
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{icon_button, raw};
use crate::app::widgets::size::use_free_area;
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::Id;
use crate::lab::stage::drawing;
use crate::lab::stage::frame::{Frame, StepFigure};
use crate::lab::stage::layout::arrange::Placement;
use crate::lab::stage::layout::measure::FigureSize;
use crate::lab::stage::layout::step::{Surroundings, enlarged, lay_out_step, natural};
use crate::lab::stage::layout::viewport::Area;
use crate::lab::stage::parts::StageParts;
use crate::lab::stage::step_figures::{ENCODING, Operator, Role};
use crate::lab::state::edit::Edit;

/// The space that is kept free on each side of the figures.
const PADDING: Area = Area { width: 4.0, height: 2.0 };
const ENLARGE_ICON: &str = "M9 2h5v5M7 14H2V9M14 2L9 7M2 14l5-5";
const CLOSE_ICON: &str = "M3 3l10 10M13 3L3 13";

#[derive(Clone, Copy, PartialEq)]
pub enum Showing {
    Step,
    /// U × G = C, in place of the step's figures.
    Encoding,
    /// Every figure of the round so far, flowing down a page that scrolls.
    WholeRound,
}

#[derive(Properties, PartialEq)]
pub struct FigureAreaProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    pub showing: Showing,
    pub parts: StageParts,
    /// Whether a click on U, the message or a bar may change the case.
    pub is_editable: bool,
}

/// A figure with its size. `placement` is `None` where the browser lays the figure out.
struct SizedFigure {
    figure: StepFigure,
    size: FigureSize,
    placement: Option<Placement>,
}

/// What the user has opened in the area.
struct Opened {
    /// The cell of U that is being edited.
    editor: UseStateHandle<Option<Position>>,
    /// The matrix that has the whole area to itself.
    enlarged: UseStateHandle<Option<Id>>,
}

/// Measures the free area, lays the figures out in it, and draws each in a box of its own.
#[function_component]
pub fn FigureArea(props: &FigureAreaProps) -> Html {
    let FigureAreaProps { store, frame, showing, is_editable, .. } = props;
    let element = use_node_ref();
    let area = use_free_area(&element).map(|area| Area {
        width: area.width - 2.0 * PADDING.width,
        height: area.height - 2.0 * PADDING.height,
    });
    let opened = Opened { editor: use_state_eq(|| None), enlarged: use_state_eq(|| None) };
    let set_enlarged = opened.enlarged.setter();
    use_effect_with((frame.step, *showing), move |_| set_enlarged.set(None));
    let figures = use_memo((frame.clone(), *showing), |(frame, showing)| match showing {
        Showing::Step => frame.figures.clone(),
        Showing::Encoding => frame.resolve(&ENCODING),
        Showing::WholeRound => frame.resolve(&frame.whole_round()),
    });

    let alone = figures.iter().find(|figure| Some(figure.reference.id) == *opened.enlarged);
    let (sized, needed) =
        area.map(|area| lay_out(props, &figures, alone, area)).unwrap_or_default();
    let is_too_wide = area.is_some_and(|area| needed.width > area.width);
    let class = classes!(
        "figure-area",
        (*showing == Showing::WholeRound).then_some("flowing"),
        alone.map(|_| "alone"),
        (is_too_wide || alone.is_some()).then_some("scrolls")
    );
    let choose_generator =
        if *is_editable { store.edit(Edit::Generator) } else { Callback::noop() };
    let onclick = move |event: MouseEvent| {
        if let Some(generator) =
            dom::attribute_at(&event, "data-generator").and_then(|name| Generator::from_name(&name))
        {
            dom::focus("main");
            choose_generator.emit(generator);
        }
    };
    html! {
        <div ref={element} {class} style={format!("--needed:{:.0}px", needed.height + 2.0 * PADDING.height)} {onclick}>
            <>{ for sized.iter().map(|sized| figure_box(props, sized, &opened)) }</>
            { hidden_tables(frame, &sized) }
        </div>
    }
}

/// Returns the figures that are shown, and the size that the area needs for them.
/// `alone` is the figure that the user has enlarged, if any.
fn lay_out(
    props: &FigureAreaProps,
    figures: &[StepFigure],
    alone: Option<&StepFigure>,
    area: Area,
) -> (Vec<SizedFigure>, Area) {
    let viewport = props.store.viewport;
    let unplaced =
        |figure: &StepFigure, size| SizedFigure { figure: figure.clone(), size, placement: None };
    if props.showing == Showing::WholeRound {
        return (
            figures
                .iter()
                .map(|figure| unplaced(figure, natural(&figure.figure, viewport)))
                .collect(),
            Area::default(),
        );
    }
    let node_row = props.frame.node_row();
    let surroundings = Surroundings {
        is_lesson: props.store.setup().is_lesson(),
        has_player: props.parts.player,
        nodes: props.parts.nodes.then_some(&node_row),
        is_small_code: props.frame.is_small_code(),
    };
    let (shown, arrangement) = lay_out_step(figures, surroundings, viewport, area);
    if let Some(alone) = alone {
        let area = Area { height: area.height.max(arrangement.size.height), ..area };
        return (vec![unplaced(alone, enlarged(alone, viewport, area))], arrangement.size);
    }
    let placed = |(figure, &placement): (&StepFigure, &Placement)| SizedFigure {
        placement: Some(placement),
        ..unplaced(figure, placement.size)
    };
    (shown.into_iter().zip(&arrangement.placements).map(placed).collect(), arrangement.size)
}

/// The positioned box around one figure. The style sheets draw the sign before it from `data-operator`.
fn figure_box(props: &FigureAreaProps, sized: &SizedFigure, opened: &Opened) -> Html {
    let reference = sized.figure.reference;
    let mut style = box_style(&sized.size);
    let mut has_operator = props.showing == Showing::WholeRound;
    if let Some(Placement { x, y, operator_width, .. }) = sized.placement {
        style += &format!(
            "left:{:.0}px;top:{:.0}px;--operator:{operator_width:.0}px",
            x + PADDING.width,
            y + PADDING.height
        );
        has_operator = operator_width > 0.0;
    }
    let is_current = props.showing != Showing::WholeRound
        || props.frame.figures.iter().any(|figure| figure.reference.id == reference.id);
    let class = classes!(
        "figure-box",
        (reference.role == Role::Lookup).then_some("lookup"),
        sized.figure.is_unseen.then_some("not-received")
    );
    html! {
        <div key={reference.id.name()} {class} {style}
            data-operator={reference.operator.filter(|_| has_operator).map(Operator::symbol)}
            data-current={is_current.then_some("")} data-result={(reference.role == Role::Result).then_some("")}>
            { content(props, sized, opened) }
        </div>
    }
}

/// Scripts can read every table of the last round, whichever are on view.
fn hidden_tables(frame: &Frame, on_view: &[SizedFigure]) -> Html {
    let is_off_view = |id: &Id| on_view.iter().all(|sized| sized.figure.reference.id != *id);
    let figures = frame
        .hidden_tables()
        .into_iter()
        .filter(is_off_view)
        .filter_map(|id| frame.round_figures.figure(id));
    figures
        .filter_map(|figure| Some(raw(drawing::table::hidden(&figure.matrix()?.table))))
        .collect()
}

/// The figure itself. A matrix also gets the open cell editor, and a heat map a button that enlarges it.
fn content(props: &FigureAreaProps, sized: &SizedFigure, opened: &Opened) -> Html {
    let id = sized.figure.reference.id;
    let Some(matrix) = sized.figure.figure.matrix() else {
        return figure(id, &sized.figure.figure, sized.size, &props.frame);
    };
    let activate = on_cell_click(props, id, matrix.table.width(), opened);
    let case = &props.frame.scenario.case;
    let mut inserts = Vec::new();
    if let Some(position @ (row, column)) = *opened.editor
        && id == Id::U
        && activate.is_some()
        && case.encoded.u.get(row, column).is_some()
    {
        let set_editor = opened.editor.setter();
        let close = Callback::from(move |()| set_editor.set(None));
        let key = format!("{row} {column}");
        inserts.push((position, html! { <Editor {key} store={props.store.clone()} case={Shared(case.clone())} {position} {close} /> }));
    }
    let is_enlarged = *opened.enlarged == Some(id);
    let set_enlarged = opened.enlarged.setter();
    let toggle = Callback::from(move |_| set_enlarged.set((!is_enlarged).then_some(id)));
    html! {
        <Matrix matrix={matrix.clone()} size={sized.size} {inserts} {activate} is_unseen={sized.figure.is_unseen}>
            if is_enlarged {
                { icon_button("Back to the step", "tool", CLOSE_ICON, toggle) }
            } else if sized.size.style.font().is_none() && props.showing != Showing::WholeRound {
                { icon_button(&format!("Enlarge {}", id.name()), "tool", ENLARGE_ICON, toggle) }
            }
        </Matrix>
    }
}

/// What a click on a cell of this matrix does, if it changes the case.
fn on_cell_click(
    props: &FigureAreaProps,
    id: Id,
    width: usize,
    opened: &Opened,
) -> Option<Callback<Position>> {
    let case = props.frame.scenario.case.clone();
    let choose_position = props.store.edit(Edit::Position);
    match (id, &props.frame.scenario.operation) {
        _ if !props.is_editable => None,
        (Id::Message, Operation::Update(_)) => {
            Some(choose_position.reform(move |(row, column)| row * width + column))
        }
        (Id::U, Operation::Update(_)) if case.code.lays_out_message() => {
            Some(Callback::from(move |(row, column)| {
                if let Some((position, _)) = case.position_at(row, column) {
                    choose_position.emit(position);
                }
            }))
        }
        // While the typed message is refused, U shows a stand-in, and an edit would overwrite the typed one.
        (Id::U, Operation::Decode(_) | Operation::Repair(_))
            if !props.store.state.shows_fallback_message() =>
        {
            let set_editor = opened.editor.setter();
            Some(Callback::from(move |(row, column)| {
                set_editor.set(case.position_at(row, column).map(|_| (row, column)))
            }))
        }
        _ => None,
    }
}
