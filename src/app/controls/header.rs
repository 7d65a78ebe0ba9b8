//! The tabs, presenting and sharing.

use yew::prelude::*;

use super::export_menu::ExportMenu;
use crate::app::browser::{dom, history, transfer};
use crate::app::store::{SettingsProps, StoreProps};
use crate::app::widgets::elements::{button, group, text};
use crate::lab::link::param::{Param, Tab};
use crate::lab::state::action::Action;

#[function_component]
fn Tabs(SettingsProps { store }: &SettingsProps) -> Html {
    let current = store.link().tab();
    use_effect_with(current, |tab| {
        dom::document().set_title(&format!("{} · Regen Lab", tab.title()))
    });
    let tab = |&tab: &Tab| {
        html! {
            <a href={store.state.tab(tab).to_string()} aria-current={(tab == current).then_some("page")}>
                { text(tab.title()) }
            </a>
        }
    };
    html! { <nav aria-label="Pages">{ for Tab::ALL.iter().map(tab) }</nav> }
}

#[function_component]
pub fn Header(StoreProps { store }: &StoreProps) -> Html {
    let (state, is_presenting) = (store.state.clone(), store.setup().display.present);
    let share =
        Callback::from(move |_| transfer::copy("the link".into(), history::url_of(&state.address)));
    let present = store.on(Action::choose(Param::Present, (!is_presenting).then(|| "1".into())));
    let actions = vec![
        button(
            if is_presenting { "Stop presenting" } else { "Present" },
            "quiet presenter",
            present,
        ),
        button("Share", "quiet", share),
        html! { <ExportMenu store={store.clone()} /> },
    ];
    html! {
        <header>
            { button("Skip to the content", "skip", Callback::from(|_| dom::focus("main"))) }
            <h1 translate="no">{ text("Regen Lab") }</h1>
            <Tabs store={store.clone()} />
            { group("actions", actions) }
        </header>
    }
}
