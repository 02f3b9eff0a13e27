// NTL's own `eval` at many points is quadratic, so the baseline is a remainder tree on its arithmetic.
#pragma once

#include "ntl_words.hpp"

#include <algorithm>

template <class Poly> class RemainderTree {
  public:
    using Element = typename Poly::coeff_type;

    RemainderTree(const Element *points, long count) : count(count) {
        if (count <= LEAF_POINTS) {
            leaf_points.SetLength(count);
            std::copy_n(points, count, leaf_points.begin());
            BuildFromRoots(vanishing, leaf_points);
            return;
        }
        halves.emplace_back(points, count / 2);
        halves.emplace_back(points + count / 2, count - count / 2);
        mul(vanishing, halves[0].vanishing, halves[1].vanishing);
    }

    void evaluate(const Poly &f, Element *values) const {
        Poly remainder = f % vanishing;
        for (const Element &point : leaf_points) eval(*values++, remainder, point);
        for (const RemainderTree &half : halves) {
            half.evaluate(remainder, values);
            values += half.count;
        }
    }

  private:
    static constexpr long LEAF_POINTS = 16;
    long count;
    Poly vanishing;
    Vec<Element> leaf_points;
    std::vector<RemainderTree> halves;
};
