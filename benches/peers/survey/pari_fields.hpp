// PARI's six families of functions for finite fields, under common names. Polynomials are in the
// variable 0, and the elements of an extension in the variable 1. Every value lives on PARI's stack.
#pragma once

#include "cell.hpp"

#include <pari/pari.h>

inline int pari_main(int argc, char **argv, const Answer &answer) {
    // PARI collects garbage when its stack fills, so a short one stays in the cache. It grows at need.
    constexpr size_t STACK = 16 << 20, LARGEST_STACK = size_t(4) << 30, TABULATED_PRIMES = 500000;
    pari_init_opts(STACK, TABULATED_PRIMES, INIT_DFTm | INIT_JMPm | INIT_noIMTm);
    paristack_setsize(STACK, LARGEST_STACK);
    DEBUGMEM = 0;
    pari_mt_nbthreads = 1;
    auto part = [](int i) { return std::to_string(PARI_VERSION_CODE >> 8 * i & 255); };
    return driver_main(argc, argv, "PARI " + part(2) + "." + part(1) + "." + part(0), answer);
}

inline GEN integer_of(const ulong *words, long count) {
    GEN integer = cgetipos(count + 2);
    for (long i = 0; i < count; i++) *int_W(integer, i) = words[i];
    return int_normalize(integer, 0);
}

inline void write_integer(ulong *words, GEN integer) {
    for (long i = 0; i < lgefint(integer) - 2; i++) words[i] = *int_W(integer, i);
}

// A polynomial whose coefficients are bare words: an Flx, or an F2x.
inline GEN word_poly(const ulong *words, long count, long variable) {
    GEN f = cgetg(count + 2, t_VECSMALL);
    f[1] = evalvarn(variable);
    std::copy_n(words, count, f + 2);
    return Flx_renormalize(f, count + 2);
}

// What the families share whose elements are objects.
struct Boxed {
    using Element = GEN;
    static constexpr long COLUMN = t_COL;

    GEN poly(GEN column) {
        GEN f = cgetg(lg(column) + 1, t_POL);
        f[1] = evalvarn(0) | evalsigne(lg(column) > 1);
        std::copy_n(column + 1, lg(column) - 1, f + 2);
        return f;
    }
    std::vector<GEN> coefficients(GEN f) { return {(GEN *)f + 2, (GEN *)f + lg(f)}; }
};

struct Fl {
    using Element = ulong;
    static constexpr long COLUMN = t_VECSMALL;
    // The functions on polynomials want no inverse of a small p.
    ulong p, pi, poly_pi;

    explicit Fl(const Cell &cell)
        : p(cell.characteristic[0]), pi(get_Fl_red(p)), poly_pi(SMALL_ULONG(p) ? 0 : pi) {}
    ulong read(const ulong *words) { return *words; }
    void write(ulong *words, ulong x) { *words = x; }
    GEN poly(GEN column) { return Flv_to_Flx(column, evalvarn(0)); }
    std::vector<ulong> coefficients(GEN f) { return {f + 2, f + lg(f)}; }

