//! Writes the grammars for logos.

#[path = "../rewrite.rs"]
mod rewrite;

fn main() {
    rewrite::write(&rewrite::module("..", "logos", true, |source| {
        rewrite::for_logos(source, "logos")
    }));
}
