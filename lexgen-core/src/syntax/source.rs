//! Regex text to `regex-syntax`'s AST, with `(?&name)` added to the syntax.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::octal;
use crate::grammar::Text;
use crate::limits;
use crate::mistake::{Flaw, Problem};
use crate::remedy::Remedy;

/// A parsed regex.
pub struct Source {
    pub text: String,
    pub ast: Ast,
    /// Whether the regex was written as a byte-string literal.
    pub bytes: bool,
    /// Where each `(?&name)` is in `text`.
    references: Vec<Range<usize>>,
}

impl Source {
    pub fn parse(regex: &Text, verbose: bool) -> Result<Source, Problem> {
        let text = regex.to_regex();
        let references = find_references(&text);
        // The parser does not know `(?&name)`, so each is disguised as `\p{name}`. The two have the
        // same length, so every offset stays right.
        let mut disguised = text.clone();
        for at in &references {
            disguised.replace_range(at.start..at.start + 3, r"\p{");
            disguised.replace_range(at.end - 1..at.end, "}");
        }
        let mut parser = ast::parse::ParserBuilder::new()
            .nest_limit(limits::NESTING)
            .ignore_whitespace(verbose)
            .build();
        match parser.parse(&disguised) {
            Ok(ast) => Ok(Source { text, ast, bytes: matches!(regex, Text::Bytes(_)), references }),
            Err(error) => Err(explain(&error, &text)),
        }
    }

    /// The name of the definition, if the item at `span` is `(?&name)`.
    pub fn reference_at(&self, span: &ast::Span) -> Option<&str> {
        let index = self.references.binary_search_by_key(&span.start.offset, |at| at.start).ok()?;
        let at = &self.references[index];
        Some(&self.text[at.start + 3..at.end - 1])
    }

    /// Where the first `(?&name)` within `span` is.
    pub fn reference_within(&self, span: &ast::Span) -> Option<Range<usize>> {
        let index = self.references.partition_point(|at| at.start < span.start.offset);
        self.references.get(index).filter(|at| at.start < span.end.offset).cloned()
    }

    pub fn problem(&self, flaw: Flaw, at: Range<usize>) -> Problem {
        Problem::Syntax { flaw, regex: self.text.clone(), at }
    }
}

pub fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn find_references(text: &str) -> Vec<Range<usize>> {
    let mut references = Vec::new();
    let mut chars = text.char_indices();
    while let Some((start, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if c == '('
            && let Some(rest) = text[start..].strip_prefix("(?&")
            && let Some(len) = rest.find(|c: char| !c.is_alphanumeric() && c != '_')
            && len > 0
            && rest[len..].starts_with(')')
        {
            references.push(start..start + len + 4);
        }
    }
    references
}

fn explain(error: &ast::Error, text: &str) -> Problem {
    let at = range(error.span());
    let culprit = text.get(at.clone()).unwrap_or("");
    let flaw = match error.kind() {
        ast::ErrorKind::NestLimitExceeded(_) => return Problem::TooDeep,
        ast::ErrorKind::UnsupportedLookAround if culprit.contains('<') => {
            Flaw::Remedied("a pattern cannot look behind".to_owned(), Remedy::LookBehind)
        }
        ast::ErrorKind::UnsupportedLookAround => Flaw::Remedied(
            format!("a pattern cannot contain `{culprit}...)`"),
            if culprit.ends_with('!') { Remedy::LookAheadNegated } else { Remedy::LookAhead },
        ),
        ast::ErrorKind::UnsupportedBackreference => match octal::problem(text, at.start) {
            Some(problem) => return problem,
            None => Flaw::Remedied(
                "a pattern cannot contain a backreference".to_owned(),
                Remedy::RepeatGroup,
            ),
        },
        ast::ErrorKind::FlagUnrecognized if culprit == "&" => {
            Flaw::Plain("bad regex: a definition is used as `(?&name)`".to_owned())
        }
        kind => Flaw::Plain(format!("bad regex: {kind}")),
    };
    Problem::Syntax { flaw, regex: text.to_owned(), at }
}