    ulong add(ulong a, ulong b) { return Fl_add(a, b, p); }
    ulong product(ulong a, ulong b) { return Fl_mul_pre(a, b, p, pi); }
    ulong inverse(ulong a) { return Fl_inv(a, p); }
    ulong power(ulong a, GEN e) { return Fl_powu_pre(a, itou(e), p, pi); }
    ulong sqrt(ulong a) { return Fl_sqrt_pre(a, p, pi); }
    GEN mul(GEN a, GEN b) { return Flx_mul_pre(a, b, p, poly_pi); }
    GEN divrem(GEN a, GEN b, GEN *r) { return Flx_divrem_pre(a, b, p, poly_pi, r); }
    GEN gcd(GEN a, GEN b) { return Flx_normalize(Flx_gcd_pre(a, b, p, poly_pi), p); }
    ulong resultant(GEN a, GEN b) { return Flx_resultant_pre(a, b, p, poly_pi); }
    GEN modulus(GEN f) { return Flx_get_red_pre(f, p, poly_pi); }
    GEN mulmod(GEN a, GEN b, GEN f) { return Flxq_mul_pre(a, b, f, p, poly_pi); }
    GEN compose(GEN a, GEN g, GEN f) { return Flx_Flxq_eval_pre(a, g, f, p, poly_pi); }
    ulong evaluate(GEN f, ulong x) { return Flx_eval_pre(f, x, p, poly_pi); }
    GEN evaluate_many(GEN f, GEN points) { return Flx_Flv_multieval(f, points, p); }
    GEN factor(GEN f) { return Flx_factor(f, p); }
    GEN roots(GEN f) { return Flx_roots_pre(f, p, poly_pi); }
    GEN matmul(GEN a, GEN b) { return Flm_mul(a, b, p); }
    GEN matinv(GEN a) { return Flm_inv(a, p); }
    long rank(GEN a) { return Flm_rank(a, p); }
    ulong determinant(GEN a) { return Flm_det(a, p); }
};

struct F2 : Fl {
    using Fl::Fl;
    GEN poly(GEN column) { return Flx_to_F2x(Fl::poly(column)); }
    std::vector<ulong> coefficients(GEN f) { return Fl::coefficients(F2x_to_Flx(f)); }

    GEN mul(GEN a, GEN b) { return F2x_mul(a, b); }
    GEN divrem(GEN a, GEN b, GEN *r) { return F2x_divrem(a, b, r); }
    GEN gcd(GEN a, GEN b) { return F2x_gcd(a, b); }
    ulong resultant(GEN a, GEN b) { return F2x_equal1(F2x_gcd(a, b)); }
    GEN modulus(GEN f) { return F2x_get_red(f); }
    GEN mulmod(GEN a, GEN b, GEN f) { return F2xq_mul(a, b, f); }
    GEN compose(GEN a, GEN g, GEN f) { return F2x_F2xq_eval(a, g, f); }
    ulong evaluate(GEN f, ulong x) { return F2x_eval(f, x); }
    GEN evaluate_many(GEN, GEN) = delete;
    GEN factor(GEN f) { return F2x_factor(f); }
    GEN roots(GEN f) {
        GEN found = vecsmalltrunc_init(3);
        for (ulong x : {0, 1})
            if (!F2x_eval(f, x)) vecsmalltrunc_append(found, x);
        return found;
    }
};

struct Fp : Boxed {
    long limbs;
    GEN p;

    explicit Fp(const Cell &cell)
        : limbs(cell.characteristic.size()), p(integer_of(cell.characteristic.data(), limbs)) {}
    GEN read(const ulong *words) { return integer_of(words, limbs); }
    void write(ulong *words, GEN x) { write_integer(words, x); }

    GEN add(GEN a, GEN b) { return Fp_add(a, b, p); }
    GEN product(GEN a, GEN b) { return Fp_mul(a, b, p); }
    GEN inverse(GEN a) { return Fp_inv(a, p); }
    GEN power(GEN a, GEN e) { return Fp_pow(a, e, p); }
    GEN sqrt(GEN a) { return Fp_sqrt(a, p); }
    GEN mul(GEN a, GEN b) { return FpX_mul(a, b, p); }
    GEN divrem(GEN a, GEN b, GEN *r) { return FpX_divrem(a, b, p, r); }
    GEN gcd(GEN a, GEN b) { return FpX_normalize(FpX_gcd(a, b, p), p); }
    GEN resultant(GEN a, GEN b) { return FpX_resultant(a, b, p); }
    GEN modulus(GEN f) { return FpX_get_red(f, p); }
    GEN mulmod(GEN a, GEN b, GEN f) { return FpXQ_mul(a, b, f, p); }
    GEN compose(GEN a, GEN g, GEN f) { return FpX_FpXQ_eval(a, g, f, p); }
    GEN evaluate(GEN f, GEN x) { return FpX_eval(f, x, p); }
    GEN evaluate_many(GEN f, GEN points) { return FpX_FpV_multieval(f, points, p); }
    GEN factor(GEN f) { return FpX_factor(f, p); }
    GEN roots(GEN f) { return FpX_roots(f, p); }
    GEN matmul(GEN a, GEN b) { return FpM_mul(a, b, p); }
    GEN matinv(GEN a) { return FpM_inv(a, p); }
    long rank(GEN a) { return FpM_rank(a, p); }
    GEN determinant(GEN a) { return FpM_det(a, p); }

