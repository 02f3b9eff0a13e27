//! The native half of the Python package `normalbasis`. It converts values and runs the library.
//!
//! The comments on classes and methods are their docstrings, and pytest runs the examples in them.
#![allow(clippy::doc_lazy_continuation, reason = "the `>>>` of an example is no quotation")]

mod support;

mod classes;

/// The classes and functions that `normalbasis` exports.
#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::classes::{
        array::PyArray,
        basis::PyBasis,
        circuit::PyCircuit,
        circulant::{circulant_determinant, circulant_inverse, discriminant, resultant},
        element::PyElement,
        embedding::PyEmbedding,
        field::PyField,
        normal_basis::{PyNormalBasis, PyTable},
        poly::PyPoly,
        rings::{
            basis::PyRingBasis,
            element::PyRingElement,
            integers::{
                chinese_remainder, integer_circulant_determinant, integer_resultant,
                ring_circulant_determinant, ring_resultant,
            },
            poly::{PyHenselTree, PyRingPoly},
            ring::PyRing,
        },
        stored::{_load_array, _load_field, _load_normal_basis, _load_poly},
        words::{_from_words, _to_words},
    };
    #[pymodule_export]
    use crate::support::{
        memory::{memory_budget, set_memory_budget},
        shutdown::{_forget_other_threads, _park_other_threads},
    };

    #[pymodule_export]
    #[allow(non_upper_case_globals)]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
