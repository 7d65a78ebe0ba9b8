//! The tabs, sharing, and the offer of a tour.

use yew::prelude::*;

use super::export_menu::ExportMenu;
use super::form::{anchor, button};
use crate::app::browser;
use crate::app::root::DeskProps;
use crate::lab::learn::lessons::{LESSONS, page_link};
use crate::lab::link::View;
use crate::lab::state::Action;

const WELCOMED: &str = "regenlab-welcomed";

pub fn title(view: View) -> &'static str {
    match view {
        View::Decode => "Decode",
        View::Repair => "Repair",
        View::Update => "Update",
        View::Experiments => "Experiments",
        View::Files => "Files",
        View::Learn => "Learn",
    }
}

#[function_component]
pub fn Header(DeskProps { desk }: &DeskProps) -> Html {
    let (link, view) = (desk.link(), desk.link().view());
    let welcomed = use_state_eq(|| browser::remembers(WELCOMED));
    let welcome = {
        let welcomed = welcomed.setter();
        move |event: MouseEvent| {
            if browser::closest(&event, "a, button").is_some() {
                browser::remember(WELCOMED);
                welcomed.set(true);
            }
        }
    };
    use_effect_with(view, |&view| {
        browser::document().set_title(&format!("{} · Regen Lab", title(view)))
    });

    let tab = |&tab: &View| html! { <a href={desk.state.tab(tab).to_string()} aria-current={(tab == view).then_some("page")}>{ title(tab) }</a> };
    let presenting = link.is_on("present");
    let share = {
        let desk = desk.clone();
        move |_| {
            browser::copy("the link".into(), browser::url_of(&desk.state.address), desk.say.clone())
        }
    };
    html! {
        <header>
            <div class="bar">
                { button("Skip to the content", "skip", Callback::from(|_| browser::focus("main"))) }
                <h1>{ "Regen Lab" }</h1>
                <nav aria-label="Pages">{ for View::ALL.iter().map(tab) }</nav>
                <div class="actions">
                    { button(if presenting { "Stop presenting" } else { "Present" }, "quiet presenter", desk.does(Action::switch("present", !presenting))) }
                    { button("Share", "quiet", share.into()) }
                    <ExportMenu desk={desk.clone()} />
                </div>
            </div>
            if !*welcomed && view != View::Learn {
                <div class="welcome" onclick={welcome}>
                    <span>{ "New to regenerating codes? The tour takes about twenty minutes." }</span>
                    { anchor("Take the tour", "", &page_link(link, &LESSONS[0], 0)) }
                    { button("No, thanks", "quiet", Callback::noop()) }
                </div>
            }
        </header>
    }
}
