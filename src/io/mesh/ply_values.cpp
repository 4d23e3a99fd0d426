#include "io/mesh/ply_values.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <cstdint>

#include "base/parallel.h"
#include "base/ranges.h"
#include "io/parsing/bytes.h"

namespace scanline::ply {
namespace {

// A list grows only by the values that are really there, so its count allocates nothing.
template <class Source>
void read_item(Source& source, const Element& element, Item& item) {
    item.values.clear();
    item.starts.assign(1, 0);
    for (const Property& property : element.properties) {
        const double count = property.count_type ? source.list_length(*property.count_type) : 1;
        if (!(count >= 0 && count < 1e18) || count != std::floor(count))
            source.reject(concat("a list cannot have ", count, " values"));
        for (auto left = static_cast<std::size_t>(count); left > 0; --left)
            item.values.push_back(source.next(property.type));
        item.starts.push_back(item.values.size());
    }
}

std::string shortfall(const Element& element, std::size_t done) {
    return concat("it holds ", done, " of the ", element.count, " of ", quote(element.name), " in its header");
}

// An item usually has a line to itself. It may run over several, or share one, but a file that does some of each
// does not hold what its header says.
class TextValues final : public Values {
public:
    explicit TextValues(StatementReader& in) : in_(in) {}

    void read(const Element& element, const std::function<void(const Item&)>& take) override {
        element_ = &element;
        Item item;
        for (done_ = 0; done_ < element.count && !element.properties.empty(); ++done_) {
            shares_line_ = !row_.empty();
            if (shares_line_ && first_shared_line_ == 0) first_shared_line_ = in_.line();
            lines_begun_ = 0;
            read_item(*this, element, item);
            if (lines_begun_ > 1 && !row_.empty()) reject_line(item_line_);
            in_.here([&] { take(item); });
        }
    }

    void finish() override {
        if (!row_.empty()) reject_line(in_.line());
        if (!next_row()) return;
        if (first_shared_line_ > 0) reject_line(first_shared_line_);
        in_.warn("left out what follows the last element, from this line on");
    }

    double list_length(Type type) {
        if (element_->name != "vertex" || !row_.empty() || lines_begun_ != 1) return next(type);
        in_.repair("took a list that the vertices lack for an empty one");
        return 0;
    }

    double next(Type /*type*/) {
        if (row_.empty()) {
            if (!next_row()) in_.reject_as_cut_short(shortfall(*element_, done_));
            if (shares_line_) reject_line(first_shared_line_);
            if (lines_begun_++ == 0) item_line_ = in_.line();
        }
        const std::string_view word = row_.front();
        row_ = row_.subspan(1);
        return in_.value(word);
    }

    [[noreturn]] void reject(const std::string& why) const { in_.reject(why); }

private:
    bool next_row() {
        const auto starts_comment = [](std::string_view word) {
            return word[0] > '9' && (word[0] == '{' || find_name(word, {"comment", "obj_info"}));
        };
        while (row_.empty() && in_.next()) {
            const Names& fields = in_.fields();
            row_ = std::span(fields).first(ranges::find_if(fields, starts_comment) - fields.begin());
        }
        return !row_.empty();
    }

    [[noreturn]] void reject_line(int line) const {
        fail(in_.file(), ':', line, ": the line has more or fewer values than the header gives it properties");
    }

