//! Compile errors, word for word. `TRYBUILD=overwrite` rewrites the expected texts.

#[test]
fn mistakes_are_explained_where_they_are_made() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
