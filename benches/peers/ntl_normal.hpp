// Normal elements on NTL, which has no routine for them: the baselines of `find`, `check` and the
// conversion matrices.
#pragma once

#include "ntl_words.hpp"

#include <NTL/GF2EXFactoring.h>
#include <NTL/ZZ_pEXFactoring.h>
#include <NTL/ZZ_pXFactoring.h>
#include <NTL/lzz_pEXFactoring.h>
#include <NTL/lzz_pXFactoring.h>
#include <NTL/mat_lzz_p.h>

template <class Poly> struct Kind;
template <> struct Kind<zz_pX> {
    using Argument = zz_pXNewArgument;
    using Multiplier = zz_pXMultiplier;
};
template <> struct Kind<ZZ_pX> {
    using Argument = ZZ_pXNewArgument;
    using Multiplier = ZZ_pXMultiplier;
};
template <> struct Kind<GF2X> {
    using Argument = GF2XArgument;
    using Multiplier = GF2XTransMultiplier;
};
template <> struct Kind<GF2EX> {
    using Argument = GF2EXArgument;
    using Multiplier = GF2EXTransMultiplier;
};
template <> struct Kind<zz_pEX> {
    using Argument = zz_pEXArgument;
    using Multiplier = zz_pEXTransMultiplier;
};
template <> struct Kind<ZZ_pEX> {
    using Argument = ZZ_pEXArgument;
    using Multiplier = ZZ_pEXTransMultiplier;
};

// The map a -> a^q. The variant "power" raises to the power q. The variants "table-K" and
// "projection-K" compose with x^q, whose first K·sqrt(n) powers are prepared: many compositions repay a
// long table.
template <class Poly> class Frobenius {
  public:
    using Modulus = typename Poly::modulus_type;

    Frobenius(const Modulus &modulus, const std::string &variant)
        : modulus(modulus), q(field_order(typename Poly::coeff_type())), powers(variant == "power") {
        if (powers) return;
        long n = deg(modulus), factor = std::stol(variant.substr(variant.find('-') + 1));
        table_length = std::min(n, factor * SqrRoot(n));
        PowerXMod(image_of_x, q, modulus);
        build(table, image_of_x, modulus, table_length);
    }

    // The table of the map a -> a^(q^(2^doublings)).
    typename Kind<Poly>::Argument iterated(long doublings) const {
        Poly image = image_of_x;
        for (long i = 0; i < doublings; i++) {
            if (i == 0)
                apply(image);
            else
                CompMod(image, image, image, modulus);
        }
        typename Kind<Poly>::Argument result;
        build(result, image, modulus, table_length);
        return result;
    }

    void apply(Poly &a) const {
        if (powers)
            PowerMod(a, a, q, modulus);
        else
            CompMod(a, a, table, modulus);
    }

  private:
    const Modulus &modulus;
    ZZ q;
    bool powers;
    long table_length = 0;
    Poly image_of_x;
    typename Kind<Poly>::Argument table;
};

template <> class Frobenius<GF2X> {
  public:
    Frobenius(const GF2XModulus &modulus, const std::string &) : modulus(modulus) {}
    void apply(GF2X &a) const { SqrMod(a, a, modulus); }

  private:
    const GF2XModulus &modulus;
};

template <class Poly> bool is_irreducible(const Poly &f) { return DetIrredTest(f); }

// GF2X has no DetIrredTest, and n squarings cost less than the products of IterIrredTest.
inline bool is_irreducible(const GF2X &f) {
    GF2XModulus modulus(f);
    GF2X x = GF2X(INIT_MONO, 1) % modulus, power = x;
    for (long i = 1; i < deg(f); i++) {
        SqrMod(power, power, modulus);
        if (deg(f) % i == 0 && !IsOne(GCD(power - x, f))) return false;
    }
    return SqrMod(power, modulus) == x;
}

