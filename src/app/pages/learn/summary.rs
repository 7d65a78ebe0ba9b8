//! The lessons on one screen.

use yew::prelude::*;

use crate::app::store::StoreProps;
use crate::app::widgets::elements::{anchor, heading, prose};
use crate::app::widgets::keys::{Direction, Turn, use_turn_keys};
use crate::lab::learn::course::summary::TAKEAWAYS;
use crate::lab::learn::lessons::{OpenPage, contents};
use crate::lab::link::param::{Param, ParamGroup};
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;

#[function_component]
pub fn Summary(StoreProps { store }: &StoreProps) -> Html {
    let link = store.link();
    let go_back = store.on::<()>(Action::Open(OpenPage::LAST.link(link)));
    let on_turn = Callback::from(move |turn: Turn| {
        if turn.direction == Direction::Back {
            go_back.emit(());
        }
    });
    let is_presenting = store.viewport.is_presenting;
    use_turn_keys(is_presenting.then_some(on_turn), is_presenting);
    html! {
        <section class="summary">
            { heading("What the lessons showed") }
            <div class="points">
                for point in &TAKEAWAYS {
                    <div class="card">
                        <h3>{ prose(point.question) }</h3>
                        <p>{ prose(point.answer) }</p>
                        { anchor("See the picture", "", &contents(link).with(Param::Lesson, &point.shown_at.0).with(Param::Page, &point.shown_at.1)) }
                    </div>
                }
            </div>
            <div class="toolbar">
                { anchor("Try your own code", "button primary", &Link::default().copying_groups(link, &[ParamGroup::Display])) }
                { anchor("All lessons and exercises", "button", &contents(link)) }
            </div>
        </section>
    }
}
