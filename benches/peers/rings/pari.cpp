// PARI's side of the rows on rings that are not fields. The input is as for flint.cpp here.
#include "../survey/pari_fields.hpp"

#include <algorithm>

namespace {

// Times `work`, which leaves its result on the stack.
GEN timed(auto work) {
    pari_sp top = avma;
    GEN result = nullptr;
    serve([&] {
        set_avma(top);
        result = work();
    });
    return result;
}

Words lifted_factors(const Request &request) {
    long precision = request.operands.at(0).at(0), count = request.operands.size() - 1;
    GEN p = utoi(request.characteristic.at(0)), modulus = powiu(p, precision);
    long width = lgefint(modulus) - 2;
    std::vector<GEN> polys, local;
    for (long k = 1; k <= count; k++) {
        const Words &words = request.operands[k];
        GEN list = cgetg(words.size() / width + 1, t_VEC);
        for (long i = 1; i < lg(list); i++) gel(list, i) = modii(integer_of(&words[(i - 1) * width], width), modulus);
        polys.push_back(RgV_to_RgX(list, 0));
        local.push_back(gel(FpX_factor(FpX_red(polys.back(), p), p), 1));
    }
    // This is the function under `polhensellift`.
    GEN lifted = timed([&] {
        GEN all = cgetg(count + 1, t_VEC);
        for (long k = 0; k < count; k++) gel(all, k + 1) = ZpX_liftfact(polys[k], local[k], modulus, p, precision);
        return all;
    });
    std::vector<Words> factors;
    for (long k = 1; k <= count; k++)
        for (long j = 1; j < lg(gel(lifted, k)); j++) {
            GEN g = FpX_red(gmael(lifted, k, j), modulus);
            Words &words = factors.emplace_back(lgpol(g) * width);
            for (long i = 0; i < lgpol(g); i++) write_integer(&words[i * width], gel(g, i + 2));
        }
    std::sort(factors.begin(), factors.end());
    Words words;
    for (const Words &factor : factors) append(words, factor);
    return words;
}

// The resultant with x^n + 1, for a power of two n.
Words by_graeffe_steps(const Request &request) {
    const Words &words = request.operands.at(2);
    GEN list = cgetg(words.size() + 1, t_VEC);
    for (size_t i = 0; i < words.size(); i++) gel(list, i + 1) = stoi(words[i]);
    GEN input = RgV_to_RgX(list, 0);
    GEN result = timed([&] {
        GEN f = input;
        for (long h = (request.operands[1].size() - 1) / 2; h > 0; h /= 2) {
            f = ZX_graeffe(f);
            f = ZX_sub(RgXn_red_shallow(f, h), RgX_shift_shallow(f, -h));
        }
        return constant_coeff(f);
    });
    Words answer(lgefint(result) - 1);
    answer[0] = signe(result) < 0;
    write_integer(answer.data() + 1, result);
    return answer;
}

Words answer(const Request &request) {
    return request.operation == "ring-lift" ? lifted_factors(request) : by_graeffe_steps(request);
}

} // namespace

int main(int argc, char **argv) { return pari_main(argc, argv, answer); }
