//! One pattern lowered on its own, with a node for each capture group.

use super::atom::Flags;
use super::lower::{Lowerer, MarkedGroup};
use super::tree::{NodeId, Tree};
use crate::grammar::{Case, Grammar, Text};
use crate::mistake::{Mistake, Site};

pub struct Marked {
    pub tree: Tree,
    pub root: NodeId,
    /// The groups in the order of their opening parentheses, without those inside definitions.
    pub groups: Vec<MarkedGroup>,
}

impl Marked {
    pub fn parse(grammar: &Grammar, regex: &Text, case: Case, site: Site) -> Result<Self, Mistake> {
        let mut lowerer = Lowerer::new(grammar);
        lowerer.groups = Some(Vec::new());
        let root = lowerer.regex(regex, Flags::new(grammar, case), site)?;
        Ok(Marked { tree: lowerer.tree, root, groups: lowerer.groups.unwrap_or_default() })
    }
}
