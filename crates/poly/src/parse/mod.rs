//! Integers, fields and polynomials from text, as people type it and as other systems print it.
//!
//! ```
//! use poly::{Extension, PolyRing, parse};
//!
//! let aes = Extension::parse("2", "x⁸ + x⁴ + x³ + x + 1")?;
//! assert_eq!(aes.parse_element("1 / 0x53")?, aes.parse_element("0xca")?);
//!
//! let tower = parse::field("2^61 - 1", &["i^2 + 1"])?;
//! let f = PolyRing::new(&tower).parse("f(t) = (t + i)(t - i)")?;
//! assert_eq!(f.to_string(), "t^2 + 1");
//! # Ok::<(), poly::Error>(())
//! ```
//!
//! | Form | Examples |
//! |---|---|
//! | Variables | `x`, `z2`, `x_1`, `α`, `\alpha`, `$.1` |
//! | Powers | `x^8`, `x**8`, `x^{8}`, `x⁸` |
//! | Products and quotients | `3*x`, `3x`, `3·x`, `3 \cdot x`, `(x+1)(x+2)`, `x/2`, `\frac{x}{2}`, `(x^5-1)/(x-1)` |
//! | Wrappers | `Mod(1, 2)`, `Mod(y, y^2+y+1)`, `Poly(x+1, x, modulus=5)`, `Poly(x+1, GF(5))`, `x+1 (mod 5)` |
//! | Bit patterns, in characteristic 2 | `0x11b`, `0x 01 1B`, `0b1 0001 1011`, `0o433`, `x^8 + 0x1b` |
//! | Literals of source code | `0x11bUL`, `0x53u8`, `8'h53`, `8'b0101_0011` |
//! | Lists, given an [`Order`] | `[1, 0, 1]`, `[1 0 1]`, `(1, 0, 1)`, `[[0 1] [1]]` |
//! | Around it all | `f(x) =`, `f :=`, `%1 =`, `$…$`, `= 0`, `;`, `# a comment` |
//!
//! The output of `Display` parses back in its own ring. Over a binary tower, a bit pattern is the
//! [index](crate::Element::index) of an element.
//!
//! Text with two readings is refused, with a message that says how to write each.
//!
//! | Text | Its other reading |
//! |---|---|
//! | `ff`, `2a`, `53h`, in characteristic 2 | Hexadecimal without `0x` |
//! | `x7 + 1` | A lost `^`. But `x7^2` shows a variable, and `z8` is Sage's generator in degree 8. |
//! | `aes`, `B-163` | The name of a file or of a curve |
//! | `Z(9)`, `x(1)` | GAP's generator, and an index |
//! | `83`, `{53}`, `3*0x53`, in a field that is not prime | The number of an element |
//! | `0x57 ^ 0x83` | XOR |
//!
//! Other readings depend on what a value is for: over `F_2`, `283` is a fair entry of a matrix, but
//! no polynomial to factor. A [`Gate`] knows these too, so it is the way in for what people type.
//!
//! # Errors
//!
//! - [`Error::Syntax`](crate::Error::Syntax), with a line and a column, for text that is malformed,
//!   disagrees with its field or has two readings.
//! - [`Error::UnknownListOrder`](crate::Error::UnknownListOrder) for a list without an [`Order`].
//! - [`Error::Limit`](crate::Error::Limit) for text that passes a limit of this module, or takes
//!   over about half a second to multiply out.

// Each module uses only those above it.
mod limits;

mod fault;

mod tokens;

mod values;

mod syntax;

mod meaning;

mod languages;

mod parser;

mod gate;

pub use self::gate::{Gate, Reading, Role, Written};
pub use self::languages::vectors::Vector;
pub use self::limits::{
    MAX_DEGREE, MAX_INTEGER_BITS, MAX_NESTING, MAX_TEXT_BYTES, MAX_TOWER_HEIGHT,
};
pub use self::parser::{Parser, adjoin, field, integer, mentions};
pub use self::syntax::lists::Order;
pub use self::tokens::encoding::{decode, last_line_break};
pub use crate::dense::ring::unused_variable;
