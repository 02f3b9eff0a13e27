// FLINT's side of the benchmarks. The process serves one request, so nothing is freed.
#include "factors.hpp"
#include "flint_roots.hpp"
#include "flint_words.hpp"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_zech.h>
#include <flint/fq_zech_poly.h>
#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

#include "flint_determinant.hpp"
#include "flint_resultant.hpp"
#include "flint_matrices.hpp"

#include <algorithm>

namespace {

Words words_of(const nmod_poly_struct &f) { return Words(f.coeffs, f.coeffs + f.length); }

nmod_poly_struct reversed_inverse(const nmod_poly_struct &f) {
    auto inverse = word_poly(f.mod.n);
    nmod_poly_reverse(&inverse, &f, f.length);
    nmod_poly_inv_series(&inverse, &inverse, f.length);
    return inverse;
}

Words word_kernel(const Request &request) {
    ulong p = request.characteristic[0];
    const std::string &operation = request.operation;
    auto a = word_poly(p, request.operands.at(0));
    if (operation == "evaluate") {
        const Words &points = request.operands.at(1);
        Words values(points.size());
        serve([&] {
            nmod_poly_evaluate_nmod_vec_fast(values.data(), &a, points.data(), points.size());
        });
        return values;
    }
    auto b = word_poly(p, request.operands.at(1));
    auto result = word_poly(p);
    if (operation == "mul") {
        serve([&] { nmod_poly_mul(&result, &a, &b); });
    } else if (operation == "gcd") {
        serve([&] { nmod_poly_gcd(&result, &a, &b); });
    } else if (operation == "divrem") {
        auto remainder = word_poly(p);
        serve([&] { nmod_poly_divrem(&result, &remainder, &a, &b); });
        Words both = words_of(result);
        append(both, words_of(remainder));
        return both;
    } else {
        auto f = word_poly(p, request.operands.at(2));
        auto inverse = reversed_inverse(f);
        if (operation == "mulmod" && request.variant == "kept-transforms")
            return mulmod_with_kept_transforms(a, b, f);
        if (operation == "mulmod")
            serve([&] { nmod_poly_mulmod_preinv(&result, &a, &b, &f, &inverse); });
        else if (operation == "compose")
            serve([&] { nmod_poly_compose_mod_brent_kung_preinv(&result, &a, &b, &f, &inverse); });
        else
            request.refuse();
    }
    return words_of(result);
}

Words word_factors(const Request &request) {
    std::vector<nmod_poly_struct> polys;
    for (const Words &words : request.operands) polys.push_back(word_poly(request.characteristic[0], words));
    Factors factors;
    serve([&] {
        factors = {};
        for (const auto &f : polys) {
            nmod_poly_factor_t found;
            nmod_poly_factor_init(found);
            nmod_poly_factor(found, &f);
            for (slong i = 0; i < found->num; i++) factors.add(words_of(found->p[i]), found->exp[i]);
            nmod_poly_factor_clear(found);
        }
    });
    return factors.sorted();
}

Words matrix_inverse(const Request &request) {
    slong n = request.operands.size();
    nmod_mat_t matrix, inverse;
    nmod_mat_init(matrix, n, n, request.characteristic[0]);
    nmod_mat_init(inverse, n, n, request.characteristic[0]);
    for (slong i = 0; i < n; i++) std::copy_n(request.operands[i].data(), n, &nmod_mat_entry(matrix, i, 0));
    serve([&] { nmod_mat_inv(inverse, matrix); });
    Words words;
    for (slong i = 0; i < n; i++)
        words.insert(words.end(), &nmod_mat_entry(inverse, i, 0), &nmod_mat_entry(inverse, i, 0) + n);
    return words;
}

Words multiprecision(const Request &request) {
    size_t width = request.characteristic.size();
    fmpz_t integer;
    fmpz_init(integer);
    fmpz_set_ui_array(integer, request.characteristic.data(), width);
    fmpz_mod_ctx_t field;
    fmpz_mod_ctx_init(field, integer);
    auto poly = [&](const Words &words) {
        fmpz_mod_poly_struct f;
        fmpz_mod_poly_init(&f, field);
        for (size_t i = words.size() / width; i-- > 0;) {
            fmpz_set_ui_array(integer, &words[i * width], width);
            fmpz_mod_poly_set_coeff_fmpz(&f, i, integer, field);
        }
        return f;
    };
    auto coefficients = [&](const fmpz_mod_poly_struct &f) {
        Words words(f.length * width);
        for (slong i = 0; i < f.length; i++) fmpz_get_ui_array(&words[i * width], width, f.coeffs + i);
        return words;
    };
    std::vector<fmpz_mod_poly_struct> polys;
    for (const Words &words : request.operands) polys.push_back(poly(words));
    if (request.operation == "mul") {
        auto product = poly({});
        serve([&] { fmpz_mod_poly_mul(&product, &polys.at(0), &polys.at(1), field); });
        return coefficients(product);
    }
    if (request.operation != "factor") request.refuse();
    Factors factors;
    serve([&] {
        factors = {};
        for (const auto &f : polys) {
            fmpz_mod_poly_factor_t found;
            fmpz_mod_poly_factor_init(found, field);
            fmpz_mod_poly_factor(found, &f, field);
            for (slong i = 0; i < found->num; i++) factors.add(coefficients(found->poly[i]), found->exp[i]);
            fmpz_mod_poly_factor_clear(found, field);
        }
    });
    return factors.sorted();
}

void multiply_by_zech_logarithms(fq_nmod_poly_struct &product, const fq_nmod_poly_struct &a,
                                 const fq_nmod_poly_struct &b, fq_nmod_ctx_t field) {
    fq_zech_ctx_t tables;
    if (!fq_zech_ctx_init_fq_nmod_ctx_check(tables, field))
        throw std::runtime_error("Zech logarithms need a primitive base modulus");
    auto logarithms = [&](const fq_nmod_poly_struct &f) {
        fq_zech_poly_struct g;
        fq_zech_poly_init(&g, tables);
        fq_zech_t logarithm;
        for (slong i = f.length; i-- > 0;) {
            fq_zech_set_fq_nmod(logarithm, f.coeffs + i, tables);
            fq_zech_poly_set_coeff(&g, i, logarithm, tables);
        }
        return g;
    };
    auto left = logarithms(a), right = logarithms(b), result = logarithms(product);
    serve([&] { fq_zech_poly_mul(&result, &left, &right, tables); });
    fq_nmod_t element;
    fq_nmod_init(element, field);
    for (slong i = result.length; i-- > 0;) {
        fq_zech_get_fq_nmod(element, result.coeffs + i, tables);
        fq_nmod_poly_set_coeff(&product, i, element, field);
    }
}

Words extension_product(const Request &request) {
    ulong p = request.characteristic[0];
    size_t degree = request.base_modulus.size() - 1;
    auto modulus = word_poly(p, request.base_modulus);
    fq_nmod_ctx_t field;
    fq_nmod_ctx_init_modulus(field, &modulus, "y");
    auto poly = [&](const Words &words) {
        fq_nmod_poly_struct f;
        fq_nmod_poly_init(&f, field);
        for (size_t i = words.size() / degree; i-- > 0;) {
            auto digits = words.begin() + i * degree;
            auto element = word_poly(p, Words(digits, digits + degree));
            fq_nmod_poly_set_coeff(&f, i, &element, field);
        }
        return f;
    };
    auto a = poly(request.operands.at(0)), b = poly(request.operands.at(1)), product = poly({});
    if (request.variant == "zech")
        multiply_by_zech_logarithms(product, a, b, field);
    else
        serve([&] { fq_nmod_poly_mul(&product, &a, &b, field); });
    Words words(product.length * degree);
    for (slong i = 0; i < product.length; i++)
        std::copy_n(product.coeffs[i].coeffs, product.coeffs[i].length, &words[i * degree]);
    return words;
}

// Evaluation at the powers of r^2, one resultant per point, and interpolation. The first operand
// is (r, sample size), the others are the entries. All points cost the same, so only the sample is
// computed and its time is scaled. The answer is the determinant's values on the sample.
Words sampled_determinant(const Request &request) {
    ulong p = request.characteristic[0];
    ulong r = request.operands.at(0).at(0);
    slong sample = request.operands.at(0).at(1);
    std::vector<Words> entries(request.operands.begin() + 1, request.operands.end());
    slong n = entries.size(), length = entries.at(0).size(), points = n * (length - 1) + 1;

    auto cyclic = word_poly(p, {p - 1}), row = word_poly(p), determinant = word_poly(p);
    nmod_poly_set_coeff_ui(&cyclic, n, 1);
    nmod_geometric_progression_t progression;
    nmod_geometric_progression_init(progression, r, std::max(sample, length), cyclic.mod);
    std::vector<Words> entry_values(n, Words(sample));
    Words values(sample), all_values(points);

    auto evaluate_sample = [&] {
        for (slong i = 0; i < n; i++)
            _nmod_poly_evaluate_geometric_nmod_vec_fast_precomp(
                entry_values[i].data(), entries[i].data(), length, progression, sample, cyclic.mod);
        for (slong point = 0; point < sample; point++) {
            for (slong i = n; i-- > 0;) nmod_poly_set_coeff_ui(&row, i, entry_values[i][point]);
            values[point] = nmod_poly_resultant(&cyclic, &row);
        }
    };
    // The cost of interpolation does not depend on the values, so the sample is repeated.
    auto interpolate = [&] {
        for (slong point = 0; point < points; point++) all_values[point] = values[point % sample];
        nmod_poly_interpolate_geometric_nmod_vec_fast(&determinant, r, all_values.data(), points);
    };
    serve_batches([&](long repeats) {
        double seconds = 0;
        for (long i = 0; i < repeats; i++) {
            seconds += seconds_of(evaluate_sample) * points / sample;
            seconds += seconds_of(interpolate);
        }
        return seconds;
    });
    return values;
}

Words answer(const Request &request) {
    if (request.operation == "bivariate-resultant") return bivariate_resultant(request);
    if (request.variant == "our-method") return circulant::determinant(request);
    const std::string &operation = request.operation;
    if (operation == "matrix-charpoly" || operation == "matrix-minpoly") return matrix_polynomial(request);
    if (request.has_word_characteristic() && !request.is_extension()) {
        if (operation == "factor") return word_factors(request);
        if (operation == "roots") return word_roots(request);
        if (operation == "matrix-inverse") return matrix_inverse(request);
        return operation == "circdet" ? sampled_determinant(request) : word_kernel(request);
    }
    if (!request.is_extension()) return multiprecision(request);
    if (operation != "mul" || !request.has_word_characteristic()) request.refuse();
    return extension_product(request);
}

} // namespace

int main(int argc, char **argv) {
    return driver_main(argc, argv, version(), answer);
}
