//! A token enum as either dialect describes it. Everything that can be wrong keeps its syntax.

use lexgen_core::__private::{Grammar, Groups, Role, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ItemEnum;

use crate::attr;
use crate::errors::{Result, fail, suggest};
use crate::lifetimes::SourceLifetime;
use crate::syntax::{self, AttributeExt, allowed_lints};
use crate::variant::Variant;

pub struct Spec {
    pub dialect: Dialect,
    pub ident: Ident,
    pub visibility: TokenStream,
    /// The lints that the enum allows, as attributes.
    pub allowed: TokenStream,
    pub is_non_exhaustive: bool,
    pub header: Header,
    pub options: Options,
    pub variants: Vec<Variant>,
    pub grammar: Grammar,
    /// What goes with each of the grammar's rules.
    pub rules: Vec<RuleSpec>,
    /// The literal of each of the grammar's definitions.
    pub definitions: Vec<TokenStream>,
    pub idle_attributes: Vec<IdleAttribute>,
    /// What an error is to `after` and `not_after`, if one of them names `error`.
    pub error_precedent: Option<u16>,
}

/// An attribute that logos passes over in silence. Here it gets a warning.
#[cfg_attr(not(feature = "logos"), allow(dead_code))]
pub struct IdleAttribute {
    pub name: Ident,
    pub variant: Option<usize>,
    pub advice: &'static str,
}

pub enum Dialect {
    Native,
    #[cfg(feature = "logos")]
    Logos {
        error_callback: Option<TokenStream>,
    },
}

/// The parts of `impl<…> Lexer<'s> for Token<…> where …`.
#[derive(Default)]
pub struct Header {
    /// The source's lifetime.
    pub lifetime: TokenStream,
    /// The enum's parameters with their bounds, and the source's lifetime.
    pub params: Vec<TokenStream>,
    pub self_type: TokenStream,
    pub predicates: Vec<TokenStream>,
    /// What the trait's impl needs on top of `predicates`.
    pub field_bounds: Vec<TokenStream>,
    /// The enum with a `'static` source, and what that asks of its parameters, if streams can use it.
    pub lender: Option<(TokenStream, Vec<TokenStream>)>,
}

#[derive(Default)]
pub struct Options {
    pub crate_path: Option<TokenStream>,
    pub extras: Option<TokenStream>,
    pub error: Option<TokenStream>,
    pub lifetime: SourceLifetime,
    pub modes: Vec<Ident>,
    pub max_depth: Option<usize>,
    pub backend: Option<Backend>,
    /// For each mode, the message for input that ends in it. Empty if no mode has one.
    pub unclosed: Vec<Option<String>>,
    pub layout: Option<Layout>,
    pub bom: bool,
    /// The name of the enum of kinds.
    pub kind: Option<Ident>,
    pub display: bool,
    pub graph: bool,
    /// Indices of variants.
    pub eof: Option<usize>,
    pub fallback: Option<usize>,
}

/// Indices of variants.
pub struct Layout {
    pub newline: usize,
    pub indent: usize,
    pub dedent: usize,
    pub open: Vec<usize>,
    pub close: Vec<usize>,
    pub blank_newline: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Backend {
    Direct,
    Table,
}

pub struct RuleSpec {
    /// `None` for a `skip` or a `reject` rule.
    pub variant: Option<usize>,
    pub callback: Option<TokenStream>,
    pub mode_change: Option<ModeChange>,
    /// The message of a `reject` rule.
    pub rejection: Option<String>,
    pub through: Option<Through>,
    pub after: Option<After>,
    pub syntax: RuleSyntax,
    pub pairing: Option<Pairing>,
}

/// The groups of a rule with no callback, on a variant marked `captures`.
pub struct Pairing {
    pub groups: Groups,
    /// For each of the variant's fields.
    pub fields: Vec<FieldGroup>,
}

#[derive(Clone, Copy)]
pub struct FieldGroup {
    /// An index into the rule's groups.
    pub group: usize,
    /// Whether the field is, or has to be, an `Option`.
    pub is_optional: bool,
}

/// A rule's literals, for errors to underline.
#[derive(Default)]
pub struct RuleSyntax {
    pub pattern: TokenStream,
    pub followed_by: TokenStream,
    pub not_followed_by: TokenStream,
    pub until: TokenStream,
}

/// The rest of a token whose pattern is its opener.
pub struct Through {
    /// The opener's groups, if the closer repeats any.
    pub groups: Option<Groups>,
    pub closer: Vec<Piece>,
    /// The opener, if further ones are counted.
    pub nested: Option<Vec<u8>>,
    /// The message for a closer that never comes.
    pub unclosed: Option<String>,
    pub own_line: Option<OwnLine>,
    pub syntax: TokenStream,
}

#[derive(Clone, Copy)]
pub struct OwnLine {
    pub is_indented: bool,
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(Vec<u8>),
    /// What a group of the opener matched. `$1` is the group 0.
    Group(usize),
}

impl Piece {
    pub fn group(&self) -> Option<usize> {
        match self {
            Piece::Text(_) => None,
            Piece::Group(index) => Some(*index),
        }
    }
}

/// `after = A | B`, or if `negated` `not_after`.
pub struct After {
    pub names: Vec<Ident>,
    pub negated: bool,
}

pub enum ModeChange {
    Push(Ident),
    Pop,
    Switch(Ident),
}

impl Spec {
    /// The enum's shape, with no rules or options yet.
    pub fn new(dialect: Dialect, input: &ItemEnum) -> Self {
        Spec {
            dialect,
            ident: input.ident.clone(),
            visibility: input.vis.to_token_stream(),
            allowed: allowed_lints(&input.attrs),
            is_non_exhaustive: input.attrs.iter().any(|it| it.is("non_exhaustive")),
            header: Header::default(),
            options: Options::default(),
            variants: input.variants.iter().map(Variant::new).collect(),
            grammar: Grammar::default(),
            rules: Vec::new(),
            definitions: Vec::new(),
            idle_attributes: Vec::new(),
            error_precedent: None,
        }
    }

    pub fn add_rule(&mut self, rule: Rule, mut spec: RuleSpec) {
        if self.variant_of(&spec).is_some_and(|variant| variant.holds_slice) {
            spec.callback.take_if(|callback| attr::only_slices(callback));
        }
        self.grammar.rules.push(rule);
        self.rules.push(spec);
    }

    /// Whether `fields` are one, with the type of a piece of the source.
    pub fn is_lexeme(&self, fields: &syn::Fields) -> bool {
        fields.len() == 1 && fields.iter().all(|it| syntax::is_slice(&it.ty, self.grammar.encoding))
    }

    /// The empty `skip` rules of `mode`, or else of its nearest ancestor that has any.
    pub fn fall_throughs(&self, mode: usize) -> Vec<&RuleSpec> {
        let rules = self.grammar.rules.iter().zip(&self.rules);
        let own =
            rules.filter(|(rule, _)| rule.role == Role::FallThrough && rule.modes.contains(&mode));
        match (own.map(|(_, spec)| spec).collect::<Vec<_>>(), self.grammar.parent_of(mode)) {
            (own, Some(parent)) if own.is_empty() => self.fall_throughs(parent),
            (own, _) => own,
        }
    }

    /// For each mode, whether it is only a parent. Code of the user's could still enter it, so none
    /// counts unless rules enter all the other modes.
    pub fn idle_modes(&self) -> Vec<bool> {
        let mut is_idle: Vec<_> =
            (0..self.options.modes.len().max(1)).map(|mode| mode > 0).collect();
        for rule in &self.rules {
            if let Some(ModeChange::Push(name) | ModeChange::Switch(name)) = &rule.mode_change
                && let Some(mode) = self.options.modes.iter().position(|mode| mode == name)
            {
                is_idle[mode] = false;
            }
        }
        let is_entered_by_hand =
            |mode| is_idle[mode] && !self.grammar.parents.contains(&Some(mode));
        if (0..is_idle.len()).any(is_entered_by_hand) {
            is_idle.fill(false);
        }
        is_idle
    }

    pub fn variant_named(&self, name: &Ident) -> Result<usize> {
        self.variants.iter().position(|variant| variant.ident == *name).map_or_else(
            || {
                let hint =
                    suggest(&name.to_string(), self.variants.iter().map(|variant| &variant.ident));
                fail(name, format!("there is no variant named `{name}`{hint}"))
            },
            Ok,
        )
    }

    pub fn variant_of(&self, rule: &RuleSpec) -> Option<&Variant> {
        rule.variant.map(|index| &self.variants[index])
    }
}

impl RuleSpec {
    /// Whether its match is all there is to it.
    pub fn is_bare(&self) -> bool {
        self.runs_no_code() && self.through.is_none()
    }

    /// Whether it only skips its text, or makes a token of it.
    pub fn runs_no_code(&self) -> bool {
        self.callback.is_none() && self.mode_change.is_none() && self.rejection.is_none()
    }

    /// A `skip` rule with no options.
    pub fn new(pattern: TokenStream) -> Self {
        let syntax = RuleSyntax { pattern, ..RuleSyntax::default() };
        RuleSpec {
            variant: None,
            callback: None,
            mode_change: None,
            rejection: None,
            through: None,
            after: None,
            syntax,
            pairing: None,
        }
    }
}
