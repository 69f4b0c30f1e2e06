//! The plan of direct code: a graph of nodes, each a piece of code for one state or several.

mod arms;
pub mod build;
pub mod structure;

use super::actions::Action;
use super::cells::Cells;
use super::runs::{ByteSet, Runs, Skip};
use structure::{NodeId, Structure};

pub struct Direct {
    pub nodes: Vec<Node>,
    pub structure: Structure,
    pub runs: Runs,
    /// For each [`ArmKind::ByTable`], the action of each byte.
    pub byte_tables: Vec<Cells>,
    /// Whether an attempt can read far past its token. A long put-back is then handed to the
    /// general scanner, which keeps the time linear.
    pub may_overrun: bool,
    /// Whether the code loops to the next token after skipped text, instead of returning to its caller.
    /// The compiler sets up constants before a loop, at a cost to every token. So there is no loop if
    /// [`Skip::Blanks`] already passes over blanks, nor under `layout`.
    pub loops_on_skip: bool,
}

pub enum Node {
    /// A `match` on a number that is known before the attempt. The last arm takes all numbers that
    /// the others do not list.
    Choice {
        subject: Subject,
        arms: Vec<(Vec<u32>, Jump)>,
    },
    /// A chain of states with one way through, which is checked by one comparison.
    Literal {
        bytes: Vec<u8>,
        next: Jump,
        failure: Failure,
    },
    Switch(Box<Switch>),
}

/// What a [`Node::Choice`] matches on.
#[derive(Clone, Copy)]
pub enum Subject {
    Mode,
    /// The class of the token before.
    Precedent,
    /// What assertions can tell of the symbol before the token.
    ContextBehind,
}

/// One state, as a `match` on the next byte.
pub struct Switch {
    pub skip: Option<Skip>,
    pub arms: Vec<Arm>,
    /// Whether to list each arm's bytes one by one. rustc compiles such a list to a jump table, but
    /// ranges to comparisons.
    pub jump_table: bool,
    /// What has matched if no arm does.
    pub accept: Option<Exit>,
    /// What has matched if the input ends here.
    pub at_end: Option<Exit>,
    /// What follows if no arm matches and there is no `accept`.
    pub failure: Failure,
}

/// What comes of an attempt that cannot go on from a state that does not accept.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// Nothing has been read, so the next symbol alone is an error.
    AtStart,
    /// Nothing can have matched on the way, so all that was read is an error.
    Error,
    /// The attempt goes back to its last accept, if there was one.
    PutBack,
}

pub struct Arm {
    pub bytes: ByteSet,
    pub kind: ArmKind,
}

pub enum ArmKind {
    Byte(Advance),
    /// The byte ends one of several plain tokens. This is the index of the table that has their
    /// actions.
    ByTable(usize),
    /// Every character outside ASCII goes the same way.
    AnyWide(Advance),
    /// Characters outside ASCII are told apart by their class. The classes in `stay` lead back to
    /// this state.
    Wide {
        stay: Vec<u32>,
        steps: Vec<(Vec<u32>, Advance)>,
    },
}

/// What the code does to take a transition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Advance {
    pub jump: Jump,
    /// Whether to note the state's accept first, since a put-back could return to it.
    pub records: bool,
    /// Whether to hand the token to the general scanner if an earlier attempt has read past this
    /// point and failed.
    pub checks_overrun: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Jump {
    Node(NodeId),
    Exit(Exit),
}

/// How an attempt leaves the direct code.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Exit {
    /// The token ends `back` symbols ago. The action may be a keyword lookup.
    Token { action: Action, back: u32 },
    /// The general scanner reads the token again.
    Retry,
}

#[cfg(feature = "__instrument")]
impl Direct {
    pub fn optimisations(&self) -> Vec<(&'static str, bool)> {
        let switches = || {
            self.nodes.iter().filter_map(|node| {
                if let Node::Switch(switch) = node { Some(switch) } else { None }
            })
        };
        let arms = || switches().flat_map(|switch| &switch.arms).map(|arm| &arm.kind);
        let tests = || self.runs.runs.iter().flat_map(|run| &run.tests);
        vec![
            ("blank skip", self.nodes.iter().any(Node::skips_blanks)),
            ("literal chain", self.nodes.iter().any(|node| matches!(node, Node::Literal { .. }))),
            ("vector run", tests().next().is_some()),
            ("merged test", tests().any(|test| test.set_bits != 0)),
            ("scalar run", self.runs.runs.iter().any(|run| run.tests.is_empty())),
            ("pair search", switches().any(|switch| matches!(switch.skip, Some(Skip::ToPair(_))))),
            ("jump table", switches().any(|switch| switch.jump_table)),
            ("picked token", arms().any(|kind| matches!(kind, ArmKind::ByTable(_)))),
            (
                "wide loop",
                arms().any(|kind| matches!(kind, ArmKind::Wide { stay, .. } if !stay.is_empty())),
            ),
            ("direct error", switches().any(|switch| switch.failure == Failure::Error)),
            ("state variable", self.structure.roots.len() > 1),
        ]
    }
}

impl Node {
    fn skips_blanks(&self) -> bool {
        matches!(self, Node::Switch(switch) if matches!(switch.skip, Some(Skip::Blanks(_))))
    }

    /// How many classes outside ASCII the code of this node lists.
    fn wide_edges(&self) -> usize {
        let Node::Switch(switch) = self else { return 0 };
        let Some(ArmKind::Wide { stay, steps }) = switch.arms.last().map(|arm| &arm.kind) else {
            return 0;
        };
        stay.len() + steps.iter().map(|(classes, _)| classes.len()).sum::<usize>()
    }

    /// The nodes that this one, whose id is `own`, jumps to. Each is listed once for every jump in
    /// the code.
    pub fn successors(&self, own: NodeId) -> Vec<NodeId> {
        let jumps: Vec<Jump> = match self {
            Node::Choice { arms, .. } => arms.iter().map(|(_, jump)| *jump).collect(),
            Node::Literal { next, .. } => vec![*next],
            Node::Switch(switch) => {
                switch.arms.iter().flat_map(|arm| arm.kind.jumps(own)).collect()
            }
        };
        jumps
            .into_iter()
            .filter_map(|jump| if let Jump::Node(id) = jump { Some(id) } else { None })
            .collect()
    }
}

impl ArmKind {
    fn jumps(&self, own: NodeId) -> Vec<Jump> {
        match self {
            ArmKind::Byte(step) | ArmKind::AnyWide(step) => vec![step.jump],
            ArmKind::ByTable(_) => Vec::new(),
            ArmKind::Wide { stay, steps } => {
                let again = (!stay.is_empty()).then_some(Jump::Node(own));
                steps.iter().map(|(_, step)| step.jump).chain(again).collect()
            }
        }
    }
}
