//! Rings that are verified to be fields.

use std::fmt;
use std::ops::Deref;

use crate::{Error, Result, Ring};

/// A finite field. It has every method of [`Ring`].
///
/// ```
/// use ff_core::{Error, Field};
///
/// assert_eq!(Field::prime(7)?.integer(3).inverse()?.to_string(), "5");
/// assert!(matches!(Field::prime(9), Err(Error::PrimePower { .. })));
/// # Ok::<(), ff_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field(Ring);

impl Field {
    /// A ring that the caller has proven to be a field.
    #[doc(hidden)]
    pub fn verified(ring: Ring) -> Self {
        Self(ring.into_verified())
    }

    /// The field as a ring.
    pub fn ring(&self) -> &Ring {
        &self.0
    }
}

impl Deref for Field {
    type Target = Ring;

    fn deref(&self) -> &Ring {
        &self.0
    }
}

impl AsRef<Ring> for Field {
    fn as_ref(&self) -> &Ring {
        &self.0
    }
}

impl TryFrom<&Ring> for Field {
    type Error = Error;

    /// Recovers the field from a ring that was built as one.
    fn try_from(ring: &Ring) -> Result<Self> {
        if ring.is_field() { Ok(Self(ring.clone())) } else { Err(Error::NotAField) }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
