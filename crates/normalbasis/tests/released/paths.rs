//! Every public path of each released commit. `cargo xtask compat` checks the items behind them, but
//! does not follow a re-export from one crate to another. If one is lost, this file does not
//! compile.
#![allow(unused_imports)]

mod of_ff_core {
    use ::ff_core::{
        BigInt, BigUint, CancelToken, Control, Element, Error, Field, Isa, IsaLevel,
        MAX_MODULUS_BITS, Progress, Result, Ring, SplitMix64,
        laws::assert_ring_laws,
        raw::{
            BigModulus, Dimensions, FieldArithmetic, Layout, Presentation, RingArithmetic,
            Structure, WordModulus,
        },
    };
}

mod of_poly {
    use ::poly::{
        Automorphism, BigInt, BigUint, Composer, Control, Cutoffs, Element, Error, Extension,
        Field, Frobenius, Matrix, Modulus, Multiplier, OrbitProjector, PointTree, Poly, PolyRing,
        PreparedMatrix, ProductAlgorithm, ProductTree, Result, Ring, ff_core,
        kedlaya_umans::{Composition, Evaluation, Parameters},
        parse::{
            MAX_DEGREE, MAX_INTEGER_BITS, MAX_NESTING, MAX_TEXT_BYTES, MAX_TOWER_HEIGHT, Order,
            Parser, adjoin, decode, field, integer, unused_variable,
        },
    };
}

mod of_padic {
    use ::padic::{Lift, poly};
}

mod of_triangular {
    use ::triangular::{MonicPart, Projection, TriangularSet, monic_form, poly};
}

mod of_circdet {
    use ::circdet::{
        Method, Options, check_memory, determinant, determinant_with, poly, resultant,
        resultant_with,
    };
}

mod of_normalbasis {
    use ::normalbasis::{
        BadParameters, BigUint, BitOrder, CancelToken, Control, Coordinates, Criterion, Descent,
        Element, Error, Extension, Field, FindOptions, Matrix, Method, NormalBasis, NormalElement,
        Poly, PolyRing, Progress, Result, Subfield, bad_parameters, bad_parameters_with, circdet,
        count_normal_elements, count_normal_elements_over, find, find_with, gram_row, is_normal,
        is_normal_with, poly, smallest_gaussian_type,
    };
}

/// What commit 82dab23 added to the paths above, which are those of ad37d84.
mod of_82dab23 {
    mod ff_core {
        use ::ff_core::{
            Endian, Exponent, FieldElement, MemoryNeeds, Refusal, Vector,
            laws::assert_element_laws,
            rand_core,
            scalar::{
                Binary, Binomial, Kind, Limbs, Scalar, ScalarField, ScalarTask, Tower, Word,
                with_scalars,
            },
        };
    }

    mod poly {
        use ::poly::{
            Basis, Echelon, Embedding, Factorisation, FieldElement, ModulusKind, Ntt, Refusal,
            parse::{Vector, mentions},
        };
    }

    mod padic {
        use ::padic::dyadic_inverse;
    }

    mod triangular {
        use ::triangular::monic_form_with;
    }

    mod circdet {
        use ::circdet::{determinant_memory, inverse, resultant_memory};
    }

    mod normalbasis {
        use ::normalbasis::{
            Basis, BasisElement, Embedding, Endian, FieldElement, Lowest, MemoryNeeds, ModulusKind,
            NestedBasis, NormalElements, RatedElement, Task, find_lowest, memory_needs,
            normal_elements, normal_elements_with, scalar,
        };
    }
}

#[test]
fn re_exports_are_the_types_of_the_crates_below() {
    use std::any::TypeId;

    macro_rules! same {
        ($home:ident, $face:ident: $($name:ident)*) => {
            $(assert_eq!(TypeId::of::<$home::$name>(), TypeId::of::<$face::$name>());)*
        };
    }
    same!(ff_core, poly: BigInt BigUint Control Element Error Field Refusal Ring);
    same!(ff_core, normalbasis: BigUint CancelToken Control Element Endian Field MemoryNeeds Progress);
    same!(poly, normalbasis: Basis Embedding Extension Matrix ModulusKind Poly PolyRing);
}
