//! Draws any figure at the size that the layout gave it.

use yew::prelude::*;

use super::matrix::Matrix;
use super::working::Equations;
use crate::app::store::Shared;
use crate::app::widgets::elements::{prose, raw, text};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::stage::drawing::{self, charts};
use crate::lab::stage::frame::Frame;
use crate::lab::stage::layout::measure::FigureSize;

/// The style of the box around a figure.
pub fn box_style(size: &FigureSize) -> String {
    let FigureSize { width, height, label_font, title_height, axis, .. } = *size;
    format!(
        "width:{width:.0}px;height:{height:.0}px;--label:{label_font:.0}px;--title:{title_height:.0}px;--axis:{axis:.0}px;"
    )
}

pub fn figure(id: Id, figure: &Figure, size: FigureSize, frame: &Shared<Frame>) -> Html {
    let content = match figure {
        Figure::Matrix(matrix) => return html! { <Matrix matrix={matrix.clone()} {size} /> },
        Figure::Working(working) => {
            return html! { <Equations working={working.clone()} {size} frame={frame.clone()} /> };
        }
        Figure::Proposals(proposals) => raw(drawing::proposals::table(proposals)),
        Figure::BarChart(chart) => raw(charts::bars(chart)),
        Figure::Check(card) => raw(charts::check(card)),
        Figure::Graph(graph) => raw(charts::graph(graph, size.width, size.label_font)),
        Figure::Words(words) => {
            html! { <p class="words" translate="no" tabindex="0">{ text(words) }</p> }
        }
    };
    html! {
        <figure class="plain">
            <figcaption><span class="name">{ prose(id.title()) }</span></figcaption>
            { content }
        </figure>
    }
}
