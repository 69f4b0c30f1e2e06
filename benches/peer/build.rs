//! Writes the grammars for logos.

#[path = "../rewrite.rs"]
mod rewrite;

fn main() {
    let all_forms = !cfg!(feature = "plain-shape");
    rewrite::write(&rewrite::module("..", "logos", all_forms, |source| {
        rewrite::for_logos(source, "logos")
    }));
}
