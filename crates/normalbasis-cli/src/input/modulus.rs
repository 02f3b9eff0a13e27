//! The modulus of a command: written out, or chosen from its degree.

use clap::Args;
use normalbasis::poly::{self, ModulusKind, parse};
use normalbasis::{Control, Extension, PolyRing};

use super::json::Document;
use super::names::KindName;
use super::source::Source;
use crate::budget::{Covering, Size};
use crate::error::{Result, given_twice, refuse};

#[derive(Args)]
pub struct ModulusInput {
    /// The polynomial that defines the extension
    #[arg(short, long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    pub modulus: Option<String>,
    /// The degree of the extension, in place of a modulus
    #[arg(short = 'n', long, value_name = "N", conflicts_with = "modulus")]
    pub degree: Option<usize>,
    /// The modulus that a degree stands for [default: sparse]
    #[arg(long = "kind", value_enum, value_name = "KIND", conflicts_with = "modulus")]
    pub modulus_kind: Option<KindName>,
}

pub enum Definition<'a> {
    Written(Source<'a>),
    Chosen { degree: usize, kind: ModulusKind },
}

impl ModulusInput {
    /// Whether any flag or key of `document` speaks of a modulus.
    pub fn is_given(&self, document: &Document) -> bool {
        let has_flag =
            self.modulus.is_some() || self.degree.is_some() || self.modulus_kind.is_some();
        has_flag || document.get("modulus").or(document.get("degree")).is_some()
    }

    /// What the flags or the keys of `document` say. `prefix` stands before the names of the flags.
    pub fn definition<'a>(&self, document: &Document<'a>, prefix: &str) -> Result<Definition<'a>> {
        let kind = self.modulus_kind.map(ModulusKind::from);
        let chosen = |degree| Definition::Chosen { degree, kind: kind.unwrap_or_default() };
        match (&self.modulus, self.degree, document.get("modulus")) {
            (None, None, Some(value)) if kind.is_none() => {
                Ok(Definition::Written(Source::from_json(value)))
            }
            (_, _, Some(_)) => given_twice("the modulus"),
            (Some(text), _, None) => Ok(Definition::Written(Source::from_flag(text)?)),
            (None, Some(degree), None) => Ok(chosen(degree)),
            (None, None, None) => match document.degree("degree")? {
                Some(degree) => Ok(chosen(degree)),
                None => refuse(format!(
                    "the modulus is missing: give --{prefix}modulus, or the JSON key \"modulus\", or \
                     else --{prefix}degree"
                )),
            },
        }
    }
}

/// The extension that a degree stands for.
pub fn choose(
    ring: &PolyRing,
    degree: usize,
    kind: ModulusKind,
    control: &Control,
) -> Result<Extension> {
    poly::Error::check_limit("the degree", degree as u64, parse::MAX_DEGREE as u64)?;
    let field = ring.standard_extension_with(degree, kind, control);
    field.covering(|| Size::new(ring, degree).arithmetic())
}
