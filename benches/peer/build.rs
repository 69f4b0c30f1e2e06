//! Writes the grammars for logos.

#[path = "../rewrite.rs"]
mod rewrite;

use rewrite::Forms;

fn main() {
    let forms = if cfg!(feature = "plain-shape") { Forms::Plain } else { Forms::Shared };
    rewrite::write(&rewrite::module("..", "logos", forms, |source| {
        rewrite::for_logos(source, "logos")
    }));
}
