#include "base/text.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <iomanip>
#include <numeric>

#include "base/ranges.h"

namespace scanline {
namespace {

constexpr std::size_t longest_name = 80;

char plain_letter(char letter) {
    if (letter >= 'A' && letter <= 'Z') return static_cast<char>(letter - 'A' + 'a');
    return letter == '_' || letter == ' ' ? '-' : letter;
}

std::string plain_spelling(std::string_view name) {
    std::string plain(name);
    for (char& letter : plain) letter = plain_letter(letter);
    return plain;
}

// Levenshtein's distance, one row of the table at a time.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            const std::size_t substituted = diagonal + (letter == b[j - 1] ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({substituted, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::string_view trim(std::string_view text) {
    const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

std::string percent_decoded(std::string_view uri) {
    std::string text;
    for (std::size_t at = 0; at < uri.size(); ++at) {
        const std::string_view digits = uri.substr(at + 1, 2);
        unsigned char byte = 0;
        const bool is_escape = uri[at] == '%' && digits.size() == 2 &&
                               std::from_chars(digits.data(), digits.data() + 2, byte, 16).ptr == digits.data() + 2;
        text += is_escape ? static_cast<char>(byte) : uri[at];
        if (is_escape) at += 2;
    }
    return text;
}

Names split(std::string_view text, std::string_view separators) {
    Names pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (end > 0) pieces.push_back(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

std::string one_of(const Names& names) {
    if (names.size() < 2) return join(names, "");
    return concat(join({names.begin(), names.end() - 1}, ", "), " or ", names.back());
}

bool has_word(std::string_view text, std::string_view word) {
    const auto is_in_word = [&](std::size_t at) {
        if (at >= text.size()) return false;
        return std::isalnum(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_' || text[at] == '.';
    };
    for (std::size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
        if (!is_in_word(at - 1) && !is_in_word(at + word.size())) return true;
    }
    return false;
}

std::string join(const Names& names, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < names.size(); ++i) text.append(i == 0 ? "" : separator).append(names[i]);
    return text;
}

std::string printable(std::string_view text, std::string_view kept) {
    std::string shown;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        // In UTF-8, the controls U+0080 to U+009F have two bytes.
        const bool is_wide = byte == 0xC2 && i + 1 < text.size() && (text[i + 1] & 0xE0) == 0x80;
        const bool is_narrow = (byte < ' ' || byte == 0x7F) && kept.find(text[i]) == std::string_view::npos;
        shown += is_wide || is_narrow ? '?' : text[i];
        if (is_wide) ++i;
    }
    return shown;
}

std::string quote(std::string_view text, std::size_t longest) {
    return concat('\'', printable(text.substr(0, longest)), text.size() > longest ? "...'" : "'");
}

std::string csv_text(std::string_view text) {
    const bool is_risky = !text.empty() && std::string_view("=+-@\t\r").find(text[0]) != std::string_view::npos;
    return concat('"', is_risky ? "'" : "", replace_all(text, "\"", "\"\""), '"');
}

std::optional<double> parse_number(std::string_view text) {
    if (text.starts_with('+')) text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    if (std::isinf(value) && text.find_first_of("iI") == std::string_view::npos) return std::nullopt;  // Too large.
    return value;
}

std::string format_number(double value, int digits) {
    return concat(std::setprecision(digits), value + 0.0);  // Adding 0 turns -0 into 0.
}

std::string format_fixed(double value, int decimals) {
    const bool rounds_to_zero = std::abs(value) < 0.5 * std::pow(10.0, -decimals);
    return concat(std::fixed, std::setprecision(decimals), rounds_to_zero ? 0.0 : value);
}

std::string format_exact(double value) {
#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 14000  // Emscripten's, whose to_chars takes only integers.
    int digits = 15;
    while (digits < 17 && parse_number(format_number(value, digits)) != value) ++digits;
    return concat(std::setprecision(digits), value);
#else
    std::array<char, 32> text{};
    std::to_chars(text.data(), text.data() + text.size() - 1, value);
    return text.data();
#endif
}

std::string zero_padded(const std::string& digits, std::size_t width) {
    return std::string(width - std::min(width, digits.size()), '0') + digits;
}

std::string count_of(long long count, std::string_view noun) {
    std::string digits = std::to_string(count);
    for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(at, 1, ',');
    if (noun.empty()) return digits;
    return concat(digits, ' ', noun, count == 1 ? "" : "s");
}

std::optional<int> find_name(std::string_view name, const Names& names) {
    const auto is_alike = [](char a, char b) { return plain_letter(a) == plain_letter(b); };
    for (int i = 0; i < std::ssize(names); ++i) {
        if (std::equal(name.begin(), name.end(), names[i].begin(), names[i].end(), is_alike)) return i;
    }
    return std::nullopt;
}

std::string unknown_name(std::string_view what, std::string_view name, const Names& names) {
    std::string message = concat("unknown ", what, ' ', quote(name));
    if (names.empty()) return message;
    const std::string plain = plain_spelling(name.substr(0, longest_name));
    const std::string_view nearest = *ranges::min_element(
        names, {}, [&](std::string_view valid) { return edit_distance(plain, plain_spelling(valid)); });
    message += concat("; did you mean ", quote(nearest), '?');
    if (names.size() > 1 && names.size() <= 8) message += concat(" (", join(names, ", "), ')');
    return message;
}

}  // namespace scanline
