#include "io/output_file.h"

#include <unistd.h>

#include <atomic>
#include <cstdio>

#include "core/text.h"

namespace scanline {
namespace {

fs::path folder_of(const fs::path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

}  // namespace

void check_writable(const fs::path& file) {
    std::error_code error;
    if (fs::is_directory(file, error)) fail(file.string(), ": cannot write: it is a folder");
    if (!fs::is_directory(folder_of(file), error)) {
        fail(file.string(), ": cannot write: there is no folder ", folder_of(file).string());
    }
    const fs::path& checked = fs::exists(file, error) ? file : folder_of(file);
    if (access(checked.c_str(), W_OK) != 0) fail(file.string(), ": cannot write: ", last_error());
}

void write_file(const fs::path& file, std::string_view bytes) {
    static std::atomic<int> serial = 0;
    check_writable(file);
    std::error_code error;
    const bool exists = fs::exists(file, error);
    const fs::path target = exists ? fs::canonical(file, error) : file;  // Through a link, not over it.
    const bool in_place = exists && !fs::is_regular_file(file, error);   // A pipe or a device must not be replaced.
    const fs::path written =
        in_place ? file : folder_of(target) / concat(".scanline-", getpid(), '-', serial++, ".partial");

    std::FILE* stream = std::fopen(written.c_str(), "wb");
    if (stream == nullptr) fail(file.string(), ": cannot write: ", last_error());
    bool done = std::fwrite(bytes.data(), 1, bytes.size(), stream) == bytes.size();
    done = std::fclose(stream) == 0 && done;
    done = done && (in_place || std::rename(written.c_str(), target.c_str()) == 0);
    if (done) return;
    const std::string cause = last_error();
    if (!in_place) fs::remove(written, error);
    fail(file.string(), ": cannot write: ", cause);
}

void make_folder(const fs::path& folder) {
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) fail(folder.string(), ": cannot make the folder: ", error.message());
}

}  // namespace scanline
