use lexgen::Lexer;

type Byte = u8;
type Text<'s> = &'s str;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("%([0-9a-f]{2})")] #[lexer(captures)] Escape(Byte),
    #[regex("#([0-9a-f]{2})?")] #[lexer(captures)] Optional(Option<Byte>),
    #[regex("@([0-9a-f]{2})")] #[lexer(captures)] Sound(Text<'s>),
}

fn main() {}
