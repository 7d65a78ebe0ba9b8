//! The page's state. An action changes the link, and everything else follows from the link.

use super::action::Action;
use super::adapt::{ADAPTED, adapt};
use super::examples::with_example;
use super::fallback::{Previous, nearest_setup};
use super::fixes::Problem;
use super::setup::{Route, Setup};
use super::tabs::TabMemory;
use crate::Kind;
use crate::lab::case::spec::BuiltCode;
use crate::lab::experiments::plan::decimal_comma_note;
use crate::lab::link::address;
use crate::lab::link::param::{Param, ParamGroup, Tab};
use crate::lab::link::params::Link;
use crate::lab::text::Markup;
use crate::lab::text::phrases::{code_name, joined};

/// What the browser's history should do with the new link. The variants are ordered by how much they change
/// it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum History {
    Keep,
    Replace,
    Push,
}

#[derive(Clone)]
pub struct State {
    /// The link as it stands in the address bar.
    pub address: Link,
    /// `address` with its example filled in. The form shows this.
    pub link: Link,
    /// What the stage shows: `link`, or the nearest valid link if `link` breaks a rule.
    pub setup: Setup,
    /// The first rule that `link` breaks.
    pub problem: Option<Problem>,
    /// The names of other sites' parameters that came with the address.
    foreign_params: Vec<String>,
    /// The link before a run of changes to the code. Each change adapts the faults from this link,
    /// so that passing through a small code on the way to a large one loses nothing.
    before_adapting: Option<Link>,
    /// The parameter of the last keystroke. A run of keystrokes is one entry in the history.
    typing_in: Option<Param>,
    tabs: TabMemory,
}

impl State {
    pub fn new(hash: &str) -> State {
        let (address, foreign_params) = address::read(hash);
        let link = with_example(&address);
        let (setup, problem) = nearest_setup(&link, None, None);
        let mut tabs = TabMemory::default();
        tabs.remember(&address);
        State {
            address,
            link,
            setup,
            problem,
            foreign_params,
            before_adapting: None,
            typing_in: None,
            tabs,
        }
    }

    pub fn apply(&mut self, action: Action) -> History {
        let was_typing_in = self.typing_in.take();
        self.foreign_params.clear();
        match action {
            Action::Navigated(hash) => {
                let (address, foreign_params) = address::read(&hash);
                self.foreign_params = foreign_params;
                self.open(address);
                History::Keep
            }
            Action::Open(link) => {
                self.open(link);
                History::Push
            }
            Action::ApplyFix => self.apply_fix(),
            Action::Edit(edit) => self.change(|link| edit.write(link)),
            Action::Amend(edit) => self.change(|link| edit.write(link)).min(History::Replace),
            Action::Type(param, text) => {
                let history = self.change(|link| {
                    link.set(param, Some(&text));
                    param
                });
                self.typing_in = Some(param);
                if was_typing_in == Some(param) { History::Replace } else { history }
            }
        }
    }

    fn open(&mut self, address: Link) {
        self.before_adapting = None;
        self.go_to(address, None);
    }

    fn apply_fix(&mut self) -> History {
        let Some(Problem { error, fix, .. }) = self.problem.take() else { return History::Keep };
        let changes_code =
            error.param().is_some_and(|param| ParamGroup::CODE.contains(&param.group()));
        let address = if changes_code { self.adapted_to_its_code(fix) } else { fix };
        self.go_to(address, None);
        History::Push
    }

    /// `write` changes a link, and returns the parameter that the change is about.
    fn change(&mut self, write: impl Fn(&mut Link) -> Param) -> History {
        let mut address = self.address.clone();
        let edited = write(&mut address);
        // A change to the case makes the example the user's own, so the address spells it out.
        let has_case = self.address.tab() != Tab::Learn || self.setup.is_lesson();
        if has_case && !ParamGroup::VIEWING.contains(&edited.group()) {
            address = self.link.clone();
            write(&mut address);
            address = self.as_own_case(address, edited);
        }
        self.go_to(address, Some(edited));
        if edited == Param::Step { History::Replace } else { History::Push }
    }

