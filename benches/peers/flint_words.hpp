// What the two FLINT drivers share: the demand for fft_small, and polynomials over a word prime.
#pragma once

#include "protocol.hpp"

#include <gmp.h>

#include <flint/flint.h>
#if !FLINT_HAVE_FFT_SMALL
#error "this FLINT has no fft_small and is no fair peer: run `cargo xtask install-flint`"
#endif
#include <flint/fft_small.h>
#include <flint/nmod_poly.h>

inline std::string version() { return std::string("FLINT ") + flint_version + " with fft_small"; }

inline nmod_poly_struct word_poly(ulong p, const Words &words = {}) {
    nmod_poly_struct f;
    nmod_poly_init(&f, p);
    for (size_t i = words.size(); i-- > 0;) nmod_poly_set_coeff_ui(&f, i, words[i]);
    return f;
}

// fft_small can keep the transforms of a divisor, which the nmod_poly interface does not offer.
inline Words mulmod_with_kept_transforms(const nmod_poly_struct &a, const nmod_poly_struct &b,
                                         const nmod_poly_struct &f) {
    nmod_poly_divrem_precomp_struct divisor;
    auto *context = get_default_mpn_ctx();
    _nmod_poly_divrem_precomp_init(&divisor, f.coeffs, f.length, f.length - 1, f.mod, context);
    auto product = word_poly(f.mod.n);
    Words quotient(f.length), remainder(f.length - 1);
    serve([&] {
        nmod_poly_mul(&product, &a, &b);
        if (!_nmod_poly_divrem_precomp(quotient.data(), remainder.data(), product.coeffs,
                                       product.length, &divisor, f.mod, context))
            throw std::runtime_error("the kept transforms are too short");
    });
    return remainder;
}
