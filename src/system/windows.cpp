// system.h and sandbox.h for Windows.
#ifdef _WIN32

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <utf8proc.h>
#include <windows.h>

#include <csignal>
#include <utility>

#include "base/text.h"
#include "system/sandbox.h"
#include "system/system.h"

namespace scanline::os {
namespace {

namespace fs = std::filesystem;

// A program gets one command line, and splits it again. Backslashes count double only before a quote.
std::wstring quoted_word(const std::string& word) {
    std::wstring quoted = L"\"";
    std::size_t backslashes = 0;
    for (const wchar_t letter : fs::path(word).wstring()) {
        if (letter == L'"') quoted.append(backslashes + 1, L'\\');
        backslashes = letter == L'\\' ? backslashes + 1 : 0;
        quoted += letter;
    }
    return quoted.append(backslashes, L'\\') + L'"';
}

std::wstring to_wide(std::string_view bytes, std::string_view encoding) {
    std::wstring wide(bytes.size(), L'\0');
    if (encoding == "WINDOWS-1252") {
        const auto size = static_cast<int>(bytes.size());
        MultiByteToWideChar(1252, 0, bytes.data(), size, wide.data(), size);
        return wide;
    }
    const int high = encoding == "UTF-16LE" ? 1 : 0;
    wide.resize(bytes.size() / 2);
    for (std::size_t i = 0; i < wide.size(); ++i) wide[i] = MAKEWORD(bytes[2 * i + 1 - high], bytes[2 * i + high]);
    if (!wide.empty() && IS_HIGH_SURROGATE(wide.back())) wide.pop_back();
    return wide;
}

}  // namespace

// Not every C library here knows the mode "x", so a file that must be new is opened without it.
std::FILE* open_file(const fs::path& file, const char* mode) {
    if (mode[0] == 'r') return _wfopen(file.c_str(), L"rb");
    if (!std::string_view(mode).ends_with('x')) return _wfopen(file.c_str(), L"wb");
    const int descriptor = _wopen(file.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, 0666);
    return descriptor < 0 ? nullptr : _fdopen(descriptor, "wb");
}

bool may_write(const fs::path& file_or_folder) {
    constexpr int write_access = 2;
    return _waccess(file_or_folder.c_str(), write_access) == 0;
}

// A new file inherits its folder's.
void copy_permissions(const fs::path& /*from*/, std::FILE* /*to*/) {}

bool is_terminal(std::FILE* stream) {
    return _isatty(_fileno(stream)) != 0;
}

void prepare_output() {
    _setmode(_fileno(stdout), _O_BINARY);
}

std::string to_utf8(std::string_view bytes, const char* encoding) {
    const std::wstring wide = to_wide(bytes, encoding);
    std::string text(3 * wide.size(), '\0');
    text.resize(WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), static_cast<int>(wide.size()),
                                    text.data(), static_cast<int>(text.size()), nullptr, nullptr));
    if (text.empty() && !wide.empty()) fail("it is not ", encoding, " text; save the file as UTF-8");
    return text;
}

std::vector<int> stop_signals() {
    return {SIGINT, SIGTERM, SIGBREAK};
}

int process_id() {
    return _getpid();
}

fs::path own_executable() {
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(nullptr, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

// Windows cannot replace a program, so this one waits for the other and ends as it does.
void replace_program(const std::vector<std::string>& words) {
    std::vector<std::wstring> quoted(words.size());
    std::vector<const wchar_t*> pointers(words.size() + 1, nullptr);
    for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = (quoted[i] = quoted_word(words[i])).c_str();
    const std::intptr_t status = _wspawnv(_P_WAIT, fs::path(words[0]).c_str(), pointers.data());
    if (status != -1) std::exit(static_cast<int>(status));
}

}  // namespace scanline::os

// Our names are UTF-8, but GCC 12's fs::path widens them with mbrtowc, which takes each byte as a character. So the
// linker sends it here. A byte that is not UTF-8 is still taken so, as a name from an old exporter needs.
extern "C" std::size_t __wrap_mbrtowc(wchar_t* wide, const char* bytes, std::size_t size, std::mbstate_t* /*state*/) {
    thread_local wchar_t second_half = 0;  // Of a character beyond 16 bits. It goes with that character's last byte.
    utf8proc_int32_t character = std::exchange(second_half, 0);
    utf8proc_ssize_t length = 1;
    if (character == 0) length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(bytes), size, &character);
    if (length < 0) {
        character = static_cast<unsigned char>(*bytes);
        length = 1;
    } else if (character > 0xFFFF) {
        second_half = 0xDC00 + (character & 0x3FF);
        character = 0xD800 + ((character - 0x10000) >> 10);
        length -= 1;
    }
    if (wide != nullptr) *wide = static_cast<wchar_t>(character);
    return character == 0 ? 0 : length;
}

// There is no fork, and so no sandbox.
bool scanline::survives_in_sandbox(const std::function<void()>& /*work*/, SandboxLimits /*limits*/) {
    return true;
}

#endif
