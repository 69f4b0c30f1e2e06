//! Writes the grammars for each of lexgen's contenders.

mod one_feature;
mod parsed_c;
mod rewrite;

use rewrite::{Forms, for_logos, module, on_backend};

fn main() {
    let modules = [
        module(".", "direct", Forms::Apart, str::to_owned),
        module(".", "table", Forms::Plain, |source| on_backend(source, "table")),
        module(".", "dialect", Forms::Plain, |source| for_logos(source, "lexgen::logos")),
        // For the other sections, which would be second callers of the scanners above.
        module(".", "spare", Forms::Shared, str::to_owned),
        one_feature::modules(),
        parsed_c::modules(),
    ];
    rewrite::write(&modules.concat());
}
