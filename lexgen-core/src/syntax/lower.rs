//! From an AST to the tree: flags, definitions and the input's encoding are resolved here.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, RepetitionKind, RepetitionRange};
use regex_syntax::hir::LookSet;

use super::atom::{Atom, Flags};
use super::source::{Source, range};
use super::splice::{self, Classes};
use super::tree::{Node, NodeId, Repeat, SymbolRange, Tree};
use super::utf8;
use crate::grammar::{Case, Encoding, Grammar, Text};
use crate::limits;
use crate::mistake::{Flaw, Mistake, Problem, Site};
use crate::remedy::Remedy;

const NOT_A_CLASS: &str = "only a subpattern that is a class itself can stand inside a class\n\
    Write it in brackets, as in `[a-z]`, and in the same Unicode mode as this class";

type Result<T> = std::result::Result<T, Mistake>;

/// The regex being lowered.
#[derive(Clone, Copy)]
struct Scope<'a> {
    source: &'a Source,
    site: Site,
}

impl Scope<'_> {
    fn mistake(self, problem: Problem) -> Mistake {
        Mistake { site: self.site, problem }
    }

    fn point(self, flaw: Flaw, at: Range<usize>) -> Mistake {
        self.mistake(self.source.problem(flaw, at))
    }
}

fn needs_bytes() -> Flaw {
    Flaw::Remedied("this could match part of a character".to_owned(), Remedy::ScanBytes)
}

/// The key under which a class is cached: its text as written, and as printed from the AST. Neither
/// is enough. `(?x)` changes what the written text means, and the printed text lacks the spaces
/// that kept `& &` from being the operator `&&`.
#[derive(PartialEq, Eq, Hash)]
struct LeafKey {
    written: String,
    printed: String,
    flags: Flags,
}

pub struct MarkedGroup {
    pub name: Option<String>,
    /// The group's own node: a concatenation of one part, which is used nowhere else.
    pub node: NodeId,
}

pub struct Lowerer<'a> {
    pub tree: Tree,
    /// The capture groups so far. It is `None` if groups are of no interest, and need no nodes of
    /// their own.
    pub groups: Option<Vec<MarkedGroup>>,
    /// Whether `.|\n` is a mistake. It is in a lexer, where it would cut a token short in a CRLF file.
    pub refuses_dot_or_line_feed: bool,
    grammar: &'a Grammar,
    chars: HashMap<(char, Flags), NodeId>,
    /// The classes that have been lowered, since a Unicode class is slow to look up.
    leaves: HashMap<LeafKey, NodeId>,
    /// The characters of each class that has been spelled out in UTF-8.
    encoded: HashMap<NodeId, Vec<SymbolRange>>,
    definitions: HashMap<(usize, Flags), Result<NodeId>>,
    /// The definitions that are being lowered, outermost first. One that comes twice refers to
    /// itself.
    open_definitions: Vec<usize>,
    used: Vec<bool>,
    depth: u32,
    /// How many ranges of characters have been counted against [`limits::CLASS_RANGES`] so far.
    class_work: usize,
}

