//! Any figure, at the size that it was given.

use yew::prelude::*;

use super::matrix::Matrix;
use crate::app::widgets::elements::{all, element, prose, raw, text};
use crate::lab::figure::id::Id;
use crate::lab::figure::kinds::Figure;
use crate::lab::stage::drawing::cards;
use crate::lab::stage::fit::FigureSize;

/// The size of a figure's box, and of the words in it.
pub fn box_style(metrics: &FigureSize) -> String {
    let FigureSize { width, height, small, title_height, axis, .. } = *metrics;
    format!(
        "width:{width:.0}px;height:{height:.0}px;--small:{small:.0}px;--title:{title_height:.0}px;--axis:{axis:.0}px;"
    )
}

pub fn figure(id: Id, figure: &Figure, metrics: FigureSize) -> Html {
    let content = match figure {
        Figure::Matrix(matrix) => return html! { <Matrix matrix={matrix.clone()} {metrics} /> },
        Figure::BarChart(bars) => raw(cards::bars(bars)),
        Figure::Check(card) => raw(cards::check(card)),
        Figure::Graph(graph) => raw(cards::graph(graph, metrics.width, metrics.small)),
        Figure::Words(words) => {
            html! { <p class="words" translate="no" tabindex="0">{ text(words) }</p> }
        }
    };
    let title = element("figcaption", "", element("span", "name", prose(id.title())));
    element("figure", "plain", all(vec![title, content]))
}