    StatementReader& in_;
    std::span<const std::string_view> row_;  // What is left of the line.
    const Element* element_ = nullptr;
    std::size_t done_ = 0;
    int lines_begun_ = 0;  // By the item at hand.
    int item_line_ = 0;
    bool shares_line_ = false;
    int first_shared_line_ = 0;
};

// Calls `use` with a value of the type.
template <class Use>
auto with_type(Type type, const Use& use) {
    switch (type) {
        case Type::int8:
            return use(std::int8_t{});
        case Type::uint8:
            return use(std::uint8_t{});
        case Type::int16:
            return use(std::int16_t{});
        case Type::uint16:
            return use(std::uint16_t{});
        case Type::int32:
            return use(std::int32_t{});
        case Type::uint32:
            return use(std::uint32_t{});
        case Type::int64:
            return use(std::int64_t{});
        case Type::uint64:
            return use(std::uint64_t{});
        case Type::float32:
            return use(float{});
        default:
            return use(double{});
    }
}

std::size_t size_of(Type type) {
    return with_type(type, [](auto value) { return sizeof(value); });
}

// The columns of `counts` are the lists' counts, and its lengths are what the first item has there.
bool has_even_lists(const Table& counts, std::size_t items) {
    return counts.types.empty() || Blocks(items).all([&](int first, int end) {
        std::vector<double> lengths(end - first);
        for (int list = 0; list < std::ssize(counts.types); ++list) {
            counts.read_column(list, 0, first, lengths);
            if (ranges::count(lengths, counts.lengths[list]) != end - first) return false;
        }
        return true;
    });
}

class BinaryValues final : public Values {
public:
    BinaryValues(std::string_view bytes, std::endian order, Reading& reading)
        : rest_(bytes), order_(order), reading_(reading) {}

    void read(const Element& element, const std::function<void(const Item&)>& take) override {
        Item item;
        std::size_t done = 0;
        try {
            for (; done < element.count && !element.properties.empty(); ++done) {
                read_item(*this, element, item);
                take(item);
            }
        } catch (const CutShort&) {
            fail(reading_.file.string(), ": the file is cut short: ", shortfall(element, done));
        } catch (const Error& error) {
            fail(reading_.file.string(), ": ", quote(element.name), " number ", done, ": ", error.what());
        }
    }

    [[nodiscard]] std::optional<Table> table(const Element& element) const override {
        Table table{rest_, order_};
        Table counts = table;
        for (const Property& property : element.properties) {
            double length = 1;
            if (property.count_type) {
                counts.types.push_back(*property.count_type);
                counts.offsets.push_back(table.item_size);
                table.item_size += size_of(*property.count_type);
                if (table.item_size > rest_.size()) return std::nullopt;
                counts.read_column(static_cast<int>(counts.lengths.size()), 0, 0, {&length, 1});
                if (!(length >= 1 && length <= 64) || length != std::floor(length)) return std::nullopt;
                counts.lengths.push_back(static_cast<int>(length));
            }
            table.types.push_back(property.type);
            table.offsets.push_back(table.item_size);
            table.lengths.push_back(static_cast<int>(length));
            table.item_size += size_of(property.type) * table.lengths.back();
        }
        if (table.item_size == 0 || element.count > std::min<std::size_t>(rest_.size() / table.item_size, INT_MAX / 2))
            return std::nullopt;
        table.bytes = rest_.substr(0, element.count * table.item_size);
        counts.item_size = table.item_size;
        return has_even_lists(counts, element.count) ? std::optional(table) : std::nullopt;
    }

    void skip(const Table& table) override { rest_.remove_prefix(table.bytes.size()); }

    void finish() override {
        if (!trim(rest_).empty())
            reading_.warn(concat("left out ", count_of(std::ssize(rest_), "byte"), " after the last element"));
    }

    double list_length(Type type) { return next(type); }

    double next(Type type) {
        if (rest_.size() < size_of(type)) throw CutShort{};
        const double value =
            with_type(type, [&]<class T>(T) { return static_cast<double>(value_at<T>(rest_, 0, order_)); });
        rest_.remove_prefix(size_of(type));
        return value;
    }

    [[noreturn]] static void reject(const std::string& why) { fail(why); }

private:
    struct CutShort {};

    std::string_view rest_;
    std::endian order_;
    Reading& reading_;
};

}  // namespace

void Table::read_column(int property, int index, std::size_t first, std::span<double> values) const {
    with_type(types[property], [&]<class T>(T) {
        const std::size_t start = first * item_size + offsets[property] + index * sizeof(T);
        for (std::size_t i = 0; i < values.size(); ++i)
            values[i] = static_cast<double>(value_at<T>(bytes, start + i * item_size, order));
    });
}

std::unique_ptr<Values> text_values(StatementReader& in) {
    return std::make_unique<TextValues>(in);
}

std::unique_ptr<Values> binary_values(std::string_view bytes, std::endian order, Reading& reading) {
    return std::make_unique<BinaryValues>(bytes, order, reading);
}

}  // namespace scanline::ply
