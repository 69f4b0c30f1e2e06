//! What the text of a pattern means.

use crate::support::ERROR;

#[test]
fn classes_that_look_alike_keep_their_own_meanings() {
    let grammar = both! { []
        #[regex("1[ab&&b]")] Intersection,
        #[regex("(?x)2[ab& &b]")] Union,
        #[regex("3[ab& &b]")] WithBlank,
    };
    grammar.check("1b2a2&3 ", &[(0, "1b"), (1, "2a"), (1, "2&"), (2, "3 ")]);
    grammar.check("1a2 ", &[(ERROR, "1"), (ERROR, "a"), (ERROR, "2"), (ERROR, " ")]);
}

#[test]
fn a_backslash_before_a_high_byte_escapes_it() {
    let grammar = both! { [bytes]
        #[regex(b"\\\xFE")] Escaped,
        #[regex(b"\\\\\xFE")] AfterBackslash,
        #[regex(b"[\\\xF0-\\\xF2]")] InClass,
    };
    let items = grammar.items(b"\xFE\\\xFE\xF1");
    let kinds: Vec<_> = items.iter().map(|item| item.result).collect();
    assert_eq!(kinds, [Ok(0), Ok(1), Ok(2)]);
}
