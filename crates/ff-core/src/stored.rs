//! The stored forms of rings and elements. The crates above build theirs from these parts, which
//! are not a public interface: only the format is.

use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

use serde::{Deserialize, Serialize};

use crate::limits::{MAX_INPUT_WORDS, MAX_ORDER_BITS, check_tower};
use crate::{BigUint, Element, Error, Field, Result, Ring};

/// The format version, which is 1.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
pub struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        1
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(version: u32) -> std::result::Result<Self, String> {
        if version == 1 { Ok(Self) } else { Err(format!("unknown format version {version}")) }
    }
}

/// Implements serde for `$type` through a record with the methods `new` and `load`.
#[doc(hidden)]
#[macro_export]
macro_rules! stored_as {
    ($type:ty, $record:ty) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(
                &self,
                to: S,
            ) -> std::result::Result<S::Ok, S::Error> {
                <$record>::new(self).map_err(serde::ser::Error::custom)?.serialize(to)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D>(from: D) -> std::result::Result<Self, D::Error>
            where
                D: serde::Deserializer<'de>,
            {
                <$record>::deserialize(from)?.load().map_err(serde::de::Error::custom)
            }
        }
    };
}

/// Fails if `count` elements are too many for one stored value.
pub fn check_count(ring: &Ring, count: usize) -> Result<()> {
    let words = ring.layout().words(count) as u64;
    Error::check_limit("the number of words in a stored value", words, MAX_INPUT_WORDS)
}

fn integer(digits: &str) -> Result<BigUint> {
    Error::check_limit(
        "the number of digits of an integer",
        digits.len() as u64,
        MAX_ORDER_BITS / 3,
    )?;
    let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
    match digits.parse() {
        Ok(value) if plain => Ok(value),
        _ => Err(Error::InvalidArgument("expected decimal digits")),
    }
}

/// The element whose index has these decimal digits.
pub fn element(ring: &Ring, index: &str) -> Result<Element> {
    ring.element(integer(index)?)
}

/// The elements with these indices.
pub fn elements(ring: &Ring, indices: &[String]) -> Result<Vec<Element>> {
    check_count(ring, indices.len())?;
    indices.iter().map(|index| element(ring, index)).collect()
}

/// The indices of elements of `ring`, in decimal.
pub fn indices(ring: &Ring, elements: &[Element]) -> Result<Vec<String>> {
    check_count(ring, elements.len())?;
    Ok(elements.iter().map(|element| element.index().to_string()).collect())
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Level {
    variable: String,
    modulus: Vec<String>,
    field: bool,
}

/// A ring from the bottom up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RingRecord {
    version: Version,
    characteristic: String,
    prime: bool,
    tower: Vec<Level>,
}

impl RingRecord {
    /// The record of a ring that is within the limits of loading.
    pub fn new(ring: &Ring) -> Result<Self> {
        let Some(over) = ring.presentation() else {
            let characteristic = ring.characteristic().to_string();
            return Ok(Self {
                version: Version,
                characteristic,
                prime: ring.is_field(),
                tower: Vec::new(),
            });
        };
        let base = over.base();
        let mut record = Self::new(over.base())?;
        check_tower(base, over.degree())?;
        record.tower.push(Level {
            variable: over.variable().to_owned(),
            modulus: indices(base, &base.unpack(over.modulus(), over.degree() + 1))?,
            field: ring.is_field(),
        });
        Ok(record)
    }

    fn build(&self, extend: Extend) -> Result<Ring> {
        let m = integer(&self.characteristic)?;
        let bottom =
            if self.prime { Field::prime(m)?.ring().clone() } else { Ring::integers_mod(m)? };
        self.tower.iter().try_fold(bottom, |base, level| {
            check_tower(&base, level.modulus.len().saturating_sub(1))?;
            let modulus = elements(&base, &level.modulus)?;
            if !modulus.last().is_some_and(Element::is_one) {
                return Err(Error::NotMonic);
            }
            extend(&base, &modulus, &level.variable, level.field)
        })
    }

    fn load(&self) -> Result<Ring> {
        static LOADER: RingLoader = RingLoader::new(|base, modulus, variable, field| match field {
            true => Ok(Field::try_from(base)?.extension(modulus, variable)?.ring().clone()),
            false => base.quotient(modulus, variable),
        });
        LOADER.load(self)
    }
}

/// Builds a level from its base, its monic modulus, its variable and whether it must be a field.
type Extend = fn(&Ring, &[Element], &str, bool) -> Result<Ring>;
type Watch = Box<dyn Fn() -> Option<Ring> + Send>;

/// Loads rings. Each stored element repeats its ring, so the last few are remembered while they are in
/// use, and a list of elements proves its field once.
#[expect(missing_debug_implementations, reason = "it holds closures, and is not public")]
pub struct RingLoader {
    extend: Extend,
    recent: Mutex<VecDeque<(RingRecord, Watch)>>,
}

impl RingLoader {
    const REMEMBERED: usize = 16;

    /// A loader that builds each level by `extend`.
    pub const fn new(extend: Extend) -> Self {
        Self { extend, recent: Mutex::new(VecDeque::new()) }
    }

    /// The ring of a record, verified.
    pub fn load(&self, record: &RingRecord) -> Result<Ring> {
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        let known = recent().iter().filter(|(seen, _)| seen == record).find_map(|(_, ring)| ring());
        if let Some(ring) = known {
            return Ok(ring);
        }
        let ring = record.build(self.extend)?;
        let mut recent = recent();
        recent.truncate(Self::REMEMBERED - 1);
        recent.push_front((record.clone(), ring.watch()));
        Ok(ring)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(transparent)]
struct FieldRecord(RingRecord);

impl FieldRecord {
    fn new(field: &Field) -> Result<Self> {
        RingRecord::new(field).map(Self)
    }

    fn load(&self) -> Result<Field> {
        Field::try_from(&self.0.load()?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ElementRecord {
    version: Version,
    ring: RingRecord,
    index: String,
}

impl ElementRecord {
    fn new(element: &Element) -> Result<Self> {
        let ring = RingRecord::new(element.ring())?;
        Ok(Self { version: Version, ring, index: element.index().to_string() })
    }

    fn load(&self) -> Result<Element> {
        element(&self.ring.load()?, &self.index)
    }
}

stored_as!(Ring, RingRecord);
stored_as!(Field, FieldRecord);
stored_as!(Element, ElementRecord);
