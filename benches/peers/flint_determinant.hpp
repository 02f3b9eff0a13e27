// Determinants on FLINT by the library's own methods, which take no resultant at each point: Graeffe
// steps where n has only the factors 2 and 3, and otherwise traces by baby steps and giant steps.
// Products in two variables go through Kronecker substitution. The entries must be generic: as long
// as each other, and with a constant term that is a unit modulo z^n - 1.
#pragma once

#include "protocol.hpp"

#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace circulant {

using Span = std::span<const ulong>;

// The coefficients of z^0 to z^(n-1) in turn for each power of T.
struct Ring {
    slong n;
    nmod_t mod;

    slong length(Span a) const { return a.size() / n; }
    slong stride() const { return 2 * n - 1; }
    Span part(const Words &a, slong from, slong to) const {
        return Span(a).subspan(from * n, (to - from) * n);
    }

    Words spread(Span a) const {
        Words words(length(a) * stride());
        for (slong t = 0; t < length(a); t++) std::copy_n(&a[t * n], n, &words[t * stride()]);
        return words;
    }

    // The coefficients of T^from to T^(to-1) in a product, modulo z^n - 1.
    Words window(Span a, Span b, slong from, slong to) const {
        Words left = spread(a), right = spread(b), product((to - from) * stride());
        slong end = std::min<slong>(to * stride(), left.size() + right.size() - 1);
        _nmod_poly_mulmid(product.data(), left.data(), left.size(), right.data(), right.size(),
                          from * stride(), end, mod);
        Words folded((to - from) * n);
        for (slong t = 0; t < to - from; t++) {
            const ulong *row = &product[t * stride()];
            _nmod_vec_add(&folded[t * n], row, row + n, n - 1, mod);
            folded[t * n + n - 1] = row[n - 1];
        }
        return folded;
    }
};

// For each point, the matrix of the values of the `steps`: a row for each, a column for each power
// of z, or of 1/z if `mirrored`.
inline std::vector<nmod_mat_struct> values(const Ring &ring, const std::vector<Span> &steps,
                                           bool mirrored, nmod_geometric_progression_t points,
                                           slong count) {
    constexpr slong BLOCK = 16;
    slong n = ring.n, length = ring.length(steps[0]);
    std::vector<nmod_mat_struct> matrices(count);
    for (auto &matrix : matrices) nmod_mat_init(&matrix, steps.size(), n, ring.mod.n);
    Words columns(BLOCK * length), block(BLOCK * count);
    for (size_t i = 0; i < steps.size(); i++)
        for (slong first = 0; first < n; first += BLOCK) {
            slong width = std::min(BLOCK, n - first);
            for (slong j = 0; j < width; j++) {
                slong z = mirrored ? (n - first - j) % n : first + j;
                for (slong t = 0; t < length; t++) columns[j * length + t] = steps[i][t * n + z];
                _nmod_poly_evaluate_geometric_nmod_vec_fast_precomp(
                    &block[j * count], &columns[j * length], length, points, count, ring.mod);
            }
            for (slong point = 0; point < count; point++)
                for (slong j = 0; j < width; j++)
                    nmod_mat_entry(&matrices[point], i, first + j) = block[j * count + point];
        }
    return matrices;
}

// The coefficient of z^0 in the product of each giant step with the `series`, one after the other.
inline Words pair(const Ring &ring, const std::vector<Words> &giants, Span series) {
    constexpr ulong PROGRESSION_ROOT = 3;
    slong e = ring.length(giants[0]), babies = ring.length(series) / e, count = 2 * e - 1;
    nmod_geometric_progression_t points;
    nmod_geometric_progression_init(points, PROGRESSION_ROOT, count, ring.mod);
    std::vector<Span> runs;
    for (slong i = 0; i < babies; i++) runs.push_back(series.subspan(i * e * ring.n, e * ring.n));
    auto left = values(ring, {giants.begin(), giants.end()}, false, points, count);
    auto right = values(ring, runs, true, points, count);

    std::vector<Words> sums(giants.size() * babies, Words(count));
    nmod_mat_t columns, product;
    nmod_mat_init(columns, ring.n, babies, ring.mod.n);
    nmod_mat_init(product, giants.size(), babies, ring.mod.n);
    for (slong point = 0; point < count; point++) {
        nmod_mat_transpose(columns, &right[point]);
        nmod_mat_mul(product, &left[point], columns);
        for (size_t i = 0; i < sums.size(); i++)
            sums[i][point] = nmod_mat_entry(product, i / babies, i % babies);
        nmod_mat_clear(&left[point]);
        nmod_mat_clear(&right[point]);
    }
    Words result(sums.size() * e), term(count);
    for (size_t i = 0; i < sums.size(); i++) {
        _nmod_poly_interpolate_geometric_nmod_vec_fast_precomp(term.data(), sums[i].data(), points,
                                                               count, ring.mod);
        bool is_last_run = (i + 1) % babies == 0;
        _nmod_vec_add(&result[i * e], &result[i * e], term.data(), is_last_run ? e : count, ring.mod);
    }
    return result;
}

