//! Constant stack, and no read outside the input.

use crate::support::Both;

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 << 10).spawn(test).unwrap().join().unwrap();
}

/// Its rules each have a kind of run.
fn language() -> Both {
    both! { [skip = " +", skip = r"/\*(?s:.)*?\*/"]
        #[regex("[A-Za-z_]+")] Word,
        #[regex(r#""([^"\\]|\\.)*""#)] Text,
        #[regex("[0-9]+")] Number,
        #[regex(r"\p{Han}+")] Han,
        #[regex("#[!#%),:?^|]*")] Scattered,
        #[token("keyword_of_some_length")] Keyword,
        #[token(";")] Semicolon,
    }
}

#[test]
fn a_string_of_ten_megabytes_is_one_token() {
    on_a_small_stack(|| {
        let input = format!("\"{}\"", "é語\\n🌲".repeat(1_000_000));
        let items = language().items(&input);
        assert_eq!((items.len(), items[0].result, items[0].span.end), (1, Ok(1), input.len()));
    });
}

#[test]
fn a_million_comments_are_skipped() {
    on_a_small_stack(|| {
        let items = language().items("/**/ ".repeat(1_000_000) + "x");
        assert_eq!((items.len(), items[0].span.start), (1, 5_000_000));
    });
}

#[cfg(unix)]
mod guarded {
    /// A page between two that cannot be read.
    fn page() -> &'static mut [u8] {
        // SAFETY: this maps three new pages, opens the middle one, and never unmaps them.
        unsafe {
            let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let all = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(all, libc::MAP_FAILED);
            let middle = all.byte_add(size);
            assert_eq!(libc::mprotect(middle, size, libc::PROT_READ | libc::PROT_WRITE), 0);
            std::slice::from_raw_parts_mut(middle.cast(), size)
        }
    }

    #[test]
    fn runs_of_every_length_and_alignment_stay_inside_the_input() {
        let (grammar, page) = (super::language(), page());
        let shapes = [
            (Some(0), "w", "x", ""),
            (Some(1), "\"", "x", "\""),
            (Some(2), "1", "2", ""),
            (Some(3), "語", "語", ""),
            (Some(4), "#", "%", ""),
            (Some(5), "keyword_of_some_length", "", ""),
            (None, " ", " ", ""),
            (None, "/*", "*", "*/"),
        ];
        for (kind, open, body, close) in shapes {
            for (len, after) in (0..140).flat_map(|len| (0..34).map(move |after| (len, after))) {
                let token = format!("{open}{}{close}", body.repeat(len));
                let input = token.clone() + &";".repeat(after);
                let own = kind.map(|kind| (Ok(kind), token.len()));
                let expected: Vec<_> =
                    own.into_iter().chain((1..=after).map(|n| (Ok(6), token.len() + n))).collect();
                for start in [0, page.len() - input.len()] {
                    let placed = &mut page[start..start + input.len()];
                    placed.copy_from_slice(input.as_bytes());
                    let items = grammar.items(placed).into_iter();
                    assert!(
                        items.map(|item| (item.result, item.span.end)).eq(expected.clone()),
                        "{input:?}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_token_that_is_cut_off_at_an_unreadable_page_is_an_error() {
        let (grammar, page) = (super::language(), page());
        for (open, len) in
            ["\"", "/*"].into_iter().flat_map(|open| (0..140).map(move |len| (open, len)))
        {
            let input = format!("{open}{}*", "x".repeat(len));
            let start = page.len() - input.len();
            page[start..].copy_from_slice(input.as_bytes());
            let items = grammar.items(&page[start..]);
            assert_eq!((items.len(), items[0].result), (1, Err(lexgen::ErrorKind::UnexpectedEnd)));
        }
    }
}
