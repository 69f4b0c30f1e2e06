//! Finds the patterns whose digits are plainly not decimal, though their text has no prefix that says
//! so. A number field would read such digits as decimal.

use crate::grammar::{Grammar, Pattern, RuleId};
use crate::mistake::Site;
use crate::syntax::Marked;
use crate::syntax::tree::{Node, NodeId, SymbolRange, Tree};

/// The base of the digits that fill a field, if they can come without a prefix such as `0x`. The
/// field gets the whole match of `rule`, or its capture `group`.
///
/// A broad class such as `\w` or `[^,]` is no evidence of a base, since its author relies on parsing
/// to reject text that is not a number.
pub fn unannounced_radix(grammar: &Grammar, rule: RuleId, group: Option<usize>) -> Option<u32> {
    let written = &grammar.rules[rule.index()];
    let Pattern::Regex(regex) = &written.pattern else { return None };
    let Marked { tree, root, groups } =
        Marked::parse(grammar, regex, written.case, Site::Pattern(rule)).ok()?;
    let field = match group {
        Some(index) => groups.get(index)?.node,
        None => root,
    };
    let mut walk = Walk { tree: &tree, field, radix: None };
    walk.node(root, Within::default(), vec![Behind::NoDigit]);
    walk.radix
}

/// What the text before some place in the pattern can end with.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Behind {
    NoDigit,
    /// A zero that follows no digit. So the `0x` in `640x` is no prefix.
    Zero,
    Digit,
    /// The prefix of this base, which lies outside the field.
    LostPrefix(u32),
    /// A prefix inside the field, and any text after it.
    OwnPrefix,
}

#[derive(Clone, Copy, Default)]
struct Within {
    field: bool,
    repeat: bool,
}

struct Walk<'a> {
    tree: &'a Tree,
    field: NodeId,
    radix: Option<u32>,
}

impl Walk<'_> {
    /// Follows every way through `id`, from all that can lie `behind` it. Returns what can lie behind
    /// its end.
    fn node(&mut self, id: NodeId, mut within: Within, behind: Vec<Behind>) -> Vec<Behind> {
        if id == self.field {
            // A repeated group captures only its last match, so a repeat around it adds no digits.
            within = Within { field: true, repeat: false };
        }
        let mut after = match self.tree.node(id) {
            Node::Set(ranges) => {
                let members = ascii_members(ranges);
                behind.into_iter().map(|behind| self.read(&members, within, behind)).collect()
            }
            Node::Concat(parts) => {
                parts.iter().fold(behind, |behind, &part| self.node(part, within, behind))
            }
            Node::Either(choices) => {
                choices.iter().flat_map(|&one| self.node(one, within, behind.clone())).collect()
            }
            Node::Repeat(repeat) if repeat.max != Some(0) => {
                within.repeat |= repeat.max != Some(1);
                let mut after = self.node(repeat.body, within, behind.clone());
                if repeat.min == 0 {
                    after.extend(behind);
                }
                after
            }
            Node::Repeat(_) | Node::Look(_) => behind,
        };
        after.sort();
        after.dedup();
        after
    }

    /// Reads one character out of `members`.
    fn read(&mut self, members: &str, within: Within, behind: Behind) -> Behind {
        let radix = match (behind, radix_of_prefix(members)) {
            (Behind::OwnPrefix, _) => return Behind::OwnPrefix,
            (Behind::Zero, Some(_)) if within.field => return Behind::OwnPrefix,
            (Behind::Zero, Some(radix)) => return Behind::LostPrefix(radix),
            (Behind::LostPrefix(radix), _) => Some(radix),
            _ => radix_of_digits(members, within.repeat),
        };
        if within.field {
            self.radix = self.radix.max(radix);
        }
        match behind {
            Behind::NoDigit if members == "0" => Behind::Zero,
            _ if members.contains(char::is_numeric) => Behind::Digit,
            _ => Behind::NoDigit,
        }
    }
}

fn ascii_members(ranges: &[SymbolRange]) -> String {
    let ascii = ranges.iter().flat_map(|range| range.first..=range.last.min(0x7F));
    ascii.filter_map(char::from_u32).collect()
}

/// The greatest base that `members` announce after a zero, if each of them announces one.
fn radix_of_prefix(members: &str) -> Option<u32> {
    let radixes = members.chars().map(|letter| match letter.to_ascii_lowercase() {
        'b' => Some(2),
        'o' => Some(8),
        'x' => Some(16),
        _ => None,
    });
    radixes.collect::<Option<Vec<_>>>()?.into_iter().max()
}

/// The base whose digits are `members`. `[01]` must be repeated to count as binary, since a single
/// one can be the first digit of a decimal hour.
fn radix_of_digits(members: &str, is_repeated: bool) -> Option<u32> {
    let is_numeric = members.chars().all(|c| c.is_ascii_hexdigit() || "_.+-".contains(c));
    match members.replace('_', "").to_lowercase().as_str() {
        "01" if is_repeated => Some(2),
        "01234567" if is_repeated => Some(8),
        digits => (is_numeric && digits.contains("abcdef")).then_some(16),
    }
}
