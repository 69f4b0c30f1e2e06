//! The manual. This module holds only documentation, and cannot be imported.
//!
//! | page | topic |
//! |---|---|
//! | [Tutorial](tutorial) | tokens, values, errors, state, a parser |
//! | [Parsers](parsers) | `Parser`: reading, messages, recovery, steering, trees; positions; LALRPOP, winnow, chumsky |
//! | [Recipes](recipes) | strings, templates, heredocs, `>>`, contextual keywords, Haskell's blocks, dialects, prompts, encodings, language servers |
//! | [Attributes](attributes) | every option, and what callbacks return |
//! | [Matching](matching) | longest match, ties, errors, lookahead, lazy repeats, anchors; coming from flex |
//! | [Beyond patterns](languages) | error messages, raw strings, nested comments, delimiters, indentation, the token before |
//! | [Captures](captures) | fields from a pattern's groups |
//! | [Modes](modes) | start conditions: interpolation, unclosed modes, editors |
//! | [Streams](streams) | scanning a reader, or chunks |
//! | [Automata](automata) | graphs, tables, and matching at run time |
//! | [From logos](from_logos) | the switch, what differs, and older versions |
//! | [Limits](limits) | what patterns cannot say, warnings, budgets |
//!
//! # In the repository
//!
//! Some links in these pages lead to files that you must open in lexgen's repository:
//!
//! | file | holds |
//! |---|---|
//! | `README.md` | how to depend on lexgen |
//! | `docs/performance.md` | measured speeds, and the method |
//! | `lexgen/examples/` | the examples `javascript`, `tokenize`, `automata` and `grep` |
//! | `tests/examples/` | the other examples |

// The pages are symbolic links to `docs/`, so that they are part of the package. Each page ends with
// the definitions of its links, as paths for a repository host. In Markdown the first definition of a
// label counts, so `links.md` comes before the page and sends the same labels to these modules.
macro_rules! pages {
    ($($name:ident $file:literal)*) => {$(
        #[doc = concat!(include_str!("links.md"), "\n", include_str!($file))]
        pub mod $name {}
    )*};
}

pages! {
    attributes "attributes.md"
    automata "automata.md"
    captures "captures.md"
    from_logos "from-logos.md"
    languages "languages.md"
    limits "limits.md"
    matching "matching.md"
    modes "modes.md"
    parsers "parsers.md"
    recipes "recipes.md"
    streams "streams.md"
    tutorial "tutorial.md"
}
