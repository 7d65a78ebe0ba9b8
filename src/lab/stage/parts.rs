//! Which parts of the stage a page shows. The workbench has them all, and a lesson only what it needs.
//!
//! The workbench is the Decode, Repair and Update tabs. Each constant of `StageParts` builds on the
//! one before it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StageParts {
    pub nodes: bool,
    /// The collector, the newcomer or an update's writer, and its wires to the nodes.
    pub receiver: bool,
    /// The row of buttons for the round's phases, the step's sentence and the player.
    pub player: bool,
    pub node_click: NodeClick,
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

impl StageParts {
    pub const FIGURES: StageParts =
        StageParts { nodes: false, receiver: false, player: false, node_click: NodeClick::Nothing };
    pub const NODES: StageParts = StageParts { nodes: true, ..StageParts::FIGURES };
    pub const RECEIVER: StageParts = StageParts { receiver: true, ..StageParts::NODES };
    pub const PLAYER: StageParts = StageParts { player: true, ..StageParts::RECEIVER };
    pub const WHOLE: StageParts = StageParts::PLAYER.on_click(NodeClick::OpensPanel);

    pub const fn on_click(self, node_click: NodeClick) -> StageParts {
        StageParts { node_click, ..self }
    }
}
