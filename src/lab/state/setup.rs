//! A valid link, read into typed settings.

use std::rc::Rc;

use super::examples::with_example;
use crate::bytes::FileCode;
use crate::bytes::code::file_shape;
use crate::codec::parameters::Shape;
use crate::lab::case::display::{Cursor, DisplayOptions};
use crate::lab::case::scenario::{OperationKind, Scenario};
use crate::lab::case::spec::{BuiltCode, read_shape};

use crate::lab::experiments::plan::Plan;
use crate::lab::learn::exercises::Assignment;
use crate::lab::learn::exercises::homework::Homework;
use crate::lab::learn::lessons::{OpenPage, is_summary};
use crate::lab::link::error::{LinkError, Result};
use crate::lab::link::param::{Param, ParamGroup, Tab};
use crate::lab::link::params::Link;

/// The page that a link leads to, with what it needs.
#[derive(Clone)]
pub enum Route {
    /// The Decode, Repair or Update tab.
    Stage(Rc<Scenario>),
    Lesson(OpenPage, Rc<Scenario>),
    /// The list of lessons and exercises.
    LessonList,
    /// The summary of the lessons.
    Summary,
    Exercise(Assignment),
    Homework(Homework),
    Experiments(Rc<Plan>),
    Files(Shape),
}

#[derive(Clone)]
pub struct Setup {
    /// The link that this setup was read from.
    pub link: Link,
    pub route: Route,
    pub display: DisplayOptions,
    /// The step that the link asks for.
    pub cursor: Cursor,
    /// The code, on the tabs that build one.
    pub built: Option<BuiltCode>,
}

/// The most nodes that a tab takes.
pub fn most_nodes(tab: Tab) -> usize {
    if tab == Tab::Files { FileCode::MAX_NODES } else { crate::MAX_NODES }
}

impl Setup {
    /// Reads a link. If it differs from `known` only in how it is viewed, the known route is reused.
    pub fn read(link: &Link, known: Option<&Setup>) -> Result<Setup> {
        link.refuse_extras()?;
        let tab = link.choice(Param::View, Tab::ALL)?.unwrap_or_default();
        let mut display = DisplayOptions::read(link)?;
        let cursor = Cursor::read(link)?;
        let has_same_route =
            |known: &&Setup| link.differs_only_in(&known.link, &ParamGroup::VIEWING);
        let (route, built) = match known.filter(has_same_route) {
            Some(known) => (known.route.clone(), known.built.clone()),
            None => read_route(link, tab)?,
        };
        // In a lesson, the page's own case decides whether the lies are marked.
        if let Route::Lesson(open, _) = route {
            display.truth = Link::parse(open.page().case).flag(Param::Truth)?;
        }
        Ok(Setup { link: link.clone(), route, display, cursor, built })
    }

    /// What a tab opens on.
    pub fn example_of(tab: Tab) -> Setup {
        let link = with_example(&Link::default().with(Param::View, &tab));
        Setup::read(&link, None).expect("a test opens every tab's example")
    }

    pub fn scenario(&self) -> Option<&Rc<Scenario>> {
        match &self.route {
            Route::Stage(scenario) | Route::Lesson(_, scenario) => Some(scenario),
            _ => None,
        }
    }

    pub fn is_lesson(&self) -> bool {
        matches!(self.route, Route::Lesson(..))
    }

    /// The code on view, if there is one.
    pub fn shape(&self) -> Option<Shape> {
        match self.route {
            Route::Files(shape) => Some(shape),
            _ => self.built.as_ref().map(|built| built.code.shape),
        }
    }
}

/// The tab's route, and its code if the tab builds one.
fn read_route(link: &Link, tab: Tab) -> Result<(Route, Option<BuiltCode>)> {
    let on_code = |route: &dyn Fn(&BuiltCode) -> Result<Route>| {
        let built = BuiltCode::read(link)?;
        Ok((route(&built)?, Some(built)))
    };
    let scenario =
        |built: &BuiltCode, operation| Scenario::read(link, built, operation).map(Rc::new);
    let stage = |operation| on_code(&|built| scenario(built, operation).map(Route::Stage));
    match tab {
        Tab::Decode => stage(OperationKind::Decode),
        Tab::Repair => stage(OperationKind::Repair),
        Tab::Update => stage(OperationKind::Update),
        Tab::Experiments => {
            on_code(&|built| Ok(Route::Experiments(Rc::new(Plan::read(link, built)?))))
        }
        Tab::Files => match read_shape(link)? {
            Shape { n, .. } if n > most_nodes(tab) => Err(LinkError::new(
                Param::N,
                format!("n = {n}, but a code on files has at most {} nodes", most_nodes(tab)),
            )),
            Shape { kind, n, k, d } => Ok((Route::Files(file_shape(kind, n, k, d)?), None)),
        },
        Tab::Learn => match (Assignment::read(link)?, Homework::read(link)?, OpenPage::read(link)?)
        {
            (Some(assignment), ..) => Ok((Route::Exercise(assignment), None)),
            (_, Some(homework), _) => Ok((Route::Homework(homework), None)),
            (.., Some(open)) => {
                on_code(&|built| Ok(Route::Lesson(open, scenario(built, open.page().operation)?)))
            }
            _ if is_summary(link) => Ok((Route::Summary, None)),
            _ => Ok((Route::LessonList, None)),
        },
    }
}
