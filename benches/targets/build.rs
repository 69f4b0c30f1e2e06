//! Writes the grammars for lexgen.

#[allow(dead_code, reason = "the peer has the grammars for logos")]
#[path = "../rewrite.rs"]
mod rewrite;

fn main() {
    rewrite::write(&rewrite::module("..", "direct", false, str::to_owned));
}
