//! Where notices are shown.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::elements::{button, text};
use crate::app::browser::dom;
use crate::app::browser::notices::{self, Notice};

const MILLISECONDS_SHOWN: u32 = 6000;

/// Shows the latest notice for a few seconds. One with text to copy stays until it is closed.
#[function_component]
pub fn Toast() -> Html {
    let notice = use_state_eq(Notice::default);
    let set = notice.setter();
    let show = Callback::from(move |notice| set.set(notice));
    let close = show.reform(|()| Notice::default());
    use_effect_with((), move |()| notices::subscribe(show));
    let expire = close.clone();
    use_effect_with((*notice).clone(), move |notice| {
        dom::focus(".toast textarea");
        let timer = notice
            .to_copy
            .is_none()
            .then(|| Timeout::new(MILLISECONDS_SHOWN, move || expire.emit(())));
        move || drop(timer)
    });
    let select =
        |event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlTextAreaElement>().select();
    html! {
        <div role="status" class="toast">
            if !notice.text.is_empty() {
                { text(&notice.text) }
                if let Some(value) = notice.to_copy.clone() {
                    <textarea readonly=true aria-label="Text to copy" translate="no" {value} onfocus={select} />
                    { button("Close", "", close.reform(drop)) }
                }
            }
        </div>
    }
}
