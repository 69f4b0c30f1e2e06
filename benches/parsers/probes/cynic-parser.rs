/// In bytes.
pub const LEXER_SIZE: usize = size_of::<logos::Lexer<crate::lexer::Token>>();

#[inline(always)]
fn lex(source: &str, sink: &mut impl Sink) {
    for item in crate::lexer::Lexer::new(source) {
        sink.take(&item.as_ref().ok());
    }
}

fn parse(source: &str, sink: &mut impl Sink) -> bool {
    let document = crate::parse_type_system_document(source).map(Document);
    sink.take(&document);
    document.is_ok()
}

/// Only the parts of a document have `Debug`.
struct Document(crate::TypeSystemDocument);

impl Debug for Document {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        use crate::type_system::{Definition::*, TypeDefinition::*};
        self.0.definitions().try_for_each(|definition| match definition {
            Schema(it) | SchemaExtension(it) => it.fmt(f),
            Directive(it) => it.fmt(f),
            Type(it) | TypeExtension(it) => match it {
                Scalar(it) => it.fmt(f),
                Object(it) => it.fmt(f),
                Interface(it) => it.fmt(f),
                Union(it) => it.fmt(f),
                Enum(it) => it.fmt(f),
                InputObject(it) => it.fmt(f),
            },
        })
    }
}
