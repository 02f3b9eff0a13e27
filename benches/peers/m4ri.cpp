// M4RI's side of the benchmarks: the inverse of a matrix over F_2, given as 32 bits to a word.
#include "protocol.hpp"

#include <m4ri/m4ri.h>

namespace {

// The identity, solved for by way of a PLUQ decomposition.
mzd_t *inverse_by_solving(const mzd_t *matrix) {
    mzd_t *spoiled = mzd_copy(nullptr, matrix), *inverse = mzd_init(matrix->nrows, matrix->ncols);
    mzd_set_ui(inverse, 1);
    mzd_solve_left(spoiled, inverse, 0, 0);
    mzd_free(spoiled);
    return inverse;
}

Words answer(const Request &request) {
    if (request.operation != "matrix-inverse") request.refuse();
    rci_t n = request.operands.size();
    mzd_t *matrix = mzd_init(n, n), *inverse = nullptr;
    for (rci_t i = 0; i < n; i++)
        for (rci_t j = 0; j < n / 32; j++) mzd_xor_bits(matrix, i, 32 * j, 32, request.operands[i].at(j));
    serve([&] {
        if (inverse) mzd_free(inverse);
        inverse = request.variant == "pluq" ? inverse_by_solving(matrix) : mzd_inv_m4ri(nullptr, matrix, 0);
    });
    Words words;
    for (rci_t i = 0; i < n; i++)
        for (rci_t j = 0; j < n; j += 64) words.push_back(mzd_read_bits(inverse, i, j, 64));
    return words;
}

} // namespace

int main(int argc, char **argv) {
    return driver_main(argc, argv, __M4RI_HAVE_SSE2 ? "M4RI with SSE2" : "M4RI", answer);
}