    // A polynomial in the variable 1.
    GEN inner_poly(const ulong *words, long count) {
        GEN f = cgetg(count + 2, t_POL);
        f[1] = evalvarn(1) | evalsigne(1);
        for (long i = 0; i < count; i++) gel(f, i + 2) = read(words + i * limbs);
        return ZX_renormalize(f, count + 2);
    }
};

struct F2xq : Boxed {
    long width;
    GEN T, root_of_y;

    explicit F2xq(const Cell &cell)
        : width(cell.width()), T(Flx_to_F2x(word_poly(cell.base_modulus.data(), cell.degree() + 1, 1))),
          root_of_y(F2xq_sqrt(polx_F2x(T[1]), T)) {}
    GEN read(const ulong *words) { return word_poly(words, width, 1); }
    void write(ulong *words, GEN x) { std::copy(x + 2, x + lg(x), words); }

    GEN add(GEN a, GEN b) { return F2x_add(a, b); }
    GEN product(GEN a, GEN b) { return F2xq_mul(a, b, T); }
    GEN inverse(GEN a) { return F2xq_inv(a, T); }
    GEN power(GEN a, GEN e) { return F2xq_pow(a, e, T); }
    GEN sqrt(GEN a) { return F2xq_sqrt_fast(a, root_of_y, T); }
    GEN mul(GEN a, GEN b) { return F2xqX_mul(a, b, T); }
    GEN divrem(GEN a, GEN b, GEN *r) { return F2xqX_divrem(a, b, T, r); }
    GEN gcd(GEN a, GEN b) { return F2xqX_normalize(F2xqX_gcd(a, b, T), T); }
    GEN resultant(GEN a, GEN b) { return F2xqX_resultant(a, b, T); }
    GEN modulus(GEN f) { return F2xqX_get_red(f, T); }
    GEN mulmod(GEN a, GEN b, GEN f) { return F2xqXQ_mul(a, b, f, T); }
    GEN compose(GEN a, GEN g, GEN f) { return F2xqX_F2xqXQ_eval(a, g, f, T); }
    GEN factor(GEN f) { return F2xqX_factor(f, T); }
    GEN roots(GEN f) { return F2xqX_roots(f, T); }
    GEN matmul(GEN a, GEN b) { return F2xqM_mul(a, b, T); }
    GEN matinv(GEN a) { return F2xqM_inv(a, T); }
    long rank(GEN a) { return F2xqM_rank(a, T); }
    GEN determinant(GEN a) { return F2xqM_det(a, T); }
};

struct Flxq : Boxed {
    long degree;
    ulong p, pi;
    GEN T;

    explicit Flxq(const Cell &cell)
        : degree(cell.degree()), p(cell.characteristic[0]), pi(Fl(cell).poly_pi),
          T(Flx_get_red(word_poly(cell.base_modulus.data(), degree + 1, 1), p)) {}
    GEN read(const ulong *words) { return word_poly(words, degree, 1); }
    void write(ulong *words, GEN x) { std::copy(x + 2, x + lg(x), words); }