template <class Poly> class NormalityTest {
  public:
    NormalityTest(const Poly &f, const std::string &variant)
        : n(deg(f)), modulus(f), frobenius(modulus, variant), traces(TraceVec(f)) {
        if (!is_irreducible(f)) throw std::runtime_error("the modulus is reducible");
        if constexpr (has_projection) {
            if (variant.rfind("projection", 0) != 0) return;
            long doublings = NumBits(SqrRoot(n / 2));
            baby_steps = 1L << doublings;
            giant_step = frobenius.iterated(doublings);
        }
    }

    bool accepts(const Poly &element) const {
        if (IsZero(project(traces, element))) return false;
        typename Kind<Poly>::Multiplier multiplier;
        build(multiplier, element, modulus);
        auto form = UpdateMap(traces, multiplier, modulus);
        // Kaltofen and Shoup's projection keeps a few conjugates, and moves the form past them.
        std::vector<Poly> conjugates{element};
        Poly row;
        for (long i = 0; 2 * i <= n; i++) {
            if (i > 0 && i < baby_steps) conjugates.push_back(conjugates.back());
            if (i > 0 && (i < baby_steps || baby_steps == 0)) frobenius.apply(conjugates.back());
            if constexpr (has_projection) {
                if (i > 0 && baby_steps > 0 && i % baby_steps == 0)
                    ProjectPowers(form, decltype(form)(form), n, giant_step, modulus);
            }
            auto entry = project(form, conjugates[i % conjugates.size()]);
            SetCoeff(row, i, entry);
            SetCoeff(row, (n - i) % n, entry);
        }
        return IsOne(GCD(row, Poly(INIT_MONO, n) - 1));
    }

    Poly random_normal_element() const {
        Poly element;
        do random(element, n);
        while (!accepts(element));
        return element;
    }

  private:
    static constexpr bool has_projection = !std::is_same_v<Poly, GF2X>;
    // Zero where each conjugate is computed.
    long baby_steps = 0;
    typename Kind<Poly>::Argument giant_step;
    long n;
    typename Poly::modulus_type modulus;
    Frobenius<Poly> frobenius;
    Vec<typename Poly::coeff_type> traces;
};

template <class Poly> Words find_or_check(const Request &request) {
    Poly f = poly_of<Poly>(request.operands.at(0)), element;
    auto test = [&] { return NormalityTest<Poly>(f, request.variant); };
    if (request.operation == "find") {
        serve([&] {
            SetSeed(ZZ(deg(f)));
            element = test().random_normal_element();
        });
        return words_of(element);
    }
    element = poly_of<Poly>(request.operands.at(1));
    bool normal = false;
    serve([&] { normal = test().accepts(element); });
    return {normal};
}

// The first conjugates by composition, and each further block of them by one product with the matrix
// of a power of the Frobenius map.
inline void conjugates_by_matrices(mat_zz_p &rows, const zz_pX &element, const zz_pXModulus &modulus) {
    const long BLOCK = 32, n = deg(modulus);
    Frobenius<zz_pX> frobenius(modulus, "table-4");
    mat_zz_p block(INIT_SIZE, BLOCK, n), leap(INIT_SIZE, n, n);
    zz_pX conjugate = element, image(INIT_MONO, 1), power(1);
    for (long i = 0; i < BLOCK; i++) {
        VectorCopy(block[i], conjugate, n);
        frobenius.apply(conjugate);
        frobenius.apply(image);
    }
    zz_pXMultiplier by_image(image, modulus);
    for (long i = 0; i < n; i++) {
        VectorCopy(leap[i], power, n);
        MulMod(power, power, by_image, modulus);
    }
    for (long i = 0; i < n; i++) {
        if (i > 0 && i % BLOCK == 0) block = block * leap;
        rows[i] = block[i % BLOCK];
    }
}

inline Words conversion_matrices(const Request &request) {
    auto f = poly_of<zz_pX>(request.operands.at(0));
    auto element = poly_of<zz_pX>(request.operands.at(1));
    long n = deg(f);
    mat_zz_p to_power(INIT_SIZE, n, n), to_normal;
    serve([&] {
        zz_pXModulus modulus(f);
        if (request.variant == "blocks") {
            conjugates_by_matrices(to_power, element, modulus);
        } else {
            Frobenius<zz_pX> frobenius(modulus, request.variant);
            zz_pX conjugate = element;
            for (long i = 0; i < n; i++) {
                if (i > 0) frobenius.apply(conjugate);
                VectorCopy(to_power[i], conjugate, n);
            }
        }

        inv(to_normal, to_power);
    });
    Words words;
    for (const mat_zz_p *matrix : {&to_power, &to_normal})
        for (long i = 0; i < n; i++)
            for (zz_p entry : (*matrix)[i]) words.push_back(rep(entry));
    return words;
}
