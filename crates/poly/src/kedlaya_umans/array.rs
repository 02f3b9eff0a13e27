//! Linear maps along one axis of a multidimensional array.

use ff_core::Ring;
use ff_core::raw::Dimensions;

use crate::tuning::cutoffs::DENSE_AXIS;

/// A linear map on short vectors over a ring whose layout is not packed.
pub(super) struct AxisMap {
    ring: Ring,
    inputs: usize,
    outputs: usize,
    method: Method,
}

type LineMap = Box<dyn Fn(&[u64]) -> Vec<u64>>;

enum Method {
    /// Row `i` is the image of unit vector `i`.
    Matrix(Vec<u64>),
    Function(LineMap),
}

impl AxisMap {
    /// The map whose images of the unit vectors are the `inputs` rows of `matrix`.
    pub(super) fn from_matrix(ring: &Ring, inputs: usize, matrix: Vec<u64>) -> Self {
        let outputs = matrix.len() / ring.layout().words(inputs);
        Self { ring: ring.clone(), inputs, outputs, method: Method::Matrix(matrix) }
    }

    pub(super) fn from_function(
        ring: &Ring,
        (inputs, outputs): (usize, usize),
        function: impl Fn(&[u64]) -> Vec<u64> + 'static,
    ) -> Self {
        Self { ring: ring.clone(), inputs, outputs, method: Method::Function(Box::new(function)) }
    }

    /// Maps an array whose axes after the mapped one span `stride` elements.
    pub(super) fn apply(&self, array: &[u64], stride: usize) -> Vec<u64> {
        let layout = self.ring.layout();
        let lines = array.len() / layout.words(self.inputs);
        match &self.method {
            Method::Matrix(matrix) => self.multiply(matrix, array, stride),
            Method::Function(function) if self.inputs <= DENSE_AXIS && lines > 2 * self.inputs => {
                let image = |i| {
                    let mut unit = layout.zeros(self.inputs);
                    layout.set(&mut unit, i, self.ring.one().words());
                    function(&unit)
                };
                self.multiply(&(0..self.inputs).flat_map(image).collect::<Vec<_>>(), array, stride)
            }
            Method::Function(function) => {
                let mut result = layout.zeros(lines * self.outputs);
                let mut line = layout.zeros(self.inputs);
                for (block, offset) in (0..lines).map(|k| (k / stride, k % stride)) {
                    let at = |len: usize, i: usize| (block * len + i) * stride + offset;
                    for i in 0..self.inputs {
                        layout.set(&mut line, i, layout.get(array, at(self.inputs, i)));
                    }
                    for (i, value) in function(&line).chunks_exact(layout.width()).enumerate() {
                        layout.set(&mut result, at(self.outputs, i), value);
                    }
                }
                result
            }
        }
    }

    fn multiply(&self, matrix: &[u64], array: &[u64], stride: usize) -> Vec<u64> {
        let arithmetic = self.ring.arithmetic();
        let layout = self.ring.layout();
        let inner = self.inputs;
        let lines = array.len() / layout.words(self.inputs);
        let mut result = layout.zeros(lines * self.outputs);
        if stride == 1 {
            let size = Dimensions { rows: lines, inner, cols: self.outputs };
            arithmetic.mat_mul(&mut result, array, matrix, size);
            return result;
        }
        let matrix = layout.transposed(matrix, inner, self.outputs);
        let size = Dimensions { rows: self.outputs, inner, cols: stride };
        let images = result.chunks_exact_mut(layout.words(self.outputs * stride));
        for (image, block) in images.zip(array.chunks_exact(layout.words(inner * stride))) {
            arithmetic.mat_mul(image, &matrix, block, size);
        }
        result
    }
}

/// Applies one map to each of consecutive axes. The first map's axis varies fastest, and the axes
/// that vary faster still span `stride` elements.
pub(super) fn apply_all(maps: &[AxisMap], mut array: Vec<u64>, mut stride: usize) -> Vec<u64> {
    for map in maps {
        array = map.apply(&array, stride);
        stride *= map.outputs;
    }
    array
}

/// The same result with the slowest axis mapped first, which suits maps that shorten their axes.
pub(super) fn apply_all_from_slowest(maps: &[AxisMap], mut array: Vec<u64>) -> Vec<u64> {
    for (axis, map) in maps.iter().enumerate().rev() {
        array = map.apply(&array, maps[..axis].iter().map(|faster| faster.inputs).product());
    }
    array
}
