// What each operation times on FLINT and on NTL. `Field` wraps one type of the peer: its methods have
// the result first, and write into storage that is kept from run to run. Only the work inside `serve`
// counts.
#pragma once

#include "cell.hpp"
#include "norms.hpp"

template <class Field> class Operations {
  public:
    using Vector = typename Field::Vector;
    using Poly = typename Field::Poly;
    using Matrix = typename Field::Matrix;

    Operations(Field &field, const Cell &cell)
        : field(field), cell(cell), operation(cell.operation), width(cell.width()) {}

    Words answer() {
        if (cell.is_on_elements()) return on_elements();
        if (cell.is_on_slices()) return on_slices();
        if (cell.is_on_matrices()) return on_matrices();
        if (operation == "evaluate") return values();
        std::vector<Poly> polys;
        for (const Words &words : cell.operands) polys.push_back(poly(words));
        if (operation == "factor" || operation == "roots") return factors(polys);
        return on_polynomials(polys);
    }

    Poly poly(const Words &words) {
        long length = count(words);
        Vector coefficients = vector(words);
        Poly f = field.poly();
        for (long i = length; i-- > 0;) field.set(f, i, coefficients[i]);
        return f;
    }

    Words words(const Poly &f) {
        return words(field.length(f), [&](long i) -> decltype(auto) { return field.get(f, i); });
    }

  private:
    long count(const Words &words) const { return words.size() / width; }

    Vector vector(const Words &words) {
        Vector elements = field.vector(count(words));
        for (long i = 0; i < count(words); i++) field.read(elements[i], &words[i * width]);
        return elements;
    }

    template <class Get> Words words(long count, Get element) {
        Words words(count * width);
        for (long i = 0; i < count; i++) field.write(&words[i * width], element(i));
        return words;
    }

    Words words(const Vector &elements, long count) {
        return words(count, [&](long i) -> decltype(auto) { return elements[i]; });
    }

    Words on_elements() {
        long n = count(cell.operands.at(0));
        Vector a = vector(cell.operands[0]), results = field.vector(n);
        auto serve_each = [&](auto work) {
            serve([&] {
                for (long i = 0; i < n; i++) work(results[i], a[i]);
            });
        };
        if (operation == "product") {
            serve([&] { field.chain(results[0], a, n); });
            return words(results, 1);
        } else if (operation == "inverse") {
            serve_each([&](auto &&result, const auto &x) { field.inv(result, x); });
        } else if (operation == "power") {
            auto exponent = field.exponent(cell.parameters);
            serve_each([&](auto &&result, const auto &x) { field.pow(result, x, exponent); });
        } else {
            serve_each([&](auto &&result, const auto &x) { field.sqrt(result, x); });
            // Either root is right, so its square is the answer.
            for (long i = 0; i < n; i++) field.mul(results[i], results[i], results[i]);
        }
        return words(results, n);
    }

    Words on_slices() {
        long n = count(cell.operands.at(0));
        Vector a = vector(cell.operands[0]), b = vector(cell.operands.at(1)), result = field.vector(n);
        if (operation == "slice-sum") {
            serve([&] { field.sum(result, a, b, n); });
        } else if (operation == "slice-product") {
            serve([&] {
                for (long i = 0; i < n; i++) field.mul(result[i], a[i], b[i]);
            });
        } else if (operation == "slice-scale") {
            serve([&] { field.scale(result, a, b[0], n); });
        } else {
            serve([&] { field.dot(result[0], a, b, n); });
            return words(result, 1);
        }
        return words(result, n);
    }

    Words values() {
        long n = count(cell.operands.at(1));
        Poly f = poly(cell.operands[0]);
        Vector points = vector(cell.operands[1]), values = field.vector(n);
        if (cell.method == "tree")
            serve([&] { field.evaluate_by_tree(values, f, points, n); });
        else
            serve([&] {
                for (long i = 0; i < n; i++) field.evaluate(values[i], f, points[i]);
            });
        return words(values, n);
    }

    Words factors(const std::vector<Poly> &polys) {
        std::vector<typename Field::Factorisation> found;
        for (size_t i = 0; i < polys.size(); i++) found.push_back(field.factorisation());
        bool wants_roots = operation == "roots";
        serve([&] {
            for (size_t i = 0; i < polys.size(); i++)
                wants_roots ? field.roots(found[i], polys[i]) : field.factor(found[i], polys[i]);
        });
        Factors all;
        for (auto &each : found)
            field.for_each(each, [&](const Poly &factor, long multiplicity) {
                if (!wants_roots) return all.add(words(factor), multiplicity);
                Poly negative = field.poly();
                field.sub(negative, field.poly(), factor);
                Words root = words(negative);
                root.resize(width);
                all.add(root, 1);
            });
        return all.sorted();
    }

    Words on_polynomials(const std::vector<Poly> &polys) {
        const Poly &a = polys.at(0), &b = polys.at(1);
        Poly result = field.poly(), other = field.poly();
        if (operation == "mul") {
            serve([&] { field.mul(result, a, b); });
        } else if (operation == "gcd") {
            serve([&] { field.gcd(result, a, b); });
        } else if (operation == "resultant") {
            Vector value = field.vector(1);
            serve([&] { field.resultant(value[0], a, b); });
            return words(value, 1);
        } else if (operation == "divrem") {
            serve([&] { field.divrem(result, other, a, b); });
            Words both = words(result);
            append(both, words(other));
            return both;
        } else if (operation == "circdet") {
            serve([&] { result = Norms(field).determinant(polys); });
        } else if (operation == "mulmod" && cell.method == "fold") {
            long period = field.length(polys.at(2)) - 1;
            serve([&] {
                field.mul(other, a, b);
                result = Norms(field).folded(other, period);
            });
        } else if (operation == "mulmod" && cell.method == "divide") {
            Poly quotient = field.poly();
            serve([&] {
                field.mul(other, a, b);
                field.divrem(quotient, result, other, polys[2]);
            });
        } else if (operation == "mulmod") {
            auto modulus = field.modulus(polys.at(2));
            serve([&] { field.mulmod(result, a, b, modulus); });
        } else if (operation == "compose") {
            auto modulus = field.modulus(polys.at(2));
            serve([&] { field.compose(result, a, b, modulus); });
        } else {
            cell.refuse();
        }
        return words(result);
    }

    Matrix matrix(const Words &words, long rows, long cols) {
        Vector entries = vector(words);
        Matrix result = field.matrix(rows, cols);
        for (long i = 0; i < rows * cols; i++) field.set(result, i / cols, i % cols, entries[i]);
        return result;
    }

    Words on_matrices() {
        long rows = cell.parameters.at(0), inner = cell.parameters.at(1), cols = cell.parameters.at(2);
        Matrix a = matrix(cell.operands.at(0), rows, inner), result = field.matrix(rows, cols);
        if (operation == "rank") {
            unsigned long rank;
            serve([&] { rank = field.rank(a); });
            return {rank};
        } else if (operation == "determinant") {
            Vector value = field.vector(1);
            serve([&] { field.determinant(value[0], a); });
            return words(value, 1);
        } else if (operation == "matmul") {
            Matrix b = matrix(cell.operands.at(1), inner, cols);
            serve([&] { field.mul(result, a, b); });
        } else {
            serve([&] { field.inv(result, a); });
        }
        return words(rows * cols,
                     [&](long i) -> decltype(auto) { return field.get(result, i / cols, i % cols); });
    }

    Field &field;
    const Cell &cell;
    const std::string &operation;
    long width;
};
