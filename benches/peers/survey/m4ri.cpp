// M4RI's and M4RIE's side of the survey: packed matrices over F_2 and over GF(2^k) for k up to 16. A
// slice is a matrix of one row. A process serves one field, so the operands are not freed.
#include "cell.hpp"

#include <m4ri/m4ri.h>
extern "C" {
#include <m4rie/m4rie.h>
}

namespace {

struct Bits {
    using Matrix = mzd_t *;

    explicit Bits(const Cell &) {}
    Matrix matrix(long rows, long cols) { return mzd_init(rows, cols); }
    void set(Matrix m, long i, long j, word x) { mzd_write_bit(m, i, j, x); }
    word get(Matrix m, long i, long j) { return mzd_read_bit(m, i, j); }
    void sum(Matrix r, Matrix a, Matrix b) { mzd_add(r, a, b); }
    void scale(Matrix r, Matrix a, word c) { c ? void(mzd_copy(r, a)) : mzd_set_ui(r, 0); }
    void mul(Matrix r, Matrix a, Matrix b) { mzd_mul(r, a, b, 0); }
    void inv(Matrix r, Matrix a) { mzd_inv_m4ri(r, a, 0); }
    word rank(Matrix spoiled, Matrix a) { return mzd_echelonize(mzd_copy(spoiled, a), 0); }
    word determinant(Matrix spoiled, Matrix a) { return rank(spoiled, a) == word(a->nrows); }
};

struct Extension {
    using Matrix = mzed_t *;
    gf2e *field;

    explicit Extension(const Cell &cell) {
        word modulus = 0;
        for (long i = 0; i <= cell.degree(); i++) modulus |= cell.base_modulus[i] << i;
        field = gf2e_init(modulus);
    }
    Matrix matrix(long rows, long cols) { return mzed_init(field, rows, cols); }
    void set(Matrix m, long i, long j, word x) { mzed_write_elem(m, i, j, x); }
    word get(Matrix m, long i, long j) { return mzed_read_elem(m, i, j); }
    void sum(Matrix r, Matrix a, Matrix b) { mzed_add(r, a, b); }
    void scale(Matrix r, Matrix a, word c) {
        mzed_rescale_row(mzed_copy(r, a), 0, 0, c);
    }
    void mul(Matrix r, Matrix a, Matrix b) { mzed_mul(r, a, b); }
    void inv(Matrix r, Matrix a) { mzed_invert_newton_john(r, a); }
    word rank(Matrix spoiled, Matrix a) { return mzed_echelonize(mzed_copy(spoiled, a), 0); }
    // The pivots stay on the diagonal, and a permutation has no sign.
    word determinant(Matrix spoiled, Matrix a) {
        mzp_t *rows = mzp_init(a->nrows), *cols = mzp_init(a->ncols);
        word product = mzed_ple(mzed_copy(spoiled, a), rows, cols) == a->nrows;
        for (long i = 0; i < a->nrows; i++) product = gf2e_mul(field, product, get(spoiled, i, i));
        mzp_free(rows);
        mzp_free(cols);
        return product;
    }
};

template <class Field> Words answer_in(const Cell &cell) {
    Field &field = kept<Field>(cell);
    const std::string &operation = cell.operation;
    auto operand = [&](long index, long rows, long cols) {
        auto m = field.matrix(rows, cols);
        for (long i = 0; i < rows * cols; i++) field.set(m, i / cols, i % cols, cell.operands.at(index).at(i));
        return m;
    };
    Words sides = cell.parameters;
    if (cell.is_on_slices()) sides = {1, cell.operands.at(0).size(), cell.operands.at(0).size()};
    long rows = sides.at(0), inner = sides.at(1), cols = operation == "matmul" ? sides.at(2) : inner;
    auto a = operand(0, rows, inner), result = field.matrix(rows, cols);
    word value = 0;
    if (operation == "rank") {
        serve([&] { value = field.rank(result, a); });
        return {value};
    } else if (operation == "determinant") {
        serve([&] { value = field.determinant(result, a); });
        return {value};
    } else if (operation == "matmul") {
        auto b = operand(1, inner, cols);
        serve([&] { field.mul(result, a, b); });
    } else if (operation == "matinv") {
        serve([&] { field.inv(result, a); });
    } else if (operation == "slice-scale") {
        serve([&, c = cell.operands.at(1).at(0)] { field.scale(result, a, c); });
    } else if (operation == "slice-sum") {
        auto b = operand(1, 1, cols);
        serve([&] { field.sum(result, a, b); });
    } else if constexpr (std::is_same_v<Field, Bits>) {
        if (operation != "slice-product") cell.refuse();
        word *r = mzd_row(result, 0), *x = mzd_row(a, 0), *y = mzd_row(operand(1, 1, cols), 0);
        serve([&, width = a->width] {
            for (long i = 0; i < width; i++) r[i] = x[i] & y[i];
        });
    } else {
        cell.refuse();
    }
    Words words(rows * cols);
    for (long i = 0; i < rows * cols; i++) words[i] = field.get(result, i / cols, i % cols);
    return words;
}

Words answer(const Request &request) {
    Cell cell(request);
    return cell.is_extension() ? answer_in<Extension>(cell) : answer_in<Bits>(cell);
}

} // namespace

int main(int argc, char **argv) {
    return driver_main(argc, argv, __M4RI_HAVE_SSE2 ? "M4RI and M4RIE with SSE2" : "M4RI and M4RIE", answer);
}
