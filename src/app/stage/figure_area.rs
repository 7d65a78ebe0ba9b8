//! Where the figures stand: the step's own, fitted to the window, or the whole round's on a board.

use yew::prelude::*;

use super::editor::Editor;
use super::figure::{box_style, figure};
use super::heat_map::Place;
use super::matrix::{Matrix, hidden_table};
use crate::app::browser::dom;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{icon_button, when};
use crate::app::widgets::patched::patched;
use crate::app::widgets::size::use_size;
use crate::lab::case::scenario::Operation;
use crate::lab::figure::id::Id;
use crate::lab::link::param::Param;
use crate::lab::stage::fit::{self, Area, FigureSize};
use crate::lab::stage::frame::{Frame, StepFigure};
use crate::lab::stage::step_figures::ENCODING;
use crate::lab::state::action::Action;

#[derive(Clone, Copy, PartialEq)]
pub enum Showing {
    Step,
    /// U × G = C, in place of the step's figures.
    Encoding,
    /// Everything so far.
    WholeRound,
}

#[derive(Properties, PartialEq)]
pub struct FigureAreaProps {
    pub store: Store,
    pub frame: Shared<Frame>,
    pub showing: Showing,
    /// Whether a click on U or on the message may change the case.
    pub edits: bool,
}

#[function_component]
pub fn FigureArea(props: &FigureAreaProps) -> Html {
    let FigureAreaProps { store, frame, showing, .. } = props;
    let (node, least) = (use_node_ref(), store.min_font());
    let is_tight = store.viewport.is_narrow() || store.setup().display.present;
    let (size, editing, enlarged) =
        (use_size(&node), use_state_eq(|| None::<Place>), use_state_eq(|| None::<Id>));
    let set = enlarged.setter();
    use_effect_with((frame.step, *showing), move |_| set.set(None));
    let shown =
        use_memo((frame.clone(), *showing, is_tight), |(frame, showing, _)| match showing {
            Showing::Step if is_tight => frame.figures_in_brief(),
            Showing::Step => frame.figures.clone(),
            Showing::Encoding => frame.resolve(&ENCODING),
            Showing::WholeRound => frame.resolve(&frame.whole_round()),
        });
    let alone = shown.iter().find(|shown| Some(shown.reference.id) == *enlarged);

    // Each figure, its size, and its place unless it flows.
    let placed: Vec<(&StepFigure, FigureSize, Option<fit::Place>)> = match (
        size.map(|(width, height)| Area { width: width - 8.0, height: height - 4.0, least }),
        alone,
    ) {
        _ if *showing == Showing::WholeRound => {
            shown.iter().map(|shown| (shown, fit::natural(&shown.figure, least), None)).collect()
        }
        (None, _) => Vec::new(),
        (Some(space), Some(alone)) => vec![(alone, fit::enlarged(alone, space), None)],
        (Some(space), None) => shown
            .iter()
            .zip(fit::fit(&shown, space))
            .map(|(shown, place)| (shown, place.metrics, Some(place)))
            .collect(),
    };
    let overflows = |&(_, metrics, place): &(&StepFigure, FigureSize, Option<fit::Place>)| {
        place.is_none_or(|place| place.y + metrics.height > size.unwrap_or_default().1)
    };
    let scrolls = placed.iter().any(overflows);
    let view = |&(shown, metrics, place): &(&StepFigure, FigureSize, Option<fit::Place>)| {
        let id = shown.reference.id;
        let position = place.map_or(String::new(), |place| {
            format!(
                "left:{:.0}px;top:{:.0}px;--sign:{:.0}px",
                place.x + 4.0,
                place.y + 2.0,
                place.sign_width
            )
        });
        let has_sign = place.map_or(alone.is_none(), |place| place.sign_width > 0.0)
            && !shown.reference.sign.is_empty();
        let is_current = *showing != Showing::WholeRound
            || frame.figures.iter().any(|own| own.reference.id == id);
        html! {
            <div key={id.name()} class="exhibit" style={box_style(&metrics) + &position}
                data-sign={has_sign.then_some(shown.reference.sign)}
                data-current={is_current.then_some("")} data-result={shown.reference.is_result.then_some("")}>
                { content(props, shown, metrics, &editing, &enlarged) }
            </div>
        }
    };
    let (dispatch, edits) = (store.dispatch.clone(), props.edits);
    let onclick = move |event: MouseEvent| {
        if let Some(generator) = dom::attribute_at(&event, "data-generator").filter(|_| edits) {
            dom::focus("main");
            dispatch.emit(Action::set(Param::Generator, &generator));
        }
    };
    let on_view: Vec<Id> = placed.iter().map(|(shown, ..)| shown.reference.id).collect();
    let archive = use_memo((frame.clone(), on_view), |(frame, on_view)| archive(frame, on_view));
    html! {
        <div ref={node}
            class={classes!("room", (*showing == Showing::WholeRound).then_some("board"), alone.map(|_| "alone"), scrolls.then_some("scrolls"))}
            {onclick}>
            <>{ for placed.iter().map(view) }</>
            { (*archive).clone() }
        </div>
    }
}

