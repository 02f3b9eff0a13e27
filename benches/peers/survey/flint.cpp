// FLINT's side of the survey: each of its types for a finite field, by its own functions where it has
// them. A process serves one field, so contexts and lists of factors are not freed.
#include "flint_generic.hpp"
#include "operations.hpp"

#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_mat.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fq.h>
#include <flint/fq_mat.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_mat.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/fq_poly.h>
#include <flint/fq_poly_factor.h>
#include <flint/fq_zech.h>
#include <flint/fq_zech_mat.h>
#include <flint/fq_zech_poly.h>
#include <flint/fq_zech_poly_factor.h>
#include <flint/mpn_mod.h>
#include <flint/nmod.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>

#include "../flint_determinant.hpp"

#include <array>

namespace {

// The functions that every type T has under the same names. The other arguments end each call: they
// are the context, if the type has one.
#define POLYNOMIALS_AND_MATRICES(T, FACTORS, ...)                                                   \
    void mul(Poly &r, const Poly &a, const Poly &b) { T##_poly_mul(r, a, b __VA_ARGS__); }          \
    void divrem(Poly &q, Poly &r, const Poly &a, const Poly &b) {                                   \
        T##_poly_divrem(q, r, a, b __VA_ARGS__);                                                    \
    }                                                                                               \
    void gcd(Poly &r, const Poly &a, const Poly &b) { T##_poly_gcd(r, a, b __VA_ARGS__); }          \
    void mulmod(Poly &r, const Poly &a, const Poly &b, const Modulus &m) {                          \
        T##_poly_mulmod_preinv(r, a, b, m.f, m.inverse __VA_ARGS__);                                \
    }                                                                                               \
    void compose(Poly &r, const Poly &a, const Poly &g, const Modulus &m) {                         \
        T##_poly_compose_mod_brent_kung_preinv(r, a, g, m.f, m.inverse __VA_ARGS__);                \
    }                                                                                               \
    using Factorisation = T##_poly_factor_struct;                                                   \
    Factorisation factorisation() {                                                                 \
        Factorisation found;                                                                        \
        T##_poly_factor_init(&found __VA_ARGS__);                                                   \
        return found;                                                                               \
    }                                                                                               \
    void roots(Factorisation &found, const Poly &f) { T##_poly_roots(&found, f, 0 __VA_ARGS__); }   \
    void for_each(const Factorisation &found, auto visit) {                                         \
        for_each_in(found.FACTORS, found.exp, found.num, visit);                                    \
    }                                                                                               \
    void mul(Matrix &r, const Matrix &a, const Matrix &b) { T##_mat_mul(r, a, b __VA_ARGS__); }     \
    void inv(Matrix &r, const Matrix &a) { T##_mat_inv(r, a __VA_ARGS__); }                         \
    long rank(const Matrix &a) { return T##_mat_rank(a __VA_ARGS__); }

#define ELEMENTS(T, POWER)                                                                          \
    void mul(Element &r, const Element &a, const Element &b) { T##_mul(&r, &a, &b, context); }      \
    void chain(Element &r, const Vector &a, long n) {                                               \
        mul(r, a[0], a[1]);                                                                         \
        for (long i = 2; i < n; i++) mul(r, r, a[i]);                                               \
    }                                                                                               \
    void inv(Element &r, const Element &a) { T##_inv(&r, &a, context); }                            \
    void pow(Element &r, const Element &a, const fmpz &e) { POWER(&r, &a, &e, context); }

#define EXTENSION(T)                                                                                \
    T##_ctx_t context;                                                                              \
    ELEMENTS(T, T##_pow)                                                                            \
    POLYNOMIALS_AND_MATRICES(T, poly, , context)                                                    \
    void sqrt(Element &r, const Element &a) { T##_sqrt(&r, &a, context); }                          \
    void evaluate(Element &r, const Poly &f, const Element &x) {                                    \
        T##_poly_evaluate_##T(&r, f, &x, context);                                                  \
    }                                                                                               \
    void evaluate_by_tree(Vector &values, const Poly &f, const Vector &points, long n) {            \
        T##_poly_evaluate_##T##_vec_fast(values.data(), f, points.data(), n, context);              \
    }                                                                                               \
    void factor(Factorisation &found, const Poly &f) {                                              \
        T##_t unit;                                                                                 \
        T##_init(unit, context);                                                                    \
        found.num = 0;                                                                              \
        T##_poly_factor(&found, unit, f, context);                                                  \
        T##_clear(unit, context);                                                                   \
    }

struct Nmod : Generic<ulong, nmod_poly_struct, nmod_mat_struct> {
    explicit Nmod(const Cell &cell) {
        nmod_init(&mod, cell.characteristic[0]);
        must(gr_ctx_init_nmod(ring, mod.n));
        must(gr_ctx_set_is_field(ring, T_TRUE));
    }
    void read(ulong &x, const ulong *words) { x = *words; }
    void write(ulong *words, ulong x) { *words = x; }

    void mul(ulong &r, ulong a, ulong b) { r = nmod_mul(a, b, mod); }
    void chain(ulong &r, const Vector &a, long n) {
        ulong product = a[0];
        for (long i = 1; i < n; i++) product = nmod_mul(product, a[i], mod);
        r = product;
    }
    void inv(ulong &r, ulong a) { r = nmod_inv(a, mod); }
    ulong exponent(const Words &words) { return words.at(0); }
    void pow(ulong &r, ulong a, ulong e) { r = nmod_pow_ui(a, e, mod); }
    void sqrt(ulong &r, ulong a) { r = n_sqrtmod(a, mod.n); }
    void sum(Vector &r, const Vector &a, const Vector &b, long n) {
        _nmod_vec_add(r.data(), a.data(), b.data(), n, mod);
    }
    void scale(Vector &r, const Vector &a, ulong c, long n) {
        _nmod_vec_scalar_mul_nmod(r.data(), a.data(), n, c, mod);
    }
    void dot(ulong &r, const Vector &a, const Vector &b, long n) {
        r = _nmod_vec_dot(a.data(), b.data(), n, mod, _nmod_vec_dot_params(n, mod));
    }

    POLYNOMIALS_AND_MATRICES(nmod, p, )
    void resultant(ulong &r, const Poly &a, const Poly &b) { r = nmod_poly_resultant(a, b); }
    void evaluate(ulong &r, const Poly &f, ulong x) { r = nmod_poly_evaluate_nmod(f, x); }
    void evaluate_by_tree(Vector &values, const Poly &f, const Vector &points, long n) {
        nmod_poly_evaluate_nmod_vec_fast(values.data(), f, points.data(), n);
    }
    void factor(Factorisation &found, const Poly &f) {
        nmod_poly_factor_clear(&found);
        nmod_poly_factor_init(&found);
        nmod_poly_factor(&found, f);
    }
    void determinant(ulong &r, const Matrix &a) { r = nmod_mat_det(a); }
};

struct FmpzMod : Generic<fmpz, fmpz_mod_poly_struct, fmpz_mod_mat_struct> {
    fmpz_mod_ctx_t context;
    long limbs;

    explicit FmpzMod(const Cell &cell) : limbs(cell.characteristic.size()) {
        fmpz p = exponent(cell.characteristic);
        fmpz_mod_ctx_init(context, &p);
        gr_ctx_init_fmpz_mod(ring, &p);
        must(gr_ctx_set_is_field(ring, T_TRUE));
    }
    void read(fmpz &x, const ulong *words) { fmpz_set_ui_array(&x, words, limbs); }
    void write(ulong *words, const fmpz &x) { fmpz_get_ui_array(words, limbs, &x); }

    ELEMENTS(fmpz_mod, fmpz_mod_pow_fmpz)
    void sqrt(fmpz &r, const fmpz &a) { fmpz_sqrtmod(&r, &a, fmpz_mod_ctx_modulus(context)); }

    POLYNOMIALS_AND_MATRICES(fmpz_mod, poly, , context)
    void resultant(fmpz &r, const Poly &a, const Poly &b) { fmpz_mod_poly_resultant(&r, a, b, context); }
    void evaluate(fmpz &r, const Poly &f, const fmpz &x) { fmpz_mod_poly_evaluate_fmpz(&r, f, &x, context); }
    void evaluate_by_tree(Vector &values, const Poly &f, const Vector &points, long n) {
        fmpz_mod_poly_evaluate_fmpz_vec_fast(values.data(), f, points.data(), n, context);
    }
    void factor(Factorisation &found, const Poly &f) {
        found.num = 0;
        fmpz_mod_poly_factor(&found, f, context);
    }
    void determinant(fmpz &r, const Matrix &a) { fmpz_mod_mat_det(&r, a, context); }
};

template <size_t LIMBS>
struct MpnMod : Generic<std::array<ulong, LIMBS>, gr_poly_struct, gr_mat_struct> {
    using Base = Generic<std::array<ulong, LIMBS>, gr_poly_struct, gr_mat_struct>;
    using Base::mul, Base::ring, typename Base::Element, typename Base::Poly;

    explicit MpnMod(const Cell &cell) {
        must(_gr_ctx_init_mpn_mod(ring, cell.characteristic.data(), LIMBS));
        must(gr_ctx_set_is_field(ring, T_TRUE));
    }
    void read(Element &x, const ulong *words) { std::copy_n(words, LIMBS, x.data()); }
    void write(ulong *words, const Element &x) { std::copy_n(x.data(), LIMBS, words); }

    void mul(Element &r, const Element &a, const Element &b) {
        must(mpn_mod_mul(r.data(), a.data(), b.data(), ring));
    }
    void chain(Element &r, const typename Base::Vector &a, long n) {
        r = a[0];
        for (long i = 1; i < n; i++) mul(r, r, a[i]);
    }
    void determinant(Element &r, const typename Base::Matrix &a) { must(gr_mat_det(&r, a, ring)); }

    // The type has no factorisation, and finds roots by way of fmpz_mod.
    struct Factorisation {};
    Factorisation factorisation() { throw std::runtime_error("mpn_mod has no factors"); }
    void factor(Factorisation &, const Poly &) {}
    void roots(Factorisation &, const Poly &) {}
    void for_each(const Factorisation &, auto) {}
};

struct FqNmod : Generic<fq_nmod_struct, fq_nmod_poly_struct, fq_nmod_mat_struct> {
    EXTENSION(fq_nmod)
    long degree;
    bool is_binary;

    explicit FqNmod(const Cell &cell) : degree(cell.degree()), is_binary(cell.is_binary()) {
        auto modulus = word_poly(cell.characteristic[0], cell.base_modulus);
        fq_nmod_ctx_init_modulus(context, &modulus, "y");
        _gr_ctx_init_fq_nmod_from_ref(ring, context);
    }
    void read(Element &x, const ulong *words) {
        nmod_poly_zero(&x);
        for (long i = degree; i-- > 0;)
            nmod_poly_set_coeff_ui(&x, i, is_binary ? words[i / 64] >> i % 64 & 1 : words[i]);
    }
    void write(ulong *words, const Element &x) {
        for (long i = 0; i < x.length; i++) words[is_binary ? i / 64 : i] |= x.coeffs[i] << (is_binary ? i % 64 : 0);
    }
};

struct FqZech : Generic<fq_zech_struct, fq_zech_poly_struct, fq_zech_mat_struct> {
    EXTENSION(fq_zech)
    FqNmod plain;
    FqNmod::Vector scratch;

    explicit FqZech(const Cell &cell) : plain(cell), scratch(plain.vector(1)) {
        if (!fq_zech_ctx_init_fq_nmod_ctx_check(context, plain.context))
            throw std::runtime_error("Zech logarithms need a primitive modulus");
        _gr_ctx_init_fq_zech_from_ref(ring, context);
    }
    void read(Element &x, const ulong *words) {
        plain.read(scratch[0], words);
        fq_zech_set_fq_nmod(&x, &scratch[0], context);
    }
    void write(ulong *words, const Element &x) {
        fq_nmod_zero(&scratch[0], plain.context);
        fq_zech_get_fq_nmod(&scratch[0], &x, context);
        plain.write(words, scratch[0]);
    }
};

struct Fq : Generic<fq_struct, fq_poly_struct, fq_mat_struct> {
    EXTENSION(fq)
    FmpzMod prime;
    long degree;

    explicit Fq(const Cell &cell) : prime(cell), degree(cell.degree()) {
        auto modulus = prime.zeros(degree + 1);
        for (long i = 0; i <= degree; i++) prime.read(prime.data(modulus)[i], &cell.base_modulus[i * prime.limbs]);
        fq_ctx_init_modulus(context, modulus, prime.context, "y");
        _gr_ctx_init_fq_from_ref(ring, context);
    }
    void read(Element &x, const ulong *words) {
        fmpz_poly_fit_length(&x, degree);
        for (long i = 0; i < degree; i++) prime.read(x.coeffs[i], words + i * prime.limbs);
        x.length = degree;
        _fmpz_poly_normalise(&x);
    }
    void write(ulong *words, const Element &x) {
        for (long i = 0; i < x.length; i++) prime.write(words + i * prime.limbs, x.coeffs[i]);
    }
};

template <class Field> Words answer_in(const Cell &cell) {
    return Operations(kept<Field>(cell), cell).answer();
}

// The baselines of the benchmarks, which are for word primes.
Words by_special_method(const Cell &cell) {
    Words result;
    if (cell.operation == "circdet") {
        result = circulant::determinant(cell);
    } else {
        Nmod &field = kept<Nmod>(cell);
        auto poly = [&](long i) { return Operations(field, cell).poly(cell.operands.at(i)); };
        result = mulmod_with_kept_transforms(poly(0).native, poly(1).native, poly(2).native);
    }
    while (!result.empty() && !result.back()) result.pop_back();
    return result;
}

Words answer(const Request &request) {
    Cell cell(request);
    if (cell.method == "our-method" || cell.method == "kept-transforms") return by_special_method(cell);
    if (cell.type == "nmod") return answer_in<Nmod>(cell);
    if (cell.type == "fmpz_mod") return answer_in<FmpzMod>(cell);
    if (cell.type == "fq_zech") return answer_in<FqZech>(cell);
    if (cell.type == "fq_nmod") return answer_in<FqNmod>(cell);
    if (cell.type == "fq") return answer_in<Fq>(cell);
    if (cell.type == "mpn_mod" && cell.width() == 2) return answer_in<MpnMod<2>>(cell);
    if (cell.type == "mpn_mod" && cell.width() == 3) return answer_in<MpnMod<3>>(cell);
    if (cell.type == "mpn_mod" && cell.width() == 4) return answer_in<MpnMod<4>>(cell);
    if (cell.type == "mpn_mod" && cell.width() == 6) return answer_in<MpnMod<6>>(cell);
    cell.refuse();
}

} // namespace

int main(int argc, char **argv) { return driver_main(argc, argv, version(), answer); }
