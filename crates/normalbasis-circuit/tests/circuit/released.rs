//! What commit 82dab23 released keeps working.

/// If a public path is lost, this does not compile.
#[allow(unused_imports)]
mod paths {
    use normalbasis_circuit::{
        Circuit, Cost, Error, ModuleName, PortOrders, Result, Sharing, TestCase, table_picture,
    };
}

/// The program in its manual, as it was.
mod manual {
    use normalbasis::{BitOrder, Control, Extension, FindOptions, NormalBasis};
    use normalbasis_circuit::Circuit;

    #[test]
    fn main() -> normalbasis_circuit::Result<()> {
        let field = Extension::parse("2", "x^233 + x^74 + 1")?;
        let lowest = normalbasis::find_lowest(&field, &FindOptions::new())?;
        let basis = NormalBasis::new(&field, &lowest.element)?;

        let order = BitOrder::MostSignificantFirst;
        let circuit = Circuit::inverter(&basis, 16, order, &Control::new())?;
        assert_eq!(circuit.cost().cycles, 159);

        let a = basis.to_normal(&field.parse_element("x^200 + 1")?)?;
        assert_eq!(circuit.simulate(&[a.to_bits(order)?])?, basis.inverse(&a)?.to_bits(order)?);
        let verilog = circuit.verilog(&"k233_inverse".parse()?).to_string();
        assert!(verilog.contains("module k233_inverse(clk, rst, start, a, c, done);"));
        Ok(())
    }
}
