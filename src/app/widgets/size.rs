//! Measuring an element as it changes.

use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::app::browser::dom;
use crate::lab::stage::layout::viewport::Area;

/// The element's width. `None` until the element has been laid out.
#[hook]
pub fn use_width(node: &NodeRef) -> Option<f32> {
    use_measurement(node, |element| element.client_width() as f32)
}

/// The size that a stretching element can have without making the page scroll.
#[hook]
pub fn use_free_area(node: &NodeRef) -> Option<Area> {
    use_measurement(node, |element| {
        let page_height = dom::app().map_or(0, |app| app.client_height()) as f32;
        let overflow = (page_height - dom::window_size().height).max(0.0);
        Area {
            width: element.client_width() as f32,
            height: element.client_height() as f32 - overflow,
        }
    })
}

/// Measures again whenever the element or the page changes its size.
#[hook]
fn use_measurement<T>(node: &NodeRef, measure: fn(&Element) -> T) -> Option<T>
where
    T: Copy + PartialEq + 'static,
{
    let value = use_state_eq(|| None);
    let set_value = value.setter();
    use_effect_with(node.clone(), move |node| {
        let watcher = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            Watcher::start(&element, move || set_value.set(Some(measure(&measured))))
        });
        move || drop(watcher)
    });
    *value
}

/// Calls back whenever an element or the page changes its size, until it is dropped.
struct Watcher {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Watcher {
    fn start(element: &Element, on_resize: impl Fn() + 'static) -> Option<Watcher> {
        on_resize();
        // Resizing an element from inside the observer's callback raises an error, so the measurement waits
        // for a timer.
        let on_resize = std::rc::Rc::new(on_resize);
        let callback = Closure::<dyn Fn()>::new(move || {
            let on_resize = on_resize.clone();
            gloo_timers::callback::Timeout::new(0, move || on_resize()).forget();
        });
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        if let Some(app) = dom::app() {
            observer.observe(&app);
        }
        Some(Watcher { observer, _callback: callback })
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
