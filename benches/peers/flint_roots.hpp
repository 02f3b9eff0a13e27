// The distinct roots of a polynomial over a word prime, ascending.
#pragma once

#include "flint_words.hpp"

#include <flint/nmod.h>
#include <flint/nmod_poly_factor.h>

#include <algorithm>

inline Words word_roots(const Request &request) {
    auto f = word_poly(request.characteristic[0], request.operands.at(0));
    Words roots;
    serve([&] {
        nmod_poly_factor_t found;
        nmod_poly_factor_init(found);
        nmod_poly_roots(found, &f, 0);
        roots.clear();
        for (slong i = 0; i < found->num; i++) roots.push_back(nmod_neg(found->p[i].coeffs[0], f.mod));
        nmod_poly_factor_clear(found);
    });
    std::sort(roots.begin(), roots.end());
    return roots;
}