    GEN add(GEN a, GEN b) { return Flx_add(a, b, p); }
    GEN product(GEN a, GEN b) { return Flxq_mul_pre(a, b, T, p, pi); }
    GEN inverse(GEN a) { return Flxq_inv_pre(a, T, p, pi); }
    GEN power(GEN a, GEN e) { return Flxq_pow_pre(a, e, T, p, pi); }
    GEN sqrt(GEN a) { return Flxq_sqrt(a, T, p); }
    GEN mul(GEN a, GEN b) { return FlxqX_mul_pre(a, b, T, p, pi); }
    GEN divrem(GEN a, GEN b, GEN *r) { return FlxqX_divrem_pre(a, b, T, p, pi, r); }
    GEN gcd(GEN a, GEN b) { return FlxqX_normalize_pre(FlxqX_gcd_pre(a, b, T, p, pi), T, p, pi); }
    GEN resultant(GEN a, GEN b) { return FlxqX_resultant(a, b, T, p); }
    GEN modulus(GEN f) { return FlxqX_get_red_pre(f, T, p, pi); }
    GEN mulmod(GEN a, GEN b, GEN f) { return FlxqXQ_mul_pre(a, b, f, T, p, pi); }
    GEN compose(GEN a, GEN g, GEN f) { return FlxqX_FlxqXQ_eval_pre(a, g, f, T, p, pi); }
    GEN factor(GEN f) { return FlxqX_factor(f, T, p); }
    GEN roots(GEN f) { return FlxqX_roots(f, T, p); }
    GEN matmul(GEN a, GEN b) { return FlxqM_mul(a, b, T, p); }
    GEN matinv(GEN a) { return FlxqM_inv(a, T, p); }
    long rank(GEN a) { return FlxqM_rank(a, T, p); }
    GEN determinant(GEN a) { return FlxqM_det(a, T, p); }
};

struct FpXQ : Boxed {
    Fp prime;
    long degree;
    GEN p, T;

    explicit FpXQ(const Cell &cell)
        : prime(cell), degree(cell.degree()), p(prime.p),
          T(prime.inner_poly(cell.base_modulus.data(), degree + 1)) {}
    GEN read(const ulong *words) { return prime.inner_poly(words, degree); }
    void write(ulong *words, GEN x) {
        if (typ(x) == t_INT) return write_integer(words, x);
        for (long i = 0; i <= degpol(x); i++) write_integer(words + i * prime.limbs, gel(x, i + 2));
    }

    GEN add(GEN a, GEN b) { return FpX_add(a, b, p); }
    GEN product(GEN a, GEN b) { return FpXQ_mul(a, b, T, p); }
    GEN inverse(GEN a) { return FpXQ_inv(a, T, p); }
    GEN power(GEN a, GEN e) { return FpXQ_pow(a, e, T, p); }
    GEN sqrt(GEN a) { return FpXQ_sqrt(a, T, p); }
    GEN mul(GEN a, GEN b) { return FpXQX_mul(a, b, T, p); }
    GEN divrem(GEN a, GEN b, GEN *r) { return FpXQX_divrem(a, b, T, p, r); }
    GEN gcd(GEN a, GEN b) { return FpXQX_normalize(FpXQX_gcd(a, b, T, p), T, p); }
    GEN resultant(GEN a, GEN b) { return FpXQX_resultant(a, b, T, p); }
    GEN modulus(GEN f) { return FpXQX_get_red(f, T, p); }
    GEN mulmod(GEN a, GEN b, GEN f) { return FpXQXQ_mul(a, b, f, T, p); }
    GEN compose(GEN a, GEN g, GEN f) { return FpXQX_FpXQXQ_eval(a, g, f, T, p); }
    GEN factor(GEN f) { return FpXQX_factor(f, T, p); }
    GEN roots(GEN f) { return FpXQX_roots(f, T, p); }
    GEN matmul(GEN a, GEN b) { return FqM_mul(a, b, T, p); }
    GEN matinv(GEN a) { return FqM_inv(a, T, p); }
    long rank(GEN a) { return FqM_rank(a, T, p); }
    GEN determinant(GEN a) { return FqM_det(a, T, p); }
};
