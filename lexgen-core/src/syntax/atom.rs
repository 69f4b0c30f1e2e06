//! The meaning of a regex's leaves under the flags in force, from `regex-syntax`'s tables.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{self, Class, HirKind, Look, translate::TranslatorBuilder};

use super::class::{ClassBuilder, case_variants};
use super::tree::SymbolRange;
use crate::grammar::{Case, Grammar};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub swap_greed: bool,
    /// Whether `(?x)` is on. The parser applies it, so it is kept only to be handed to definitions.
    pub verbose: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    crlf: bool,
}

impl Flags {
    /// The flags at the start of one of the patterns of `grammar`.
    pub fn new(grammar: &Grammar, case: Case) -> Self {
        Flags {
            case,
            unicode: true,
            swap_greed: false,
            verbose: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: !grammar.like_logos,
        }
    }

    pub fn dot_stops_at_cr(self) -> bool {
        self.crlf && !self.dot_matches_new_line
    }

    pub fn apply(&mut self, changes: &ast::Flags) {
        let update = |value: &mut bool, flag| *value = changes.flag_state(flag).unwrap_or(*value);
        update(&mut self.unicode, ast::Flag::Unicode);
        update(&mut self.swap_greed, ast::Flag::SwapGreed);
        update(&mut self.verbose, ast::Flag::IgnoreWhitespace);
        update(&mut self.multi_line, ast::Flag::MultiLine);
        update(&mut self.dot_matches_new_line, ast::Flag::DotMatchesNewLine);
        update(&mut self.crlf, ast::Flag::CRLF);
        if let Some(fold) = changes.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if fold { Case::FoldUnicode } else { Case::Sensitive };
        }
    }
}

pub enum Atom {
    Chars(Vec<SymbolRange>),
    Bytes(Vec<SymbolRange>),
    Look(Look),
}

type Result<T> = std::result::Result<T, Box<hir::Error>>;

impl Atom {
    pub fn of_char(c: char, flags: Flags) -> Atom {
        let is_ascii_only = flags.case.folds_beyond_ascii() && !flags.unicode;
        let variants = case_variants(c, if is_ascii_only { Case::FoldAscii } else { flags.case });
        let ranges = variants.into_iter().map(|c| hir::ClassUnicodeRange::new(c, c));
        Atom::of_class(&Class::Unicode(hir::ClassUnicode::new(ranges)))
    }

    /// Translates `leaf`, which is a class, a dot or an assertion of the regex `text`. The number
    /// of ranges that this handles is added to `work`.
    pub fn of_leaf(text: &str, leaf: &Ast, flags: Flags, work: &mut usize) -> Result<Atom> {
        let mut builder = ClassBuilder { text, case: flags.case, work };
        let mut atom = match leaf {
            Ast::ClassBracketed(class) if flags.unicode => {
                Atom::of_class(&Class::Unicode(builder.bracketed(class)?))
            }
            Ast::ClassUnicode(class) if flags.unicode => {
                let item = ClassSetItem::Unicode((**class).clone());
                Atom::of_class(&Class::Unicode(builder.item(&item)?))
            }
            _ => translate(text, leaf, flags)?,
        };
        if flags.case == Case::FoldAscii
            && let Atom::Chars(ranges) | Atom::Bytes(ranges) = &mut atom
        {
            let folder = AsciiFolder { text, flags };
            let letters = match leaf {
                Ast::ClassBracketed(class) => folder.bracketed(class)?,
                Ast::ClassUnicode(class) => {
                    folder.item(&ClassSetItem::Unicode((**class).clone()))?
                }
                _ => letters_in(ranges),
            };
            *ranges = with_letters(ranges, letters);
        }
        Ok(atom)
    }

    fn of_class(class: &Class) -> Atom {
        match class {
            Class::Unicode(class) => {
                Atom::Chars(class.iter().map(|r| SymbolRange::new(r.start(), r.end())).collect())
            }
            Class::Bytes(class) => {
                Atom::Bytes(class.iter().map(|r| SymbolRange::new(r.start(), r.end())).collect())
            }
        }
    }
}

