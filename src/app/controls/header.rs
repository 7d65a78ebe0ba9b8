//! The page's header: the tabs, and the buttons Present, Share and Export.

use yew::prelude::*;

use super::export_menu::ExportMenu;
use crate::app::browser::{dom, history, storage, transfer};
use crate::app::store::StoreProps;
use crate::app::widgets::elements::{anchor, button, text};
use crate::lab::learn::lessons::OpenPage;
use crate::lab::link::param::Tab;
use crate::lab::state::edit::Edit;

/// Set in the browser's storage once the visitor has found the lessons.
const HAS_SEEN_LESSONS: &str = "regenlab-welcomed";

#[function_component]
pub fn Header(StoreProps { store }: &StoreProps) -> Html {
    let current = store.link().tab();
    use_effect_with(current, |&tab| {
        dom::document().set_title(&format!("{} · Regen Lab", tab.title()));
        if tab == Tab::Learn {
            storage::remember(HAS_SEEN_LESSONS);
        }
    });
    let state = store.state.clone();
    let share =
        Callback::from(move |_| transfer::copy("the link".into(), history::url_of(&state.address)));
    let is_presenting = store.setup().display.is_presenting;
    let present_label = if is_presenting { "Stop presenting" } else { "Present" };
    // In a large window, the Decode, Repair and Update tabs have the tour's link beside the nodes.
    let has_link_below = store.viewport.is_roomy() && store.setup().scenario().is_some();
    let invites = current != Tab::Learn && !has_link_below && !storage::remembers(HAS_SEEN_LESSONS);
    html! {
        <header>
            { button("Skip to the content", "skip", Callback::from(|_| dom::focus("main"))) }
            <h1 translate="no">{ text("Regen Lab") }</h1>
            <nav aria-label="Pages">
                for &tab in Tab::ALL {
                    <a href={store.state.tab(tab).to_string()} aria-current={(tab == current).then_some("page")}>
                        { text(tab.title()) }
                    </a>
                }
            </nav>
            if invites {
                { anchor("Take the tour", "button primary tour", &OpenPage::FIRST.link(store.link())) }
            }
            <div class="actions">
                { button(present_label, "quiet presenter", store.on(Edit::Present(!is_presenting))) }
                { button("Share", "quiet", share) }
                <ExportMenu store={store.clone()} />
            </div>
        </header>
    }
}
