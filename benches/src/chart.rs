//! The throughput table as a bar chart, for `docs/performance.md`.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::report::Result;

pub const SERIES: [(&str, &str); 3] =
    [("lexgen", "#1f6fb2"), ("re2c", "#e08a1e"), ("flex", "#8c8c8c")];
const LEFT: f64 = 130.0;
const WIDTH: f64 = 540.0;
const BAR: usize = 12;

pub struct Row<'a> {
    pub name: &'a str,
    /// For each of the series, as a multiple of logos's speed.
    pub ratios: [Option<f64>; SERIES.len()],
}

pub fn write(rows: &[Row]) -> Result<()> {
    if cfg!(debug_assertions) {
        return Ok(());
    }
    let ratios = rows.iter().flat_map(|row| row.ratios);
    let scale = WIDTH / ratios.flatten().fold(1.0, f64::max);
    let (mut body, mut y) = (String::new(), 50);
    for (index, (name, colour)) in SERIES.iter().enumerate() {
        let x = LEFT + 300.0 + 80.0 * index as f64;
        writeln!(
            body,
            r#"<rect x="{x}" y="10" width="12" height="12" fill="{colour}"/><text x="{}" y="20">{name}</text>"#,
            x + 16.0
        )?;
    }
    for row in rows {
        writeln!(
            body,
            r#"<text x="{}" y="{}" text-anchor="end">{}</text>"#,
            LEFT - 8.0,
            y + 10,
            row.name
        )?;
        for (ratio, colour) in
            row.ratios.iter().zip(SERIES).filter_map(|(&ratio, (_, colour))| Some((ratio?, colour)))
        {
            let width = ratio * scale;
            writeln!(
                body,
                r#"<rect x="{LEFT}" y="{y}" width="{width:.0}" height="{}" fill="{colour}"/>"#,
                BAR - 1
            )?;
            writeln!(
                body,
                r#"<text x="{:.0}" y="{}" font-size="10">{ratio:.2}</text>"#,
                LEFT + width + 4.0,
                y + 9
            )?;
            y += BAR;
        }
        y += 10;
    }
    let logos = (LEFT + scale).round();
    let svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{y}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="white"/>
<text x="{LEFT}" y="20" font-weight="bold">Throughput, as a multiple of logos's</text>
{body}<path d="M{logos} 44V{y}" stroke="black" stroke-dasharray="3"/><text x="{logos}" y="40" text-anchor="middle">logos</text>
</svg>
"#
    );
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("throughput.svg");
    fs::write(&path, svg)?;
    println!("The chart is {}", path.display());
    Ok(())
}
