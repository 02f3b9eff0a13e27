//! The sentences with which an exported matrix says what it belongs to.

use normalbasis::Poly;

use super::setting::Setting;

/// An element of the whole field, in a form that the command reads back.
fn literal(a: &Poly) -> String {
    if a.base().is_gf2() { format!("{:#x}", a.index()) } else { a.to_string() }
}

pub fn elements(name: &str, elements: &[Poly]) -> String {
    format!("{name}: {}.", elements.iter().map(literal).collect::<Vec<_>>().join(", "))
}

/// The field and its subfield, and then the `others`.
pub fn in_field(setting: &Setting, others: impl IntoIterator<Item = String>) -> Vec<String> {
    let whole = &setting.whole;
    let (ring, modulus) = (whole.ring(), whole.modulus().poly());
    let mut notes = vec![format!("Field: {}[{}]/({modulus}).", ring.base(), ring.variable())];
    if let Some(subfield) = &setting.subfield {
        let field = subfield.field();
        let (s, generator) = (field.ring().variable(), literal(subfield.generator()));
        notes.push(format!("Entries: {}, where {s} = {generator}.", field.field()));
    }
    notes.extend(others);
    notes
}
