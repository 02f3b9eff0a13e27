// NTL's side of the survey. It has one wrapper for all six types, whose functions share their names.
#include "../ntl_normal.hpp"
#include "../ntl_points.hpp"
#include "operations.hpp"

#include <NTL/GF2XFactoring.h>
#include <NTL/mat_GF2.h>
#include <NTL/mat_GF2E.h>
#include <NTL/mat_ZZ_p.h>
#include <NTL/mat_ZZ_pE.h>
#include <NTL/mat_lzz_pE.h>

namespace {

template <class P> struct Ntl {
    using Poly = P;
    using Element = typename Poly::coeff_type;
    using Vector = Vec<Element>;
    using Matrix = Mat<Element>;
    using Modulus = typename Poly::modulus_type;
    using Factorisation = Vec<Pair<Poly, long>>;
    // An entry of a packed vector over F_2 is passed by value.
    static constexpr bool is_gf2 = std::is_same_v<Element, GF2>;
    using Slot = std::conditional_t<is_gf2, ref_GF2, Element &>;
    using Value = std::conditional_t<is_gf2, GF2, const Element &>;

    const Cell &cell;

    void read(Slot x, const unsigned long *words) {
        Element value;
        if constexpr (std::is_same_v<Element, GF2E>)
            conv(value, GF2XFromBytes(reinterpret_cast<const unsigned char *>(words), 8 * cell.width()));
        else
            decode(value, words);
        x = value;
    }
    void write(unsigned long *words, Value x) {
        if constexpr (std::is_same_v<Element, GF2E>)
            BytesFromGF2X(reinterpret_cast<unsigned char *>(words), rep(x), 8 * cell.width());
        else
            encode(words, x);
    }

    void mul(Slot r, Value a, Value b) { NTL::mul(r, a, b); }
    void chain(Slot r, const Vector &a, long n) {
        Element product = a[0];
        for (long i = 1; i < n; i++) product *= a[i];
        r = product;
    }
    void inv(Slot r, Value a) { NTL::inv(r, a); }
    auto exponent(const Words &words) {
        if constexpr (is_gf2 || std::is_same_v<Element, zz_p>)
            return long(words.at(0));
        else
            return integer_of(words.data(), words.size());
    }
    void pow(Slot r, Value a, const auto &exponent) { power(r, a, exponent); }
    void sqrt(Slot r, Value a) {
        if constexpr (std::is_same_v<Element, ZZ_p>)
            SqrRootMod(r.LoopHole(), rep(a), ZZ_p::modulus());
        else
            cell.refuse();
    }

    Vector vector(long n) {
        Vector result;
        result.SetLength(n);
        return result;
    }
    void sum(Vector &r, const Vector &a, const Vector &b, long) { add(r, a, b); }
    void scale(Vector &r, const Vector &a, Value c, long) { NTL::mul(r, a, c); }
    void dot(Slot r, const Vector &a, const Vector &b, long) { InnerProduct(r, a, b); }

    Poly poly() { return {}; }
    Poly zeros(long length) {
        Poly f;
        f.SetLength(length);
        return f;
    }
    void normalise(Poly &f) { f.normalize(); }
    long length(const Poly &f) { return deg(f) + 1; }
    void set(Poly &f, long i, Value c) { SetCoeff(f, i, c); }
    Element get(const Poly &f, long i) { return coeff(f, i); }
    void add_run(Poly &target, long at, const Poly &source, long from, long count) {
        if constexpr (is_gf2) {
            for (long piece; count > 0; at += piece, from += piece, count -= piece) {
                piece = std::min({count, 64 - at % 64, 64 - from % 64});
                unsigned long bits = source.xrep[from / 64] >> from % 64 & ~0UL >> (64 - piece);
                target.xrep[at / 64] ^= bits << at % 64;
            }
        } else {
            for (long i = 0; i < count; i++) target[at + i] += source[from + i];
        }
    }

    void sub(Poly &r, const Poly &a, const Poly &b) { NTL::sub(r, a, b); }
    void mul(Poly &r, const Poly &a, const Poly &b) { NTL::mul(r, a, b); }
    void divrem(Poly &q, Poly &r, const Poly &a, const Poly &b) { DivRem(q, r, a, b); }
    void gcd(Poly &r, const Poly &a, const Poly &b) { GCD(r, a, b); }
    void resultant(Slot r, const Poly &a, const Poly &b) {
        if constexpr (is_gf2)
            r = IsOne(GCD(a, b));
        else
            NTL::resultant(r, a, b);
    }
    Modulus modulus(const Poly &f) { return Modulus(f); }
    void mulmod(Poly &r, const Poly &a, const Poly &b, const Modulus &f) { MulMod(r, a, b, f); }
    void compose(Poly &r, const Poly &a, const Poly &g, const Modulus &f) { CompMod(r, a, g, f); }
    void evaluate(Slot r, const Poly &f, Value x) {
        if constexpr (is_gf2) {
            unsigned long sum = 0;
            for (long i = 0; i < f.xrep.length(); i++) sum ^= f.xrep[i];
            r = IsZero(x) ? ConstTerm(f) : GF2(__builtin_parityl(sum));
        } else {
            eval(r, f, x);
        }
    }
    void evaluate_by_tree(Vector &values, const Poly &f, const Vector &points, long n) {
        if constexpr (is_gf2)
            cell.refuse();
        else
            RemainderTree<Poly>(points.elts(), n).evaluate(f, values.elts());
    }

    Factorisation factorisation() { return {}; }
    void for_each(const Factorisation &found, auto visit) {
        for (const auto &power : found) visit(power.a, power.b);
    }
    void factor(Factorisation &found, const Poly &f) {
        if constexpr (std::is_same_v<Element, zz_p> || std::is_same_v<Element, GF2E>)
            if (cell.method == "berlekamp") return berlekamp(found, f);
        CanZass(found, f);
    }
    // The linear factors, each once.
    void roots(Factorisation &found, const Poly &f) {
        Vector roots;
        if constexpr (is_gf2) {
            for (GF2 x : {GF2(0), GF2(1)}) {
                GF2 value;
                evaluate(value, f, x);
                if (IsZero(value)) roots.append(x);
            }
        } else {
            Poly power;
            if constexpr (std::is_same_v<Element, GF2E>)
                FrobeniusMap(power, Modulus(f));
            else
                PowerXMod(power, field_order(Element()), Modulus(f));
            FindRoots(roots, GCD(power - Poly(INIT_MONO, 1), f));
        }
        found.SetLength(roots.length());
        for (long i = 0; i < roots.length(); i++) {
            SetX(found[i].a);
            found[i].a -= roots[i];
        }
    }

    Matrix matrix(long rows, long cols) { return Matrix(INIT_SIZE, rows, cols); }
    void set(Matrix &m, long i, long j, Value c) { m[i][j] = c; }
    Element get(const Matrix &m, long i, long j) { return m[i][j]; }
    void mul(Matrix &r, const Matrix &a, const Matrix &b) { NTL::mul(r, a, b); }
    void inv(Matrix &r, const Matrix &a) { NTL::inv(r, a); }
    void determinant(Slot r, const Matrix &a) { NTL::determinant(r, a); }
    long rank(const Matrix &a) {
        spoiled = a;
        return gauss(spoiled);
    }
    Matrix spoiled = {};
};

template <class Poly> Words answer_in(const Cell &cell) {
    Ntl<Poly> field{cell};
    Operations operations(field, cell);
    if (cell.operation != "find" && cell.operation != "check") return operations.answer();
    Poly f = operations.poly(cell.operands.at(0)), element;
    if (cell.operation == "find") {
        serve([&] { element = NormalityTest<Poly>(f, cell.method).random_normal_element(); });
        return operations.words(element);
    }
    element = operations.poly(cell.operands.at(1));
    bool normal = false;
    serve([&] { normal = NormalityTest<Poly>(f, cell.method).accepts(element); });
    return {normal};
}

Words answer(const Request &request) {
    Cell cell(request);
    const std::string &type = cell.type;
    const Words &p = cell.characteristic;
    if (type == "GF2") return answer_in<GF2X>(cell);
    if (type == "GF2E") {
        GF2E::init(poly_of<GF2X>(cell.base_modulus));
        return answer_in<GF2EX>(cell);
    }
    if (type == "ZZ_p" || type == "ZZ_pE") {
        ZZ_p::init(integer_of(p.data(), p.size()));
        if (type == "ZZ_p") return answer_in<ZZ_pX>(cell);
        ZZ_pE::init(poly_of<ZZ_pX>(cell.base_modulus));
        return answer_in<ZZ_pEX>(cell);
    }
    if (type == "zz_p-fft")
        zz_p::UserFFTInit(p[0]);
    else
        zz_p::init(p[0]);
    if (type != "zz_pE") return answer_in<zz_pX>(cell);
    zz_pE::init(poly_of<zz_pX>(cell.base_modulus));
    return answer_in<zz_pEX>(cell);
}

} // namespace

int main(int argc, char **argv) { return driver_main(argc, argv, version(), answer); }
