// ISA-L's side of the benchmarks: a matrix over GF(2^8) times rows of bytes, one byte to a word of the
// input. Its tables for the matrix are prepared beforehand.
#include "protocol.hpp"

// The kernels for one instruction set are deprecated in favour of the dispatcher.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#include <isa-l.h>

// Its kernels for one instruction set, which the header does not all declare.
extern "C" {
using Tables = void(int, int, unsigned char *, unsigned char *);
using Encode = void(int, int, int, unsigned char *, unsigned char **, unsigned char **);
#ifdef __x86_64__
Tables ec_init_tables_gfni;
Encode ec_encode_data_avx2_gfni, ec_encode_data_avx512;
#endif
}

namespace {

// `avx2` holds it to AVX2, and `shuffles` to the kernels that it had before GFNI.
std::pair<Tables *, Encode *> kernels(const std::string &variant) {
#ifdef __x86_64__
    if (variant == "avx2" && __builtin_cpu_supports("gfni")) return {ec_init_tables_gfni, ec_encode_data_avx2_gfni};
    if (variant == "shuffles" && __builtin_cpu_supports("avx512bw")) return {ec_init_tables_base, ec_encode_data_avx512};
    if (variant != "default") return {ec_init_tables_base, ec_encode_data_avx2};
#endif
    return {ec_init_tables, ec_encode_data};
}

Words answer(const Request &request) {
    if (request.operation != "encode") request.refuse();
    const Words &sides = request.operands.at(1);
    int rows = sides.at(0), inner = sides.at(1), cols = sides.at(2);
    auto bytes = [&](int i) { return std::vector<unsigned char>(request.operands.at(i).begin(), request.operands.at(i).end()); };
    std::vector<unsigned char> matrix = bytes(2), data = bytes(3), product(rows * cols), tables(32 * rows * inner);
    std::vector<unsigned char *> sources, targets;
    for (int j = 0; j < inner; j++) sources.push_back(&data.at(j * cols));
    for (int i = 0; i < rows; i++) targets.push_back(&product.at(i * cols));
    auto [prepare, encode] = kernels(request.variant);
    prepare(inner, rows, matrix.data(), tables.data());
    serve([&, encode = encode] { encode(cols, inner, rows, tables.data(), sources.data(), targets.data()); });
    return Words(product.begin(), product.end());
}

} // namespace

int main(int argc, char **argv) {
    return driver_main(argc, argv, "ISA-L " + std::to_string(ISAL_MAJOR_VERSION) + "." + std::to_string(ISAL_MINOR_VERSION), answer);
}
