// FLINT's side of the rows on rings that are not fields. The first operand is K, and a coefficient is any
// integer with as many words as p^K. A process serves one request, so nothing is freed.
#include "../flint_words.hpp"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/gr.h>
#include <flint/gr_poly.h>
#include <flint/gr_vec.h>
#include <flint/mpn_mod.h>
#include <flint/nmod_poly_factor.h>
#include <flint/qadic.h>

#include <algorithm>

namespace {

using Poly = fmpz_poly_struct;

Poly new_poly() {
    Poly f;
    fmpz_poly_init(&f);
    return f;
}

struct Residues {
    fmpz p = 0, modulus = 0;
    slong precision, width;

    explicit Residues(const Request &request) : precision(request.operands.at(0).at(0)) {
        fmpz_set_ui_array(&p, request.characteristic.data(), request.characteristic.size());
        fmpz_pow_ui(&modulus, &p, precision);
        width = fmpz_size(&modulus);
    }

    Poly read(const ulong *words, slong count) const {
        Poly f = new_poly();
        fmpz c = 0;
        for (slong i = count; i-- > 0;) {
            fmpz_set_ui_array(&c, words + i * width, width);
            fmpz_mod(&c, &c, &modulus);
            fmpz_poly_set_coeff_fmpz(&f, i, &c);
        }
        return f;
    }
    Poly read(const Words &words) const { return read(words.data(), words.size() / width); }

