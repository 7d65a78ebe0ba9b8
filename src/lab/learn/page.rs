//! What a lesson is made of. `course` has the words, and `questions` has the logic.

use super::pictures::Picture;
use crate::lab::case::scenario::OperationKind;
use crate::lab::figure::id::Id;
use crate::lab::link::param::Param;
use crate::lab::stage::parts::{NodeClick, StageParts};
use crate::lab::stage::step_figures::FigureRef;

pub struct Lesson {
    /// The lesson's name in links.
    pub id: &'static str,
    pub title: &'static str,
    /// One sentence for the list of lessons.
    pub teaches: &'static str,
    pub pages: &'static [Page],
    /// How many pages released links may name. A link past the last page opens the last page.
    pub pages_in_released_links: usize,
}

/// One screen of a lesson. Its words are markup, in which `<name>` stands for a value of the case on view.
pub struct Page {
    pub operation: OperationKind,
    /// The case, as a link.
    pub case: &'static str,
    pub parts: StageParts,
    pub control: Option<Control>,
    /// Makes the picture that the reader can change, as it first appears.
    pub picture: Option<fn() -> Picture>,
    /// The figures on the stage. With a player, the step's own figures are shown instead.
    pub shows: &'static [FigureRef],
    /// The figures that join them once the question is answered.
    pub shows_once_solved: &'static [FigureRef],
    /// Figures whose marks would give the answer away.
    pub hides_marks_of: &'static [Id],
    /// Plain titles for figures whose letters have not been introduced.
    pub titles: &'static [(Id, &'static str)],
    pub text: &'static str,
    pub ask: &'static str,
    pub question: Question,
    /// For a multiple choice: each option, and what is said to a reader who picks it wrongly.
    pub options: &'static [(&'static str, &'static str)],
    pub hint: &'static str,
    /// What is said once the page is solved. There is one for each way that the case can turn out.
    pub conclusions: &'static [&'static str],
}

/// A control of the workbench that a page offers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    Check,
    Decoder,
    /// A click on a cell of U edits it.
    EditU,
    /// The symbols that this node sends.
    ColumnOf(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// The symbol in a cell. The cell is hidden, with its mirror if it has one.
    Cell {
        of: Id,
        row: usize,
        column: usize,
    },
    /// A multiple choice whose answer holds for every case. `lit` are cells of `of` that it speaks of.
    Choice {
        right: usize,
        of: Id,
        lit: &'static [(usize, usize)],
    },
    Inverse(usize),
    Lambda(usize),
    /// How many times less a repair moves than a plain rebuild, for this k and d.
    TrafficRatio {
        k: usize,
        d: usize,
    },
    PlainTraffic,
    UnknownsOfRepair,
    UnknownsOfRowOfP,
    UnknownsOfLowerRow,
    Votes,
    HelpersAsked,
    TrafficForAFile,
    SymbolsRewritten,
    /// How many nodes a row of the paper's G touches.
    RowWeight,
    Floor,
    NodesForEarlierDecoder,
    RowsForJointDecoder,
    WhereWrong,
    Outcome,

    // The reader changes the case.
    LoseANode,
    LoseTheMessage,
    EditU,
    SecondLiar,
    ReachTheEnd,
    /// Done once the message is recovered under a check.
    Recover,

    // These are about the page's picture.
    MeetTargets,
    MoveOnePoint,
    MakeAFalseCurveWin,
    PointsOutvoted,
    MostZeros,
    FindTheWinner,
    BreakSymmetry,
    UsefulStorage,
    /// The scheme with the cheapest repair that stores at most this many tenths of the file's size.
    CheapestRepair {
        tenths: usize,
    },
}

/// The paper's MSR example, which the core lessons follow.
pub const STORY: &str = "kind=msr&n=5&k=3&d=4&message=0,4,0,3,7,7&truth=1";

impl Page {
    pub const BLANK: Page = Page {
        operation: OperationKind::Decode,
        case: STORY,
        parts: StageParts::RECEIVER,
        control: None,
        picture: None,
        shows: &[],
        shows_once_solved: &[],
        hides_marks_of: &[],
        titles: &[],
        text: "",
        ask: "",
        question: Question::PlainTraffic,
        options: &[],
        hint: "",
        conclusions: &[],
    };

    /// The parameters that the reader can change from this page.
    pub fn free_params(&self) -> Vec<Param> {
        let mut params = match self.control {
            None => Vec::new(),
            Some(Control::Check) => vec![Param::Check, Param::Symbols],
            Some(Control::Decoder) => vec![Param::Decoder],
            Some(Control::EditU) => vec![Param::Message],
            Some(Control::ColumnOf(_)) => vec![Param::Faults],
        };
        params.extend((self.parts.node_click != NodeClick::Nothing).then_some(Param::Faults));
        params
    }
}
