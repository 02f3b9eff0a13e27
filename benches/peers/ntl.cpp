// NTL's side of the benchmarks.
#include "factors.hpp"
#include "ntl_normal.hpp"
#include "ntl_points.hpp"
#include "ntl_tower.hpp"

#include <NTL/GF2XFactoring.h>
#include <NTL/lzz_pXFactoring.h>

namespace {

template <class Poly> Words product_or_gcd(const Request &request) {
    Poly a = poly_of<Poly>(request.operands.at(0)), b = poly_of<Poly>(request.operands.at(1)), result;
    if (request.operation == "mul")
        serve([&] { mul(result, a, b); });
    else if (request.operation == "gcd")
        serve([&] { GCD(result, a, b); });
    else
        request.refuse();
    return words_of(result);
}

template <class Poly> Words factors_of(const Request &request) {
    std::vector<Poly> polys;
    for (const Words &words : request.operands) polys.push_back(poly_of<Poly>(words));
    std::vector<Vec<Pair<Poly, long>>> found(polys.size());
    serve([&] {
        for (size_t i = 0; i < polys.size(); i++) CanZass(found[i], polys[i]);
    });
    Factors factors;
    for (const auto &each : found)
        for (const auto &power : each) factors.add(words_of(power.a), power.b);
    return factors.sorted();
}

Words binary_modular_product(const Request &request) {
    GF2X a = poly_of<GF2X>(request.operands.at(0)), b = poly_of<GF2X>(request.operands.at(1)), result;
    GF2XModulus modulus(poly_of<GF2X>(request.operands.at(2)));
    serve([&] { MulMod(result, a, b, modulus); });
    return words_of(result);
}

Words word_kernel(const Request &request) {
    const std::string &operation = request.operation;
    if (operation == "mul" || operation == "gcd") return product_or_gcd<zz_pX>(request);
    zz_pX a = poly_of<zz_pX>(request.operands.at(0)), result;
    if (operation == "evaluate") {
        std::vector<zz_p> points;
        for (long point : request.operands.at(1)) points.push_back(zz_p(point));
        std::vector<zz_p> values(points.size());
        serve([&] { RemainderTree<zz_pX>(points.data(), points.size()).evaluate(a, values.data()); });
        Words words;
        for (zz_p value : values) words.push_back(rep(value));
        return words;
    }
    zz_pX b = poly_of<zz_pX>(request.operands.at(1));
    if (operation == "divrem") {
        zz_pX remainder;
        serve([&] { DivRem(result, remainder, a, b); });
        Words both = words_of(result);
        append(both, words_of(remainder));
        return both;
    }
    zz_pXModulus modulus(poly_of<zz_pX>(request.operands.at(2)));
    if (operation == "mulmod")
        serve([&] { MulMod(result, a, b, modulus); });
    else if (operation == "compose")
        serve([&] { CompMod(result, a, b, modulus); });
    else
        request.refuse();
    return words_of(result);
}

// The first operand is a claimed determinant, the others are the entries. Both sides are compared
// at a random point of a field with at least 2^64 elements.
Words confirm_determinant(const Request &request) {
    long degree = 1 + 64 / (NumBits(zz_p::modulus()) - 1), n = request.operands.size() - 1;
    zz_pE::init(BuildRandomIrred(BuildIrred_zz_pX(degree)));
    auto value = [&](long i) { return conv<zz_pE>(poly_of<zz_pX>(request.operands.at(i))); };
    zz_pEX row;
    for (long i = 0; i < n; i++) SetCoeff(row, i, value(i + 1));
    bool confirmed = false;
    serve([&] { confirmed = resultant(zz_pEX(INIT_MONO, n) - 1, row) == value(0); });
    return {confirmed};
}

// The counterpart of FLINT's sampled determinant. The entries are evaluated by Bluestein's products.
// The one interpolation is left out, in NTL's favour.
Words sampled_determinant(const Request &request) {
    zz_p ratio = sqr(conv<zz_p>(long(request.operands.at(0).at(0))));
    long sample = request.operands.at(0).at(1), n = request.operands.size() - 1;
    long length = request.operands.at(1).size(), points = n * (length - 1) + 1;
    // Coefficient i is the ratio to the power i (i - 1) / 2.
    zz_pX chirp, cyclic = zz_pX(INIT_MONO, n) - 1;
    Vec<zz_p> inverses(INIT_SIZE, sample + length);
    for (long i = 0; i < inverses.length(); i++) {
        SetCoeff(chirp, i, power(ratio, i * (i - 1) / 2));
        inverses[i] = inv(chirp[i]);
    }
    Words values(sample);
    auto evaluate_sample = [&] {
        std::vector<zz_pX> rows(sample);
        for (long i = n; i-- > 0;) {
            zz_pX reversed;
            for (long j = 0; j < length; j++)
                SetCoeff(reversed, length - 1 - j, long(request.operands[i + 1][j]) * inverses[j]);
            zz_pX sums = reversed * chirp;
            for (long point = 0; point < sample; point++)
                SetCoeff(rows[point], i, coeff(sums, length - 1 + point) * inverses[point]);
        }
        for (long point = 0; point < sample; point++)
            values[point] = rep(resultant(cyclic, rows[point]));
    };
    serve_batches([&](long repeats) {
        double seconds = 0;
        for (long i = 0; i < repeats; i++) seconds += seconds_of(evaluate_sample) * points / sample;
        return seconds;
    });
    return values;
}

Words answer(const Request &request) {
    const std::string &operation = request.operation;
    bool about_normality = operation == "find" || operation == "check";
    if (!request.has_word_characteristic()) {
        if (request.is_extension()) request.refuse();
        ZZ_p::init(integer_of(request.characteristic.data(), request.characteristic.size()));
        return about_normality ? find_or_check<ZZ_pX>(request) : product_or_gcd<ZZ_pX>(request);
    }
    if (request.is_binary() && operation == "factor") return factors_of<GF2X>(request);
    if (request.is_binary() && operation != "confirm-circdet") {
        if (!request.is_extension() && operation == "mulmod") return binary_modular_product(request);
        if (!request.is_extension())
            return about_normality ? find_or_check<GF2X>(request) : product_or_gcd<GF2X>(request);
        GF2E::init(poly_of<GF2X>(request.base_modulus));
        return product_or_gcd<GF2EX>(request);
    }
    if (request.variant == "fft-prime")
        zz_p::UserFFTInit(request.characteristic[0]);
    else
        zz_p::init(request.characteristic[0]);
    if (request.is_extension()) {
        zz_pE::init(poly_of<zz_pX>(request.base_modulus));
        return product_or_gcd<zz_pEX>(request);
    }
    if (about_normality) return find_or_check<zz_pX>(request);
    if (operation == "factor") return factors_of<zz_pX>(request);
    if (operation == "matrices") return conversion_matrices(request);
    if (operation == "tower-polynomial") return tower_polynomial(request);
    if (operation == "circdet") return sampled_determinant(request);
    if (operation == "confirm-circdet") return confirm_determinant(request);
    return word_kernel(request);
}

} // namespace

int main(int argc, char **argv) { return driver_main(argc, argv, version(), answer); }