    // The first `length` coefficients, and zeros up to `count`.
    Words write(const fmpz *coefficients, slong length, slong count) const {
        Words words(count * width);
        fmpz c = 0;
        for (slong i = 0; i < length; i++) {
            fmpz_mod(&c, coefficients + i, &modulus);
            fmpz_get_ui_array(&words[i * width], width, &c);
        }
        return words;
    }
};

Words in_galois_ring(const Request &request) {
    Residues ring(request);
    Poly f = ring.read(request.operands.at(1));
    auto modulus = word_poly(request.characteristic[0]);
    fmpz_poly_get_nmod_poly(&modulus, &f);
    qadic_ctx_t context;
    qadic_ctx_init_modulus_nmod(context, modulus.mod.n, &modulus, 0, ring.precision + 1, "y", PADIC_TERSE);
    slong n = f.length - 1, count = request.operands.at(2).size() / ring.width / n;
    std::vector<qadic_struct> a(count), results(count);
    for (slong i = 0; i < count; i++) {
        Poly element = ring.read(&request.operands[2][i * n * ring.width], n);
        qadic_init2(&a[i], ring.precision);
        qadic_init2(&results[i], ring.precision);
        qadic_set_fmpz_poly(&a[i], &element, context);
    }
    auto serve_each = [&](auto work) {
        serve([&] {
            for (slong i = 0; i < count; i++) work(&results[i], i);
        });
    };
    if (request.operation == "ring-product")
        serve_each([&](auto result, slong i) { qadic_mul(result, &a[i], &a[count - 1 - i], context); });
    else if (request.operation == "ring-frobenius")
        serve_each([&](auto result, slong i) { qadic_frobenius(result, &a[i], 1, context); });
    else
        serve_each([&](auto result, slong i) { qadic_teichmuller(result, &a[i], context); });
    Words words;
    for (auto &result : results) {
        padic_poly_get_fmpz_poly(&f, &result, &context->pctx);
        append(words, ring.write(f.coeffs, f.length, n));
    }
    return words;
}

Words lifted_factors(const Request &request) {
    Residues ring(request);
    size_t count = request.operands.size() - 1;
    std::vector<Poly> polys;
    std::vector<nmod_poly_factor_struct> local(count);
    std::vector<fmpz_poly_factor_struct> lifted(count);
    for (size_t i = 0; i < count; i++) {
        polys.push_back(ring.read(request.operands[i + 1]));
        auto residue = word_poly(request.characteristic[0]);
        fmpz_poly_get_nmod_poly(&residue, &polys[i]);
        nmod_poly_factor_init(&local[i]);
        nmod_poly_factor(&local[i], &residue);
        fmpz_poly_factor_init(&lifted[i]);
    }
    serve([&] {
        for (size_t i = 0; i < count; i++)
            fmpz_poly_hensel_lift_once(&lifted[i], &polys[i], &local[i], ring.precision);
    });
    std::vector<Words> factors;
    for (auto &list : lifted)
        for (Poly *g = list.p; g < list.p + list.num; g++) factors.push_back(ring.write(g->coeffs, g->length, g->length));
    std::sort(factors.begin(), factors.end());
    Words words;
    for (const Words &factor : factors) append(words, factor);
    return words;
}

Words values(const Request &request) {
    Residues ring(request);
    Poly f = ring.read(request.operands.at(1)), points = ring.read(request.operands.at(2));
    slong n = points.length;
    fmpz *results = _fmpz_vec_init(n);
    if (request.variant == "mpn_mod") {
        gr_ctx_t context;
        gr_poly_t g;
        gr_vec_t x, y;
        int status = gr_ctx_init_mpn_mod(context, &ring.modulus);
        gr_poly_init(g, context);
        gr_vec_init(x, n, context);
        gr_vec_init(y, n, context);
        status |= gr_poly_set_fmpz_poly(g, &f, context);
        for (slong i = 0; i < n; i++) status |= gr_set_fmpz(gr_vec_entry_ptr(x, i, context), points.coeffs + i, context);
        serve([&] { status |= gr_poly_evaluate_vec_fast(y, g, x, context); });
        for (slong i = 0; i < n; i++) status |= gr_get_fmpz(results + i, gr_vec_entry_ptr(y, i, context), context);
        if (status != GR_SUCCESS) request.refuse();
    } else {
        fmpz_mod_ctx_t context;
        fmpz_mod_ctx_init(context, &ring.modulus);
        serve([&] { _fmpz_mod_poly_evaluate_fmpz_vec_fast(results, f.coeffs, f.length, points.coeffs, n, context); });
    }
    return ring.write(results, n, n);
}

// The resultant with x^n + 1, for a power of two n: each step takes e(x^2) + x o(x^2) to e^2 - x o^2.
void by_graeffe_steps(fmpz *result, const Poly &input, slong n) {
    static Poly f = new_poly(), halves[2] = {new_poly(), new_poly()};
    fmpz *square = _fmpz_vec_init(n);
    fmpz_poly_fit_length(&f, n);
    for (Poly &half : halves) fmpz_poly_fit_length(&half, n);
    _fmpz_vec_set(f.coeffs, input.coeffs, input.length);
    _fmpz_vec_zero(f.coeffs + input.length, n - input.length);
    for (slong h = n / 2; h > 0; h /= 2) {
        for (slong i = 0; i < 2 * h; i++) fmpz_swap(halves[i % 2].coeffs + i / 2, f.coeffs + i);
        _fmpz_poly_sqr(square, halves[0].coeffs, h);
        _fmpz_vec_sub(f.coeffs, square, square + h, h - 1);
        fmpz_swap(f.coeffs + h - 1, square + h - 1);
        _fmpz_poly_sqr(square, halves[1].coeffs, h);
        _fmpz_vec_sub(f.coeffs + 1, f.coeffs + 1, square, h - 1);
        _fmpz_vec_add(f.coeffs, f.coeffs, square + h - 1, h);
    }
    fmpz_set(result, f.coeffs);
    _fmpz_vec_clear(square, n);
}

// The operands are signed words. The answer is a sign, and then the magnitude.
Words resultant(const Request &request) {
    Poly polys[2] = {new_poly(), new_poly()};
    for (int k : {0, 1})
        for (size_t i = request.operands.at(k + 1).size(); i-- > 0;)
            fmpz_poly_set_coeff_si(&polys[k], i, request.operands[k + 1][i]);
    fmpz result = 0;
    if (request.variant == "graeffe")
        serve([&] { by_graeffe_steps(&result, polys[1], polys[0].length - 1); });
    else
        serve([&] { fmpz_poly_resultant(&result, &polys[0], &polys[1]); });
    Words words(2 + fmpz_size(&result));
    words[0] = fmpz_sgn(&result) < 0;
    fmpz_abs(&result, &result);
    fmpz_get_ui_array(&words[1], words.size() - 1, &result);
    return words;
}

Words answer(const Request &request) {
    if (request.operation == "ring-lift") return lifted_factors(request);
    if (request.operation == "ring-evaluate") return values(request);
    if (request.operation == "ring-resultant") return resultant(request);
    return in_galois_ring(request);
}

} // namespace

int main(int argc, char **argv) { return driver_main(argc, argv, version(), answer); }
