// In each byte of the eight words, exchanges bit j of word i with bit i of word j.
static void NAME_transpose(uintWIDTH_t words[8]) {
    for (unsigned step = 1; step < 8; step *= 2) {
        const uintWIDTH_t mask = UINTWIDTH_MAX / 255 * (255u / ((1u << step) + 1));
        for (unsigned pair = 0; pair < 4; pair++) {
            const unsigned i = pair + (pair & (0u - step));
            const uintWIDTH_t change = ((words[i] >> step) ^ words[i + step]) & mask;
            words[i] ^= change << step;
            words[i + step] ^= change;
        }
    }
}

static void NAME_pack(const uint8_t *values, uintWIDTH_t *slices, size_t bits) {
    const size_t bytes = (bits + 7) / 8;
    for (size_t byte = 0; byte < bytes; byte++) {
        uintWIDTH_t words[8];
        for (size_t i = 0; i < 8; i++) {
            words[i] = 0;
            for (size_t shift = 0; shift < WIDTH; shift += 8)
                words[i] |= (uintWIDTH_t)values[(shift + i) * bytes + byte] << shift;
        }
        NAME_transpose(words);
        for (size_t i = 0; i < 8 && 8 * byte + i < bits; i++) slices[8 * byte + i] = words[i];
    }
}

static void NAME_unpack(const uintWIDTH_t *slices, uint8_t *values, size_t bits) {
    const size_t bytes = (bits + 7) / 8;
    for (size_t byte = 0; byte < bytes; byte++) {
        uintWIDTH_t words[8];
        for (size_t i = 0; i < 8; i++) words[i] = 8 * byte + i < bits ? slices[8 * byte + i] : 0;
        NAME_transpose(words);
        for (size_t i = 0; i < 8; i++)
            for (size_t shift = 0; shift < WIDTH; shift += 8)
                values[(shift + i) * bytes + byte] = (uint8_t)(words[i] >> shift);
    }
}
