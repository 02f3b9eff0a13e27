// FLINT's characteristic and minimal polynomials of the square matrix whose rows are the operands.
#pragma once

#include "flint_words.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_mat.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/nmod_mat.h>

#include <algorithm>

inline Words matrix_polynomial(const Request &request) {
    bool is_minimal = request.operation == "matrix-minpoly";
    slong n = request.operands.size(), width = request.characteristic.size();
    if (width == 1) {
        nmod_mat_t matrix;
        nmod_mat_init(matrix, n, n, request.characteristic[0]);
        for (slong i = 0; i < n; i++) std::copy_n(request.operands[i].data(), n, &nmod_mat_entry(matrix, i, 0));
        auto f = word_poly(request.characteristic[0]);
        serve([&] { is_minimal ? nmod_mat_minpoly(&f, matrix) : nmod_mat_charpoly(&f, matrix); });
        return Words(f.coeffs, f.coeffs + f.length);
    }
    fmpz_t p;
    fmpz_init(p);
    fmpz_set_ui_array(p, request.characteristic.data(), width);
    fmpz_mod_ctx_t field;
    fmpz_mod_ctx_init(field, p);
    fmpz_mod_mat_t matrix;
    fmpz_mod_mat_init(matrix, n, n, field);
    for (slong i = 0; i < n; i++)
        for (slong j = 0; j < n; j++)
            fmpz_set_ui_array(fmpz_mod_mat_entry(matrix, i, j), &request.operands[i][j * width], width);
    fmpz_mod_poly_t f;
    fmpz_mod_poly_init(f, field);
    serve([&] { is_minimal ? fmpz_mod_mat_minpoly(f, matrix, field) : fmpz_mod_mat_charpoly(f, matrix, field); });
    Words words(f->length * width);
    for (slong i = 0; i < f->length; i++) fmpz_get_ui_array(&words[i * width], width, f->coeffs + i);
    return words;
}
