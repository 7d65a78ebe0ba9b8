//! The page, mounted in a headless browser by `wasm-pack test`.
#![cfg(all(target_arch = "wasm32", feature = "app"))]

use wasm_bindgen::JsCast;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, HtmlElement};
use yew::platform::pinned::oneshot;
use yew::scheduler;

wasm_bindgen_test_configure!(run_in_browser);

struct Page {
    host: Element,
    unmount: Option<Box<dyn FnOnce()>>,
}

struct Signal(oneshot::Sender<()>);

impl scheduler::Runnable for Signal {
    fn run(self: Box<Self>) {
        self.0.send(()).unwrap();
    }
}

/// Yew pauses only when it has nothing left to render, so this resumes on a finished page.
async fn settle() {
    let (sender, receiver) = oneshot::channel();
    scheduler::push(Box::new(Signal(sender)));
    receiver.await.unwrap();
}

impl Page {
    async fn open(hash: &str) -> Page {
        let window = web_sys::window().unwrap();
        let (history, document) = (window.history().unwrap(), window.document().unwrap());
        history.replace_state_with_url(&js_sys::Object::new(), "", Some(hash)).unwrap();
        let host = document.create_element("div").unwrap();
        document.body().unwrap().append_child(&host).unwrap();
        let page = Page { unmount: Some(Box::new(regenlab::app::mount(host.clone()))), host };
        settle().await;
        page
    }

    fn find(&self, selector: &str) -> HtmlElement {
        self.host.query_selector(selector).unwrap().expect(selector).unchecked_into()
    }

    async fn click(&self, selector: &str) {
        self.find(selector).click();
        settle().await;
    }

    fn cells(&self, matrix: &str) -> String {
        let cells = self.host.query_selector_all(&format!("[data-matrix={matrix}] td")).unwrap();
        (0..cells.length()).filter_map(|index| cells.item(index)?.text_content()).collect()
    }

    fn outcome(&self) -> String {
        self.find("[data-outcome]").get_attribute("data-outcome").unwrap()
    }
}

impl Drop for Page {
    fn drop(&mut self) {
        self.unmount.take().unwrap()();
        self.host.remove();
    }
}

#[wasm_bindgen_test]
async fn it_opens_on_the_papers_example_and_steps_to_its_end() {
    let page = Page::open("#").await;
    assert_eq!([page.cells("U"), page.cells("C")], ["04374077", "3174102525"]);
    page.click("[aria-label='Next step']").await;
    page.click("[aria-label='Next step']").await;
    assert_eq!(page.cells("P-tilde"), "·767·262·");
    page.click("[aria-label='Last step']").await;
    assert_eq!((&*page.cells("m"), &*page.outcome()), ("040377", "recovered"));
}

#[wasm_bindgen_test]
async fn a_second_fault_is_one_too_many() {
    let page = Page::open("#kind=mbr&faults=0:all&step=end").await;
    assert_eq!(page.outcome(), "recovered");
    page.click("[data-node='3']").await;
    page.click(".fault-panel label:nth-of-type(2) input").await;
    assert_eq!(page.outcome(), "failed");
    assert!(web_sys::window().unwrap().location().hash().unwrap().contains("faults=0:all,3:down"));
}

#[wasm_bindgen_test]
async fn a_bad_link_names_its_field() {
    let page = Page::open("#n=256").await;
    assert!(page.find("[role=alert]").inner_text().contains("n = 256"));
}

#[wasm_bindgen_test]
async fn a_repair_rebuilds_the_stored_column() {
    let page = Page::open("#view=repair&message=0,4,0,3,7,7&lost=2&step=end").await;
    assert_eq!((&*page.cells("rebuilt"), &*page.outcome()), ("75", "recovered"));
}
