//! What every part of the page is given: the state, and the way to change it.

use std::rc::Rc;

use yew::prelude::*;

use crate::lab::link::param::ParamGroup;
use crate::lab::link::params::Link;
use crate::lab::state::action::Action;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Setup;

#[derive(Clone, PartialEq)]
pub struct Store {
    pub state: Shared<State>,
    pub dispatch: Callback<Action>,
    pub viewport: Viewport,
}

impl Store {
    /// What the form shows.
    pub fn link(&self) -> &Link {
        &self.state.link
    }

    /// What the stage shows.
    pub fn setup(&self) -> &Setup {
        &self.state.setup
    }

    /// A handler that takes this action.
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.dispatch.reform(move |_| action.clone())
    }

    /// The smallest size that a digit may have, in pixels. The style sheets call it `--least`.
    pub fn min_font(&self) -> f32 {
        if self.setup().display.present && !self.viewport.is_narrow() { 20.0 } else { 12.0 }
    }
}

#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

/// For a part that no step changes, so that a step costs it nothing.
#[derive(Properties)]
pub struct SettingsProps {
    pub store: Store,
}

impl PartialEq for SettingsProps {
    fn eq(&self, other: &SettingsProps) -> bool {
        let (own, other) = (&self.store, &other.store);
        let address =
            own.state.address.clone().copying_group(&other.state.address, ParamGroup::Step);
        address == other.state.address
            && own.viewport == other.viewport
            && own.state.problem.is_none()
            && other.state.problem.is_none()
    }
}

/// What the page is drawn on.
#[derive(Clone, Copy, PartialEq)]
pub struct Viewport {
    pub width: f32,
    pub height: f32,
    pub is_print: bool,
}

impl Viewport {
    /// A phone, as in the style sheets.
    pub fn is_narrow(self) -> bool {
        self.width < 700.0
    }

    /// Whether there is room for words beside the nodes.
    pub fn is_wide(self) -> bool {
        self.width >= 1200.0
    }
}

/// A shared value that is equal only to itself, so that comparing it is free.
pub struct Shared<T>(pub Rc<T>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Shared<T> {
        Shared(Rc::new(value))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Shared<T> {
        Shared(self.0.clone())
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Shared<T>) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
