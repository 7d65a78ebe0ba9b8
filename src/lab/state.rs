//! The one reducer: an action changes the link, and everything else follows from the link.

use std::rc::Rc;

use super::advice::{Problem, advise};
use super::examples::{EXAMPLES, completed};
use super::faults;
use super::link::{CODE_FIELDS, DISPLAY_FIELDS, Link, View, joined};
use super::scenario::{Scenario, check_frame, essence, read_code};
use crate::{Code, Symbol};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Sets fields, or removes them. The first is the one that the user touched.
    Set(Vec<(&'static str, Option<String>)>),
    /// Like `Set`, for one keystroke: a run of them in one field is one entry in the history.
    Type(&'static str, String),
    Open(Link),
    /// Takes the fix that the current problem offers.
    Mend,
    /// The browser has already gone to this link.
    Arrive(Link),
}

impl Action {
    pub fn set(name: &'static str, value: &dyn std::fmt::Display) -> Action {
        Action::Set(vec![(name, Some(value.to_string()))])
    }

    pub fn set_data(data: &[Symbol]) -> Action {
        Action::Set(vec![("message", Some(joined(data, ","))), ("text", None)])
    }

    pub fn switch(name: &'static str, on: bool) -> Action {
        Action::Set(vec![(name, on.then(|| "1".into()))])
    }
}

/// What the browser's history should do with the new link.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum History {
    Push,
    Replace,
    Keep,
}

/// Fields that name nodes or positions, and so must follow a change of code.
const FITTED: [&str; 6] = ["faults", "order", "lost", "helpers", "position", "to"];

#[derive(Clone, PartialEq)]
pub struct State {
    /// As it stands in the address bar.
    pub address: Link,
    /// `address` with its example filled in.
    pub link: Link,
    /// The last scenario that kept every rule.
    pub scenario: Rc<Scenario>,
    pub problem: Option<Problem>,
    /// The link before a run of changes to the code. Each is fitted from this, so that passing
    /// through a small code on the way to a large one loses nothing.
    before_fitting: Option<Link>,
    typing_in: Option<&'static str>,
    /// The last address of each group of views, by `case_slot`.
    cases: [Link; 2],
}

/// Files have a code of their own, lessons set theirs, and all other views share one case.
fn case_slot(view: View) -> Option<usize> {
    (view != View::Learn).then_some(usize::from(view == View::Files))
}

impl State {
    pub fn new(address: Link) -> State {
        let link = completed(&address);
        let (scenario, problem) = match Scenario::read(&link) {
            Ok(scenario) => (scenario, None),
            Err(error) => {
                let example = completed(&Link::default().with("view", &address.view()));
                (
                    Scenario::read(&example).expect("every view's example is valid"),
                    Some(advise(&link, &error, None)),
                )
            }
        };
        let mut state = State {
            address,
            link,
            scenario: Rc::new(scenario),
            problem,
            before_fitting: None,
            typing_in: None,
            cases: Default::default(),
        };
        state.keep_case();
        state
    }

    pub fn apply(&mut self, action: Action) -> History {
        let typed = self.typing_in.take();
        match action {
            Action::Arrive(link) => self.open(link, History::Keep),
            Action::Open(link) => self.open(link, History::Push),
            Action::Mend => self.mend(),
            Action::Set(changes) => self.change(&changes),
            Action::Type(name, text) => {
                let history = self.change(&[(name, Some(text))]);
                self.typing_in = Some(name);
                if typed == Some(name) { History::Replace } else { history }
            }
        }
    }

    /// Whether faults, the order or the like were changed to fit the code.
    pub fn was_fitted(&self) -> bool {
        let differs =
            |before: &Link| FITTED.iter().any(|name| before.filled(name) != self.link.filled(name));
        self.before_fitting.as_ref().is_some_and(differs)
    }

    pub fn message_is_refused(&self) -> bool {
        self.problem.as_ref().is_some_and(|problem| ["message", "text"].contains(&problem.field))
    }

    /// Where a view's tab leads: to the user's last case there, or else to the view's example.
    pub fn tab(&self, view: View) -> Link {
        let case = case_slot(view).map(|slot| &self.cases[slot]).filter(|case| case.names_a_case());
        let base = case.cloned().unwrap_or_default().taking(&self.address, &DISPLAY_FIELDS);
        base.without(&["step"]).with("view", &view)
    }

    fn keep_case(&mut self) {
        if let Some(slot) = case_slot(self.address.view()) {
            self.cases[slot] = self.address.clone();
        }
    }

    fn open(&mut self, address: Link, history: History) -> History {
        self.before_fitting = None;
        self.settle(address, None);
        history
    }

    fn mend(&mut self) -> History {
        let Some(Problem { field, fix, .. }) = self.problem.take() else { return History::Keep };
        let link = if CODE_FIELDS.contains(&field) { self.refitted(fix) } else { fix };
        self.settle(link, None);
        History::Push
    }

    /// `link`, whose code has changed, with the rest fitted to that code if it is valid.
    fn refitted(&mut self, link: Link) -> Link {
        let before = self.before_fitting.get_or_insert_with(|| self.link.clone());
        match read_code(&link) {
            Ok(code) => fitted(link, before, &code),
            Err(_) => link,
        }
    }

    fn change(&mut self, changes: &[(&'static str, Option<String>)]) -> History {
        let Some(&(touched, _)) = changes.first() else { return History::Keep };
        let only_display = touched == "step" || DISPLAY_FIELDS.contains(&touched);
        let mut link = if only_display { self.address.clone() } else { self.link.clone() };
        changes.iter().for_each(|(name, value)| link.set(name, value.as_deref()));
        if CODE_FIELDS.contains(&touched) {
            link = self.refitted(link);
        } else if !only_display {
            self.before_fitting = None;
        }
        self.settle(link, Some(touched));
        if touched == "step" { History::Replace } else { History::Push }
    }

    fn settle(&mut self, address: Link, touched: Option<&str>) {
        self.link = completed(&address);
        self.address = address;
        self.keep_case();
        let outcome = if essence(&self.link) == self.scenario.link {
            check_frame(&self.link)
        } else {
            Scenario::read(&self.link).map(|scenario| self.scenario = Rc::new(scenario))
        };
        self.problem = outcome.err().map(|error| advise(&self.link, &error, touched));
        if self.problem.is_some() && self.address.view() != self.scenario.link.view() {
            self.scenario = State::new(self.address.clone()).scenario;
        }
    }
}

/// `link` with the faults, order and so on of `before`, cut or stretched to fit `code`.
fn fitted(link: Link, before: &Link, code: &Code) -> Link {
    let mut link = link.taking(before, &FITTED);
    let is_node = |text: &str| text.trim().parse().is_ok_and(|node: usize| node < code.n());
    if let Some(text) = before.filled("faults") {
        let fit = |entry: &str| {
            let (node, _) = entry.split_once(':').filter(|(node, _)| is_node(node))?;
            Some(faults::parse_entry(code, entry).map_or(format!("{node}:all"), |_| entry.into()))
        };
        link.set("faults", Some(&joined(text.split(',').filter_map(fit), ",")));
    }
    if let Ok(Some(order)) = before.numbers("order") {
        let added = (0..code.n()).filter(|node| !order.contains(node));
        link.set(
            "order",
            Some(&joined(order.iter().copied().filter(|&node| node < code.n()).chain(added), ",")),
        );
    }
    let reaches = |name, bound: usize| {
        before.numbers(name).ok().flatten().is_some_and(|list| list.iter().any(|&i| i >= bound))
    };
    for (name, bound) in [
        ("lost", code.n()),
        ("helpers", code.n()),
        ("position", code.message_length()),
        ("to", code.field.size()),
    ] {
        if reaches(name, bound) {
            link.set(name, None);
        }
    }
    if before.numbers("helpers").ok().flatten().is_some_and(|helpers| helpers.len() < code.d()) {
        link.set("helpers", None);
    }
    // An example's message goes with its code. One that the user typed always stays.
    let is_example =
        |message| EXAMPLES.iter().any(|example| example.to_link().get("message") == Some(message));
    if let Some(message) = before.get("message").filter(|&message| is_example(message)) {
        link.set("message", code.parse_message(message).is_ok().then_some(message));
    }
    link
}
