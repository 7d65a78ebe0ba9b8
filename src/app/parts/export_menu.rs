//! Saving and opening whole runs. A worker does both, since a large run takes seconds.

use yew::prelude::*;

use super::form::{alert, button, file_button, group, on_escape, slot};
use crate::app::browser;
use crate::app::root::DeskProps;
use crate::app::worker::files::Named;
use crate::app::worker::{Job, Reply, Request};
use crate::lab::link::Link;
use crate::lab::state::Action;

pub enum Message {
    Show(bool),
    Start(Request),
    Reply(Reply),
    CopyIframe,
}

#[derive(Default)]
pub struct ExportMenu {
    is_open: bool,
    job: Option<Job>,
    refusal: Option<String>,
}

impl Component for ExportMenu {
    type Message = Message;
    type Properties = DeskProps;

    fn create(_: &Context<Self>) -> Self {
        ExportMenu::default()
    }

    fn changed(&mut self, _: &Context<Self>, _: &DeskProps) -> bool {
        (self.is_open, self.refusal) = (false, None);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let desk = &context.props().desk;
        (self.is_open, self.refusal) = (false, None);
        match message {
            Message::Show(is_open) => self.is_open = is_open,
            Message::Start(request) => {
                self.job = Some(Job::start(&request, context.link().callback(Message::Reply)));
            }
            Message::Reply(reply) => {
                self.job = None;
                match reply {
                    Reply::Exported(name, text) => browser::save_text(&name, "text/plain", &text),
                    Reply::OpenedRun(link) => desk.act.emit(Action::Open(Link::parse(&link))),
                    Reply::Failed(cause) => self.refusal = Some(cause),
                    _ => {}
                }
            }
            Message::CopyIframe => {
                let url = browser::url_of(&desk.state.address.clone().with("embed", &1));
                let html = format!(
                    r#"<iframe src="{}" title="Regen Lab" width="100%" height="820"></iframe>"#,
                    url.replace('&', "&amp;")
                );
                browser::copy("the iframe".into(), html, desk.say.clone());
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (scope, is_open) = (context.link(), self.is_open);
        let close = scope.callback(|()| {
            browser::focus(".export > button");
            Message::Show(false)
        });
        html! {
            <div class="export" onkeydown={on_escape(close)}>
                <button type="button" class="quiet" aria-expanded={is_open.to_string()} onclick={scope.callback(move |_| Message::Show(!is_open))}>
                    { if self.job.is_some() { "Working…" } else { "Export" } }
                </button>
                { slot(is_open.then(|| menu(context))) }
                { slot(self.refusal.as_deref().map(alert)) }
            </div>
        }
    }
}

fn menu(context: &Context<ExportMenu>) -> Html {
    let (scope, desk) = (context.link(), &context.props().desk);
    let step: &[&str] = if desk.state.problem.is_none() { &["step"] } else { &[] };
    let link = desk.scenario().link.clone().taking(desk.link(), step).to_string();
    let export = |label, request: fn(String) -> Request| {
        let link = link.clone();
        button(label, "", scope.callback(move |_| Message::Start(request(link.clone()))))
    };
    let open = scope.batch_callback(|files: Vec<Named>| {
        files.into_iter().next().map(|file| Message::Start(Request::OpenRun(file)))
    });
    group(
        "menu",
        [
            export("Worked solution (LaTeX)", Request::ExportLatex),
            export("Save this run (JSON)", Request::ExportRun),
            file_button("Open a saved run…", false, open),
            button("Copy an iframe for a course page", "", scope.callback(|_| Message::CopyIframe)),
            button("Print", "", Callback::from(|_| _ = browser::window().print())),
        ],
    )
}
