#include "io/files/file.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <memory>

#include "base/bulk.h"
#include "base/text.h"
#include "io/files/inputs.h"
#include "system/system.h"

namespace scanline {
namespace {

struct CloseFile {
    void operator()(std::FILE* stream) const { std::fclose(stream); }
};

}  // namespace

std::string last_error() {
    return std::generic_category().message(errno);
}

std::string read_file(const fs::path& file, const StartCheck& check_start) {
    std::error_code error;
    if (fs::is_directory(file, error)) fail(file.string(), ": is a folder, not a file");
    if (fs::is_character_file(file, error)) fail(file.string(), ": is a device, not a file");
    const std::unique_ptr<std::FILE, CloseFile> stream(os::open_file(file, "rb"));
    if (!stream) fail(file.string(), ": cannot read: ", last_error());
    note_input(file);
    std::string bytes;
    std::array<char, 1 << 16> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stream.get())) {
        if (bytes.empty()) {
            if (check_start) with_context(file.string(), [&] { check_start({block.data(), count}); });
            if (const std::uintmax_t size = fs::file_size(file, error); !error) bytes.reserve(size);
            prefer_huge_pages(bytes.data(), bytes.capacity());
        }
        bytes.append(block.data(), count);
    }
    if (std::ferror(stream.get()) != 0) fail(file.string(), ": cannot read: ", last_error());
    return bytes;
}

void reject_pipe(const fs::path& file) {
    std::error_code error;
    if (fs::is_other(file, error)) fail(file.string(), ": is a pipe or a device, not a file");
}

bool is_settled(fs::file_time_type changed) {
    using namespace std::chrono_literals;
    const bool counts_seconds = changed.time_since_epoch() % 1s == 0s;
    return changed < fs::file_time_type::clock::now() - (counts_seconds ? 2000ms : 50ms);
}

fs::path resolved(const fs::path& file) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path path = fs::absolute(file, error);
    for (int link = 0; link < most_links && fs::is_symlink(path, error); ++link)
        path = path.parent_path() / fs::read_symlink(path, error);
    const fs::path plain = fs::weakly_canonical(path, error);
    return error ? path : plain;
}

}  // namespace scanline
