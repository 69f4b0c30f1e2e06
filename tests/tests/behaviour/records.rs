//! The records of the tables: what the macro writes is what the runtime reads.

#[path = "../../../lexgen/src/engine/tables/records.rs"]
mod read;
#[path = "../../../lexgen-macros/src/plan/records.rs"]
#[expect(dead_code, reason = "the runtime needs no name for the range of skips")]
mod written;

use lexgen_core::__private::TokenEnd;

#[test]
fn rows() {
    let mut table = Vec::new();
    for flags in 0..8 {
        let [in_token, may_overrun, is_blank] = [1, 2, 4].map(|bit| flags & bit != 0);
        let (first_transition, first_class, len, accept) = (70_000, 300, 5, 100_000 + flags);
        written::Row {
            first_transition,
            first_class,
            len,
            accept,
            shortcut: 2 * flags + 1,
            in_token,
            may_overrun,
            is_blank,
        }
        .write(&mut table);
        let row = read::Row::read(&table, flags);
        assert_eq!([row.first_transition, row.first_class, row.len], [70_000, 300, 5]);
        assert_eq!((row.accept(), row.in_token()), (accept, in_token));
        assert_eq!(row.shortcut(), 2 * flags + 1);
        assert_eq!((row.may_overrun(), row.is_settled()), (may_overrun, is_blank));
    }
}

#[test]
fn sparse_rows() {
    assert_eq!((written::SPARSE, written::ALWAYS_DENSE), (read::SPARSE, read::ALWAYS_DENSE));
    assert_eq!(written::FINAL, read::FINAL);
}

#[test]
fn accepts() {
    let ends = [
        (TokenEnd::BeforeEnd(4), read::TokenEnd::BeforeEnd(4), Some(7)),
        (TokenEnd::AfterStart(5), read::TokenEnd::AfterStart(5), Some(0)),
        (TokenEnd::Split(6), read::TokenEnd::Split(6), None),
    ];
    let mut table = Vec::new();
    for (index, (token_end, expected, keywords)) in (0..).zip(ends) {
        written::AcceptRecord { action: 1, rank: 2, delay: 3, token_end, keywords }
            .write(&mut table);
        let accept = read::Accept::read(&table, index);
        assert_eq!([accept.action, accept.rank, accept.delay], [1, 2, 3]);
        assert_eq!((accept.token_end, accept.keywords), (expected, keywords.unwrap_or(u32::MAX)));
    }
}

#[test]
fn keywords() {
    assert_eq!((written::KEY_BYTES, written::LONG_KEYWORD), (read::KEY_BYTES, read::LONG_KEYWORD));
    let mut list = Vec::new();
    written::FoldedWord { action: 1, rank: 2, text: b"k_", case_bits: &[0x20, 0] }.write(&mut list);
    let mut rest = &list[..];
    let word = read::FoldedWord::read(&mut rest).unwrap();
    assert_eq!((word.action, word.rank, word.letters), (1, 2, &[[b'k', 0x20], [b'_', 0]][..]));
    assert!(read::FoldedWord::read(&mut rest).is_none());
}
