// Discrete logarithms on PARI's library, by the protocol of benches/README.md.
#include "survey/pari_fields.hpp"

namespace {

// The operands are bases, and elements whose integers are the exponents. PARI is given the order of
// each base with its factors.
Words answer(const Request &request) {
    if (request.operation != "logarithm") request.refuse();
    long width = request.characteristic.size();
    long degree = request.is_extension() ? request.base_modulus.size() / width - 1 : 1;
    GEN p = integer_of(request.characteristic.data(), width);
    auto polynomial = [&](const ulong *words, long count) {
        GEN coefficients = cgetg(count + 1, t_VEC);
        for (long i = 0; i < count; i++) gel(coefficients, i + 1) = integer_of(words + i * width, width);
        return RgV_to_RgX(coefficients, 0);
    };
    GEN generator = request.is_extension()
                        ? ffgen(FpX_to_mod(polynomial(request.base_modulus.data(), degree + 1), p), 0)
                        : mkintmod(gen_1, p);
    std::vector<GEN> bases, powers, orders;
    for (size_t i = 0; i < request.operands.at(0).size(); i += degree * width) {
        GEN base = gmul(poleval(polynomial(&request.operands[0][i], degree), generator), gpowgs(generator, 0));
        GEN order = request.is_extension() ? fforder(base, nullptr) : znorder(base, nullptr);
        bases.push_back(base);
        powers.push_back(powgi(base, poleval(polynomial(&request.operands.at(1)[i], degree), p)));
        orders.push_back(mkvec2(order, Z_factor(order)));
    }
    Words logarithms(bases.size());
    pari_sp top = avma;
    serve([&] {
        for (size_t i = 0; i < bases.size(); i++) {
            GEN k = request.is_extension() ? fflog(powers[i], bases[i], orders[i])
                                           : Fp_log(gel(powers[i], 2), gel(bases[i], 2), orders[i], p);
            logarithms[i] = umodi2n(modii(k, gel(orders[i], 1)), 63);
            set_avma(top);
        }
    });
    return logarithms;
}

} // namespace

int main(int argc, char **argv) { return pari_main(argc, argv, answer); }
