// The circulant determinant over any field, from products of polynomials alone.
//
// It is the product, over the divisors d of n, of the norm of A(z, T) modulo the d-th cyclotomic
// polynomial. That norm is the product of the A(z^k, T) for the units k modulo d. It is built up
// subgroup by subgroup with doubling chains, modulo z^d - 1, by Kronecker substitution.
#pragma once

#include <numeric>
#include <utility>
#include <vector>

template <class Field> class Norms {
  public:
    using Poly = typename Field::Poly;

    explicit Norms(Field &field) : field(field) {}

    // No entry is longer than the first.
    Poly determinant(const std::vector<Poly> &entries) {
        long n = entries.size(), length = field.length(entries[0]);
        Poly result = field.poly();
        for (long d = 1; d <= n; d++) {
            if (n % d) continue;
            Poly folded = field.zeros(d * length);
            for (long i = 0; i < n; i++) add(folded, i % d * length, entries[i], 0, length);
            field.normalise(folded);
            Poly factor = constant(norm({std::move(folded), d, length})), product = field.poly();
            if (d > 1) field.mul(product, result, factor);
            result = std::move(d > 1 ? product : factor);
        }
        return result;
    }

    // Adds a run of coefficients of `source`, which may pass its end, to `target`.
    void add(Poly &target, long at, const Poly &source, long from, long count) {
        count = std::min(count, field.length(source) - from);
        if (count > 0) field.add_run(target, at, source, from, count);
    }

    // The remainder modulo x^period - 1, of a polynomial of at most twice that length.
    Poly folded(const Poly &f, long period) {
        Poly result = field.zeros(period);
        for (long from : {0L, period}) add(result, 0, f, from, period);
        field.normalise(result);
        return result;
    }

  private:
    // For each power of z below d in turn, `length` coefficients in T.
    struct Cyclic {
        Poly packed;
        long d, length;
    };

    // a(z^g), with room for `length` coefficients in T.
    Poly spread(const Cyclic &a, long g, long length) {
        Poly result = field.zeros(a.d * length);
        for (long i = 0; i < a.d; i++) add(result, i * g % a.d * length, a.packed, i * a.length, a.length);
        field.normalise(result);
        return result;
    }

    // a(z) b(z^g).
    Cyclic product(const Cyclic &a, const Cyclic &b, long g) {
        long length = a.length + b.length - 1;
        Poly full = field.poly();
        field.mul(full, spread(a, 1, length), spread(b, g, length));
        return {folded(full, a.d * length), a.d, length};
    }

    // The product of the a(z^(g^i)) for i below `count`, which is at least 2.
    Cyclic orbit(const Cyclic &a, long g, long count) {
        if (count == 2) return product(a, a, g);
        if (count % 2) return product(a, orbit(a, g, count - 1), g);
        Cyclic half = orbit(a, g, count / 2);
        long leap = 1;
        for (long i = 0; i < count / 2; i++) leap = leap * g % a.d;
        return product(half, half, leap);
    }

    Cyclic norm(Cyclic a) {
        std::vector<long> subgroup{1 % a.d};
        std::vector<bool> is_member(a.d);
        is_member[1 % a.d] = true;
        for (long g = 2; g < a.d; g++) {
            if (is_member[g] || std::gcd(g, a.d) > 1) continue;
            long size = subgroup.size(), cosets = 1;
            for (long power = g; !is_member[power]; power = power * g % a.d, cosets++)
                for (long i = 0; i < size; i++) subgroup.push_back(subgroup[i] * power % a.d);
            for (long member : subgroup) is_member[member] = true;
            a = orbit(a, g, cosets);
        }
        return a;
    }

    // The value of `a` at the primitive roots of unity. The product of the 1 - z^(-d/l), over the
    // primes l of d, vanishes at all other roots, and has the constant term 1.
    Poly constant(const Cyclic &a) {
        std::vector<std::pair<long, bool>> terms{{0, false}};
        for (long l = 2, rest = a.d; rest > 1; l++) {
            if (rest % l) continue;
            while (rest % l == 0) rest /= l;
            for (long i = terms.size(); i-- > 0;)
                terms.emplace_back((terms[i].first + a.d / l) % a.d, !terms[i].second);
        }
        Poly sums[] = {field.zeros(a.length), field.zeros(a.length)}, result = field.poly();
        for (auto [power, is_negative] : terms) add(sums[is_negative], 0, a.packed, power * a.length, a.length);
        for (Poly &sum : sums) field.normalise(sum);
        field.sub(result, sums[0], sums[1]);
        return result;
    }

    Field &field;
};
