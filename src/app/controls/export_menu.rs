//! The Export menu. A worker saves and opens whole runs, since a large run takes seconds.

use yew::prelude::*;

use crate::app::browser::{history, transfer};
use crate::app::store::StoreProps;
use crate::app::widgets::elements::{alert, button};
use crate::app::widgets::form::file_button;
use crate::app::widgets::menu::Menu;
use crate::app::worker::blob_data::NamedBlob;
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::link::param::Param;
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;
use crate::lab::state::setup::Route;

pub enum Message {
    /// Download the run's worked solution, or the exercise, as LaTeX.
    Latex,
    /// Download the run as JSON.
    Run,
    /// Open the first of these files as a saved run.
    Open(Vec<NamedBlob>),
    /// Copy the HTML that embeds this view in another page.
    Iframe,
    Reply(Reply),
}

#[derive(Default)]
pub struct ExportMenu {
    /// `None` unless a request is under way.
    worker: Option<Worker>,
    error: Option<String>,
}

impl Component for ExportMenu {
    type Message = Message;
    type Properties = StoreProps;

    fn create(_: &Context<Self>) -> Self {
        ExportMenu::default()
    }

    fn changed(&mut self, _: &Context<Self>, _: &StoreProps) -> bool {
        self.error.take().is_some()
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let store = &context.props().store;
        let link = store.setup().link.clone().without(&[Param::Present, Param::Embed]).to_string();
        let start =
            |request| Some(Worker::start(&request, context.link().callback(Message::Reply)));
        self.error = None;
        match message {
            Message::Latex => self.worker = start(Request::ExportLatex(link)),
            Message::Run => self.worker = start(Request::ExportRun(link)),
            Message::Open(files) => {
                self.worker =
                    files.into_iter().next().and_then(|file| start(Request::OpenRun(file)))
            }
            Message::Iframe => {
                let url = history::url_of(&store.state.address.clone().with(Param::Embed, &1));
                let iframe = maud::html! {
                    iframe src=(url) title="Regen Lab" width="100%" height="720" allow="clipboard-write" {}
                };
                transfer::copy("the iframe".into(), iframe.into_string());
            }
            Message::Reply(reply) => {
                self.worker = None;
                match reply {
                    Reply::Exported { name, text } => {
                        transfer::save_text(&name, "text/plain", &text)
                    }
                    Reply::OpenedRun(link) => store.dispatch.emit(Action::Open(Link::parse(&link))),
                    Reply::Failed(cause) => self.error = Some(cause),
                    _ => {}
                }
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let send = |message: fn() -> Message| context.link().callback(move |_| message());
        let route = &context.props().store.setup().route;
        let latex = match route {
            Route::Exercise(assignment) if !assignment.has_solution => {
                Some("This question (LaTeX)")
            }
            // The homework page has its own buttons.
            Route::Homework(_) => None,
            _ => Some("Worked solution (LaTeX)"),
        };
        let has_run = !matches!(route, Route::Exercise(_) | Route::Homework(_));
        html! {
            <>
                <Menu class="export" label={if self.worker.is_some() { "Working…" } else { "Export" }}>
                    <div class="commands">
                        if let Some(label) = latex { { button(label, "", send(|| Message::Latex)) } }
                        if has_run { { button("Save this run (JSON)", "", send(|| Message::Run)) } }
                        { file_button("Open a saved run…", false, context.link().callback(Message::Open)) }
                        { button("Copy an iframe for a course page", "", send(|| Message::Iframe)) }
                        { button("The whole lab as one file (HTML)", "", Callback::from(|_| transfer::save_app())) }
                        { button("Print", "", Callback::from(|_| transfer::print())) }
                    </div>
                </Menu>
                { self.error.as_deref().map(alert).unwrap_or_default() }
            </>
        }
    }
}