// The logarithmic derivative of the determinant is the trace of Q'/Q, for Q = A(z, T) / A(z, 0).
inline Words by_traces(const std::vector<Words> &entries, nmod_t mod) {
    Ring ring{slong(entries.size()), mod};
    slong n = ring.n, e = entries[0].size() - 1;
    Words a((e + 1) * n), cyclic(n + 1), inverse(n);
    for (slong z = 0; z < n; z++)
        for (slong t = 0; t <= e; t++) a[t * n + z] = entries[z][t];
    cyclic[0] = mod.n - 1, cyclic[n] = 1;
    if (!a[n - 1] || !_nmod_poly_invmod(inverse.data(), a.data(), n, cyclic.data(), n + 1, mod))
        throw std::runtime_error("the entries are not generic");
    ulong constant = _nmod_poly_resultant(cyclic.data(), n + 1, a.data(), n, mod);
    _nmod_vec_neg(inverse.data(), inverse.data(), n, mod);
    Words minus_q = ring.window(a, inverse, 0, e + 1);

    // The series 1/Q, behind e - 1 zeros: one run by Newton's iteration, and each next from the last.
    slong giants = std::ceil(std::sqrt(n / 2.0)), babies = (n + giants - 1) / giants;
    Words series(e * n);
    series[(e - 1) * n] = 1;
    for (slong known = 1, next; known < e; known = next) {
        next = std::min(2 * known, e);
        Span start = ring.part(series, e - 1, e - 1 + known);
        Words error = ring.window(ring.part(minus_q, 0, next), start, known, next);
        append(series, ring.window(error, start, 0, next - known));
    }
    auto last = [&](slong length) { return Span(series).last(length * n); };
    Words tail = ring.window(minus_q, last(e), e, 2 * e);
    for (slong i = 1; i < babies; i++)
        append(series, ring.window(tail, last(2 * e - 1), e - 1, 2 * e - 1));

    std::vector<Words> steps{Words(e * n)};
    for (slong t = 1; t <= e; t++)
        _nmod_vec_scalar_mul_nmod(&steps[0][(t - 1) * n], &minus_q[t * n], n, mod.n - t, mod);
    while (slong(steps.size()) < giants) {
        Words end = ring.window(steps.back(), last(2 * e - 1), e - 1, 2 * e - 1);
        steps.push_back(ring.window(minus_q, end, e, 2 * e));
    }

    Words slope = pair(ring, steps, last(babies * e)), logarithm(n * e + 1), determinant(n * e + 1);
    _nmod_vec_scalar_mul_nmod(slope.data(), slope.data(), n * e, n, mod);
    _nmod_poly_integral(logarithm.data(), slope.data(), n * e + 1, mod);
    _nmod_poly_exp_series(determinant.data(), logarithm.data(), n * e + 1, n * e + 1, mod);
    _nmod_vec_scalar_mul_nmod(determinant.data(), determinant.data(), n * e + 1, constant, mod);
    return determinant;
}

// Polynomials in T that stand `stride` apart, one for each power of y modulo y^count - 1.
struct Sections {
    slong count, stride;
    nmod_t mod;

    Words section(const std::vector<Words> &entries, slong first, slong step) const {
        Words words((count - 1) * stride + entries[0].size());
        for (slong i = 0; i < count; i++)
            std::ranges::copy(entries[first + i * step], &words[i * stride]);
        return words;
    }

    // Adds factor y^shift a b to `sum`.
    void add_product(Words &sum, const Words &a, const Words &b, slong factor, slong shift) const {
        Words product(a.size() + b.size() - 1);
        _nmod_poly_mul(product.data(), a.data(), a.size(), b.data(), b.size(), mod);
        for (slong done = 0, size = product.size(), piece; done < size; done += piece) {
            slong at = (done + shift * stride) % (count * stride);
            piece = std::min(size - done, count * stride - at);
            _nmod_vec_scalar_addmul_nmod(&sum[at], &product[done], piece, nmod_set_si(factor, mod), mod);
        }
    }
};

// With A = a + z b and y = z^2 the norm is a^2 - y b^2. With A = a + z b + z^2 c and y = z^3 it is
// a (a^2 - 3 y b c) + y b^3 + y^2 c^3.
inline Words by_graeffe_steps(std::vector<Words> entries, nmod_t mod) {
    while (entries.size() > 1) {
        slong k = entries.size() % 2 ? 3 : 2;
        Sections ring{slong(entries.size()) / k, k * slong(entries[0].size() - 1) + 1, mod};
        Words norm(ring.count * ring.stride);
        Words a = ring.section(entries, 0, k), b = ring.section(entries, 1, k);
        if (k == 2) {
            ring.add_product(norm, a, a, 1, 0);
            ring.add_product(norm, b, b, -1, 1);
        } else {
            Words c = ring.section(entries, 2, k);
            std::vector<Words> cofactors(3, norm);
            ring.add_product(cofactors[0], a, a, 1, 0);
            ring.add_product(cofactors[0], b, c, -3, 1);
            ring.add_product(cofactors[1], b, b, 1, 1);
            ring.add_product(cofactors[2], c, c, 1, 2);
            for (auto &cofactor : cofactors) cofactor.resize(norm.size() - entries[0].size() + 1);
            ring.add_product(norm, cofactors[0], a, 1, 0);
            ring.add_product(norm, cofactors[1], b, 1, 0);
            ring.add_product(norm, cofactors[2], c, 1, 0);
        }
        entries.clear();
        for (auto row = norm.begin(); row != norm.end(); row += ring.stride)
            entries.emplace_back(row, row + ring.stride);
    }
    return entries[0];
}

inline Words determinant(const Request &request) {
    nmod_t mod;
    nmod_init(&mod, request.characteristic[0]);
    size_t rest = request.operands.size();
    for (size_t k : {2, 3})
        while (rest % k == 0) rest /= k;
    Words result;
    serve([&] {
        result = rest == 1 ? by_graeffe_steps(request.operands, mod) : by_traces(request.operands, mod);
    });
    return result;
}

} // namespace circulant