impl<'a> Lowerer<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        Lowerer {
            tree: Tree::default(),
            groups: None,
            refuses_dot_or_line_feed: false,
            grammar,
            chars: HashMap::new(),
            leaves: HashMap::new(),
            encoded: HashMap::new(),
            definitions: HashMap::new(),
            open_definitions: Vec::new(),
            used: vec![false; grammar.definitions.len()],
            depth: 0,
            class_work: 0,
        }
    }

    pub fn literal(&mut self, text: &Text, case: Case, site: Site) -> Result<NodeId> {
        let mut flags = Flags::new(self.grammar, case);
        flags.unicode = matches!(text, Text::Str(_));
        let parts = self.spell(text.as_bytes(), flags);
        let parts = parts.ok_or(Mistake { site, problem: Problem::LiteralNeedsBytes })?;
        Ok(self.tree.concat(parts))
    }

    pub fn regex(&mut self, regex: &Text, mut flags: Flags, site: Site) -> Result<NodeId> {
        let source =
            Source::parse(regex, flags.verbose).map_err(|problem| Mistake { site, problem })?;
        flags.unicode &= !source.bytes;
        self.lower(&source.ast, &mut flags, Scope { source: &source, site })
    }

    pub fn definition(&mut self, index: usize, flags: Flags) -> Result<NodeId> {
        let (definitions, site) = (&self.grammar.definitions, Site::Definition(index));
        if let Some(known) = self.definitions.get(&(index, flags)) {
            return known.clone();
        }
        if let Some(first) = self.open_definitions.iter().position(|&open| open == index) {
            let cycle = self.open_definitions[first..].iter().chain([&index]);
            let names: Vec<_> = cycle.map(|&index| definitions[index].name.clone()).collect();
            return Err(Mistake { site, problem: Problem::RecursiveDefinition(names) });
        }
        self.used[index] = true;
        self.open_definitions.push(index);
        let lowered = self.regex(&definitions[index].regex, flags, site);
        self.open_definitions.pop();
        self.definitions.insert((index, flags), lowered.clone());
        lowered
    }

    pub fn has_used(&self, definition: usize) -> bool {
        self.used[definition]
    }

    pub fn has_too_many_classes(&self) -> bool {
        self.class_work > limits::CLASS_RANGES
    }

    fn lower(&mut self, ast: &Ast, flags: &mut Flags, scope: Scope) -> Result<NodeId> {
        if self.depth > limits::NESTING {
            return Err(scope.mistake(Problem::TooDeep));
        }
        self.depth += 1;
        let lowered = self.construct(ast, flags, scope);
        self.depth -= 1;
        match lowered {
            Ok(id) if self.tree.facts(id).depth > limits::NESTING => {
                Err(scope.mistake(Problem::TooDeep))
            }
            lowered => lowered,
        }
    }

    fn construct(&mut self, ast: &Ast, flags: &mut Flags, scope: Scope) -> Result<NodeId> {
        match ast {
            Ast::Empty(_) => Ok(self.tree.concat(Vec::new())),
            Ast::Flags(change) => {
                flags.apply(&change.flags);
                Ok(self.tree.concat(Vec::new()))
            }
            Ast::Literal(_) => self.concat(std::slice::from_ref(ast), flags, scope),
            Ast::Concat(concat) => self.concat(&concat.asts, flags, scope),
            Ast::Alternation(either)
                if self.refuses_dot_or_line_feed
                    && flags.dot_stops_at_cr()
                    && is_dot_or_line_feed(&either.asts) =>
            {
                Err(scope.mistake(Problem::DotOrLineFeed))
            }
            Ast::Alternation(either) => {
                let choices = either.asts.iter().map(|ast| self.lower(ast, flags, scope));
                let choices = choices.collect::<Result<_>>()?;
                Ok(self.tree.add(Node::Either(choices)))
            }
            Ast::Group(group) => self.group(group, *flags, scope),
            Ast::Repetition(repetition) => self.repeat(repetition, flags, scope),
            leaf => match scope.source.reference_at(leaf.span()) {
                Some(name) => self.reference(name, *flags, scope),
                None => self.leaf(leaf, *flags, scope),
            },
        }
    }

    fn group(&mut self, group: &ast::Group, mut flags: Flags, scope: Scope) -> Result<NodeId> {
        group.flags().inspect(|changes| flags.apply(changes));
        // Groups inside this one are finished first, but are numbered after it.
        let index = self.groups.as_ref().map_or(0, Vec::len);
        let body = self.lower(&group.ast, &mut flags, scope)?;
        let counts = group.is_capturing() && self.open_definitions.is_empty();
        let Some(groups) = self.groups.as_mut().filter(|_| counts) else { return Ok(body) };
        let name = match &group.kind {
            ast::GroupKind::CaptureName { name, .. } => Some(name.name.clone()),
            _ => None,
        };
        let node = self.tree.add(Node::Concat(vec![body]));
        groups.insert(index, MarkedGroup { name, node });
        Ok(node)
    }

    /// Lowers a sequence. Adjacent literals are taken together, since several escaped bytes may be
    /// one character.
    fn concat(&mut self, asts: &[Ast], flags: &mut Flags, scope: Scope) -> Result<NodeId> {
        let mut parts = Vec::new();
        for run in asts.chunk_by(|a, b| matches!((a, b), (Ast::Literal(_), Ast::Literal(_)))) {
            let mut bytes = Vec::new();
            for ast in run {
                match ast {
                    Ast::Literal(literal) => match literal.byte().filter(|_| !flags.unicode) {
                        Some(byte) => bytes.push(byte),
                        None => bytes.extend(literal.c.encode_utf8(&mut [0; 4]).bytes()),
                    },
                    other => parts.push(self.lower(other, flags, scope)?),
                }
            }
            let at = run[0].span().start.offset..run[run.len() - 1].span().end.offset;
            parts.extend(self.spell(&bytes, *flags).ok_or_else(|| scope.point(needs_bytes(), at))?);
        }
        Ok(self.tree.concat(parts))
    }

    /// Makes a node for each character of `bytes`, and for each byte that is not valid UTF-8.
    /// Returns `None` if there is such a byte and the input is text.
    fn spell(&mut self, bytes: &[u8], flags: Flags) -> Option<Vec<NodeId>> {
        let mut parts = Vec::new();
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                let id = match self.chars.get(&(c, flags)) {
                    Some(&id) => id,
                    None => {
                        let id = self.atom(Atom::of_char(c, flags)).ok()?;
                        self.chars.insert((c, flags), id);
                        id
                    }
                };
                parts.push(id);
            }
            for &byte in chunk.invalid() {
                parts.push(self.atom(Atom::Bytes(vec![SymbolRange::single(byte)])).ok()?);
            }
        }
        Some(parts)
    }

    fn repeat(&mut self, ast: &ast::Repetition, flags: &mut Flags, scope: Scope) -> Result<NodeId> {
        let (min, max) = match ast.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        let body = self.lower(&ast.ast, flags, scope)?;
        let greedy = ast.greedy != flags.swap_greed;
        Ok(self.tree.add(Node::Repeat(Repeat { body, min, max, greedy })))
    }

    fn reference(&mut self, name: &str, mut flags: Flags, scope: Scope) -> Result<NodeId> {
        flags.verbose &= self.grammar.like_logos;
        match self.grammar.definitions.iter().position(|definition| definition.name == name) {
            Some(index) => self.definition(index, flags),
            None => Err(scope.mistake(Problem::UnknownDefinition(name.to_owned()))),
        }
    }

    /// If the item of a class at `span` is `(?&name)`, returns the members of that definition.
    fn members(
        &mut self,
        span: &ast::Span,
        flags: Flags,
        scope: Scope,
    ) -> Result<Option<Vec<SymbolRange>>> {
        let Some(name) = scope.source.reference_at(span) else { return Ok(None) };
        let id = self.reference(name, flags, scope)?;
        if self.tree.facts(id).size > limits::NFA_STATES || self.has_too_many_classes() {
            return Err(scope.mistake(Problem::ClassesTooLarge));
        }
        let sets_are_chars = self.grammar.encoding == Encoding::Utf8;
        let classes = Classes { tree: &self.tree, encoded: &self.encoded, sets_are_chars };
        let members = classes.members(id, flags.unicode);
        let members =
            members.ok_or_else(|| scope.point(Flaw::Plain(NOT_A_CLASS.to_owned()), range(span)))?;
        self.class_work += members.len();
        Ok(Some(members))
    }

    fn leaf(&mut self, leaf: &Ast, flags: Flags, scope: Scope) -> Result<NodeId> {
        let spliced;
        let mut leaf = leaf;
        if let Some(at) = scope.source.reference_within(leaf.span()) {
            if !self.grammar.like_logos {
                let advice = if only_adds_members(leaf) {
                    "Put it beside the class: `(?:(?&name)|[...])`"
                } else {
                    "Write its characters out here, or `define` this whole class under a name of its own"
                };
                let message = format!("a definition cannot stand inside a class\n{advice}");
                return Err(scope.point(Flaw::Plain(message), at));
            }
            spliced = splice::class(leaf, &mut |span| self.members(span, flags, scope))?;
            leaf = &spliced;
        }
        let written = scope.source.text.get(range(leaf.span())).unwrap_or("").to_owned();
        let key = LeafKey { written, printed: leaf.to_string(), flags };
        if let Some(&id) = self.leaves.get(&key) {
            return Ok(id);
        }
        let atom = Atom::of_leaf(&scope.source.text, leaf, flags, &mut self.class_work);
        let atom = atom.map_err(|error| {
            scope.point(Flaw::Plain(format!("bad regex: {}", error.kind())), range(error.span()))
        })?;
        if let (Atom::Chars(ranges), Encoding::Bytes) = (&atom, self.grammar.encoding) {
            self.class_work += ranges.len() * limits::RANGES_PER_ENCODED_RANGE;
        }
        if self.has_too_many_classes() {
            return Err(scope.mistake(Problem::ClassesTooLarge));
        }
        let id = self.atom(atom).map_err(|flaw| scope.point(flaw, range(leaf.span())))?;
        self.leaves.insert(key, id);
        Ok(id)
    }

    fn atom(&mut self, atom: Atom) -> std::result::Result<NodeId, Flaw> {
        let is_ascii = |ranges: &[SymbolRange]| ranges.last().is_none_or(|range| range.last < 0x80);
        match (atom, self.grammar.encoding) {
            (Atom::Look(look), Encoding::Bytes)
                if LookSet::singleton(look).contains_word_unicode() =>
            {
                Err(Flaw::Plain(
                    "a Unicode word boundary needs `&str` input\n\
                    For a boundary between ASCII words, write `(?-u:\\b)`"
                        .to_owned(),
                ))
            }
            (Atom::Look(look), _) => Ok(self.tree.add(Node::Look(look))),
            (Atom::Bytes(ranges), Encoding::Utf8) if !is_ascii(&ranges) => Err(needs_bytes()),
            (Atom::Chars(ranges), Encoding::Bytes) => {
                let id = utf8::encode(&mut self.tree, &ranges);
                self.encoded.insert(id, ranges);
                Ok(id)
            }
            (Atom::Chars(ranges) | Atom::Bytes(ranges), _) => Ok(self.tree.set(ranges)),
        }
    }
}

/// Whether `choices` are just a dot and a line feed, which is how lex says "any character".
fn is_dot_or_line_feed(choices: &[Ast]) -> bool {
    matches!(choices, [Ast::Dot(_), Ast::Literal(other)] | [Ast::Literal(other), Ast::Dot(_)] if other.c == '\n')
}

/// Whether `class` is a plain list, with no negation or set operation that could remove a member.
fn only_adds_members(class: &Ast) -> bool {
    fn is_list(class: &ast::ClassBracketed) -> bool {
        !class.negated && matches!(&class.kind, ClassSet::Item(item) if adds(item))
    }
    fn adds(item: &ClassSetItem) -> bool {
        match item {
            ClassSetItem::Bracketed(class) => is_list(class),
            ClassSetItem::Union(union) => union.items.iter().all(adds),
            _ => true,
        }
    }
    matches!(class, Ast::ClassBracketed(class) if is_list(class))
}
