//! Picks a part of the grid. A cell has four axes: field, operation, shape and size. Words of one axis
//! are alternatives, and every axis that is named must match. A path such as `p60/gcd` needs all of its
//! words, and paths are alternatives too.

use anyhow::{Context, Result, ensure};

use super::grid::Cell;

const AXES: usize = 4;

fn axis_of(cell: Cell, word: &str) -> Option<usize> {
    let family = if cell.tower.is_some() { "towers" } else { cell.kind.family() };
    let matches: [bool; AXES] = [
        word == cell.field() || word == family,
        word == cell.series.operation || word == cell.series.group.name(),
        word == cell.series.shape,
        word.parse() == Ok(cell.size),
    ];
    matches.iter().position(|&matched| matched)
}

pub fn select(mut cells: Vec<Cell>, filters: &[String]) -> Result<Vec<Cell>> {
    // The alternatives for each axis, and then the paths.
    let mut conditions: [Vec<Vec<&str>>; AXES + 1] = Default::default();
    for filter in filters {
        let words: Vec<_> = filter.trim_matches('/').split('/').collect();
        let mut condition = AXES;
        for word in &words {
            let axis = cells.iter().find_map(|&cell| axis_of(cell, word));
            let axis =
                axis.with_context(|| format!("no cell has `{word}` in its name; try --list"))?;
            if words.len() == 1 {
                condition = axis;
            }
        }
        conditions[condition].push(words);
    }
    cells.retain(|&cell| {
        let holds = |words: &Vec<&str>| words.iter().all(|word| axis_of(cell, word).is_some());
        conditions.iter().all(|choices| choices.is_empty() || choices.iter().any(holds))
    });
    ensure!(!cells.is_empty(), "no cell matches all of `{}`", filters.join(" "));
    Ok(cells)
}

#[cfg(test)]
mod tests {
    use super::super::grid;

    fn selected(filters: &str) -> anyhow::Result<String> {
        let filters: Vec<_> = filters.split(' ').map(str::to_owned).collect();
        let cells = super::select(grid::all(), &filters)?;
        Ok(cells.iter().map(|cell| cell.name()).collect::<Vec<_>>().join(" "))
    }

    #[test]
    fn words_of_one_axis_add_and_axes_narrow() {
        assert_eq!(
            selected("compose p8 16 p60").unwrap(),
            "p8/compose/dense/16 p60/compose/dense/16"
        );
        assert_eq!(
            selected("gf3^5/find p60/compose 4").unwrap(),
            "p60/compose/dense/4 gf3^5/find/dense/4"
        );
        assert_eq!(selected("towers elements").unwrap().split(' ').count(), 16);
    }

    #[test]
    fn a_filter_that_picks_nothing_is_refused() {
        assert!(selected("gcd p6").unwrap_err().to_string().contains("`p6`"));
        assert!(selected("gcd tall").is_err());
    }
}
