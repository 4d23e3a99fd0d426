// The values that follow a PLY header, as text or as binary, one item of an element at a time.
#pragma once

#include <memory>
#include <span>

#include "io/mesh/ply_header.h"

namespace scanline::ply {

/// One vertex, one face, or one of any other element.
struct Item {
    std::vector<double> values;       // Every type fits a double, but for the low bits of a huge 64-bit integer.
    std::vector<std::size_t> starts;  // Of each property's values, and then their end.

    [[nodiscard]] double scalar(int property) const { return values[starts[property]]; }
    [[nodiscard]] std::span<const double> list(int property) const {
        return std::span(values).subspan(starts[property], starts[property + 1] - starts[property]);
    }
};

/// A binary element whose lists are all of one length, as they are in most files. Then every item has one size, and any
/// thread can read any of them.
struct Table {
    std::string_view bytes;
    std::endian order = std::endian::little;
    std::size_t item_size = 0;
    std::vector<Type> types;           // For each property, as are the next two.
    std::vector<std::size_t> offsets;  // Of its first value within an item.
    std::vector<int> lengths;

    /// Value `index` of a property, for the items from `first` on.
    void read_column(int property, int index, std::size_t first, std::span<double> values) const;
};

class Values {
public:
    virtual ~Values() = default;

    /// Calls `take` for each of the element's items. An Error, its own too, names the line or the item.
    virtual void read(const Element& element, const std::function<void(const Item&)>& take) = 0;

    /// The element that is next, if it is one. It stays unread until it is skipped.
    [[nodiscard]] virtual std::optional<Table> table(const Element& /*element*/) const { return std::nullopt; }
    virtual void skip(const Table& /*table*/) {}

    /// Tells of anything that is left over.
    virtual void finish() = 0;
};

std::unique_ptr<Values> text_values(StatementReader& in);
std::unique_ptr<Values> binary_values(std::string_view bytes, std::endian order, Reading& reading);

}  // namespace scanline::ply
