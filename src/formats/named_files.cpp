#include "formats/named_files.h"

#include "core/text.h"

namespace scanline {

std::string extension_of(const fs::path& file) {
    return lower_case(file.extension().string());
}

}  // namespace scanline
