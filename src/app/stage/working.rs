//! A step's equations. Each number has the colour of its cell, and the two light up together.

use std::rc::Rc;

use yew::prelude::*;

use super::inspector::{Hover, HoverState, use_hover};
use crate::app::store::Shared;
use crate::app::widgets::elements::{prose, text};
use crate::lab::figure::table::{Entry, Hue};
use crate::lab::figure::working::{Factor, Number, Working};
use crate::lab::stage::drawing::table::{hue_name, mark_name};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::layout::equations::{Token, break_lines};
use crate::lab::stage::layout::measure::FigureSize;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub working: Rc<Working>,
    pub size: FigureSize,
    /// The frame whose matrices hold the numbers.
    pub frame: Shared<Frame>,
}

#[function_component]
pub fn Equations(props: &Props) -> Html {
    let hover = use_hover();
    let lines = break_lines(&props.working, props.size.width / props.size.label_font);
    let token = |token: &Token| match *token {
        Token::Sign(sign) => html! { <span class="sign">{ text(sign) }</span> },
        Token::Remark(remark) => {
            html! { <span class="remark" translate="yes">{ prose(remark) }</span> }
        }
        Token::Factor(each) => factor(each, props, &hover),
    };
    html! {
        <figure class="plain working" style={format!("--label-width:{:.2}em", lines.label_width)}>
            <figcaption>{ prose(&props.working.title) }</figcaption>
            for line in &lines.lines {
                <div class="equation" translate="no" style={format!("height:{:.2}em", line.height)}>
                    <span class="label" translate="yes">{ line.label.map(prose) }</span>
                    { for line.tokens.iter().map(token) }
                </div>
            }
        </figure>
    }
}

/// One factor of a product: an unknown's name, a number, or a small matrix.
fn factor(factor: &Factor, props: &Props, hover: &HoverState) -> Html {
    let value = |number: &Number| {
        text(&number.entry.value.map_or("?".into(), |value| props.working.notation.factor(value)))
    };
    match (&factor.name, &factor.numbers[..]) {
        (Some(name), [only]) => {
            // An unknown is not drawn as a blank, even while its value is being asked for.
            let entry = if only.entry.value.is_some() {
                only.entry
            } else {
                Entry { hue: Some(Hue::Solved), ..Entry::default() }
            };
            number(&Number { entry, ..*only }, html! { <i>{ prose(name) }</i> }, props, hover)
        }
        (Some(name), _) => {
            html! { <span class="number" data-hue="solved"><i>{ prose(name) }</i></span> }
        }
        (None, [only]) => number(only, value(only), props, hover),
        (None, numbers) => html! {
            <span class="small-matrix" style={format!("--columns:{}", factor.width)}>
                { for numbers.iter().map(|each| number(each, value(each), props, hover)) }
            </span>
        },
    }
}

/// Draws `content` with the number's colour and marks. Pointing at it counts as pointing at its cell.
fn number(number: &Number, content: Html, props: &Props, hover: &HoverState) -> Html {
    let Number { entry, cell } = *number;
    let lit = match (hover.at.as_deref(), cell) {
        (Some(Hover::Cell(hovered)), Some(cell)) if hovered.cell == cell => Some("self"),
        (Some(Hover::Cell(hovered)), Some(cell)) if hovered.derivation.sources.contains(&cell) => {
            Some("source")
        }
        _ => None,
    };
    let frame = props.frame.clone();
    let set_hover = hover.set.clone();
    let onmouseenter = move |_| {
        let owner = cell.and_then(|cell| {
            frame.figures.iter().find(|figure| figure.reference.id == cell.of)?.figure.matrix()
        });
        set_hover.set(
            owner.zip(cell).and_then(|(matrix, cell)| Hover::cell(matrix, cell.row, cell.column)),
        );
    };
    let set_hover = hover.set.clone();
    html! {
        <span class="number" data-hue={entry.hue.map(hue_name)} data-mark={mark_name(entry)} data-wrong={entry.wrong.then_some("")}
            data-lit={lit} {onmouseenter} onmouseleave={move |_| set_hover.set(None)}>
            { content }
        </span>
    }
}
