//! What a lesson is made of. `course` has the words, and `questions` the logic.

use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::Id;
use crate::lab::link::param::Param;
use crate::lab::stage::step_figures::FigureRef;

pub struct Lesson {
    /// Its name in links.
    pub id: &'static str,
    pub title: &'static str,
    pub pages: &'static [Page],
}

/// Its words are markup, in which `<name>` stands for a figure of the case on view.
pub struct Page {
    pub operation: OperationKind,
    /// The case, as a link.
    pub case: &'static str,
    /// The fields that the reader may change without leaving the question.
    pub free: &'static [Param],
    pub parts: StageParts,
    /// What is on the stage. If empty, the step's own figures are.
    pub shows: &'static [FigureRef],
    /// What joins them once the question is answered.
    pub reveals: &'static [FigureRef],
    /// Figures whose marks would give the answer away.
    pub hides_marks_of: &'static [Id],
    /// Plain names for figures whose letters have not been introduced.
    pub titles: &'static [(Id, &'static str)],
    pub text: &'static str,
    pub ask: &'static str,
    pub options: &'static [&'static str],
    pub hint: &'static str,
    /// One for each way that the case can turn out.
    pub conclusions: &'static [&'static str],
    pub question: Question,
}

/// Which parts of the stage appear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StageParts {
    pub nodes: bool,
    /// The collector, and its wires.
    pub receiver: bool,
    pub node_click: NodeClick,
    pub steps: PlayerShown,
}

/// What a click on a node does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeClick {
    Nothing,
    TogglesDown,
    TogglesLie,
    /// Cycles through the faults, and opens the panel that sets them exactly.
    OpensPanel,
}

/// When the chain, the sentence and the player appear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlayerShown {
    Never,
    OnceAnswered,
    Always,
}

impl StageParts {
    pub fn has_player(self) -> bool {
        self.steps == PlayerShown::Always
    }

    pub const NONE: StageParts = StageParts {
        nodes: false,
        receiver: false,
        node_click: NodeClick::Nothing,
        steps: PlayerShown::Never,
    };
    pub const NODES: StageParts = StageParts { nodes: true, ..StageParts::NONE };
    pub const HUB: StageParts = StageParts { receiver: true, ..StageParts::NODES };
    pub const STEPS: StageParts = StageParts { steps: PlayerShown::Always, ..StageParts::HUB };
    pub const WHOLE: StageParts =
        StageParts { node_click: NodeClick::OpensPanel, ..StageParts::STEPS };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    SymbolsStored,
    TakeTwoDown,
    PlainTraffic,
    TrafficRatio,
    /// The symbol in a cell, which is hidden together with its mirror if it has one.
    Cell {
        of: Id,
        row: usize,
        column: usize,
    },
    Inverse(usize),
    Lambda(usize),
    EditU,
    HelperSymbol(usize),
    /// A choice that holds for every case, with the cells that it speaks of.
    Always {
        right: usize,
        of: Id,
        cells: &'static [(usize, usize)],
    },
    WhereWrong,
    Votes,
    SecondLiar,
    ReachTheEnd,
    HelpersAsked,
    TrafficAgainstStorage,
    FirstSuspect,
    SymbolsRewritten,
    CostliestGenerator,
    DirectIsCheaper,
    Floor,
    Outcome,
    /// Done once the message is recovered under a check.
    Recover,
    LastRoot,
}

impl Page {
    /// The paper's MSR example with no fault, and nothing to say of it yet.
    pub const BLANK: Page = Page {
        operation: OperationKind::Decode,
        case: "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1",
        free: &[],
        parts: StageParts::HUB,
        shows: &[],
        reveals: &[],
        hides_marks_of: &[],
        titles: &[],
        text: "",
        ask: "",
        options: &[],
        hint: "",
        conclusions: &[],
        question: Question::SymbolsStored,
    };
}
