#include "schema/setting.h"

#include <array>
#include <charconv>
#include <cmath>

#include "base/color.h"
#include "base/ranges.h"

namespace scanline {
namespace {

[[noreturn]] void reject(const SettingInfo& setting, std::string_view given) {
    fail(setting.name, " takes ", describe_values(setting), ", not ", quote(given));
}

std::string format_numbers(const std::vector<double>& numbers, int digits) {
    std::string text;
    for (const double number : numbers)
        text += (text.empty() ? "" : ",") + (digits > 0 ? format_number(number, digits) : format_exact(number + 0.0));
    return text;
}

std::vector<double> parse_hex_color(const SettingInfo& setting, std::string_view text) {
    if (text.size() != 7 && text.size() != 4) reject(setting, text);
    const std::size_t digits = text.size() / 3;
    std::vector<double> channels;
    for (std::size_t at = 1; at < text.size(); at += digits) {
        unsigned level = 0;
        const char* end = text.data() + at + digits;
        if (std::from_chars(text.data() + at, end, level, 16).ptr != end) reject(setting, text);
        channels.push_back(decode_srgb(level / (digits == 2 ? 255.0 : 15.0)));
    }
    return channels;
}

std::vector<double> parse_numbers(const SettingInfo& setting, std::string_view text) {
    const bool is_size = setting.kind == Kind::integer && setting.count == 2;
    const std::string spaced = replace_all(replace_all(text, "\u00D7", "x"), "\u2212", "-");
    std::vector<double> numbers;
    for (const std::string_view word : split(spaced, is_size ? " ,[]xX*" : " ,;[]()")) {
        const std::optional<double> number = parse_number(word);
        if (!number) reject(setting, text);
        numbers.push_back(*number);
    }
    if (numbers.empty() && setting.kind != Kind::list) reject(setting, text);
    return numbers;
}

}  // namespace

void check_value(const SettingInfo& setting, const Value& value) {
    if (setting.kind == Kind::text || setting.kind == Kind::file || (setting.optional && value.empty())) return;
    const auto count = std::ssize(value.numbers);
    bool valid = setting.kind == Kind::list ? count > 0 && count <= setting.count : count == setting.count;
    for (const double number : value.numbers) {
        valid = valid && number >= setting.range.low && number <= setting.range.high;
        valid = valid && (setting.kind != Kind::integer || number == std::floor(number));
    }
    if (!valid) reject(setting, format_numbers(value.numbers, 10));
}

std::string describe_values(const SettingInfo& setting) {
    std::string range;
    if (setting.range.low > -1e30) range += concat(" from ", setting.range.low);
    if (setting.range.high < 1e30) range += concat(" to ", setting.range.high);
    switch (setting.kind) {
        case Kind::flag:
            return "true or false";
        case Kind::choice:
            return one_of(setting.choices);
        case Kind::text:
            return "a name";
        case Kind::file:
            return "a file";
        case Kind::color:
            return "a colour (1 or 3 numbers" + range + ", or #rrggbb)";
        case Kind::list:
            return concat("1 to ", setting.count, " numbers", range);
        default:
            const char* noun = setting.kind == Kind::integer ? "integer" : "number";
            if (setting.count == 1) return concat(setting.kind == Kind::integer ? "an " : "a ", noun, range);
            return concat(setting.one_for_all ? "1 or " : "", count_of(setting.count, noun), range);
    }
}

std::string format_value(const SettingInfo& setting, const Value& value, int digits) {
    if (value.numbers.empty()) return value.text;
    if (setting.kind == Kind::flag) return value.numbers[0] != 0 ? "true" : "false";
    if (setting.kind == Kind::choice) return std::string(setting.choices[static_cast<int>(value.numbers[0])]);
    const bool all_alike = ranges::count(value.numbers, value.numbers[0]) == setting.count;
    return format_numbers(setting.one_for_all && all_alike ? std::vector{value.numbers[0]} : value.numbers, digits);
}

Value parse_value(const SettingInfo& setting, std::string_view text) {
    text = trim(text);
    if (text.size() >= 2 && text.front() == '"' && text.back() == '"') text = text.substr(1, text.size() - 2);
    if (setting.kind == Kind::text || setting.kind == Kind::file) return {{}, std::string(text)};
    if (setting.kind == Kind::flag) {
        const std::optional<int> index = find_name(text, {"false", "true", "no", "yes", "off", "on", "0", "1"});
        if (!index) reject(setting, text);
        return {{static_cast<double>(*index % 2)}, {}};
    }
    if (setting.optional && lower_case(text) == "auto") return {};
    if (setting.kind == Kind::choice) {
        const std::string_view spelled = lower_case(text) == "center" ? "centre" : text;
        return {{static_cast<double>(require_name(setting.name, spelled, setting.choices))}, {}};
    }
    if (setting.kind == Kind::color && text.starts_with('#')) return {parse_hex_color(setting, text), {}};
    return {parse_numbers(setting, text), {}};
}

}  // namespace scanline
