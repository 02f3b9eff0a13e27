// Resultants with T in both operands, by evaluation and interpolation on a geometric progression.
// The first half of the operands are the coefficients of H in z, and the second half those of A. They
// must be generic: as long as each other, and with leading coefficients that vanish at no point.
#pragma once

#include "flint_words.hpp"

inline Words bivariate_resultant(const Request &request) {
    constexpr ulong PROGRESSION_ROOT = 7;
    nmod_t mod;
    nmod_init(&mod, request.characteristic[0]);
    const auto &entries = request.operands;
    slong rows = entries.size(), half = rows / 2, length = entries.at(0).size();
    slong count = (rows - 2) * (length - 1) + 1;
    // A block of points fills a transform of four times the length of an entry, and stays in cache.
    slong block = (4L << FLINT_CLOG2(length)) - length + 1;
    Words result(count);
    serve([&] {
        nmod_geometric_progression_t points;
        nmod_geometric_progression_init(points, PROGRESSION_ROOT, block, mod);
        ulong leap = nmod_pow_ui(PROGRESSION_ROOT, 2 * block, mod);
        Words leaps(length, 1), values(count), table(rows * block), column(rows);
        for (slong j = 1; j < length; j++) leaps[j] = nmod_mul(leaps[j - 1], leap, mod);
        std::vector<Words> shifted = entries;
        for (slong start = 0; start < count; start += block) {
            for (slong i = 0; i < rows; i++) {
                _nmod_poly_evaluate_geometric_nmod_vec_fast_precomp(
                    &table[i * block], shifted[i].data(), length, points, block, mod);
                for (slong j = 0; j < length; j++) shifted[i][j] = nmod_mul(shifted[i][j], leaps[j], mod);
            }
            for (slong point = 0; point < std::min(block, count - start); point++) {
                for (slong i = 0; i < rows; i++) column[i] = table[i * block + point];
                if (!column[half - 1] || !column[rows - 1]) throw std::runtime_error("the operands are not generic");
                values[start + point] = _nmod_poly_resultant(&column[0], half, &column[half], half, mod);
            }
        }
        nmod_geometric_progression_clear(points);
        auto f = word_poly(mod.n);
        nmod_poly_interpolate_geometric_nmod_vec_fast(&f, PROGRESSION_ROOT, values.data(), count);
        result.assign(f.coeffs, f.coeffs + f.length);
        nmod_poly_clear(&f);
    });
    return result;
}
