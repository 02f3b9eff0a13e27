// A request of the survey. Its first operand holds the parameters, and its variant is the peer's type
// for the field, and perhaps a method after a comma.
#pragma once

#include "../factors.hpp"

#include <memory>

struct Cell : Request {
    std::string type, method;
    // An exponent, or the three sides of a product of matrices.
    Words parameters;

    explicit Cell(const Request &request) : Request(request), parameters(operands.at(0)) {
        operands.erase(operands.begin());
        size_t comma = variant.find(',');
        type = variant.substr(0, comma);
        if (comma != std::string::npos) method = variant.substr(comma + 1);
    }

    long degree() const { return is_extension() ? base_modulus.size() / characteristic.size() - 1 : 1; }

    // The words of one element. Those of a binary field are packed bits.
    long width() const { return is_binary() ? (degree() + 63) / 64 : degree() * characteristic.size(); }

    bool is_on_elements() const {
        return operation == "product" || operation == "inverse" || operation == "power" ||
               operation == "sqrt";
    }
    bool is_on_slices() const { return operation.starts_with("slice-"); }
    bool is_on_matrices() const {
        return operation == "matmul" || operation == "rank" || operation == "determinant" ||
               operation == "matinv";
    }
};

// The field of `cell`, whose tables serve the next cells too.
template <class Field> Field &kept(const Cell &cell) {
    static std::unique_ptr<Field> field;
    static std::pair<Words, Words> definition;
    if (definition != std::pair(cell.characteristic, cell.base_modulus)) {
        definition = {cell.characteristic, cell.base_modulus};
        field = std::make_unique<Field>(cell);
    }
    return *field;
}
