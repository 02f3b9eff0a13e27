//! What the bits of a port stand for.

use normalbasis::{
    BigUint, BitOrder, Control, Element, Field, FieldBasis, Matrix, NestedBasis, NormalBasis,
};

use crate::arithmetic::table::require_binary;
use crate::minimal::tower::{Tower, conjugates, powers};
use crate::{Error, Minimise, Result};

/// The basis over `F_2` in which the ports of a multiplier or an inverter hold their elements.
///
/// ```
/// # use normalbasis::prelude::*;
/// # use normalbasis_circuit::{Circuit, Minimise, PortBasis};
/// let aes = PortBasis::Power(Field::parse("2", "0x11b")?);
/// let circuit = Circuit::combinational_multiplier(&aes, Minimise::Gates, &Control::new())?;
/// assert_eq!(circuit.simulate(&[0x57u8.into(), 0x83u8.into()])?, 0xc1u8.into());
/// # Ok::<(), normalbasis_circuit::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PortBasis {
    /// A port holds the integer of an element, so bit `i` belongs to `x^i`. The field may be a tower.
    Power(Field),
    /// It holds normal coordinates, in this order.
    Normal(NormalBasis, BitOrder),
    /// It holds nested coordinates, in this order.
    Nested(NestedBasis, BitOrder),
}

/// The integer whose bit `i` is coefficient `i` of a polynomial over `F_2`.
pub(crate) fn integer(vector: &normalbasis::Poly) -> BigUint {
    let bytes: Vec<u8> = vector.words().iter().flat_map(|word| word.to_le_bytes()).collect();
    BigUint::from_bytes_le(&bytes)
}

/// The bit of a port that holds coordinate `i`.
pub(crate) fn place(width: usize, order: BitOrder) -> String {
    match order {
        BitOrder::LeastSignificantFirst => "bit i".into(),
        BitOrder::MostSignificantFirst => format!("bit {} - i", width - 1),
    }
}

pub(crate) fn list<'a>(elements: impl IntoIterator<Item = &'a Element>) -> String {
    elements.into_iter().map(|a| format!("{:#x}", a.index())).collect::<Vec<_>>().join(", ")
}

/// A list that has coordinate 0 first, in the order of the bits of a port, or the reverse.
pub(crate) fn arranged<T: Clone>(coordinates: &[T], order: BitOrder) -> Vec<T> {
    match order {
        BitOrder::LeastSignificantFirst => coordinates.to_vec(),
        BitOrder::MostSignificantFirst => coordinates.iter().rev().cloned().collect(),
    }
}

impl PortBasis {
    /// The field of the elements.
    #[must_use]
    pub fn field(&self) -> &Field {
        match self {
            Self::Power(field) => field,
            Self::Normal(basis, _) => basis.field().field(),
            Self::Nested(basis, _) => basis.field(),
        }
    }

    pub(crate) fn order(&self) -> BitOrder {
        match self {
            Self::Power(_) => BitOrder::LeastSignificantFirst,
            Self::Normal(_, order) | Self::Nested(_, order) => *order,
        }
    }

    pub(crate) fn require_binary(&self) -> Result<()> {
        match self {
            Self::Normal(basis, _) => require_binary(basis),
            _ if self.field().prime_ring().is_gf2() => Ok(()),
            _ => Err(Error::NotBinary),
        }
    }

    /// The `title`, which says what the ports hold, and lines on what that means.
    pub(crate) fn describe(&self, title: &str) -> Vec<String> {
        let n = self.field().absolute_degree();
        let field = format!("Field: {}.", self.field());
        let lines = match self {
            Self::Power(tower) if tower.degree() < n => {
                vec![field, "Each port holds an element's integer.".into()]
            }
            Self::Power(_) => {
                vec![field, "Bit i of a port belongs to the i-th power of the generator.".into()]
            }
            Self::Normal(basis, order) => vec![
                format!("Field: GF(2^{n}), modulo {:#x}.", integer(basis.field().modulus().poly())),
                format!("Normal element: g = {:#x}.", integer(basis.generator())),
                format!("In normal coordinates, {} belongs to g^(2^i).", place(n, *order)),
            ],
            Self::Nested(basis, order) => vec![
                field,
                format!("Steps, from the bottom up: {}.", list(basis.steps())),
                format!("Nested coordinate i is {}.", place(n, *order)),
            ],
        };
        [vec![title.into()], lines].concat()
    }

    /// The end of a title.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Power(_) => "the power basis",
            Self::Normal(..) => "normal coordinates",
            Self::Nested(..) => "nested coordinates",
        }
    }

    /// The element of a value that fits a port.
    pub(crate) fn element(&self, bits: &BigUint) -> Result<Element> {
        Ok(match self {
            Self::Power(field) => field.element(bits.clone())?,
            Self::Normal(basis, order) => {
                let coordinates = basis.coordinates_from_bits(bits, *order)?;
                basis.field().element(&basis.to_power(&coordinates)?)?
            }
            Self::Nested(basis, order) => {
                let bits = basis.coordinate_ring().from_words(bits.to_u64_digits());
                basis.element(&order.arrange(&bits, basis.dimension()))?
            }
        })
    }

    /// The value of a port that holds `a`.
    pub(crate) fn bits(&self, a: &Element) -> Result<BigUint> {
        Ok(match self {
            Self::Power(_) => a.index(),
            Self::Normal(basis, order) => {
                basis.to_normal(&basis.field().residue(a)?)?.to_bits(*order)?
            }
            Self::Nested(basis, order) => {
                integer(&order.arrange(&basis.coordinates(a)?, basis.dimension()))
            }
        })
    }

    /// The basis in steps, with coordinate 0 first whatever the order of the ports.
    pub(crate) fn tower<'a>(&self, goal: Minimise, control: &'a Control) -> Result<Tower<'a>> {
        self.require_binary()?;
        let field = self.field();
        Tower::require(field, control)?;
        let mut steps = Vec::new();
        match self {
            Self::Power(_) => {
                for (ring, over) in field.levels() {
                    steps.insert(0, powers(&field.embed(&ring.generator())?, over.degree()));
                }
            }
            Self::Normal(basis, _) => {
                steps.push(conjugates(&basis.normal_element(), 1, basis.degree())?);
            }
            Self::Nested(basis, _) => {
                let below = [1].iter().chain(basis.degrees());
                for ((step, degree), &below) in basis.steps().iter().zip(basis.degrees()).zip(below)
                {
                    steps.push(conjugates(step, below, degree / below)?);
                }
            }
        }
        let mut tower = Tower::new(field, steps, goal, control)?;
        if let Self::Normal(basis, _) = self {
            tower.normal = Some(basis.clone());
        }
        Ok(tower)
    }

    /// Row `i` has the digits of the element that bit `i` of a port stands for.
    pub(crate) fn digits(&self, control: &Control) -> Result<Matrix> {
        let tower = self.tower(Minimise::default(), control)?;
        let elements = arranged(&tower.levels[tower.top()].basis, self.order());
        Ok(Matrix::from_digits(self.field(), &elements)?)
    }
}
