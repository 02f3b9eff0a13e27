// The characteristic polynomial of a generic element of F_p[z, T]/(H, P). The operands are H, the e
// lower coefficients of the monic P, and the e coefficients of the element.
#pragma once

#include "ntl_words.hpp"

namespace NTL {
// The library has this, though its headers leave it out.
void ProjectPowersTower(vec_zz_p &, const vec_zz_pE &, long, const zz_pEX &, const zz_pEXModulus &, const vec_zz_p &);
} // namespace NTL

// Le Verrier's method, which needs half as many powers as a minimal polynomial.
inline zz_pX from_traces(const zz_pEX &a, const zz_pEXModulus &modulus) {
    long n = deg(modulus) * zz_pE::degree();
    vec_zz_p traces;
    ProjectPowersTower(traces, TraceVec(modulus.val()), n + 1, a, modulus, TraceVec(zz_pE::modulus().val()));
    zz_pX slope, f(1);
    for (long k = n; k >= 1; k--) SetCoeff(slope, k - 1, -traces[k]);
    // Newton's iteration for f' / f = slope.
    for (long known = 1, next; known <= n; known = next) {
        next = std::min(2 * known, n + 1);
        zz_pX defect = trunc(slope, next - 1) - MulTrunc(diff(f), InvTrunc(f, next - 1), next - 1), step;
        for (long k = next - 1; k >= known; k--) SetCoeff(step, k, coeff(defect, k - 1) / k);
        f += MulTrunc(f, step, next);
    }
    return reverse(f, n);
}

inline Words tower_polynomial(const Request &request) {
    zz_pE::init(poly_of<zz_pX>(request.operands.at(0)));
    long e = request.operands.size() / 2;
    zz_pEX p(INIT_MONO, e), a;
    for (long u = 0; u < e; u++) {
        SetCoeff(p, u, conv<zz_pE>(poly_of<zz_pX>(request.operands[1 + u])));
        SetCoeff(a, u, conv<zz_pE>(poly_of<zz_pX>(request.operands[1 + e + u])));
    }
    zz_pEXModulus modulus(p);
    zz_pX result;
    serve([&] { result = request.variant == "traces" ? from_traces(a, modulus) : MinPolyTower(a, modulus); });
    return words_of(result);
}
