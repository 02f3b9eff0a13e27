// A type of FLINT behind its generic rings. The vectors, polynomials and matrices of every type begin
// as the generic ones do, so these manage the storage, and a type with functions of its own hides the
// arithmetic here.
#pragma once

#include "../flint_words.hpp"
#include "cell.hpp"

#include <flint/fmpz.h>
#include <flint/gr.h>
#include <flint/gr_mat.h>
#include <flint/gr_poly.h>
#include <flint/gr_vec.h>

#include <utility>

inline void must(int status) {
    if (status != GR_SUCCESS) throw std::runtime_error("a generic function of FLINT gave up");
}

// A value of FLINT, which can be moved and is passed to it as a pointer.
template <class Native, class Generic, void (*clear)(Generic *, gr_ctx_struct *)> struct Owned {
    mutable Native native{};
    gr_ctx_struct *ring;

    explicit Owned(gr_ctx_struct *ring) : ring(ring) {}
    Owned(Owned &&other) : native(other.native), ring(std::exchange(other.ring, nullptr)) {}
    void operator=(Owned &&other) { std::swap(native, other.native), std::swap(ring, other.ring); }
    ~Owned() {
        if (ring) clear(generic(), ring);
    }

    Generic *generic() const { return reinterpret_cast<Generic *>(&native); }
    operator Native *() const { return &native; }
};

