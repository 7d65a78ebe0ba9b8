//! The root component: it owns the state, and keeps the address bar in step with it.

use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::parts::form::button;
use super::parts::header::Header;
use super::parts::inspector::Inspector;
use super::parts::prose::Tooltip;
use super::{browser, pages};
use crate::lab::link::{Link, View};
use crate::lab::scenario::Scenario;
use crate::lab::state::{Action, History, State};

/// What every part of the page is given: the state, and the ways to change it or speak up.
#[derive(Clone)]
pub struct Desk {
    pub state: Rc<State>,
    pub act: Callback<Action>,
    pub say: Callback<String>,
}

impl PartialEq for Desk {
    fn eq(&self, other: &Desk) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

impl Desk {
    pub fn link(&self) -> &Link {
        &self.state.link
    }

    pub fn scenario(&self) -> &Rc<Scenario> {
        &self.state.scenario
    }

    /// A handler that takes this action.
    pub fn does<E: 'static>(&self, action: Action) -> Callback<E> {
        self.act.reform(move |_| action.clone())
    }
}

#[derive(Properties, PartialEq)]
pub struct DeskProps {
    pub desk: Desk,
}

pub enum Message {
    Act(Action),
    Say(String),
    RecordAgain,
}

pub struct App {
    desk: Desk,
    said: String,
    hush: Option<Timeout>,
    retry: Option<Timeout>,
    _on_navigation: EventListener,
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        let (act, say) =
            (context.link().callback(Message::Act), context.link().callback(Message::Say));
        let arrive = act.clone();
        App {
            _on_navigation: EventListener::new(&browser::window(), "hashchange", move |_| {
                arrive.emit(Action::Arrive(browser::current_link()))
            }),
            desk: Desk { state: Rc::new(State::new(browser::current_link())), act, say },
            said: String::new(),
            hush: None,
            retry: None,
        }
    }

    fn update(&mut self, context: &Context<App>, message: Message) -> bool {
        let history = match message {
            Message::Say(text) => {
                let say = self.desk.say.clone();
                self.hush =
                    (!text.is_empty()).then(|| Timeout::new(5000, move || say.emit(String::new())));
                self.said = text;
                return true;
            }
            Message::Act(action) => {
                let mut state = State::clone(&self.desk.state);
                let history = state.apply(action);
                self.desk.state = Rc::new(state);
                history
            }
            Message::RecordAgain => History::Replace,
        };
        let scope = context.link().clone();
        let refused = !browser::record(&self.desk.state.address, history);
        self.retry =
            refused.then(|| Timeout::new(1000, move || scope.send_message(Message::RecordAgain)));
        true
    }

    fn view(&self, _: &Context<App>) -> Html {
        let (desk, link) = (&self.desk, self.desk.link());
        let view: View = link.view();
        html! {
            <div class={classes!("app", view.name(), link.is_on("present").then_some("present"), link.is_on("embed").then_some("embed"))}>
                <Header desk={desk.clone()} />
                <Inspector say={desk.say.clone()}>{ pages::page(desk, problem(desk)) }</Inspector>
                <Tooltip />
                <div class="toast" role="status">{ &self.said }</div>
            </div>
        }
    }
}

fn problem(desk: &Desk) -> Html {
    let Some(problem) = &desk.state.problem else { return Html::default() };
    html! {
        <div class="problem" role="alert">
            <p><strong>{ &problem.message }{ "." }</strong>{ " The page shows the last valid set-up." }</p>
            { button(&problem.remedy, "primary", desk.does(Action::Mend)) }
        </div>
    }
}
