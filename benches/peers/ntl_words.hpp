// NTL's values to and from the words of the driver protocol.
#pragma once

#include "protocol.hpp"

#include <NTL/GF2EX.h>
#include <NTL/GF2X.h>
#include <NTL/ZZ_pEX.h>
#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pEX.h>
#include <NTL/lzz_pX.h>
#include <NTL/version.h>

using namespace NTL;

inline std::string version() {
    std::string text = "NTL " NTL_VERSION;
#ifdef NTL_GF2X_LIB
    text += " with gf2x";
#endif
#if defined(NTL_HAVE_AVX2) && defined(NTL_HAVE_PCLMUL)
    return text + ", built with AVX2 and carry-less multiplication";
#else
    return text + ", a generic build without AVX2 or carry-less multiplication";
#endif
}

inline ZZ integer_of(const unsigned long *words, long count) {
    return ZZFromBytes(reinterpret_cast<const unsigned char *>(words), 8 * count);
}

inline long width(const GF2 &) { return 1; }
inline long width(const zz_p &) { return 1; }
inline long width(const ZZ_p &) { return (NumBits(ZZ_p::modulus()) + 63) / 64; }
inline long width(const GF2E &) { return GF2E::degree(); }
inline long width(const zz_pE &) { return zz_pE::degree(); }
inline long width(const ZZ_pE &) { return ZZ_pE::degree() * width(ZZ_p()); }

inline ZZ field_order(const zz_p &) { return ZZ(zz_p::modulus()); }
inline ZZ field_order(const ZZ_p &) { return ZZ_p::modulus(); }
template <class Extension> ZZ field_order(const Extension &) { return Extension::cardinality(); }

template <class Poly> Poly poly_of(const unsigned long *words, long count);
template <class Poly> Words words_of(const Poly &f);

inline void decode(GF2 &c, const unsigned long *words) { c = long(*words); }
inline void decode(zz_p &c, const unsigned long *words) { c = long(*words); }
inline void decode(ZZ_p &c, const unsigned long *words) { conv(c, integer_of(words, width(c))); }
inline void decode(GF2E &c, const unsigned long *words) { conv(c, poly_of<GF2X>(words, width(c))); }
inline void decode(zz_pE &c, const unsigned long *words) {
    conv(c, poly_of<zz_pX>(words, width(c)));
}
inline void decode(ZZ_pE &c, const unsigned long *words) {
    conv(c, poly_of<ZZ_pX>(words, width(c)));
}

inline void encode(unsigned long *words, GF2 c) { *words = rep(c); }
inline void encode(unsigned long *words, zz_p c) { *words = rep(c); }
inline void encode(unsigned long *words, const ZZ_p &c) {
    BytesFromZZ(reinterpret_cast<unsigned char *>(words), rep(c), 8 * width(c));
}
template <class Extension, class = decltype(Extension::degree())>
void encode(unsigned long *words, const Extension &c) {
    for (unsigned long digit : words_of(rep(c))) *words++ = digit;
}

template <class Poly> Poly poly_of(const unsigned long *words, long count) {
    Poly f;
    typename Poly::coeff_type c;
    for (long i = count / width(c); i-- > 0;) {
        decode(c, words + i * width(c));
        SetCoeff(f, i, c);
    }
    return f;
}

template <class Poly> Poly poly_of(const Words &words) {
    return poly_of<Poly>(words.data(), words.size());
}

template <class Poly> Words words_of(const Poly &f) {
    long step = width(typename Poly::coeff_type());
    Words words((deg(f) + 1) * step);
    for (long i = 0; i <= deg(f); i++) encode(&words[i * step], coeff(f, i));
    return words;
}
