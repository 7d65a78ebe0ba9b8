//! The root component: it owns the state, and keeps the address bar in step with it.

use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::browser::{digits, dom, history};
use super::controls::header::Header;
use super::pages::experiments::provider::SimulationProvider;
use super::pages::files::provider::FilesProvider;
use super::pages::page::page;
use super::stage::inspector::Inspector;
use super::store::{Shared, Store};
use super::widgets::toast::Toast;
use super::widgets::tooltip::Tooltip;
use crate::lab::link::params::Link;
use crate::lab::stage::layout::viewport::{USUAL_FONT, Viewport};
use crate::lab::state::action::Action;
use crate::lab::state::reducer::State;

pub enum Message {
    Dispatch(Action),
    Resized,
    /// Printing has begun (`true`) or ended (`false`).
    Printing(bool),
}

pub struct App {
    store: Store,
    _listeners: Vec<EventListener>,
}

fn viewport(is_presenting: bool, is_print: bool) -> Viewport {
    let font_scale = dom::default_font_size().map_or(1.0, |size| size / USUAL_FONT);
    Viewport { size: dom::window_size(), font_scale, is_presenting, is_print }
}

/// Where a click on one of the page's own links leads. `None` for any other click, or with a modifier key.
fn own_link(event: &Event) -> Option<Link> {
    let click = event.dyn_ref::<MouseEvent>()?;
    let is_plain = !(click.ctrl_key() || click.meta_key() || click.shift_key() || click.alt_key());
    let hash = dom::closest(event, "a[href^='#']").filter(|_| is_plain)?.get_attribute("href")?;
    Some(Link::parse(&hash))
}

/// Listens for changes of the address, the window's size and printing, and for clicks on the page's own
/// links.
fn listeners(send: &Callback<Message>) -> Vec<EventListener> {
    let on = |target: &web_sys::EventTarget, name: &'static str, message: fn(&Event) -> Message| {
        let send = send.clone();
        EventListener::new(target, name, move |event| send.emit(message(event)))
    };
    let window = dom::window();
    let follow = send.clone();
    let mut all = vec![
        on(&window, "hashchange", |_| {
            Message::Dispatch(Action::Navigated(history::current_hash()))
        }),
        on(&window, "resize", |_| Message::Resized),
        on(&window, "beforeprint", |_| Message::Printing(true)),
        on(&window, "afterprint", |_| Message::Printing(false)),
        // The page follows its own links, so they work where the browser is slow or closed to them.
        dom::listen("click", move |event| {
            if let Some(link) = own_link(event) {
                event.prevent_default();
                follow.emit(Message::Dispatch(Action::Open(link)));
            }
        }),
        digits::accept_digits_of_any_script(),
        // Without this, the wheel would change a focused number field and not scroll the page.
        EventListener::new(&dom::document(), "wheel", |event| {
            if let Some(input) = dom::closest(event, "input[type=number]:focus") {
                _ = input.unchecked_into::<web_sys::HtmlElement>().blur();
            }
        }),
    ];
    let paper = window.match_media("print").ok().flatten();
    all.extend(paper.map(|paper| on(&paper, "change", |_| Message::Printing(is_printing()))));
    all
}

fn is_printing() -> bool {
    dom::window().match_media("print").ok().flatten().is_some_and(|paper| paper.matches())
}

impl Component for App {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<App>) -> App {
        let state = State::new(&history::current_hash());
        let store = Store {
            viewport: viewport(state.setup.display.is_presenting, is_printing()),
            state: Shared::new(state),
            dispatch: context.link().callback(Message::Dispatch),
        };
        App { store, _listeners: listeners(&context.link().callback(|message| message)) }
    }

    fn update(&mut self, _: &Context<App>, message: Message) -> bool {
        match message {
            Message::Dispatch(action) => {
                let mut state = State::clone(&self.store.state);
                let how = state.apply(action);
                history::record(&state.address, how);
                self.store.viewport.is_presenting = state.setup.display.is_presenting;
                self.store.state = Shared::new(state);
            }
            Message::Resized => {
                self.store.viewport =
                    viewport(self.store.viewport.is_presenting, self.store.viewport.is_print)
            }
            Message::Printing(is_print) => {
                self.store.viewport = viewport(self.store.viewport.is_presenting, is_print)
            }
        }
        true
    }

    fn view(&self, _: &Context<App>) -> Html {
        let store = &self.store;
        let display = self.store.setup().display;
        let class = classes!(
            "app",
            store.link().tab().name(),
            display.is_presenting.then_some("present"),
            display.is_embedded.then_some("embed")
        );
        html! {
            <div {class} style={format!("--min-font:{}px", store.viewport.min_label())}>
                <Header store={store.clone()} />
                <FilesProvider store={store.clone()}>
                    <SimulationProvider store={store.clone()}>
                        <Inspector store={store.clone()}>{ page(store) }</Inspector>
                    </SimulationProvider>
                </FilesProvider>
                <Tooltip />
                <Toast />
            </div>
        }
    }
}
