#include "io/camera/text_lines.h"

#include "io/parsing/encoding.h"
#include "io/parsing/spelling.h"

namespace scanline {
namespace {

void without_note(const char* /*repair*/) {}

}  // namespace

std::string mended_camera_text(std::string bytes) {
    std::string text = decode_text(std::move(bytes));
    make_spaces_plain(text, without_note);
    return text;
}

std::optional<double> number_of(std::string_view word) {
    return parse_number(respell_number(word, without_note).value_or(""));
}

std::vector<double> numbers_of(std::span<const std::string_view> words) {
    std::vector<double> numbers;
    for (const std::string_view word : words) {
        const std::optional<double> number = number_of(word);
        if (!number) fail(quote(word), " is not a number");
        numbers.push_back(*number);
    }
    return numbers;
}

}  // namespace scanline
