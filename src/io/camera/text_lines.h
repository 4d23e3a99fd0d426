// The lines and numbers of camera files in plain text.
#pragma once

#include <span>

#include "base/text.h"
#include "io/files/named_files.h"

namespace scanline {

/// As UTF-8 with plain spaces and line ends.
std::string mended_camera_text(std::string bytes);

std::optional<double> number_of(std::string_view word);

/// Throws Error for a word that is no number.
std::vector<double> numbers_of(std::span<const std::string_view> words);

/// Calls `take(content, line)` for each line that is neither blank nor a comment, until it returns false.
template <class Take>
void for_each_line(const fs::path& file, std::string_view text, const Take& take) {
    for (int line = 1; !text.empty(); ++line) {
        const std::size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
        const std::string_view content = trim(text.substr(0, end));
        text.remove_prefix(end);
        if (content.empty() || content.starts_with('#')) continue;
        if (!with_context(concat(file.string(), ':', line), [&] { return take(content, line); })) return;
    }
}

}  // namespace scanline
