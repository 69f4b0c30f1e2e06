//! Writes the grammars for lexgen.

#[allow(dead_code, reason = "the peer has the grammars for logos")]
#[path = "../rewrite.rs"]
mod rewrite;

use rewrite::Forms;

fn main() {
    let modules = ["direct", "table"].map(|backend| {
        rewrite::module("..", backend, Forms::Plain, |source| rewrite::on_backend(source, backend))
    });
    rewrite::write(&modules.concat());
}