    /// Completes an edited link, so that it stands without an example and its faults suit its code.
    fn as_own_case(&mut self, mut link: Link, edited: Param) -> Link {
        // Whoever sets a fault wants to see it.
        if edited == Param::Faults && link.get(Param::Truth).is_none() {
            link = link.with(Param::Truth, &1);
        }
        // A link that names no case would open the example again.
        if !link.names_a_case() {
            link = link.with(Param::Kind, &Kind::Msr);
        }
        if ParamGroup::CODE.contains(&edited.group()) && link.tab() != Tab::Files {
            return self.adapted_to_its_code(link);
        }
        self.before_adapting = None;
        link
    }

    /// Fits the faults, the order and the other selections to the link's code, if that code can be built.
    fn adapted_to_its_code(&mut self, link: Link) -> Link {
        let original = self.before_adapting.get_or_insert_with(|| self.link.clone());
        match BuiltCode::read(&link) {
            Ok(built) => adapt(link, original, &built.code),
            Err(_) => link,
        }
    }

    /// Takes a new address, and works out the rest from it. `edited` is `None` unless one parameter was
    /// edited.
    fn go_to(&mut self, address: Link, edited: Option<Param>) {
        let link = with_example(&address);
        let previous = Previous { link: &self.link, setup: &self.setup };
        (self.setup, self.problem) = nearest_setup(&link, Some(previous), edited);
        self.tabs.remember(&address);
        self.address = address;
        self.link = link;
    }
}

/// What the page asks of the state.
impl State {
    /// Where a tab leads.
    pub fn tab(&self, tab: Tab) -> Link {
        self.tabs.link_to(tab, &self.address)
    }

    /// Whether the current problem is about this parameter.
    pub fn refuses(&self, param: Param) -> bool {
        self.problem.as_ref().is_some_and(|problem| problem.error.param() == Some(param))
    }

    fn stage_differs_in(&self, params: &[Param]) -> bool {
        !self.link.agrees_on(&self.setup.link, params)
    }

    /// Whether the stage has another message than the form. Editing a cell of the message matrix U would then
    /// lose the typed message.
    pub fn shows_fallback_message(&self) -> bool {
        self.stage_differs_in(&Param::in_groups(&[ParamGroup::Message]))
    }

    /// Says what the page shows for as long as the link breaks a rule.
    pub fn fallback_note(&self) -> String {
        let shape = self
            .setup
            .shape()
            .filter(|_| self.stage_differs_in(&Param::in_groups(&[ParamGroup::Shape])));
        let built = self
            .setup
            .built
            .as_ref()
            .filter(|_| self.stage_differs_in(&[Param::M, Param::Polynomial]));
        let name = shape.map(|shape| code_name(shape.kind, [shape.n, shape.k, shape.d]));
        let doing = match (name, built.map(|built| built.code.field.size())) {
            (Some(name), Some(size)) => format!("shows {name} in GF({size})"),
            (Some(name), None) => format!("shows {name}"),
            (None, Some(size)) => format!("works in GF({size})"),
            (None, None) => "does without it".into(),
        };
        format!("Meanwhile the page {doing}.")
    }

    /// Tells the reader what the page has changed or assumed for them.
    pub fn notes(&self) -> Vec<Markup> {
        let mut notes = self.setup.scenario().map(|scenario| scenario.notes()).unwrap_or_default();
        if let Route::Experiments(plan) = &self.setup.route {
            notes.extend(
                decimal_comma_note(&self.setup.link, plan).as_deref().map(Markup::escaping),
            );
        }
        let was_adapted = |original: &Link| {
            Param::in_groups(&ADAPTED)
                .into_iter()
                .any(|param| original.non_empty(param) != self.link.non_empty(param))
        };
        if self.before_adapting.as_ref().is_some_and(was_adapted) {
            notes.push(
                "The faults and order were fitted to this code. They return if the code does."
                    .into(),
            );
        }
        notes
    }

    /// Names the parameters that another site added to the address.
    pub fn link_note(&self) -> Option<String> {
        // The names come from outside, so only the first few are shown, and each is cut short.
        let names =
            joined(self.foreign_params.iter().take(4).map(|name| format!("{name:.24}")), ", ");
        (!names.is_empty())
            .then(|| format!("Another site’s fields were left out of the link: {names}."))
    }
}
