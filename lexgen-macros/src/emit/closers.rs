//! The code that extends a token through its closer, for the option `through`.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use super::captures;
use super::locals::{self, IT, SCANNER};
use super::snippets::{option, unit};
use crate::plan::captures::Captures;
use crate::spec::{OwnLine, Piece, Spec, Through};

/// A statement that extends the token through its closer. It returns early if the closer is not found,
/// or if a stream must read more input. `quoted` has the opener's groups, if the closer repeats any.
pub fn statement(spec: &Spec, through: &Through, quoted: Option<&Captures>) -> TokenStream {
    let (search, missing) = (search(through, quoted), missing(spec, through));
    code!(if !(#search)? {
        return __lexgen::Some(#missing);
    })
}

fn search(through: &Through, quoted: Option<&Captures>) -> TokenStream {
    let opener = Literal::byte_string(through.nested.as_deref().unwrap_or_default());
    let find = match (&through.folding, through.own_line, &through.closer[..]) {
        (Some(spellings), own_line, pieces) => {
            let is_group = pieces.iter().map(|piece| piece.group().is_some());
            let spellings = spellings.iter().map(|pair| pair.map(String::from));
            let spellings = spellings.map(|[letter, other]| code!([#letter, #other]));
            let own_line = option(own_line.map(|line| line.is_indented));
            code! {
                if let __lexgen::Some(#IT) = __dialect::too_long_to_fold(#SCANNER, #IT) {
                    return __lexgen::Some(__lexgen::Outcome::Fail(#IT));
                }
                __dialect::through_folded(#SCANNER, #IT, &__lexgen::Folding {
                    is_group: &[#(#is_group),*], spellings: &[#(#spellings),*],
                    opener: #opener, own_line_is_indented: #own_line,
                })
            }
        }
        (None, Some(OwnLine { is_indented }), _) => {
            code!(__dialect::through_line(#SCANNER, #IT, #opener, #is_indented))
        }
        (None, None, [Piece::Text(closer)]) if through.nested.is_some() => {
            let closer = Literal::byte_string(closer);
            return code!(__dialect::through_nested(#SCANNER, #opener, #closer));
        }
        (None, None, _) => code!(__dialect::through(#SCANNER, #IT)),
    };
    let wanted: Vec<_> = through.closer.iter().filter_map(Piece::group).collect();
    let groups = quoted.map(|captures| captures::bind(captures, &wanted));
    let mut spans = (0..).map(locals::field);
    let pieces = through.closer.iter().map(|piece| match piece {
        Piece::Text(text) => Literal::byte_string(text).into_token_stream(),
        Piece::Group(_) => {
            let span = spans.next();
            code!(__lexgen::captured::text(#SCANNER, #span))
        }
    });
    code!({
        #groups
        let #IT: &[&[__lexgen::u8]] = &[#(#pieces),*];
        #find
    })
}

/// The outcome of a token whose closer never comes.
fn missing(spec: &Spec, through: &Through) -> TokenStream {
    match (&through.unclosed, spec.options.fallback.map(|index| unit(&spec.variants[index]))) {
        (Some(message), _) => {
            code!(__lexgen::Outcome::Fail(__dialect::no_closer(#SCANNER, #message)))
        }
        (None, Some(fallback)) => code!(__lexgen::Outcome::Emit(#fallback)),
        (None, None) => {
            code!(__lexgen::Outcome::Fail(__dialect::unmatched(#SCANNER, __lexgen::UNEXPECTED_END)))
        }
    }
}
