#include "io/statements.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/encoding.h"

namespace scanline {
namespace {

bool is_blank(char c) {
    return static_cast<unsigned char>(c) <= ' ';
}

bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

// -12.5 or 1.5e-07: the spellings that tinyobjloader is sure to get right. It reads anything it dislikes as 0.
bool is_plain_number(std::string_view word) {
    std::size_t at = word.starts_with('-') ? 1 : 0;
    const auto digits = [&](std::size_t most) {
        const std::size_t start = at;
        while (at < word.size() && is_digit(word[at])) ++at;
        return at > start && at - start <= most;
    };
    const auto skip = [&](char a, char b) { return at < word.size() && (word[at] == a || word[at] == b) && ++at > 0; };
    if (!digits(30) || (skip('.', '.') && !digits(30))) return false;
    if (skip('e', 'E')) {
        skip('+', '-');
        if (!digits(2)) return false;
    }
    return at == word.size();
}

// Windows prints "1.#INF" and "-1.#IND": those signs start no comment.
std::size_t comment_start(std::string_view text) {
    std::size_t at = text.find('#');
    while (at != std::string_view::npos && at >= 2 && text.substr(at - 2, 2) == "1." && at + 1 < text.size() &&
           std::string_view("IQS").find(text[at + 1]) != std::string_view::npos) {
        at = text.find('#', at + 1);
    }
    return at;
}

}  // namespace

StatementReader::StatementReader(std::string file, std::string bytes, Reading& reading)
    : file_(std::move(file)), reading_(reading) {
    DecodedText decoded = decode_text(std::move(bytes));
    text_ = std::move(decoded.text);
    if (!decoded.encoding.empty()) repair("read as " + decoded.encoding);
    if (text_.find('\0') != std::string::npos) fail(file_, ": this is a binary file, not OBJ or MTL text");
    for (const std::string_view space : {"\u00A0", "\u2009", "\u202F", "\u3000"}) {
        if (text_.find(space) == std::string::npos) continue;
        text_ = replace_all(text_, space, " ");
        repair("read unusual spaces as plain ones");
    }
}

std::string_view StatementReader::take_line() {
    const std::size_t end = std::min(text_.find('\n', position_), text_.size());
    const std::string_view line = std::string_view(text_).substr(position_, end - position_);
    position_ = std::min(end + 1, text_.size());
    ++lines_taken_;
    return trim(line);
}

bool StatementReader::next() {
    while (position_ < text_.size()) {
        std::string_view statement = take_line();
        line_ = lines_taken_;
        // A comment that ends in a Windows path does not continue.
        const auto continues = [](std::string_view part) {
            return part.ends_with('\\') && comment_start(part) == std::string_view::npos;
        };
        if (continues(statement)) {
            joined_.clear();
            for (; continues(statement); statement = take_line())
                joined_.append(statement, 0, statement.size() - 1) += ' ';
            statement = trim(joined_.append(statement));
            repair("joined a continued line");
        }
        split_words(statement);
        if (!keyword_.empty()) return true;
    }
    return false;
}

void StatementReader::split_words(std::string_view statement) {
    const std::string_view code = statement.substr(0, comment_start(statement));
    keyword_.clear();
    words_.clear();
    for (std::size_t at = 0; at < code.size(); ++at) {
        const std::size_t start = at;
        while (at < code.size() && !is_blank(code[at])) ++at;
        if (at == start) continue;
        if (keyword_.empty()) {
            keyword_ = lower_case(code.substr(start, at - start));
            rest_ = trim(statement.substr(at));
        } else {
            words_.push_back(code.substr(start, at - start));
        }
    }
}

std::optional<std::string> StatementReader::number(std::string_view word) {
    if (is_plain_number(word)) return std::string(word);
    std::string text = replace_all(lower_case(word), "\u2212", "-");
    while (text.ends_with(',') || text.ends_with(';')) text.pop_back();
    if (text.find("1.#") != std::string::npos) return "nan";
    if (std::ranges::count(text, ',') == 1 && text.find('.') == std::string::npos) {
        std::ranges::replace(text, ',', '.');
        repair("read a decimal comma as a point");
    }
    if (text.size() > 1 && text.ends_with('f') && !text.ends_with("inf")) text.pop_back();  // As in C.
    if (text.find("nan") == std::string::npos) std::ranges::replace(text, 'd', 'e');        // As in Fortran.
    if (text.find("+e") != std::string::npos || text.find("-e") != std::string::npos) {
        text = replace_all(replace_all(text, "+e", "e+"), "-e", "e-");
        repair("read an exponent whose sign stands before its 'e'");
    }
    const std::optional<double> value = parse_number(text);
    if (!value) return std::nullopt;
    if (!std::isfinite(*value)) return "nan";
    std::array<char, 32> plain{};
    std::to_chars(plain.data(), plain.data() + plain.size() - 1, *value);
    return plain.data();
}

const Names& StatementReader::numbers(std::size_t least) {
    if (words_.size() == 1 && least > 2) words_ = split(words_[0], ",;");  // "1,2,3"
    if (!std::ranges::all_of(words_, is_plain_number)) {
        std::string respelled;
        for (const std::string_view word : words_) {
            const std::optional<std::string> plain = number(word);
            if (!plain && word != ",") reject(quote(word), " is not a number");
            respelled += plain.value_or("") + ' ';
        }
        respelled_ = std::move(respelled);
        words_ = split(respelled_, " ");
    }
    if (words_.size() < least) {
        reject(quote(keyword_), " needs ", count_of(static_cast<int>(least), "number"), " but has ", words_.size());
    }
    return words_;
}

std::string_view without_comment(std::string_view text) {
    return trim(text.substr(0, std::min(text.find(" #"), text.find("\t#"))));
}

}  // namespace scanline
