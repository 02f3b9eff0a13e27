//! How a field reads Python's values as its elements, and what work on them costs.

use ff_core::{BigInt, Element, Vector};
use normalbasis::Poly;
use normalbasis::poly::parse::{Order, Parser};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};

use super::element::PyElement;
use super::field::PyField;
use super::grid::Grid;
use crate::support::error::{FieldMismatchError, Result, bad_argument, bad_shape, wrong_type};
use crate::support::integers;
use crate::support::job::{Job, Steps};

/// The products that reading one character may take, as in a power.
const PRODUCTS_FOR_A_CHARACTER: Steps = 16.0;

pub fn parser(order: Option<Order>) -> Parser {
    order.map_or(Parser::new(), |order| Parser::new().with_order(order))
}

impl PyField {
    /// The steps of one product.
    pub fn product_steps(&self) -> Steps {
        (self.core.layout().width() as Steps).powi(2)
    }

    /// The steps of a power with an exponent of the size of the order, which bound an inverse.
    pub fn power_steps(&self) -> Steps {
        let bits =
            self.core.characteristic().bits() as Steps * self.core.absolute_degree() as Steps;
        2.0 * bits * self.product_steps()
    }

    /// The steps of one product for each of `count` elements of a vector.
    pub fn vector_steps(&self, count: usize) -> Steps {
        let words = Vector::element_size(&self.core) as Steps / size_of::<u64>() as Steps;
        count as Steps * words * words.max(1.0)
    }

    /// The element as a polynomial of the [`extension`](Self::extension).
    pub fn residue(&self, element: &Element) -> Poly {
        self.extension.ring().from_words(element.words().to_vec())
    }

    /// Undoes [`residue`](Self::residue).
    pub fn class(&self, residue: &Poly) -> Element {
        self.core.element_from_words(&residue.padded_words(self.extension.degree()))
    }

    /// The element that an element, its integer or a text names.
    pub fn read(&self, value: &Bound<PyAny>) -> Result<Element> {
        if let Ok(element) = value.cast::<PyElement>() {
            return Ok(self.core.embed(&element.get().value)?);
        }
        if let Ok(text) = value.cast::<PyString>() {
            return self.parse(text, None);
        }
        if !value.is_instance_of::<PyInt>() {
            self.check_galois(value)?;
            if Grid::is_sequence(value) {
                return Err(wrong_type("one element (several make an array)", value));
            }
            // An array with no axes, as galois makes of an element, has no `__index__` above 64 bits.
            if let Some(item) = value.getattr_opt(intern!(value.py(), "item"))? {
                return self.of_integer(&item.call0()?);
            }
            if !value.hasattr(intern!(value.py(), "__index__"))? {
                return Err(wrong_type("an element, an integer or a text", value));
            }
        }
        self.of_integer(value)
    }

    fn of_integer(&self, value: &Bound<PyAny>) -> Result<Element> {
        let n = integers::read(value)?;
        Ok(if self.base.is_none() { self.core.integer(n) } else { self.core.element(n)? })
    }

    pub fn parse(&self, text: &Bound<PyString>, order: Option<Order>) -> Result<Element> {
        let field = self.core.clone();
        let job = Job::sized(text.py(), self.parsing_steps(text.to_str()?));
        let text = text.to_str()?.to_owned();
        job.run(move |_| Ok(parser(order).element(&field, &text)?))
    }

    pub fn parsing_steps(&self, text: &str) -> Steps {
        text.len() as Steps * PRODUCTS_FOR_A_CHARACTER * self.power_steps()
    }

    /// The other operand of an operator, if it is an element or an integer.
    pub fn operand(&self, value: &Bound<PyAny>) -> Result<Option<Element>> {
        if let Ok(element) = value.cast::<PyElement>() {
            return Ok(Some(self.core.embed(&element.get().value)?));
        }
        let py = value.py();
        let is_integer = value.is_instance_of::<PyInt>()
            || value.hasattr(intern!(py, "__index__"))?
                && !value.hasattr(intern!(py, "__len__"))?;
        if !is_integer {
            return Ok(None);
        }
        let n: BigInt = integers::read(value)?;
        if self.base.is_some() && n.magnitude() >= self.core.characteristic() {
            return Err(bad_argument(
                "beside an element of an extension, an integer n from p up has two readings: write \
                 F(n) for the element with that integer, or F.integer(n) for 1 + ... + 1",
            ));
        }
        Ok(Some(self.core.integer(n)))
    }

    /// The entries of a list, from index 0 up.
    pub fn read_list(&self, values: &Bound<PyAny>, order: Option<Order>) -> Result<Vec<Element>> {
        let grid = Grid::read(self, values)?;
        if grid.shape.len() != 1 {
            return Err(bad_shape("expected one list of elements"));
        }
        let mut entries = grid.elements()?;
        if order.ok_or(ff_core::Error::UnknownListOrder)? == Order::High {
            entries.reverse();
        }
        Ok(entries)
    }

    /// Refuses a value of galois whose integers mean other elements there than here.
    pub fn check_galois(&self, value: &Bound<PyAny>) -> Result<()> {
        let py = value.py();
        let theirs = value.get_type();
        let Some(modulus) = theirs.getattr_opt(intern!(py, "irreducible_poly"))? else {
            return Ok(());
        };
        let p = self.core.characteristic();
        let order = integers::read_natural(&theirs.getattr("order")?, "an order")?;
        let their_modulus = py.get_type::<PyInt>().call1((&modulus,))?;
        let our_modulus = self.core.generator().pow(self.extension.degree());
        let agrees = order == *self.core.order()
            && (order == *p
                || self.extension.ring().base().order() == p
                    && integers::read(&their_modulus)? == (order + (-our_modulus).index()).into());
        if agrees {
            return Ok(());
        }
        Err(FieldMismatchError::new_err(format!(
            "the value belongs to galois's {} with the modulus {modulus}, and not to {}",
            theirs.getattr("name")?,
            self.__repr__()
        ))
        .into())
    }
}