template <class E, class NativePoly, class NativeMatrix> struct Generic {
    using Element = E;
    using Poly = Owned<NativePoly, gr_poly_struct, gr_poly_clear>;
    using Matrix = Owned<NativeMatrix, gr_mat_struct, gr_mat_clear>;
    struct Vector : Owned<gr_vec_struct, gr_vec_struct, gr_vec_clear> {
        Element *data() const { return static_cast<Element *>(native.entries); }
        Element &operator[](long i) const { return data()[i]; }
    };
    struct Modulus {
        const Poly &f;
        Poly inverse;
    };

    gr_ctx_t ring;
    // The field in which only `nmod_poly` and `nmod_mat` carry their modulus.
    nmod_t mod{};

    static Element *data(const Poly &f) { return static_cast<Element *>(f.generic()->coeffs); }

    void mul(Element &r, const Element &a, const Element &b) { must(gr_mul(&r, &a, &b, ring)); }
    void inv(Element &r, const Element &a) { must(gr_inv(&r, &a, ring)); }
    fmpz exponent(const Words &words) {
        fmpz integer = 0;
        fmpz_set_ui_array(&integer, words.data(), words.size());
        return integer;
    }
    void pow(Element &r, const Element &a, const fmpz &e) { must(gr_pow_fmpz(&r, &a, &e, ring)); }
    void sqrt(Element &r, const Element &a) { must(gr_sqrt(&r, &a, ring)); }

    Vector vector(long n) {
        Vector v{Owned<gr_vec_struct, gr_vec_struct, gr_vec_clear>(ring)};
        gr_vec_init(v, n, ring);
        return v;
    }
    void sum(Vector &r, const Vector &a, const Vector &b, long n) {
        must(_gr_vec_add(r.data(), a.data(), b.data(), n, ring));
    }
    void scale(Vector &r, const Vector &a, const Element &c, long n) {
        must(_gr_vec_mul_scalar(r.data(), a.data(), n, &c, ring));
    }
    void dot(Element &r, const Vector &a, const Vector &b, long n) {
        must(_gr_vec_dot(&r, nullptr, 0, a.data(), b.data(), n, ring));
    }

    Poly poly() {
        Poly f(ring);
        if constexpr (requires { f.native.mod; }) f.native.mod = mod;
        return f;
    }
    Poly zeros(long length) {
        Poly f = poly();
        gr_poly_fit_length(f.generic(), length, ring);
        must(_gr_vec_zero(data(f), length, ring));
        f.native.length = length;
        return f;
    }
    void normalise(Poly &f) { _gr_poly_normalise(f.generic(), ring); }
    long length(const Poly &f) { return f.native.length; }
    void set(Poly &f, long i, const Element &c) { must(gr_poly_set_coeff_scalar(f.generic(), i, &c, ring)); }
    const Element &get(const Poly &f, long i) { return data(f)[i]; }
    void add_run(Poly &target, long at, const Poly &source, long from, long count) {
        must(_gr_vec_add(data(target) + at, data(target) + at, data(source) + from, count, ring));
    }

    void sub(Poly &r, const Poly &a, const Poly &b) {
        must(gr_poly_sub(r.generic(), a.generic(), b.generic(), ring));
    }
    void mul(Poly &r, const Poly &a, const Poly &b) {
        must(gr_poly_mul(r.generic(), a.generic(), b.generic(), ring));
    }
    void divrem(Poly &q, Poly &r, const Poly &a, const Poly &b) {
        must(gr_poly_divrem(q.generic(), r.generic(), a.generic(), b.generic(), ring));
    }
    void gcd(Poly &r, const Poly &a, const Poly &b) {
        must(gr_poly_gcd(r.generic(), a.generic(), b.generic(), ring));
    }
    void resultant(Element &r, const Poly &a, const Poly &b) {
        must(gr_poly_resultant(&r, a.generic(), b.generic(), ring));
    }
    Modulus modulus(const Poly &f) {
        Poly reversed = poly(), inverse = poly();
        must(gr_poly_reverse(reversed.generic(), f.generic(), length(f), ring));
        must(gr_poly_inv_series(inverse.generic(), reversed.generic(), length(f), ring));
        return {f, std::move(inverse)};
    }
    void mulmod(Poly &r, const Poly &a, const Poly &b, const Modulus &m) {
        must(gr_poly_mulmod_preinv(r.generic(), a.generic(), b.generic(), m.f.generic(),
                                   m.inverse.generic(), ring));
    }
    void compose(Poly &r, const Poly &a, const Poly &g, const Modulus &m) {
        must(gr_poly_compose_mod_preinv(r.generic(), a.generic(), g.generic(), m.f.generic(),
                                        m.inverse.generic(), ring));
    }
    void evaluate(Element &r, const Poly &f, const Element &x) {
        must(gr_poly_evaluate(&r, f.generic(), &x, ring));
    }
    void evaluate_by_tree(Vector &values, const Poly &f, const Vector &points, long) {
        must(gr_poly_evaluate_vec_fast(values, f.generic(), points, ring));
    }

    // Visits the factors in the list of any type.
    void for_each_in(const NativePoly *factors, const slong *exponents, slong count, auto visit) {
        Poly f = poly();
        for (slong i = 0; i < count; i++) {
            must(gr_poly_set(f.generic(), reinterpret_cast<const gr_poly_struct *>(factors + i), ring));
            visit(f, exponents[i]);
        }
    }

    Matrix matrix(long rows, long cols) {
        Matrix m(ring);
        gr_mat_init(m.generic(), rows, cols, ring);
        if constexpr (requires { m.native.mod; }) m.native.mod = mod;
        return m;
    }
    Element &get(const Matrix &m, long i, long j) {
        return *static_cast<Element *>(gr_mat_entry_ptr(m.generic(), i, j, ring));
    }
    void set(Matrix &m, long i, long j, const Element &c) { must(gr_set(&get(m, i, j), &c, ring)); }
    void mul(Matrix &r, const Matrix &a, const Matrix &b) {
        must(gr_mat_mul(r.generic(), a.generic(), b.generic(), ring));
    }
    void inv(Matrix &r, const Matrix &a) { must(gr_mat_inv(r.generic(), a.generic(), ring)); }
    void determinant(Element &r, const Matrix &a) { must(gr_mat_det_generic_field(&r, a.generic(), ring)); }
    long rank(const Matrix &a) {
        slong rank;
        must(gr_mat_rank(&rank, a.generic(), ring));
        return rank;
    }
};
