#include "io/parsing/encoding.h"

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

#include "base/text.h"
#include "system/system.h"

namespace scanline {
namespace {

using namespace std::string_view_literals;

const utf8proc_uint8_t* utf8_bytes(std::string_view text) {
    return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

void unify_line_ends(std::string& text) {
    std::size_t kept = text.find('\r');
    if (kept == std::string::npos) return;
    for (std::size_t at = kept; at < text.size(); ++at) {
        const bool is_return = text[at] == '\r';
        if (is_return && text.compare(at + 1, 2, "\r\n") == 0) continue;  // Converted to CRLF twice over.
        if (is_return && text[at + 1] == '\n') continue;
        text[kept++] = is_return ? '\n' : text[at];
    }
    text.resize(kept);
}

// Exporters that write a name from a buffer of fixed size pad its line with zeros.
void drop_padding(std::string& text) {
    if (text.find("\0\n"sv) == std::string::npos) return;
    std::size_t kept = 0;
    for (const char c : text) {
        while (c == '\n' && kept > 0 && text[kept - 1] == '\0') --kept;
        text[kept++] = c;
    }
    text.resize(kept);
}

}  // namespace

bool is_utf8(std::string_view bytes) {
    return utf8proc_decompose(utf8_bytes(bytes), std::ssize(bytes), nullptr, 0, {}) >= 0;
}

bool has_utf16_mark(std::string_view bytes) {
    return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

char32_t take_character(std::string_view& text) {
    utf8proc_int32_t character = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(utf8_bytes(text), std::ssize(text), &character);
    text.remove_prefix(length > 0 ? length : 1);
    return length > 0 ? character : 0xFFFD;
}

std::string decode_text(std::string bytes) {
    std::string text =
        has_utf16_mark(bytes) ? os::to_utf8(bytes, bytes[0] == '\xFF' ? "UTF-16LE" : "UTF-16BE") : std::move(bytes);
    if (text.find("\uFEFF") != std::string::npos) text = replace_all(text, "\uFEFF", "");
    unify_line_ends(text);
    drop_padding(text);
    // Old editors end a file with Ctrl-Z, and some exporters pad it with zeros.
    text.erase(text.find_last_not_of("\x1A\0"sv) + 1);
    return text;
}

std::string comparable_name(std::string_view name) {
    constexpr auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD);
    utf8proc_uint8_t* folded = nullptr;
    const utf8proc_ssize_t size = utf8proc_map(utf8_bytes(name), std::ssize(name), &folded, options);
    const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> owner(folded, std::free);
    return size < 0 ? lower_case(name) : std::string(folded, folded + size);
}

bool holds_binary(std::string_view start) {
    const std::string text = decode_text(std::string(start));  // Without any zeros that pad its end.
    return text.find('\0') != std::string::npos || (start.size() > 8192 && text.size() < 16);
}

void reject_impostor(std::string_view bytes) {
    const std::string start = lower_case(trim(bytes.substr(0, 512)));
    if (trim(bytes).empty()) fail("the file is empty");
    if (start.starts_with("version https://git-lfs")) {
        fail("this is a Git LFS pointer, not the file itself; fetch that with 'git lfs pull'");
    }
    if (start.starts_with('<') && (start.find("<html") != std::string::npos || start.starts_with("<!doctype html"))) {
        fail("this is an HTML page, not the file itself; download the raw file");
    }
    if (bytes.starts_with("PK\x03\x04")) fail("this is a ZIP archive; unpack it first");
    if (bytes.starts_with("\x1F\x8B")) fail("this is a gzip archive; unpack it first");
}

}  // namespace scanline
