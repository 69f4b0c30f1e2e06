//! The members of a class in Unicode mode.
//!
//! `regex-syntax` can work these out, but it sorts a class again for each member that it adds, and
//! folds case by visiting every character. Unoptimised, that takes minutes over large classes. So it
//! is asked for named classes only, and they are put together here, with the same meaning.

use std::sync::OnceLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{
    self, Class, ClassUnicode, ClassUnicodeRange, HirKind, translate::Translator,
};

use crate::grammar::Case;
use crate::limits;

type Result<T> = std::result::Result<T, Box<hir::Error>>;

pub struct ClassBuilder<'a> {
    /// The regex that the class is in.
    pub text: &'a str,
    /// The caller folds `Case::FoldAscii` itself, since that applies to classes of bytes too.
    pub case: Case,
    /// How many ranges have been handled for the grammar's classes. Past [`limits::CLASS_RANGES`]
    /// the results are incomplete, and the caller has to refuse the grammar.
    pub work: &'a mut usize,
}

impl ClassBuilder<'_> {
    pub fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<ClassUnicode> {
        let mut members = self.set(&class.kind)?;
        if class.negated {
            members.negate();
        }
        Ok(members)
    }

    fn set(&mut self, set: &ClassSet) -> Result<ClassUnicode> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    pub fn item(&mut self, item: &ClassSetItem) -> Result<ClassUnicode> {
        let items = match item {
            ClassSetItem::Union(union) => &union.items[..],
            only => std::slice::from_ref(only),
        };
        // A negated or nested class is folded already. Folding it again would let its `ſ` bring back
        // an `s` that it has left out.
        let (mut to_fold, mut folded) = (Vec::new(), Vec::new());
        for item in items {
            let before = to_fold.len() + folded.len();
            match item {
                _ if *self.work > limits::CLASS_RANGES => break,
                ClassSetItem::Empty(_) => {}
                ClassSetItem::Literal(one) => to_fold.push(ClassUnicodeRange::new(one.c, one.c)),
                ClassSetItem::Range(ends) => {
                    to_fold.push(ClassUnicodeRange::new(ends.start.c, ends.end.c))
                }
                ClassSetItem::Bracketed(class) => folded.extend(self.bracketed(class)?.iter()),
                ClassSetItem::Union(_) => folded.extend(self.item(item)?.iter()),
                named if is_negated(named) => folded.extend(self.named(named)?.iter()),
                named => to_fold.extend(self.named(named)?.iter()),
            }
            *self.work += to_fold.len() + folded.len() - before;
        }
        let mut members = self.folded(ClassUnicode::new(to_fold));
        members.union(&ClassUnicode::new(folded));
        Ok(members)
    }

    fn named(&mut self, item: &ClassSetItem) -> Result<ClassUnicode> {
        let leaf = match item {
            ClassSetItem::Unicode(class) => Ast::class_unicode(class.clone()),
            ClassSetItem::Perl(class) => Ast::class_perl(class.clone()),
            _ => {
                let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
                Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind })
            }
        };
        let mut members = members(&Translator::new().translate(self.text, &leaf)?);
        // Folding comes before negation, so `\P{Lu}` leaves out `a` too.
        if is_negated(item) && self.case.folds_beyond_ascii() {
            members.negate();
            members = self.folded(members);
            members.negate();
        }
        Ok(members)
    }

    fn folded(&mut self, mut class: ClassUnicode) -> ClassUnicode {
        match self.case {
            Case::Sensitive | Case::FoldAscii => class,
            Case::FoldUnicode => self.with_case_variants(class),
            Case::FoldLetters => {
                let ascii = ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]);
                let mut narrow = class.clone();
                narrow.intersect(&ascii);
                narrow.case_fold_simple();
                narrow.intersect(&ascii);
                class.difference(&ascii);
                class = self.with_case_variants(class);
                class.union(&narrow);
                class
            }
        }
    }

    fn with_case_variants(&mut self, mut class: ClassUnicode) -> ClassUnicode {
        const FEW_CHARS: usize = 500;
        if class.ranges().iter().map(ClassUnicodeRange::len).sum::<usize>() <= FEW_CHARS {
            class.case_fold_simple();
        } else {
            *self.work += limits::RANGES_PER_FOLD;
            class.union(&Cased::get().missing_case_variants(&class));
        }
        class
    }
}

fn is_negated(named: &ClassSetItem) -> bool {
    match named {
        ClassSetItem::Unicode(class) => class.is_negated(),
        ClassSetItem::Ascii(class) => class.negated,
        _ => false,
    }
}

/// The characters that `c` matches under `case`, itself included.
pub fn case_variants(c: char, case: Case) -> Vec<char> {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    if case.folds_beyond_ascii() || (case == Case::FoldAscii && c.is_ascii()) {
        class.case_fold_simple();
    }
    let keeps_to_ascii = c.is_ascii() && case != Case::FoldUnicode;
    let all = class.iter().flat_map(|range| range.start()..=range.end());
    all.filter(|variant| variant.is_ascii() || !keeps_to_ascii).collect()
}

