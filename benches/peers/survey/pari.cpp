// PARI's side of the survey, through its library. Only the work inside `timed` counts.
#include "pari_fields.hpp"

namespace {

// Each run takes the place of the last one on the stack.
template <class Work> auto timed(Work work) {
    pari_sp top = avma;
    decltype(work()) result{};
    serve([&] {
        set_avma(top);
        result = work();
    });
    return result;
}

template <class Field> class Operations {
  public:
    using Element = typename Field::Element;

    explicit Operations(const Cell &cell)
        : field(cell), cell(cell), operation(cell.operation), width(cell.width()) {}

    Words answer() {
        if (cell.is_on_elements()) return on_elements();
        if (cell.is_on_slices()) return on_slices();
        if (cell.is_on_matrices()) return on_matrices();
        if (operation == "factor" || operation == "roots") return factors();
        return operation == "evaluate" ? values() : on_polynomials();
    }

  private:
    static Element &at(GEN column, long i) { return reinterpret_cast<Element *>(column)[i + 1]; }

    // The column of the values of `entry` below `count`.
    static GEN column(long count, auto entry) {
        GEN result = cgetg(count + 1, Field::COLUMN);
        for (long i = 0; i < count; i++) at(result, i) = entry(i);
        return result;
    }

    GEN operand(long index) {
        const Words &words = cell.operands.at(index);
        return column(words.size() / width, [&](long i) { return field.read(&words[i * width]); });
    }

    Words words(const std::vector<Element> &elements) {
        Words words(elements.size() * width);
        for (size_t i = 0; i < elements.size(); i++) field.write(&words[i * width], elements[i]);
        return words;
    }
    Words element_words(Element x) { return words(std::vector<Element>(1, x)); }
    Words column_words(GEN c) { return words({&at(c, 0), &at(c, lg(c) - 1)}); }
    Words poly_words(GEN f) { return words(field.coefficients(f)); }

    static GEN timed_each(long count, auto entry) {
        return timed([&] { return column(count, entry); });
    }

    Words on_elements() {
        GEN a = operand(0), exponent = integer_of(cell.parameters.data(), cell.parameters.size());
        long n = lg(a) - 1;
        if (operation == "product")
            return element_words(timed([&] {
                Element product = at(a, 0);
                for (long i = 1; i < n; i++) product = field.product(product, at(a, i));
                return product;
            }));
        if (operation == "inverse")
            return column_words(timed_each(n, [&](long i) { return field.inverse(at(a, i)); }));
        if (operation == "power")
            return column_words(timed_each(n, [&](long i) { return field.power(at(a, i), exponent); }));
        // Either root is right, so its square is the answer.
        GEN roots = timed_each(n, [&](long i) { return field.sqrt(at(a, i)); });
        return column_words(column(n, [&](long i) { return field.product(at(roots, i), at(roots, i)); }));
    }

    Words on_slices() {
        GEN a = operand(0), b = operand(1);
        long n = lg(a) - 1;
        if (operation == "slice-sum")
            return column_words(timed_each(n, [&](long i) { return field.add(at(a, i), at(b, i)); }));
        if (operation == "slice-product")
            return column_words(timed_each(n, [&](long i) { return field.product(at(a, i), at(b, i)); }));
        if (operation != "slice-scale") cell.refuse();
        return column_words(timed_each(n, [&](long i) { return field.product(at(a, i), at(b, 0)); }));
    }

    Words values() {
        GEN f = field.poly(operand(0)), points = operand(1);
        if constexpr (requires { field.evaluate(f, at(points, 0)); })
            if (lg(points) == 2) return element_words(timed([&] { return field.evaluate(f, at(points, 0)); }));
        if constexpr (requires { field.evaluate_many(f, points); })
            return column_words(timed([&] { return field.evaluate_many(f, points); }));
        cell.refuse();
    }

    Words factors() {
        std::vector<GEN> polys, found(cell.operands.size());
        for (size_t i = 0; i < found.size(); i++) polys.push_back(field.poly(operand(i)));
        bool wants_roots = operation == "roots";
        timed([&] {
            for (size_t i = 0; i < found.size(); i++)
                found[i] = wants_roots ? field.roots(polys[i]) : field.factor(polys[i]);
            return found[0];
        });
        Factors all;
        for (GEN each : found) {
            if (wants_roots) {
                for (long i = 0; i < lg(each) - 1; i++) all.add(element_words(at(each, i)), 1);
                continue;
            }
            GEN bases = gel(each, 1), exponents = gel(each, 2);
            if (typ(exponents) != t_VECSMALL) exponents = ZV_to_zv(exponents);
            for (long i = 1; i < lg(bases); i++) all.add(poly_words(gel(bases, i)), exponents[i]);
        }
        return all.sorted();
    }

    Words on_polynomials() {
        GEN a = field.poly(operand(0)), b = field.poly(operand(1));
        if (operation == "mul") return poly_words(timed([&] { return field.mul(a, b); }));
        if (operation == "gcd") return poly_words(timed([&] { return field.gcd(a, b); }));
        if (operation == "resultant") return element_words(timed([&] { return field.resultant(a, b); }));
        if (operation == "divrem") {
            GEN remainder;
            Words both = poly_words(timed([&] { return field.divrem(a, b, &remainder); }));
            append(both, poly_words(remainder));
            return both;
        }
        GEN f = field.modulus(field.poly(operand(2)));
        if (operation == "mulmod") return poly_words(timed([&] { return field.mulmod(a, b, f); }));
        if (operation != "compose") cell.refuse();
        return poly_words(timed([&] { return field.compose(a, b, f); }));
    }

    GEN matrix(long index, long rows, long cols) {
        GEN entries = operand(index), result = cgetg(cols + 1, t_MAT);
        for (long j = 0; j < cols; j++)
            gel(result, j + 1) = column(rows, [&](long i) { return at(entries, i * cols + j); });
        return result;
    }

    Words on_matrices() {
        long rows = cell.parameters.at(0), inner = cell.parameters.at(1), cols = cell.parameters.at(2);
        GEN a = matrix(0, rows, inner), result;
        if (operation == "rank") return {ulong(timed([&] { return field.rank(a); }))};
        if (operation == "determinant") return element_words(timed([&] { return field.determinant(a); }));
        if (operation == "matmul") {
            GEN b = matrix(1, inner, cols);
            result = timed([&] { return field.matmul(a, b); });
        } else {
            result = timed([&] { return field.matinv(a); });
        }
        return column_words(column(rows * cols, [&](long i) { return at(gel(result, i % cols + 1), i / cols); }));
    }

    Field field;
    const Cell &cell;
    const std::string &operation;
    long width;
};

// The resultant with z^n - 1, over a prime field. The variable 1 is z.
Words determinant(const Cell &cell) {
    Fp field(cell);
    long n = cell.operands.size(), limbs = field.limbs, length = cell.operands[0].size() / limbs;
    GEN by_degree = cgetg(length + 1, t_COL);
    for (long t = 0; t < length; t++) {
        Words words;
        for (const Words &entry : cell.operands) words.insert(words.end(), &entry[t * limbs], &entry[t * limbs] + limbs);
        gel(by_degree, t + 1) = field.inner_poly(words.data(), n);
    }
    GEN row = field.poly(by_degree), cyclic = FpX_Fp_sub(pol_xn(n, 1), gen_1, field.p);
    GEN result = timed([&] { return FpX_FpXY_resultant(cyclic, row, field.p); });
    Words words(lgpol(result) * limbs);
    for (long t = 0; t < lgpol(result); t++) field.write(&words[t * limbs], gel(result, t + 2));
    return words;
}

Words answer(const Request &request) {
    Cell cell(request);
    set_avma(pari_mainstack->top);
    if (cell.operation == "circdet") return determinant(cell);
    if (cell.type == "F2x") return Operations<F2>(cell).answer();
    if (cell.type == "Flx") return Operations<Fl>(cell).answer();
    if (cell.type == "FpX") return Operations<Fp>(cell).answer();
    if (cell.type == "F2xq") return Operations<F2xq>(cell).answer();
    if (cell.type == "Flxq") return Operations<Flxq>(cell).answer();
    if (cell.type == "FpXQ") return Operations<FpXQ>(cell).answer();
    cell.refuse();
}

} // namespace

int main(int argc, char **argv) { return pari_main(argc, argv, answer); }
