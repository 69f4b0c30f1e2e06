//! Prints figures as Markdown tables.

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub fn header(first: &str, others: &[impl AsRef<str>]) {
    let others: Vec<_> = others.iter().map(AsRef::as_ref).collect();
    println!("\n| {first} | {} |\n|---{}|", others.join(" | "), "|--:".repeat(others.len()));
}

pub fn ratios(ratios: impl IntoIterator<Item = f64>) -> String {
    ratios.into_iter().map(|ratio| format!("{ratio:.2}")).collect::<Vec<_>>().join(" | ")
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}

/// The geometric mean of each column.
pub fn means(rows: &[Vec<f64>]) -> String {
    let column = |index: usize| rows.iter().map(|row| row[index]).collect::<Vec<_>>();
    ratios((0..rows.first().map_or(0, Vec::len)).map(|index| geometric_mean(&column(index))))
}

/// Whether the command line's `filters` pick the workload `name`.
pub fn is_wanted(name: &str, filters: &[&str]) -> bool {
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}
