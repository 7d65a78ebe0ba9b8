//! What every part of the page is given: the state, and the way to change it.

use std::rc::Rc;

use yew::prelude::*;

use crate::lab::link::params::Link;
use crate::lab::stage::layout::viewport::Viewport;
use crate::lab::state::action::Action;
use crate::lab::state::edit::Edit;
use crate::lab::state::reducer::State;
use crate::lab::state::setup::Setup;

#[derive(Clone, PartialEq)]
pub struct Store {
    pub state: Shared<State>,
    pub dispatch: Callback<Action>,
    pub viewport: Viewport,
}

impl Store {
    /// The link that the form shows, as it was typed. It may break a rule.
    pub fn link(&self) -> &Link {
        &self.state.link
    }

    /// The setup that the stage shows: that of the link, or of the nearest valid link.
    pub fn setup(&self) -> &Setup {
        &self.state.setup
    }

    /// An event handler that dispatches this action.
    pub fn on<E: 'static>(&self, action: impl Into<Action>) -> Callback<E> {
        let action = action.into();
        self.dispatch.reform(move |_| action.clone())
    }

    /// A callback that dispatches the edit that `make` returns.
    pub fn edit<T: 'static>(&self, make: impl Fn(T) -> Edit + 'static) -> Callback<T> {
        self.dispatch.reform(move |value| make(value).into())
    }
}

#[derive(Properties, PartialEq)]
pub struct StoreProps {
    pub store: Store,
}

/// An `Rc` that is compared by its address, so that Yew's comparison of properties costs nothing.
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
