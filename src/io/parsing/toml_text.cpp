#include "io/parsing/toml_text.h"

#include "base/limits.h"
#include "io/parsing/encoding.h"
#include "system/system.h"

namespace scanline {
namespace {

// In "maps\tiles.png" TOML would read a tab. No file name holds one, so in a file's name a lone backslash is a slash.
std::string with_forward_slashes(std::string_view line) {
    const std::size_t equals = line.find('=');
    const std::string key = lower_case(trim(line.substr(0, equals)));
    const bool names_file = key.ends_with("mesh") || key.ends_with("texture") || key.ends_with("image");
    std::string mended(line);
    if (equals == std::string_view::npos || !names_file) return mended;
    for (std::size_t at = mended.find('\\', equals); at != std::string::npos; at = mended.find('\\', at + 1)) {
        const std::string_view after = std::string_view(mended).substr(at + 1, 5);
        const bool is_unicode = after.size() == 5 && after[0] == 'u' &&
                                after.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
        if (after.starts_with('\\') || after.starts_with('"') || is_unicode) {
            ++at;
        } else {
            mended[at] = '/';
        }
    }
    return mended;
}

// The parser recurses once for each bracket and each dot of a key, so depth is bounded before it runs.
class NestingCheck {
public:
    [[nodiscard]] bool allows(std::string_view line) {
        int dots = 0;
        for (std::size_t at = 0; at < line.size() && (is_in_string() || line[at] != '#'); ++at) {
            const char c = line[at];
            if (is_in_string() || c == '"' || c == '\'') {
                at = pass_string(line, at);
                continue;
            }
            if (c == '[' || c == '{') ++depth_;
            if (c == ']' || c == '}') depth_ = std::max(depth_ - 1, 0);
            dots = c == ',' ? 0 : dots + static_cast<int>(c == '.');
            if (depth_ + dots > limits::nesting) return false;
        }
        if (quotes_.size() == 1) quotes_.clear();  // Only a string in three quotes goes on to the next line.
        return true;
    }

    [[nodiscard]] bool is_in_string() const { return !quotes_.empty(); }

private:
    // Takes a string's opening, one of its characters, or its end. Returns the last place that it took.
    std::size_t pass_string(std::string_view line, std::size_t at) {
        const std::size_t run = std::min(line.find_first_not_of(line[at], at), line.size()) - at;
        if (!is_in_string()) {
            quotes_.assign(run >= 3 ? 3 : 1, line[at]);
            return at + quotes_.size() - 1;
        }
        if (line[at] == '\\' && quotes_[0] == '"') return at + 1;
        if (line[at] != quotes_[0] || run < quotes_.size()) return at;
        const std::size_t taken = quotes_.size() == 3 ? run : 1;  // Its text may end in a quote or two.
        quotes_.clear();
        return at + taken - 1;
    }

    int depth_ = 0;
    std::string quotes_;  // Those that opened the string at hand.
};

void append_numbers(const SettingInfo& setting, const toml::node& node, std::vector<double>& numbers) {
    if (const toml::array* array = node.as_array()) {
        for (const toml::node& element : *array) append_numbers(setting, element, numbers);
    } else if (node.is_number()) {
        numbers.push_back(node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                            : node.as_floating_point()->get());
    } else {
        fail(setting.name, " takes ", describe_values(setting), ", not a value of type ", node.type());
    }
}

}  // namespace

toml::table parse_toml(const std::string& file, std::string bytes) {
    const std::string decoded = with_context(file, [&] {
        reject_impostor(bytes);
        // Version 1 of the scene file may be in Windows-1252.
        if (!has_utf16_mark(bytes) && !is_utf8(bytes)) bytes = os::to_utf8(bytes, "WINDOWS-1252");
        return replace_all(decode_text(std::move(bytes)), "\u00A0", " ");
    });
    std::string text;
    NestingCheck nesting;
    int number = 1;
    for (std::size_t start = 0; start < decoded.size(); ++number) {
        const std::size_t end = std::min(decoded.find('\n', start), decoded.size());
        std::string line = decoded.substr(start, end - start);
        if (!nesting.is_in_string()) line = with_forward_slashes(line);
        if (!nesting.allows(line)) fail(file, ':', number, ": nested more than ", limits::nesting, " deep");
        text += line + '\n';
        start = end + 1;
    }
    try {
        return toml::parse(text, std::string_view(file));
    } catch (const toml::parse_error& error) {
        fail(file, ':', error.source().begin.line, ": ", error.description());
    }
}

std::string location(const toml::source_region& source) {
    return concat(source.path ? *source.path : "", ':', source.begin.line);
}

Value toml_value(const SettingInfo& setting, const toml::node& node) {
    if (const auto* text = node.as_string()) return parse_value(setting, text->get());
    if (const auto* flag = node.as_boolean()) return parse_value(setting, flag->get() ? "true" : "false");
    if (setting.kind == Kind::choice || setting.kind == Kind::text || setting.kind == Kind::file) {
        fail(setting.name, " takes ", describe_values(setting), " in quotes, not a value of type ", node.type());
    }
    Value value;
    append_numbers(setting, node, value.numbers);
    if (value.empty()) fail(setting.name, " takes ", describe_values(setting), ", not an empty array");
    return value;
}

std::string toml_string(std::string_view text) {
    std::ostringstream out;
    out << toml::toml_formatter(toml::value<std::string>(std::string(text)), toml::format_flags::allow_unicode_strings);
    return out.str();
}

}  // namespace scanline