fn translate(text: &str, leaf: &Ast, flags: Flags) -> Result<Atom> {
    let hir = TranslatorBuilder::new()
        .utf8(false)
        .unicode(flags.unicode)
        .case_insensitive(flags.case.folds_beyond_ascii())
        .multi_line(flags.multi_line)
        .dot_matches_new_line(flags.dot_matches_new_line)
        .crlf(flags.crlf)
        .build()
        .translate(text, leaf)?;
    Ok(match hir.kind() {
        HirKind::Class(class) => Atom::of_class(class),
        HirKind::Look(look) => Atom::Look(*look),
        // `regex-syntax` turns a class of one member into a literal.
        HirKind::Literal(hir::Literal(bytes)) => match str::from_utf8(bytes) {
            Ok(text) => Atom::Chars(text.chars().map(SymbolRange::single).collect()),
            Err(_) => Atom::Bytes(bytes.iter().copied().map(SymbolRange::single).collect()),
        },
        _ => Atom::Chars(Vec::new()),
    })
}

/// One bit for each of the 26 letters, standing for both of its cases.
type Letters = u32;

/// Finds a class's ASCII letters, folding case before any negation, so `[^a]` leaves out `A` too.
struct AsciiFolder<'a> {
    text: &'a str,
    flags: Flags,
}

impl AsciiFolder<'_> {
    fn bracketed(&self, class: &ast::ClassBracketed) -> Result<Letters> {
        self.set(&class.kind).map(|letters| if class.negated { !letters } else { letters })
    }

    fn set(&self, set: &ClassSet) -> Result<Letters> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => left & right,
            ClassSetBinaryOpKind::Difference => left & !right,
            ClassSetBinaryOpKind::SymmetricDifference => left ^ right,
        })
    }

    fn item(&self, item: &ClassSetItem) -> Result<Letters> {
        let negated = match item {
            ClassSetItem::Bracketed(class) => return self.bracketed(class),
            ClassSetItem::Union(union) => {
                return union.items.iter().try_fold(0, |all, item| Ok(all | self.item(item)?));
            }
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Unicode(class) => class.is_negated(),
            _ => false,
        };
        let kind = ClassSet::Item(item.clone());
        let positive =
            Ast::class_bracketed(ast::ClassBracketed { span: *item.span(), negated, kind });
        let letters = match translate(self.text, &positive, self.flags)? {
            Atom::Chars(ranges) | Atom::Bytes(ranges) => letters_in(&ranges),
            Atom::Look(_) => 0,
        };
        Ok(if negated { !letters } else { letters })
    }
}

fn contains(ranges: &[SymbolRange], symbol: u8) -> bool {
    let mut near = ranges.iter().take_while(|range| range.first <= symbol.into());
    near.any(|range| range.last >= symbol.into())
}

fn letters_in(ranges: &[SymbolRange]) -> Letters {
    let present = (0..26).filter(|n| contains(ranges, b'a' + n) || contains(ranges, b'A' + n));
    present.map(|n| 1 << n).sum()
}

fn with_letters(ranges: &[SymbolRange], letters: Letters) -> Vec<SymbolRange> {
    let wanted = |&byte: &u8| match byte.to_ascii_lowercase() {
        letter @ b'a'..=b'z' => letters >> (letter - b'a') & 1 == 1,
        _ => contains(ranges, byte),
    };
    let wide = ranges.iter().filter(|range| range.last >= 0x80);
    let wide = wide.map(|range| SymbolRange::new(range.first.max(0x80), range.last));
    let mut merged: Vec<SymbolRange> = Vec::new();
    for range in (0..0x80).filter(wanted).map(SymbolRange::single).chain(wide) {
        match merged.last_mut() {
            Some(previous) if previous.last + 1 == range.first => previous.last = range.last,
            _ => merged.push(range),
        }
    }
    merged
}