/// At the end, scripts can count on every table of the round, whichever are on view.
fn archive(frame: &Frame, on_view: &[Id]) -> Html {
    let table = |id: Id| {
        let figure = frame.round_figures.figure(id).filter(|_| !on_view.contains(&id))?;
        Some(hidden_table(&figure.matrix()?.table)).filter(|html| !html.is_empty()).map(patched)
    };
    frame.hidden_tables().into_iter().map(|id| table(id).unwrap_or_default()).collect()
}

fn content(
    props: &FigureAreaProps,
    shown: &StepFigure,
    metrics: FigureSize,
    editing: &UseStateHandle<Option<Place>>,
    enlarged: &UseStateHandle<Option<Id>>,
) -> Html {
    let (FigureAreaProps { store, frame, showing, edits }, id) = (props, shown.reference.id);
    let Some(matrix) = shown.figure.matrix().cloned() else {
        return figure(id, &shown.figure, metrics);
    };
    let (case, width) = (frame.scenario.case.clone(), matrix.table.width());
    let choose = store
        .dispatch
        .reform(|position: usize| Action::choose(Param::Position, Some(position.to_string())));
    let mut inserts = Vec::new();
    let activate = match (id, &frame.scenario.operation) {
        _ if !edits => None,
        (Id::Message, Operation::Update(_)) => {
            Some(choose.reform(move |(row, column): Place| row * width + column))
        }
        (Id::U, Operation::Update(_)) if case.code.lays_out_message() => {
            Some(Callback::from(move |(row, column): Place| {
                case.position_at(row, column).inspect(|&(position, _)| choose.emit(position));
            }))
        }
        // An edit would overwrite a typed message that U does not show.
        (Id::U, Operation::Decode(_) | Operation::Repair(_))
            if !store.state.shows_fallback_message() =>
        {
            let (set, stop) = (editing.setter(), editing.setter());
            if let Some(place) =
                editing.filter(|&(row, column)| case.encoded.u.get(row, column).is_some())
            {
                let (key, close) =
                    (place.0 * width + place.1, Callback::from(move |()| stop.set(None)));
                inserts.push((place, html! { <Editor {key} store={store.clone()} case={Shared(case.clone())} {place} {close} /> }));
            }
            Some(Callback::from(move |place: Place| {
                set.set(case.position_at(place.0, place.1).map(|_| place))
            }))
        }
        _ => None,
    };
    let (set, is_enlarged) = (enlarged.setter(), **enlarged == Some(id));
    let toggle = Callback::from(move |_| set.set((!is_enlarged).then_some(id)));
    let zoom =
        when(is_enlarged || (metrics.font == 0.0 && *showing != Showing::WholeRound), || {
            match is_enlarged {
                true => icon_button("Back to the step", "tool", "M3 3l10 10M13 3L3 13", toggle),
                false => icon_button(
                    &format!("Enlarge {}", id.name()),
                    "tool",
                    "M9 2h5v5M7 14H2V9M14 2L9 7M2 14l5-5",
                    toggle,
                ),
            }
        });
    html! { <Matrix {matrix} {metrics} {inserts} {activate}>{ zoom }</Matrix> }
}