fn members(class: &hir::Hir) -> ClassUnicode {
    let single = |c| ClassUnicodeRange::new(c, c);
    match class.kind() {
        HirKind::Class(Class::Unicode(class)) => class.clone(),
        // `regex-syntax` turns a class of one member into a literal.
        HirKind::Literal(hir::Literal(bytes)) => ClassUnicode::new(
            String::from_utf8_lossy(bytes).chars().map(single).collect::<Vec<_>>(),
        ),
        _ => ClassUnicode::empty(),
    }
}

/// The few thousand characters that have a case.
struct Cased {
    /// The characters, sorted.
    chars: Vec<char>,
    /// For each character, the index of the first one that is the same when case is ignored.
    family: Vec<usize>,
}

impl Cased {
    fn get() -> &'static Cased {
        static CASED: OnceLock<Cased> = OnceLock::new();
        CASED.get_or_init(|| {
            let all = regex_syntax::parse(r"\p{Changes_When_Casemapped}");
            let all = all.map_or(ClassUnicode::empty(), |class| members(&class));
            let chars: Vec<_> = all.iter().flat_map(|range| range.start()..=range.end()).collect();
            let family = |(index, &c): (usize, &char)| {
                let mut case_variants = ClassUnicode::new(vec![ClassUnicodeRange::new(c, c)]);
                case_variants.case_fold_simple();
                chars.binary_search(&case_variants.ranges()[0].start()).unwrap_or(index)
            };
            Cased { family: chars.iter().enumerate().map(family).collect(), chars }
        })
    }

    /// The characters outside `class` that differ from one of its members in case alone.
    fn missing_case_variants(&self, class: &ClassUnicode) -> ClassUnicode {
        let count = self.chars.len();
        let (mut is_member, mut has_member) = (vec![false; count], vec![false; count]);
        let mut ranges = class.ranges();
        for (index, &c) in self.chars.iter().enumerate() {
            while ranges.first().is_some_and(|range| range.end() < c) {
                ranges = &ranges[1..];
            }
            is_member[index] = ranges.first().is_some_and(|range| range.start() <= c);
            has_member[self.family[index]] |= is_member[index];
        }
        let missing =
            (0..count).filter(|&index| has_member[self.family[index]] && !is_member[index]);
        let single = |index: usize| ClassUnicodeRange::new(self.chars[index], self.chars[index]);
        ClassUnicode::new(missing.map(single).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_class_means_what_it_does_to_regex_syntax() {
        let classes = r"[a-fK] [^k] [\p{Lu}] [\P{Lu}] [^\P{Ll}x] [\p{Lt}\p{Han}] [\W\d] [[:^upper:]]
            [\p{sc!=Greek}] [\x{100}-\x{1FFF}] [\x{2000}-\x{10FFFF}] [\pL--\p{Lu}] [\pL&&[^a-z]]
            [\p{Greek}~~\p{Ll}] [a&&b] [\xFF] [^\pL[^\p{Mn}]]";
        for text in classes.split_whitespace() {
            let Ast::ClassBracketed(class) = &ast::parse::Parser::new().parse(text).unwrap() else {
                panic!("{text} is no class")
            };
            for folds_case in [false, true] {
                let case = if folds_case { Case::FoldUnicode } else { Case::Sensitive };
                let built = ClassBuilder { text, case, work: &mut 0 }.bracketed(class);
                let mut parser = regex_syntax::ParserBuilder::new();
                let expected = parser.case_insensitive(folds_case).build().parse(text).unwrap();
                assert!(built.unwrap() == members(&expected), "{text}, folding: {folds_case}");
            }
        }
    }

    #[test]
    fn ignoring_case_keeps_an_ascii_letter_apart_from_its_wide_variants() {
        for (text, expected) in [
            ("[s]", "sS"),
            ("[ſ]", "sSſ"),
            ("[[:alpha:]]", "sSkK"),
            ("[^s]", "ſkK\u{212A}"),
            ("[[^s]]", "ſkK\u{212A}"),
            ("[[:^alpha:]]", "ſ\u{212A}"),
            (r"[\P{ASCII}0]", "ſ\u{212A}"),
            (r"[[\w--k]0]", "sSſ\u{212A}"),
            ("[a-z&&[^k]]", "sS"),
        ] {
            let Ast::ClassBracketed(class) = &ast::parse::Parser::new().parse(text).unwrap() else {
                panic!("{text} is no class")
            };
            let mut builder = ClassBuilder { text, case: Case::FoldLetters, work: &mut 0 };
            let built = builder.bracketed(class).unwrap();
            let is_member = |c: &char| built.iter().any(|it| (it.start()..=it.end()).contains(c));
            let members: String = "sSſkK\u{212A}".chars().filter(is_member).collect();
            assert_eq!(members, expected, "{text}");
        }
    }

    #[test]
    fn only_cased_characters_have_case_variants() {
        let cased = || Cased::get().chars.iter().map(|&c| ClassUnicodeRange::new(c, c));
        let mut others = ClassUnicode::new(cased());
        others.negate();
        for range in others.iter() {
            let mut folded = ClassUnicode::new([*range]);
            folded.case_fold_simple();
            assert_eq!(folded.ranges(), [*range]);
        }
    }
}
