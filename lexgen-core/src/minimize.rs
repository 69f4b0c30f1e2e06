//! Hopcroft's minimisation, for an automaton whose missing transitions lead to the dead state.

use std::collections::HashMap;

use crate::dfa::{Dfa, StateId};

impl Dfa {
    /// The automaton with the fewest states that accepts the same text for the same rules.
    #[must_use]
    pub fn minimize(&self) -> Dfa {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (from, state) in self.states.iter().enumerate() {
            for edge in &state.edges {
                incoming[edge.to.index()].push((edge.class.index(), from));
            }
        }
        let mut partition = Partition::by_output(self);
        let mut sources = vec![Vec::new(); self.alphabet.contexts.len()];
        let mut classes = Vec::new();
        // Every block is used once to split the others. A split appends its smaller half, which is
        // Hopcroft's rule. The algorithm may leave one initial block unused, but here that is the
        // dead state's, which is not stored.
        let mut splitter = 0;
        while splitter < partition.blocks.len() {
            for &state in partition.members(splitter) {
                for &(class, from) in &incoming[state] {
                    if sources[class].is_empty() {
                        classes.push(class);
                    }
                    sources[class].push(from);
                }
            }
            while let Some(class) = classes.pop() {
                partition.split_off(&sources[class]);
                sources[class].clear();
            }
            splitter += 1;
        }
        self.quotient(|state| {
            Some(StateId(partition.members(partition.block_of[state.index()])[0] as u32))
        })
    }
}

/// The states at `start..end` of [`Partition::states`], of which the first `marked` are marked.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    states: Vec<usize>,
    position_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_output(dfa: &Dfa) -> Self {
        let mut indices = HashMap::new();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut block_of = Vec::new();
        for (id, state) in dfa.states.iter().enumerate() {
            let index = *indices.entry((state.accept, state.in_token)).or_insert(groups.len());
            groups.resize(indices.len(), Vec::new());
            groups[index].push(id);
            block_of.push(index);
        }
        let (mut states, mut blocks) = (Vec::new(), Vec::new());
        for group in groups {
            blocks.push(Block { start: states.len(), end: states.len() + group.len(), marked: 0 });
            states.extend(group);
        }
        let mut position_of = vec![0; states.len()];
        for (position, &state) in states.iter().enumerate() {
            position_of[state] = position;
        }
        Partition { states, position_of, block_of, blocks, touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates the distinct states `chosen` from the rest of their blocks.
    fn split_off(&mut self, chosen: &[usize]) {
        for &state in chosen {
            self.mark(state);
        }
        while let Some(index) = self.touched.pop() {
            let Block { start, end, marked } = self.blocks[index];
            let middle = start + marked;
            let front = Block { start, end: middle, marked: 0 };
            let back = Block { start: middle, end, marked: 0 };
            let (smaller, larger) =
                if marked <= end - middle { (front, back) } else { (back, front) };
            self.blocks[index] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start..smaller.end] {
                    self.block_of[state] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }

    fn mark(&mut self, state: usize) {
        let index = self.block_of[state];
        let block = &mut self.blocks[index];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(index);
        }
        let (from, to) = (self.position_of[state], block.start + block.marked);
        block.marked += 1;
        let displaced = self.states[to];
        (self.states[from], self.states[to]) = (displaced, state);
        (self.position_of[displaced], self.position_of[state]) = (from, to);
    }
}
