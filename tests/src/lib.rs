//! What the tests and the fuzz targets share: random grammars, and the oracle for them.

pub mod at_once;
mod item;
pub mod moves;
pub mod oracle;
pub mod parsing;
pub mod random;
pub mod streamed;
pub mod subject;
mod variant;

include!(concat!(env!("OUT_DIR"), "/native.rs"));

/// Runs the samples of the README and the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*};
    }

    pages! {
        readme "README.md"
        attributes "docs/attributes.md"
        automata "docs/automata.md"
        captures "docs/captures.md"
        from_logos "docs/from-logos.md"
        languages "docs/languages.md"
        matching "docs/matching.md"
        modes "docs/modes.md"
        parsers "docs/parsers.md"
        recipes "docs/recipes.md"
        streams "docs/streams.md"
        tutorial "docs/tutorial.md"
    }
}
