//! Rings that are verified to be fields.

use std::fmt;
use std::ops::Deref;

use crate::raw::Presentation;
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
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field(Ring);

impl Field {
    /// A ring that the caller knows to be a field, without the test. If it is none, answers may be
    /// wrong, and searches may not end.
    pub fn new_unchecked(ring: Ring) -> Self {
        Self(ring.into_verified())
    }

    /// The field one level down the tower. That of a prime field is itself.
    pub fn base_field(&self) -> Self {
        match self.presentation() {
            Some(over) if over.base().is_field() => Self(over.base().clone()),
            Some(over) => Self::new_unchecked(over.base().clone()),
            None => self.clone(),
        }
    }

    /// The degree over the [base field](Self::base_field). For that over the prime field, see
    /// [`absolute_degree`](Ring::absolute_degree).
    pub fn degree(&self) -> usize {
        self.presentation().map_or(1, Presentation::degree)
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

    /// The ring as a field, if it [is one](Ring::check_field).
    fn try_from(ring: &Ring) -> Result<Self> {
        ring.check_field()?;
        Ok(if ring.is_field() { Self(ring.clone()) } else { Self::new_unchecked(ring.clone()) })
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
