// Chains of products in GF(2^n) on OpenSSL, by the protocol of benches/README.md.
#include <openssl/bn.h>
#include <openssl/crypto.h>

#include "protocol.hpp"

static const int CHAIN = 1000;

static BIGNUM *from_bits(const Words &bits) {
    BIGNUM *number = BN_new();
    for (size_t i = 0; i < bits.size(); i++)
        if (bits[i]) BN_set_bit(number, i);
    return number;
}

static Words answer(const Request &request) {
    if (request.operation != "products" || !request.is_binary() || request.operands.size() != 3)
        request.refuse();
    const Words &modulus = request.operands[2];
    std::vector<int> exponents;
    for (int i = modulus.size() - 1; i >= 0; i--)
        if (modulus[i]) exponents.push_back(i);
    exponents.push_back(-1);

    BIGNUM *first = from_bits(request.operands[0]);
    BIGNUM *b = from_bits(request.operands[1]);
    BIGNUM *a = BN_new();
    BN_CTX *context = BN_CTX_new();
    serve([&] {
        BN_copy(a, first);
        for (int i = 0; i < CHAIN; i++) BN_GF2m_mod_mul_arr(a, a, b, exponents.data(), context);
    });
    Words bits;
    for (int i = 0; i < BN_num_bits(a); i++) bits.push_back(BN_is_bit_set(a, i));
    return bits;
}

int main(int argc, char **argv) {
    return driver_main(argc, argv, std::string("OpenSSL ") + OpenSSL_version(OPENSSL_VERSION_STRING), answer);
}
