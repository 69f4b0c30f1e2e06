//! A token enum as either dialect describes it. Each part that can be wrong keeps its tokens, for
//! errors to underline.

use lexgen_core::__private::{Grammar, Groups, Role, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ItemEnum;

use crate::attr;
use crate::errors::{Error, Result, suggest};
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
    /// The Rust side of each rule in `grammar`, at the same index.
    pub rules: Vec<RuleSpec>,
    /// The literal of each of the grammar's definitions.
    pub definitions: Vec<TokenStream>,
    pub idle_attributes: Vec<IdleAttribute>,
    /// If an `after` or a `not_after` names `error`, how many classes of token they tell apart. Each
    /// then has a second precedent, this much higher, for when an error has come since the token.
    pub error_offset: Option<u16>,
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
    /// The bounds that the impl of `Lexer` needs on top of `predicates`, to fill generic fields.
    pub field_bounds: Vec<TokenStream>,
    /// The enum's type with a `'static` source, and the bounds that this puts on its parameters. It
    /// is `None` if streams cannot use the enum.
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
    /// Whether the enum has `no_tape`.
    pub is_without_tape: bool,
    /// For each mode, the message for input that ends in it. Empty if no mode has one.
    pub unclosed: Vec<Option<String>>,
    pub layout: Option<Layout>,

    /// The name of the enum of kinds.
    pub kind: Option<Ident>,
    pub display: bool,
    pub graph: bool,
    /// The index of the variant marked `eof`.
    pub eof: Option<usize>,
    /// The index of the variant marked `fallback`.
    pub fallback: Option<usize>,
}

/// The option `layout`. Each number is the index of a variant.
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

/// What is done with a rule's match. The core's [`Rule`] says what it matches.
pub struct RuleSpec {
    /// The index of the rule's variant, or `None` for a `skip` or a `reject` rule.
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
    /// The group that fills each of the variant's fields.
    pub fields: Vec<FieldGroup>,
}

#[derive(Clone, Copy)]
pub struct FieldGroup {
    /// An index into the rule's groups.
    pub group: usize,
    /// Whether the field is an `Option`, or has to be one because its group may not match.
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

/// The option `through`: the rule's pattern only opens the token, which goes on through a closer.
pub struct Through {
    /// The opener's groups, if the closer repeats any.
    pub groups: Option<Groups>,
    pub closer: Vec<Piece>,
    /// The inner opener that is counted against closers, if the token can nest.
    pub nested: Option<Vec<u8>>,
    /// The message for a closer that never comes.
    pub unclosed: Option<String>,
    pub own_line: Option<OwnLine>,
    /// If the closer or the inner opener has a letter that ignores case, this lists the letters outside
    /// ASCII, each with another spelling.
    pub folding: Option<Vec<[char; 2]>>,
    pub syntax: TokenStream,
}

#[derive(Clone, Copy)]
pub struct OwnLine {
    pub is_indented: bool,
}

#[derive(Debug, PartialEq)]
pub enum Piece {
    Text(Vec<u8>),
    /// What the opener's group with this index matched. `$1` has the index 0.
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

/// The option `after = A | B`, or `not_after` if `negated` is set.
pub struct After {
    pub names: Vec<Ident>,
    pub negated: bool,
}

pub enum ModeChange {
    /// Saves the current mode, and enters the named one if there is a name.
    Push(Option<Ident>),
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
            error_offset: None,
        }
    }

    pub fn add_rule(&mut self, rule: Rule, mut spec: RuleSpec) {
        if self.variant_of(&spec).is_some_and(|variant| variant.holds_slice) {
            spec.callback.take_if(|callback| attr::only_slices(callback));
        }
        self.grammar.rules.push(rule);
        self.rules.push(spec);
    }

    /// Whether `fields` is a single field whose type is a slice of the source.
    pub fn is_lexeme(&self, fields: &syn::Fields) -> bool {
        fields.len() == 1 && fields.iter().all(|it| syntax::is_slice(&it.ty, self.grammar.encoding))
    }

    /// For each mode, the indices of its `skip` rules with an empty pattern, or else of those of its
    /// nearest ancestor that has any.
    pub fn fall_throughs(&self) -> Vec<Vec<usize>> {
        let mut by_mode = vec![Vec::new(); self.options.modes.len()];
        for (index, rule) in self.grammar.rules.iter().enumerate() {
            if rule.role == Role::FallThrough {
                rule.modes.iter().for_each(|&mode| by_mode[mode].push(index));
            }
        }
        for mode in 0..by_mode.len() {
            if let Some(parent) = self.grammar.parent_of(mode).filter(|_| by_mode[mode].is_empty())
            {
                by_mode[mode] = by_mode[parent].clone();
            }
        }
        by_mode
    }

    /// For each mode, whether it is only inherited from: it is not the first mode, and no rule enters
    /// it. If a mode that is never entered is not a parent either, the user's code must be switching
    /// modes. That code could enter any mode, so the result is then false for all.
    pub fn parent_only_modes(&self) -> Vec<bool> {
        let mut is_parent_only: Vec<_> =
            (0..self.options.modes.len().max(1)).map(|mode| mode > 0).collect();
        for rule in &self.rules {
            if let Some(ModeChange::Push(Some(name)) | ModeChange::Switch(name)) = &rule.mode_change
                && let Some(mode) = self.mode_named(name)
            {
                is_parent_only[mode] = false;
            }
        }
        let is_entered_by_hand =
            |mode| is_parent_only[mode] && !self.grammar.parents.contains(&Some(mode));
        if (0..is_parent_only.len()).any(is_entered_by_hand) {
            is_parent_only.fill(false);
        }
        is_parent_only
    }

    pub fn mode_named(&self, name: &Ident) -> Option<usize> {
        self.options.modes.iter().position(|mode| mode == name)
    }

    pub fn variant_named(&self, name: &Ident) -> Result<usize> {
        let idents = || self.variants.iter().map(|variant| &variant.ident);
        idents().position(|ident| ident == name).ok_or_else(|| {
            let hint = suggest(&name.to_string(), idents());
            Error::new(name, format!("there is no variant named `{name}`{hint}"))
        })
    }

    pub fn variant_of(&self, rule: &RuleSpec) -> Option<&Variant> {
        rule.variant.map(|index| &self.variants[index])
    }
}

impl RuleSpec {
    /// Whether the rule needs nothing but its match: it runs no code, and has no closer to search
    /// for.
    pub fn is_bare(&self) -> bool {
        self.runs_no_code() && self.through.is_none()
    }

    /// Whether the rule only skips its text or makes a token of it, with no callback, change of
    /// mode or error.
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
