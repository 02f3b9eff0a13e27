//! The heat map: a column for each field, a row for each series, and within a box a stripe for each
//! size. The stripes of one colour are one path, which keeps thousands of them small.

use super::kinds;
use super::series::{self, SIZES};
use super::summary::Ratio;

const STRIPE: usize = 3;
const BOX: usize = STRIPE * SIZES.len();
const COLUMN: usize = BOX + 3;
const ROW: usize = 15;
const LEFT: usize = 145;
const TOP: usize = 140;
const LEGEND_ENTRY: usize = 100;
/// The least speed of each colour. Red and blue stay apart with the common kinds of colour blindness.
const COLOURS: [(f64, &str); 8] = [
    (0.0, "#67001f"),
    (0.125, "#c0282f"),
    (0.5, "#ee8a62"),
    (0.7, "#fbd0b9"),
    (1.0, "#cfe4ef"),
    (2.0, "#8fc2dd"),
    (4.0, "#4393c3"),
    (16.0, "#1a5596"),
];

/// The left edge and the width of a stripe within its box. A series of one size fills the box.
fn stripe(speed: &Ratio) -> (usize, usize) {
    let is_alone = matches!(speed.cell.series.shape, "single" | "subfield");
    match SIZES.iter().position(|&size| size == speed.cell.size) {
        Some(place) if !is_alone => (place * STRIPE, STRIPE),
        _ => (0, BOX),
    }
}

pub fn svg(speeds: &[Ratio], title: &str) -> String {
    let (fields, rows): (Vec<_>, Vec<_>) = (kinds::names().collect(), series::all().collect());
    let (width, height) = (LEFT + COLUMN * fields.len() + 40, TOP + ROW * rows.len() + 10);
    let title = title.replace('&', "&amp;").replace('<', "&lt;");
    let mut parts = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">"#
        ),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
        format!(r#"<text x="{LEFT}" y="22" font-size="15">{title}</text>"#),
    ];
    for (i, field) in fields.iter().enumerate() {
        let (x, y) = (LEFT + i * COLUMN + BOX / 2, TOP - 5);
        parts.push(format!(r#"<text transform="translate({x} {y}) rotate(-55)">{field}</text>"#));
    }
    for (i, series) in rows.iter().enumerate() {
        let (x, y, name) = (LEFT - 6, TOP + i * ROW + 11, series.name());
        parts.push(format!(r#"<text x="{x}" y="{y}" text-anchor="end">{name}</text>"#));
    }

    let mut paths = COLOURS.map(|_| String::new());
    for speed in speeds {
        let column = fields.iter().position(|&field| field == speed.cell.field());
        let row = rows.iter().position(|&series| series == speed.cell.series);
        let colour = COLOURS.iter().rposition(|&(least, _)| speed.value >= least);
        if let (Some(column), Some(row), Some(colour)) = (column, row, colour) {
            let (offset, width) = stripe(speed);
            let (x, y) = (LEFT + column * COLUMN + offset, TOP + row * ROW);
            paths[colour] += &format!("M{x} {y}h{width}v{}h-{width}z", ROW - 2);
        }
    }
    for (i, ((least, colour), path)) in COLOURS.iter().zip(paths).enumerate() {
        let x = LEFT + i * LEGEND_ENTRY;
        let label =
            if i == 0 { format!("below {}", COLOURS[1].0) } else { format!("from {least}") };
        parts.push(format!(r#"<path fill="{colour}" d="M{x} 36h14v14h-14z{path}"/>"#));
        parts.push(format!(r#"<text x="{}" y="48">{label}</text>"#, x + 18));
    }
    parts.join("\n") + "\n</svg>\n"
}

#[cfg(test)]
mod tests {
    use super::super::summary::{outcome, speeds};

    #[test]
    fn a_cell_has_the_place_of_its_name_and_the_colour_of_its_speed() {
        let outcomes = [
            outcome("gf2/product/single/1", 1.0, [1.0; 2]),
            outcome("gf3/slice-sum/dense/16", 1.0, [0.3; 2]),
        ];
        let svg = super::svg(&speeds(&outcomes), "a < b");
        let path = |colour| svg.lines().find(|line| line.contains(colour)).unwrap();
        assert!(path("#cfe4ef").ends_with(r#"zM145 140h24v13h-24z"/>"#));
        assert!(path("#c0282f").ends_with(r#"zM178 200h3v13h-3z"/>"#));
        assert!(svg.contains("a &lt; b"));
    }
}
