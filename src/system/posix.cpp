// system.h for Linux and macOS.
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <climits>
#include <csignal>
#include <tuple>

#include "base/text.h"
#include "system/system.h"

#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

namespace scanline::os {

namespace fs = std::filesystem;

std::FILE* open_file(const fs::path& file, const char* mode) {
    return std::fopen(file.c_str(), mode);
}

bool may_write(const fs::path& file_or_folder) {
    return access(file_or_folder.c_str(), W_OK) == 0;
}

void copy_permissions(const fs::path& from, std::FILE* to) {
    struct stat old {};
    if (stat(from.c_str(), &old) != 0) return;
    if (fchown(fileno(to), old.st_uid, old.st_gid) != 0) std::ignore = fchown(fileno(to), geteuid(), old.st_gid);
    fchmod(fileno(to), old.st_mode & 0777);
}

bool is_terminal(std::FILE* stream) {
    return isatty(fileno(stream)) != 0;
}

void prepare_output() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

std::string to_utf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (converter == reinterpret_cast<iconv_t>(-1))
        fail("this system cannot read ", encoding, "; save the file as UTF-8");
    std::string text(3 * bytes.size(), '\0');
    char* from = const_cast<char*>(bytes.data());  // It is only read.
    char* to = text.data();
    std::size_t left = bytes.size();
    std::size_t room = text.size();
    const bool has_failed = iconv(converter, &from, &left, &to, &room) == static_cast<std::size_t>(-1);
    const bool is_illegal = has_failed && errno != EINVAL;  // The start of a file may end within a character.
    iconv_close(converter);
    if (is_illegal) fail("byte ", bytes.size() - left, " is not ", encoding, " text; save the file as UTF-8");
    text.resize(text.size() - room);
    return text;
}

std::vector<int> stop_signals() {
    return {SIGINT, SIGTERM, SIGHUP};
}

int process_id() {
    return getpid();
}

fs::path own_executable() {
    std::error_code error;
#ifdef __APPLE__
    std::array<char, PATH_MAX> name{};
    std::uint32_t size = name.size();
    return _NSGetExecutablePath(name.data(), &size) == 0 ? fs::canonical(name.data(), error) : fs::path();
#else
    return fs::read_symlink("/proc/self/exe", error);
#endif
}

void replace_program(const std::vector<std::string>& words) {
    std::vector<char*> pointers(words.size() + 1, nullptr);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = const_cast<char*>(words[i].c_str());
    execvp(pointers[0], pointers.data());
}

}  // namespace scanline::os
