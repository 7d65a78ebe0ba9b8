//! The panel that shows how one row was corrected.

use yew::prelude::*;

use crate::app::browser::dom;
use crate::app::widgets::elements::{button, definitions, text};
use crate::app::widgets::form::on_escape;
use crate::lab::figure::kinds::MatrixFigure;

/// Nothing, unless the matrix has corrected rows and one of them is open.
pub fn row_report(matrix: &MatrixFigure, open_row: &UseStateHandle<Option<usize>>) -> Html {
    let Some(report) = &matrix.report else { return Html::default() };
    let Some(row) = open_row.filter(|&row| row < matrix.table.height()) else {
        return Html::default();
    };
    let set_open_row = open_row.setter();
    let surface = format!("[data-surface='{}']", matrix.table.id.name());
    let close = Callback::from(move |()| {
        dom::focus(&surface);
        set_open_row.set(None);
    });
    html! {
        <div role="status" class="report" onkeydown={on_escape(close.clone())}>
            <strong>{ text(&format!("Decoding row {}", matrix.table.rows.labels[row])) }</strong>
            { button("Close", "quiet", close.reform(drop)) }
            { definitions("lines", &report(row)) }
        </div>
    }
}
