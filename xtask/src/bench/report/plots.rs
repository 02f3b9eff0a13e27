//! SVG plots. Each function writes one file into the `folder` of a processor, and returns the Markdown that shows it.

use std::fs;
use std::ops::Range;

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Measured;
use super::fit::PowerLaw;
use crate::bench::results::{Role, plots_directory};

const FONT: (&str, u32) = ("sans-serif", 15);
const TITLE_FONT: (&str, u32) = ("sans-serif", 20);
const GRID: RGBColor = RGBColor(225, 225, 225);
/// Distinguishable with the common kinds of colour blindness.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];

pub struct Curve {
    pub label: String,
    pub points: Vec<(f64, f64)>,
}

fn write_svg(
    folder: &str,
    name: &str,
    title: &str,
    size: (u32, u32),
    draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> Result<()>,
) -> Result<String> {
    let mut svg = String::new();
    {
        let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        canvas.fill(&WHITE)?;
        draw(&canvas.margin(10, 10, 10, 20).titled(title, TITLE_FONT)?)?;
        canvas.present()?;
    }
    fs::write(plots_directory().join(folder).join(name).with_extension("svg"), svg)?;
    Ok(format!("![{title}](plots/{folder}/{name}.svg)"))
}

/// A range for a logarithmic axis, with some room around the values.
fn range_around(values: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let least = values.clone().reduce(f64::min).unwrap_or(1.0);
    least / 1.3..values.fold(least, f64::max) * 1.3
}

/// 1, 2 and 5 times the powers of ten, or only the powers on a long axis.
fn ticks(range: &Range<f64>) -> Vec<f64> {
    let multiples: &[u8] = if range.end / range.start > 1e4 { &[1] } else { &[1, 2, 5] };
    let tick = |multiple: &u8, power: i32| match power {
        0.. => f64::from(*multiple) * 10f64.powi(power),
        _ => f64::from(*multiple) / 10f64.powi(-power),
    };
    let all = (-9..10).flat_map(|power| multiples.iter().map(move |m| tick(m, power)));
    all.filter(|tick| range.contains(tick)).collect()
}

/// Curves on logarithmic axes, each labelled with its fitted exponent.
pub fn curves(
    folder: &str,
    name: &str,
    title: &str,
    [size, unit]: [&str; 2],
    curves: &[Curve],
) -> Result<String> {
    let points = curves.iter().flat_map(|curve| &curve.points);
    let x = range_around(points.clone().map(|p| p.0));
    let y = range_around(points.map(|p| p.1));
    let x_ticks = ticks(&x);
    let y_ticks = ticks(&y);
    write_svg(folder, name, title, (800, 500), |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .x_label_area_size(45)
            .y_label_area_size(75)
            .build_cartesian_2d(
                x.log_scale().with_key_points(x_ticks),
                y.log_scale().with_key_points(y_ticks),
            )?;
        chart
            .configure_mesh()
            .bold_line_style(GRID)
            .label_style(FONT)
            .x_label_formatter(&f64::to_string)
            .y_label_formatter(&f64::to_string)
            .x_desc(size)
            .y_desc(unit)
            .draw()?;
        for (Curve { label, points }, &colour) in curves.iter().zip(COLOURS.iter().cycle()) {
            let slope = PowerLaw::fit(points).map(|law| format!(", {size}^{:.2}", law.exponent));
            let stroke = colour.stroke_width(2);
            chart
                .draw_series(points.iter().map(|&point| Circle::new(point, 3, colour.filled())))?;
            chart
                .draw_series(LineSeries::new(points.iter().copied(), stroke))?
                .label(label.clone() + &slope.unwrap_or_default())
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::LowerRight).label_font(FONT);
        Ok(legend.background_style(WHITE.mix(0.8)).draw()?)
    })
}

/// One bar per row from 1 to its ratio, with a mark for the AVX2 kernels.
pub fn ratios(folder: &str, name: &str, group: &[Measured]) -> Result<String> {
    const LINE_HEIGHT: u32 = 18;
    const LABEL_WIDTH: u32 = 380;
    let ratios = group.iter().flat_map(|Measured { row, .. }| {
        [row.ratio(Role::Subject), row.ratio(Role::Aside), Some(1.0)]
    });
    let x = range_around(ratios.flatten());
    let left_edge = x.start;
    let x_ticks = ticks(&x);
    let size = (900, 100 + LINE_HEIGHT * group.len() as u32);
    write_svg(folder, name, "The faster peer's time over ours", size, |canvas| {
        let mut chart = ChartBuilder::on(canvas)
            .margin_left(LABEL_WIDTH)
            .x_label_area_size(45)
            .build_cartesian_2d(x.log_scale().with_key_points(x_ticks), 0.0..group.len() as f64)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .bold_line_style(GRID)
            .label_style(FONT)
            .x_label_formatter(&f64::to_string)
            .x_desc("bar: ratio; dot: with the AVX2 kernels")
            .draw()?;
        let plot = chart.plotting_area();
        let label_style = TextStyle::from(FONT).pos(Pos::new(HPos::Right, VPos::Center));
        for (line, Measured { case, row }) in group.iter().rev().enumerate() {
            let y = line as f64 + 0.5;
            let (edge, height) = chart.backend_coord(&(left_edge, y));
            let (canvas_x, canvas_y) = canvas.get_base_pixel();
            canvas.draw_text(&case.work, &label_style, (edge - canvas_x - 8, height - canvas_y))?;
            if let Some(ratio) = row.ratio(Role::Subject) {
                plot.draw(&Rectangle::new(
                    [(1.0, y - 0.3), (ratio, y + 0.3)],
                    COLOURS[0].filled(),
                ))?;
            }
            if let Some(ratio) = row.ratio(Role::Aside) {
                plot.draw(&Circle::new((ratio, y), 4, COLOURS[1].filled()))?;
            }
        }
        Ok(())
    })
}
