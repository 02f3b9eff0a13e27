// The answer of a factoring row, in an order that every library can produce.
#pragma once

#include "protocol.hpp"

#include <algorithm>

class Factors {
  public:
    void add(const Words &factor, long multiplicity) { all.insert(all.end(), multiplicity, factor); }

    Words sorted() {
        std::sort(all.begin(), all.end());
        Words words;
        for (const Words &factor : all) append(words, factor);
        return words;
    }

  private:
    std::vector<Words> all;
};
