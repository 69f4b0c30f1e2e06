//! Compares the code generated for each `snapshots/NAME.rs` with `snapshots/NAME.expanded.rs`, so
//! that a review shows what a change does to it. `LEXGEN_SNAPSHOTS=overwrite` rewrites those files.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Group, Literal, TokenStream, TokenTree};

/// A longer byte string is a table that nobody reads, so a snapshot shows its length and a hash.
const MAX_SHOWN_BYTES: usize = 16;

/// The hash is FNV-1a, because that of the standard library may change with the compiler.
fn summary(table: &[u8]) -> Literal {
    let step = |hash: u32, &byte: &u8| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let hash = table.iter().fold(0x811C_9DC5, step);
    Literal::byte_string(format!("<{} bytes, hash {hash:08x}>", table.len()).as_bytes())
}

fn shorten_tables(code: TokenStream) -> TokenStream {
    let shorten = |tree: TokenTree| match &tree {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), shorten_tables(group.stream())).into()
        }
        _ => match syn::parse2::<syn::LitByteStr>(tree.clone().into()) {
            Ok(table) if table.value().len() > MAX_SHOWN_BYTES => summary(&table.value()).into(),
            _ => tree,
        },
    };
    code.into_iter().map(shorten).collect()
}

#[test]
fn the_generated_code_is_that_of_the_snapshots() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("snapshots");
    for name in ["keywords", "modes", "lookahead"] {
        let grammar = fs::read_to_string(folder.join(format!("{name}.rs"))).unwrap();
        let code = super::derive(grammar.parse().unwrap(), crate::native::read);
        let actual = prettyplease::unparse(&syn::parse2(shorten_tables(code)).unwrap());
        assert!(!actual.contains("compile_error"), "{actual}");
        let path = folder.join(format!("{name}.expanded.rs"));
        if env::var("LEXGEN_SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            fs::write(&path, &actual).unwrap();
        }
        assert!(
            fs::read_to_string(&path).unwrap().lines().eq(actual.lines()),
            "the code generated for {name}.rs has changed\n\
             Run this test with LEXGEN_SNAPSHOTS=overwrite, and read `git diff`"
        );
    }
}
