//! The programs on the peers that can be the fastest for a cell. `benches/peers/survey` has them.

use std::path::PathBuf;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use super::grid::Cell;
use super::kinds::Kind;
use super::series::{Group, Series};
use crate::bench::programs;

/// The bits of the largest modulus of NTL's `zz_p`.
const NTL_WORD_BITS: u32 = 60;
/// The largest degree of M4RIE's fields.
const M4RIE_DEGREE: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Peer {
    Flint,
    Ntl,
    Pari,
    M4ri,
}

impl Peer {
    pub const ALL: [Self; 4] = [Self::M4ri, Self::Flint, Self::Ntl, Self::Pari];

    pub fn parse(name: &str) -> Result<Self> {
        let peer = Self::ALL.into_iter().find(|peer| peer.name().eq_ignore_ascii_case(name));
        peer.with_context(|| format!("`{name}` is not flint, ntl, pari or m4ri"))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Flint => "FLINT",
            Self::Ntl => "NTL",
            Self::Pari => "PARI",
            Self::M4ri => "M4RI",
        }
    }

    pub fn build_driver(self) -> Result<PathBuf> {
        let peer = match self {
            Self::Flint => programs::FLINT,
            Self::Ntl => programs::NTL,
            Self::Pari => programs::PARI,
            Self::M4ri => programs::M4RIE,
        };
        peer.driver("survey")
    }

    /// The peer's types for a field.
    fn types(self, kind: &Kind) -> &'static [&'static str] {
        let (binary, word) = (kind.is_binary(), kind.bits <= 64);
        let ntl_word = kind.bits <= NTL_WORD_BITS;
        match (self, kind.is_prime()) {
            (Self::Flint, true) if word => &["nmod"],
            (Self::Flint, true) => &["mpn_mod", "fmpz_mod"],
            (Self::Flint, false) if kind.is_small_extension() => &["fq_zech", "fq_nmod"],
            (Self::Flint, false) if word => &["fq_nmod"],
            (Self::Flint, false) => &["fq"],
            (Self::Ntl, true) if binary => &["GF2"],
            (Self::Ntl, true) if kind.twos > 1 => &["zz_p-fft", "zz_p"],
            (Self::Ntl, true) if ntl_word => &["zz_p"],
            (Self::Ntl, true) => &["ZZ_p"],
            (Self::Ntl, false) if binary => &["GF2E"],
            (Self::Ntl, false) if ntl_word => &["zz_pE"],
            (Self::Ntl, false) => &["ZZ_pE"],
            (Self::Pari, true) if binary => &["F2x"],
            (Self::Pari, true) if word => &["Flx"],
            (Self::Pari, true) => &["FpX"],
            (Self::Pari, false) if binary => &["F2xq"],
            (Self::Pari, false) if word => &["Flxq"],
            (Self::Pari, false) => &["FpXQ"],
            (Self::M4ri, true) if binary => &["mzd"],
            (Self::M4ri, false) if binary && kind.degree <= M4RIE_DEGREE => &["mzed"],
            (Self::M4ri, _) => &[],
        }
    }

    /// The ways in which a type does the work of a cell. The empty name is the peer's own function.
    fn methods(self, type_name: &str, cell: Cell) -> &'static [&'static str] {
        const OWN: &[&str] = &[""];
        let Cell { kind, size, series: Series { group, operation, shape }, .. } = cell;
        let is_tiny = kind.least_order() <= 1024.0;
        match (self, operation) {
            (Self::M4ri, "slice-sum" | "slice-scale") => OWN,
            (Self::M4ri, "slice-product") if kind.is_prime() => OWN,
            (Self::M4ri, _) if group == Group::Matrices => OWN,
            (Self::M4ri, _) => &[],
            (Self::Ntl, "find") if type_name == "GF2" => &["power"],
            (Self::Ntl, "find") if is_tiny => &["power", "projection-3", "table-4"],
            (Self::Ntl, "find") => &["projection-2", "projection-4", "table-16"],
            (_, "find") | (Self::Pari, "slice-dot") => &[],
            (Self::Pari, "evaluate" | "circdet") if !kind.is_prime() => &[],
            (Self::Pari, _) => OWN,
            (Self::Ntl, "sqrt") if type_name != "ZZ_p" => &[],
            (_, "sqrt" | "factor" | "roots") if type_name == "mpn_mod" => &[],
            (Self::Ntl, "factor") if is_tiny && matches!(type_name, "zz_p" | "GF2E") => {
                &["", "berlekamp"]
            }
            (_, "evaluate") if shape == "points" => &["tree", "horner"],
            (_, "mulmod") if shape == "cyclic" => &["fold", ""],
            (Self::Flint, "mulmod") if size <= 64 => &["", "divide"],
            (_, "mulmod") if type_name == "nmod" => &["kept-transforms", ""],
            // That baseline needs p far above the degree of the determinant.
            (_, "circdet") if type_name == "nmod" && kind.bits >= 30 && shape != "wide" => {
                &["our-method", "norms"]
            }
            // NTL's transforms on the prime itself would be too short.
            (_, "circdet") if type_name == "zz_p-fft" && size > 16 => &[],
            (_, "circdet") => &["norms"],
            _ => OWN,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Entrant {
    pub peer: Peer,
    /// The type, and perhaps a method after a comma.
    pub variant: String,
}

impl std::fmt::Display for Entrant {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{} {}", self.peer.name(), self.variant)
    }
}

pub fn entrants(cell: Cell, peers: &[Peer]) -> Vec<Entrant> {
    let mut entrants = Vec::new();
    for &peer in peers {
        for type_name in peer.types(cell.kind) {
            for method in peer.methods(type_name, cell) {
                let variant = format!("{type_name},{method}").trim_end_matches(',').to_owned();
                entrants.push(Entrant { peer, variant });
            }
        }
    }
    entrants
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_has_the_peers_that_its_targets_need() {
        for cell in super::super::grid::all() {
            let peers: &[_] = if cell.is_small() { &[Peer::Flint] } else { &Peer::ALL };
            assert!(!entrants(cell, peers).is_empty(), "{}", cell.name());
        }
    }
}
