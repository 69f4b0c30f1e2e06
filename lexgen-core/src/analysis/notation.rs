//! Detects patterns for numbers that `str::parse` would misread, such as hexadecimal ones. The macro
//! warns when such a pattern fills a variant's number field.

use crate::grammar::{Grammar, Pattern, RuleId};
use crate::mistake::Site;
use crate::syntax::Marked;
use crate::syntax::tree::{Node, NodeId, Tree};

/// How a number is written, where `str::parse` would misread or refuse it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Radix(u32),
    Underscores,
}

/// The notation of the text that fills the field: the whole match of `rule`, or its capture `group`.
///
/// A broad class such as `\w` or `[^,]` is no evidence of a notation, since its author relies on
/// parsing to reject text that is not a number.
pub fn notation(grammar: &Grammar, rule: RuleId, group: Option<usize>) -> Option<Notation> {
    let written = &grammar.rules[rule.index()];
    let Pattern::Regex(regex) = &written.pattern else { return None };
    let Marked { tree, root, groups } =
        Marked::parse(grammar, regex, written.case, Site::Pattern(rule)).ok()?;
    let field = match group {
        Some(index) => groups.get(index)?.node,
        None => root,
    };
    let mut walk = Walk { tree: &tree, field, classes: Vec::new() };
    walk.node(root, false, false);
    let own = || walk.classes.iter().filter(|class| class.is_in_field);
    let prefixed = (0..walk.classes.len())
        .filter(|&at| walk.classes[at].is_in_field)
        .find_map(|at| radix_of_prefix(&walk.classes[..at]));
    let radix = prefixed.or_else(|| own().filter_map(Class::radix).max());
    let has_underscores = own().any(|class| class.is_numeric() && class.members.contains('_'));
    radix.map(Notation::Radix).or(has_underscores.then_some(Notation::Underscores))
}

/// One place in a pattern where a character is read.
struct Class {
    /// The ASCII characters that it matches, in order.
    members: String,
    is_in_field: bool,
    is_repeated: bool,
}

impl Class {
    fn is_numeric(&self) -> bool {
        self.members.chars().all(|c| c.is_ascii_hexdigit() || "_.+-".contains(c))
    }

    /// The base whose digits this class matches. `[01]` must be repeated to count as binary, since
    /// a single one can be the first digit of a decimal hour.
    fn radix(&self) -> Option<u32> {
        match self.members.replace('_', "").to_lowercase().as_str() {
            "01" if self.is_repeated => Some(2),
            "01234567" if self.is_repeated => Some(8),
            digits => (self.is_numeric() && digits.contains("abcdef")).then_some(16),
        }
    }
}

/// The base that `classes` announce, if they end in a prefix such as `0x`. The `0x` in `640x` is no
/// prefix.
fn radix_of_prefix(classes: &[Class]) -> Option<u32> {
    let [earlier @ .., zero, letter] = classes else { return None };
    let follows_digit = earlier.last().is_some_and(|it| it.members.contains(char::is_numeric));
    (zero.members == "0" && !follows_digit).then_some(())?;
    match letter.members.as_str() {
        "b" | "B" | "Bb" => Some(2),
        "o" | "O" | "Oo" => Some(8),
        "x" | "X" | "Xx" => Some(16),
        _ => None,
    }
}

/// Lists a pattern's classes in the order in which they are written.
struct Walk<'a> {
    tree: &'a Tree,
    field: NodeId,
    classes: Vec<Class>,
}

impl Walk<'_> {
    fn node(&mut self, id: NodeId, is_in_field: bool, is_repeated: bool) {
        // A repeated group captures only its last match, so a repeat around it adds no digits.
        let (is_in_field, is_repeated) =
            if id == self.field { (true, false) } else { (is_in_field, is_repeated) };
        match self.tree.node(id) {
            Node::Set(ranges) => {
                let ascii = ranges.iter().flat_map(|range| range.first..=range.last.min(0x7F));
                let members = ascii.filter_map(char::from_u32).collect();
                self.classes.push(Class { members, is_in_field, is_repeated });
            }
            Node::Concat(parts) | Node::Either(parts) => {
                parts.iter().for_each(|&part| self.node(part, is_in_field, is_repeated));
            }
            Node::Repeat(repeat) if repeat.max != Some(0) => {
                self.node(repeat.body, is_in_field, is_repeated || repeat.max != Some(1));
            }
            Node::Repeat(_) | Node::Look(_) => {}
        }
    }
}
