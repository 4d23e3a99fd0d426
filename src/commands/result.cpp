#include "commands/result.h"

#include "io/files/output_file.h"
#include "io/image/picture_file.h"

namespace scanline::commands {

std::string png_of(const Result& result) {
    return result.drawing ? encode_png(paint(*result.drawing)) : "";
}

void save(const Result& result, const fs::path& file) {
    if (!result.page_files.empty()) {
        check_own_index(file, result.page_title);
        make_folder(file);
        for (const auto& [name, bytes] : result.page_files) write_file(file / name, bytes);
    } else if (const auto form = result.other_forms.find(extension_of(file)); form != result.other_forms.end()) {
        write_file(file, form->second());
    } else if (result.drawing) {
        save_drawing(*result.drawing, file);
    } else {
        fail<UsageError>(file.string(), ": this result has no picture, and no other form of that type");
    }
}

}  // namespace scanline::commands
