// Small helpers for messages and for what people type.
#pragma once

#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "scanline/types.h"

namespace scanline {

using Names = std::vector<std::string_view>;

template <class... Parts>
std::string concat(const Parts&... parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

template <class Kind = Error, class... Parts>
[[noreturn]] void fail(const Parts&... parts) {
    throw Kind(scanline::concat(parts...));
}

/// Runs `action`, and rethrows its Error as a `Kind` that starts with `where`.
template <class Kind = Error, class Action>
auto with_context(std::string_view where, const Action& action) {
    try {
        return action();
    } catch (const Error& error) {
        fail<Kind>(where, ": ", error.what());
    }
}

std::string lower_case(std::string_view text);
std::string_view trim(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// Of a URI: "a%20b" is "a b".
std::string percent_decoded(std::string_view uri);

/// The non-empty pieces between any of the separators.
Names split(std::string_view text, std::string_view separators);
std::string join(const Names& names, std::string_view separator);

/// "a, b or c".
std::string one_of(const Names& names);

/// Whether `word` is one of the symbols in `text`. A symbol is made of letters, digits, '_' and '.'.
bool has_word(std::string_view text, std::string_view word);

/// With a '?' for each control character, which a terminal would obey. Those in `kept` stay.
std::string printable(std::string_view text, std::string_view kept = "");

/// In quotes, cut short and without control characters: safe to print whatever the file held.
std::string quote(std::string_view text, std::size_t longest = 80);

/// As a field of a CSV file, which a spreadsheet will not run as a formula.
std::string csv_text(std::string_view text);

/// The whole of `text` as a number, whatever the locale.
std::optional<double> parse_number(std::string_view text);

/// With at most this many significant digits, or a fixed number of decimals.
std::string format_number(double value, int digits = 6);
std::string format_fixed(double value, int decimals);

/// With the fewest digits from which parse_number gives the same bits.
std::string format_exact(double value);

/// With zeros in front, up to that many digits.
std::string zero_padded(const std::string& digits, std::size_t width);

/// "1 face", "12,345 faces".
std::string count_of(long long count, std::string_view noun);

/// The index of `name`, ignoring letter case and treating '_' and ' ' as '-'.
std::optional<int> find_name(std::string_view name, const Names& names);

/// "unknown <what> 'name'; did you mean 'nearest'?"
std::string unknown_name(std::string_view what, std::string_view name, const Names& names);

/// As find_name, but an unknown name throws.
template <class Kind = Error>
int require_name(std::string_view what, std::string_view name, const Names& names) {
    const std::optional<int> index = find_name(name, names);
    if (!index) fail<Kind>(unknown_name(what, name, names));
    return *index;
}

}  // namespace scanline
