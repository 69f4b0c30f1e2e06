//! Arranges a graph as structured code, since Rust has no `goto`.
//!
//! A node with one way in is written where it is entered. A node with several is a *follower*: it is
//! written after a labelled block in the node that dominates it, and reached by `break`. A back edge
//! continues a labelled loop. Any other node becomes a *root*, reached through a state variable: the
//! extra entries of irreducible loops, and nodes that would nest too deep for rustc's own stack.

/// The index of a node. An attempt starts at node 0.
pub type NodeId = usize;

const MAX_NESTING: usize = 64;
const MAX_BLOCKS: usize = 24;

/// How a jump from one node to another is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Route {
    /// Write the target here.
    Inline,
    /// Leave the block that the target follows.
    Break,
    /// Go round the target's loop.
    Continue,
    /// Set the state variable.
    Dispatch,
}

#[derive(Debug)]
pub struct Structure {
    /// Node 0, and then the nodes that the state variable selects.
    pub roots: Vec<NodeId>,
    /// For each node, the nodes that follow its labelled blocks, innermost first.
    pub followers: Vec<Vec<NodeId>>,
    pub is_loop: Vec<bool>,
    /// Each node's position in reverse postorder. An edge that does not raise it is a back edge.
    position: Vec<usize>,
    /// Each node's immediate dominator, or `None` for a root.
    parent: Vec<Option<NodeId>>,
    edges_in: Vec<usize>,
}

impl Structure {
    /// Arranges the graph in which node `n` jumps to `successors[n]`. Every node must be reachable
    /// from node 0.
    pub fn new(successors: &[Vec<NodeId>]) -> Structure {
        let order = reverse_postorder(successors);
        let count = order.len();
        let mut structure = Structure {
            roots: Vec::new(),
            followers: Vec::new(),
            is_loop: vec![false; count],
            position: vec![0; count],
            parent: vec![None; count],
            edges_in: vec![0; count],
        };
        order.iter().enumerate().for_each(|(position, &node)| structure.position[node] = position);
        let edges = (0..count).flat_map(|from| successors[from].iter().map(move |&to| (from, to)));
        let (back, forward): (Vec<_>, Vec<_>) =
            edges.partition(|&(from, to)| structure.goes_back(from, to));
        let mut sources = vec![Vec::new(); count];
        forward.into_iter().for_each(|(from, to)| sources[to].push(from));
        structure.edges_in = sources.iter().map(Vec::len).collect();

        let mut is_root = vec![false; count];
        loop {
            structure.find_parents(&order, &sources, &mut is_root);
            let mut more = structure.nest(&order);
            more.extend(
                back.iter()
                    .filter(|&&(from, to)| !is_root[to] && !structure.dominates(to, from))
                    .map(|edge| edge.1),
            );
            if more.is_empty() {
                break;
            }
            more.into_iter().for_each(|node| is_root[node] = true);
        }
        structure.roots = order.into_iter().filter(|&node| is_root[node]).collect();
        for (from, to) in back {
            structure.is_loop[to] |= structure.dominates(to, from);
        }
        structure
    }

    pub fn route(&self, from: NodeId, to: NodeId) -> Route {
        match self.parent[to] {
            _ if self.goes_back(from, to) && self.dominates(to, from) => Route::Continue,
            None => Route::Dispatch,
            Some(_) if self.edges_in[to] == 1 => Route::Inline,
            Some(_) => Route::Break,
        }
    }

    fn goes_back(&self, from: NodeId, to: NodeId) -> bool {
        self.position[to] <= self.position[from]
    }

    fn dominates(&self, ancestor: NodeId, node: NodeId) -> bool {
        std::iter::successors(Some(node), |&node| self.parent[node]).any(|node| node == ancestor)
    }

    /// Finds each node's immediate dominator. A node that is entered from under two roots becomes a
    /// root itself.
    fn find_parents(&mut self, order: &[NodeId], sources: &[Vec<NodeId>], is_root: &mut [bool]) {
        for &node in order {
            let first = sources[node].first().copied().filter(|_| !is_root[node]);
            self.parent[node] = first.and_then(|first| {
                sources[node].iter().try_fold(first, |a, &b| self.common_ancestor(a, b))
            });
            is_root[node] = self.parent[node].is_none();
        }
    }

    fn common_ancestor(&self, mut a: NodeId, mut b: NodeId) -> Option<NodeId> {
        while a != b {
            let later = if self.position[a] > self.position[b] { &mut a } else { &mut b };
            *later = self.parent[*later]?;
        }
        Some(a)
    }

    /// Assigns the followers. Returns the nodes that would make too many blocks or nest too deep,
    /// and so must become roots.
    fn nest(&mut self, order: &[NodeId]) -> Vec<NodeId> {
        let mut misfits = Vec::new();
        self.followers = vec![Vec::new(); order.len()];
        for &node in order.iter().filter(|&&node| self.edges_in[node] > 1) {
            match self.parent[node] {
                Some(parent) if self.followers[parent].len() < MAX_BLOCKS => {
                    self.followers[parent].push(node)
                }
                Some(_) => misfits.push(node),
                None => {}
            }
        }
        let mut depth = vec![0; order.len()];
        for &node in order {
            match self.parent[node].map(|parent| depth[parent] + 1 + self.followers[parent].len()) {
                Some(nested) if nested > MAX_NESTING => misfits.push(node),
                nested => depth[node] = nested.unwrap_or(0),
            }
        }
        misfits
    }
}

fn reverse_postorder(successors: &[Vec<NodeId>]) -> Vec<NodeId> {
    let mut order = Vec::new();
    let mut seen = vec![false; successors.len()];
    let mut path = vec![(0, successors[0].iter())];
    seen[0] = true;
    while let Some((node, rest)) = path.last_mut() {
        if let Some(&next) = rest.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, successors[next].iter()));
        } else {
            order.push(*node);
            path.pop();
        }
    }
    order.reverse();
    order
}
