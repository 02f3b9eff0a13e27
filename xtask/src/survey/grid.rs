//! The cells. All that is drawn for one comes from the seed and the parts of its name.

use super::kinds::{KINDS, Kind, TOWERS, Tower};
use super::series::{self, Group, Series};
use crate::bench::input::mix;

/// The short side of a tall or a wide matrix is drawn from this size.
const NARROW: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    /// For a tower, the kind of its flat field.
    pub kind: &'static Kind,
    pub tower: Option<&'static Tower>,
    pub series: Series,
    /// The size in the name, from which the exact one is drawn.
    pub size: usize,
}

/// Field by field and series by series, with each tower after the cell whose input it shares.
pub fn all() -> Vec<Cell> {
    let mut cells = Vec::new();
    for kind in &KINDS {
        let tower = TOWERS.iter().find(|tower| tower.flat == kind.name);
        for series in series::all() {
            for size in series.sizes(kind) {
                cells.push(Cell { kind, tower: None, series, size });
                cells.extend(tower.map(|_| Cell { kind, tower, series, size }));
            }
        }
    }
    cells
}

/// A fingerprint, which also derives seeds from names.
pub fn digest(bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks();
    let words = words.iter().map(|&word| u64::from_le_bytes(word));
    let all = words.chain(rest.iter().map(|&byte| byte.into()));
    all.fold(bytes.len() as u64, |state, word| mix(state ^ word).wrapping_add(1))
}

fn derive(seed: u64, name: &str) -> u64 {
    digest(format!("{seed} {name}").as_bytes())
}

impl Cell {
    pub fn field(self) -> &'static str {
        self.tower.map_or(self.kind.name, |tower| tower.name)
    }

    pub fn name(self) -> String {
        format!("{}/{}/{}", self.field(), self.series.name(), self.size)
    }

    pub fn flat(self) -> Self {
        Self { tower: None, ..self }
    }

    /// Whether the target against FLINT for degrees up to 100 covers the cell.
    pub fn is_small(self) -> bool {
        matches!(self.series.group, Group::Polynomials | Group::Matrices)
            && self.size * 3 / 2 <= 100
            && self.tower.is_none()
            && (self.kind.is_word_prime() || self.kind.is_small_extension())
    }

    /// The same in every field, so that fields can be compared.
    pub fn exact_size(self, seed: u64) -> usize {
        if self.series.has_exact_sizes() || self.size == 2 {
            return self.size;
        }
        self.draw_size(seed, self.size)
    }

    fn draw_size(self, seed: u64, least: usize) -> usize {
        let drawn = derive(seed, &format!("{}/{}/{least}", self.series.name(), self.size));
        least + (drawn % (least as u64 / 2 + 1)) as usize
    }

    pub fn narrow_size(self, seed: u64) -> usize {
        self.draw_size(seed, NARROW)
    }

    pub fn instances(self) -> usize {
        self.series.instances(self.size)
    }

    /// What our driver needs to draw the input: a recipe for the field, and one for the operands.
    pub fn recipes(self, seed: u64) -> [String; 2] {
        let Kind { name, bits, twos, degree, .. } = self.kind;
        let Series { operation, shape, .. } = self.series;
        let [size, narrow, count] =
            [self.exact_size(seed), self.narrow_size(seed), self.instances()];
        let operands = derive(seed, &self.flat().name());
        [
            format!("{} {bits} {twos} {degree} {}", derive(seed, name), self.kind.modulus()),
            format!("{operands} {operation} {shape} {size} {narrow} {count}"),
        ]
    }

    /// The variant of our driver, which for a tower is its recipe.
    pub fn variant(self, seed: u64) -> String {
        let Some(tower) = self.tower else { return "flat".to_owned() };
        let levels: Vec<_> = tower.levels.iter().map(usize::to_string).collect();
        format!("{} {}", derive(seed, tower.name), levels.join(" "))
    }
}

#[cfg(test)]
pub fn named(name: &str) -> Cell {
    static CELLS: std::sync::LazyLock<Vec<Cell>> = std::sync::LazyLock::new(all);
    let is_it = |cell: &&Cell| name.starts_with(cell.field()) && cell.name() == name;
    *CELLS.iter().find(is_it).expect(name)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::super::kinds::{self, BOUNDARIES};
    use super::*;

    #[test]
    fn names_are_unique_and_every_field_has_every_operation() {
        let cells = all();
        assert_eq!(
            cells.iter().map(|cell| cell.name()).collect::<BTreeSet<_>>().len(),
            cells.len()
        );
        let pairs: BTreeSet<_> = cells
            .iter()
            .filter(|c| c.kind.ring.is_none())
            .map(|c| (c.field(), c.series.operation))
            .collect();
        let rings = KINDS.iter().filter(|kind| kind.ring.is_some()).count();
        let operations: BTreeSet<_> = series::all().map(|series| series.operation).collect();
        assert_eq!(pairs.len(), (kinds::names().count() - rings) * operations.len());
    }

    #[test]
    fn towers_and_boundaries_name_fields_that_exist() {
        let kind = |name| KINDS.iter().find(|kind| kind.name == name).unwrap();
        for tower in &TOWERS {
            assert_eq!(tower.levels.iter().product::<usize>(), kind(tower.flat).degree);
        }
        for [below, above] in BOUNDARIES {
            assert!(kind(below).least_order() < kind(above).least_order());
        }
    }

    #[test]
    fn seeds_reach_every_size_of_a_range_and_no_other() {
        let cell = named("p60/gcd/dense/16");
        let sizes: BTreeSet<_> = (0..200).map(|seed| cell.exact_size(seed)).collect();
        assert_eq!(sizes, (16..=24).collect());
        assert!((0..20).all(|seed| named("fft30/roots/unity/64").exact_size(seed) == 64));
    }

    #[test]
    fn what_is_drawn_depends_on_the_seed_and_the_name() {
        let [cell, longer, other_field] =
            ["p60/gcd/dense/64", "p60/gcd/dense/256", "p64/gcd/dense/64"].map(named);
        let agree = |a: [String; 2], b: [String; 2]| [a[0] == b[0], a[1] == b[1]];
        assert_eq!(agree(cell.recipes(1), cell.recipes(2)), [false, false]);
        assert_eq!(agree(cell.recipes(1), longer.recipes(1)), [true, false]);
        assert_eq!(agree(cell.recipes(1), other_field.recipes(1)), [false, false]);
        assert_eq!(cell.exact_size(7), other_field.exact_size(7));
        let tower = named("tower2^8/rank/square/64");
        assert_eq!(tower.recipes(3), named("gf2^8/rank/square/64").recipes(3));
        assert_ne!(tower.variant(3), tower.variant(4));
    }

    #[test]
    fn a_split_polynomial_has_room_for_its_roots() {
        let split = all().into_iter().filter(|cell| cell.series.shape == "split");
        assert_eq!(split.filter(|cell| cell.field() == "p8").map(|cell| cell.size).max(), Some(64));
    }

    #[test]
    fn a_digest_sees_order_and_length() {
        let texts: [&[u8]; 5] = [b"", &[0; 8], &[0; 16], b"aaaaaaaabbbbbbbb", b"bbbbbbbbaaaaaaaa"];
        assert_eq!(BTreeSet::from(texts.map(digest)).len(), texts.len());
    }
}
