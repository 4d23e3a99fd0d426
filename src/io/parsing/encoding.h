// The one place where bytes become text.
#pragma once

#include <string>
#include <string_view>

namespace scanline {

bool is_utf8(std::string_view bytes);
bool has_utf16_mark(std::string_view bytes);

/// UTF-16 with its byte-order mark becomes UTF-8, and other bytes stay as they are. Lines end in \n alone.
std::string decode_text(std::string bytes);

/// The same for all the spellings that file systems give one name: any letter case, and accents composed or apart.
std::string comparable_name(std::string_view name);

/// Removes the first character of UTF-8 from `text` and returns it. An invalid byte gives U+FFFD.
char32_t take_character(std::string_view& text);

/// Whether the start of a file has zero bytes that no encoding explains, or little else.
bool holds_binary(std::string_view start);

/// Throws an Error that says what the file is, if it is something that often stands in for a model.
void reject_impostor(std::string_view bytes);

}  // namespace scanline
