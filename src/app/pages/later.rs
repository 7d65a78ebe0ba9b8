//! Experiments and Files. The first module leaves them out to load sooner, and gives way to the
//! whole page when one is opened.

use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

use super::experiments::ExperimentsPage;
use super::files::page::FilesPage;
use crate::app::store::{Shared, Store};
use crate::app::widgets::elements::{all, button, element, group, text, with_role};
use crate::lab::state::setup::Route;

#[wasm_bindgen]
extern "C" {
    /// From `www/boot.js`. It gives the other module's `resume`, or an error with a sentence.
    #[wasm_bindgen(catch, js_namespace = regenlabHost, js_name = loadWhole)]
    fn load_whole() -> Result<js_sys::Promise, JsValue>;
}

/// How a module comes by these tabs.
#[derive(Clone)]
pub enum Later {
    /// A pointer, so that the linker drops them from a module that does not name `tab`.
    Linked(fn(&Store) -> Html),
    /// Told of the whole page's `resume`, once that is loaded.
    Elsewhere(Callback<js_sys::Function>),
}

/// It is fixed for the life of a page.
impl PartialEq for Later {
    fn eq(&self, _: &Later) -> bool {
        true
    }
}

impl Later {
    pub fn view(&self, store: &Store) -> Html {
        match self {
            Later::Linked(tab) => tab(store),
            Later::Elsewhere(give_way) => html! { <Loading give_way={give_way.clone()} /> },
        }
    }
}

pub fn tab(store: &Store) -> Html {
    match store.setup().content.clone() {
        Route::Experiments(plan) => {
            html! { <ExperimentsPage store={store.clone()} plan={Shared(plan)} /> }
        }
        Route::Files(shape) => html! { <FilesPage store={store.clone()} {shape} /> },
        Route::Stage(_) | Route::Lesson(..) | Route::Contents | Route::Exercise(..) => {
            Html::default()
        }
    }
}

#[derive(Properties, PartialEq)]
struct LoadingProps {
    give_way: Callback<js_sys::Function>,
}

struct Loading {
    failure: Option<String>,
}

enum Message {
    Load,
    Loaded(Result<JsValue, JsValue>),
}

impl Component for Loading {
    type Message = Message;
    type Properties = LoadingProps;

    fn create(context: &Context<Self>) -> Self {
        context.link().send_message(Message::Load);
        Loading { failure: None }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let scope = context.link().clone();
        self.failure = None;
        match message {
            Message::Load => spawn_local(async move {
                let loaded = async { JsFuture::from(load_whole()?).await }.await;
                scope.send_message(Message::Loaded(loaded));
            }),
            Message::Loaded(Ok(resume)) => context.props().give_way.emit(resume.unchecked_into()),
            Message::Loaded(Err(error)) => {
                self.failure = Some(error.unchecked_into::<js_sys::Error>().message().into())
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Some(cause) = &self.failure else {
            return group(
                "column",
                vec![html! { <p class="hint" aria-busy="true">{ text("Loading…") }</p> }],
            );
        };
        let cause = format!("This tab could not be loaded: {cause}");
        let again = button("Try again", "primary", context.link().callback(|_| Message::Load));
        with_role("alert", "problem", all(vec![element("p", "", text(&cause)), again]))
    }
}
