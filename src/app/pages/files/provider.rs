//! The component that owns the Files tab's state and its worker.
//!
//! The root mounts it around every tab, so shards and running commands survive a change of tab.

use gloo_events::EventListener;
use yew::prelude::*;

use super::drops::{DroppedFiles, listen_for_drops};
use super::store::FilesStore;
use crate::app::browser::transfer::save;
use crate::app::store::{Shared, Store};
use crate::app::worker::blob_data::BlobData;
use crate::app::worker::client::Worker;
use crate::app::worker::protocol::{Reply, Request};
use crate::lab::files::command::FileCommand;
use crate::lab::files::error::FileError;
use crate::lab::files::state::{FilesAction, FilesState, RequestId};
use crate::lab::link::param::Tab;
use crate::lab::state::action::Action;
use crate::lab::state::setup::Route;

#[derive(Properties, PartialEq)]
pub struct FilesProviderProps {
    pub store: Store,
    pub children: Html,
}

pub enum FilesMessage {
    Dispatch(FilesAction<BlobData>),
    Dropped(DroppedFiles),
}

pub struct FilesProvider {
    files: FilesStore,
    /// `None` unless a command is running.
    worker: Option<Worker>,
    /// Empty until the tab is first opened. From then on, a drop that the page did not take would
    /// make the browser leave the page, and the shards would be lost.
    drop_listeners: Vec<EventListener>,
}

impl Component for FilesProvider {
    type Message = FilesMessage;
    type Properties = FilesProviderProps;

    fn create(context: &Context<Self>) -> Self {
        let files = FilesStore {
            state: Shared::new(FilesState::default()),
            dispatch: context.link().callback(FilesMessage::Dispatch),
        };
        let mut provider = FilesProvider { files, worker: None, drop_listeners: Vec::new() };
        provider.follow_route(context);
        provider
    }

    fn changed(&mut self, context: &Context<Self>, _: &FilesProviderProps) -> bool {
        self.follow_route(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: FilesMessage) -> bool {
        match message {
            FilesMessage::Dispatch(action) => self.apply(action),
            FilesMessage::Dropped(dropped) => {
                let store = &context.props().store;
                if store.link().tab() != Tab::Files {
                    store.dispatch.emit(Action::Open(store.state.tab(Tab::Files)));
                }
                self.apply(match dropped {
                    Ok(files) => FilesAction::Run(FileCommand::OpenOrEncode(files)),
                    Err(error) => FilesAction::DropFailed(error.into()),
                });
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        html! {
            <ContextProvider<FilesStore> context={self.files.clone()}>
                { context.props().children.clone() }
            </ContextProvider<FilesStore>>
        }
    }
}

impl FilesProvider {
    /// While the Files tab is open, passes the form's code on to the state.
    fn follow_route(&mut self, context: &Context<Self>) {
        let Route::Files(shape) = context.props().store.setup().route else { return };
        self.apply(FilesAction::SetCode(shape));
        if self.drop_listeners.is_empty() {
            self.drop_listeners = listen_for_drops(context.link().callback(FilesMessage::Dropped));
        }
    }

    /// Runs the reducer, and then does what the new state asks of the browser.
    fn apply(&mut self, action: FilesAction<BlobData>) {
        let mut state = FilesState::clone(&self.files.state);
        if let Some(file) = state.apply(action) {
            save(&file.name, &file.data.0);
        }
        let id = state.request_id();
        if id != self.files.state.request_id() {
            // Dropping the old worker stops it, and frees its memory before the next one starts.
            self.worker = None;
            if let Some(request) = state.request() {
                let on_reply = self.files.dispatch.reform(move |reply| action_for(id, reply));
                self.worker = Some(Worker::start(&Request::Files(request), on_reply));
            }
        }
        self.files.state = Shared::new(state);
    }
}

/// The action that reports a worker's reply to the request `id`.
fn action_for(id: RequestId, reply: Reply) -> FilesAction<BlobData> {
    let failure = |cause| FilesAction::Finished(id, Box::new(Err(FileError::Other(cause))));
    match reply {
        Reply::Progress(share) => FilesAction::Progressed(id, share),
        Reply::Files(result) => FilesAction::Finished(id, result),
        Reply::Failed(cause) => failure(cause),
        _ => failure("the worker answered another request".into()),
    }
}
