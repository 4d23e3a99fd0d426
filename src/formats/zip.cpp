#include "formats/zip.h"

#include <cstdint>

#include "core/text.h"
#include "formats/bytes.h"
#include "formats/deflate.h"

namespace scanline {
namespace {

std::string_view part_of(std::string_view bytes, std::uint64_t at, std::uint64_t size) {
    if (at > bytes.size() || size > bytes.size() - at) fail("the archive is damaged");
    return bytes.substr(at, size);
}

template <class T>
std::uint64_t field(std::string_view bytes, std::uint64_t at) {
    return value_at<T>(part_of(bytes, at, sizeof(T)), 0);
}

// Of an entry in the directory: its size, its packed size and its place. In ZIP64 they move to an extra field.
std::array<std::uint64_t, 3> sizes_and_place(std::string_view entry, std::string_view extras) {
    std::array numbers{field<std::uint32_t>(entry, 24), field<std::uint32_t>(entry, 20),
                       field<std::uint32_t>(entry, 42)};
    std::uint64_t at = 0;
    while (at + 4 <= extras.size() && field<std::uint16_t>(extras, at) != 1)
        at += 4 + field<std::uint16_t>(extras, at + 2);
    at += 4;
    for (std::uint64_t& number : numbers) {
        if (number != UINT32_MAX) continue;
        number = field<std::uint64_t>(extras, at);
        at += 8;
    }
    return numbers;
}

std::string inflate(std::string_view packed, std::uint64_t size) {
    constexpr std::uint64_t best_ratio = 1032;
    if (size > best_ratio * packed.size()) fail("the archive is damaged");
    std::string bytes(size, '\0');
    if (!inflate_into(packed, Wrapper::none, {reinterpret_cast<std::uint8_t*>(bytes.data()), bytes.size()}))
        fail("the archive is damaged");
    return bytes;
}

std::string little_endian(std::size_t value, int size) {
    std::string bytes;
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> (8 * i));
    return bytes;
}

}  // namespace

Archive unzip(std::string_view bytes) {
    std::uint64_t at = field<std::uint32_t>(part_of(bytes, bytes.rfind("PK\x05\x06"), 20), 16);
    if (at == UINT32_MAX) at = field<std::uint64_t>(part_of(bytes, bytes.rfind("PK\x06\x06"), 56), 48);
    Archive archive;
    std::uint64_t packed_total = 0;
    while (part_of(bytes, at, 4) == "PK\x01\x02") {
        const std::string_view entry = bytes.substr(at);
        const std::string_view name = part_of(entry, 46, field<std::uint16_t>(entry, 28));
        const std::string_view extras = part_of(entry, 46 + name.size(), field<std::uint16_t>(entry, 30));
        const auto [size, packed_size, place] = sizes_and_place(entry, extras);
        const std::string_view header = part_of(bytes, place, 30);
        const std::string_view packed = part_of(
            bytes, place + 30 + field<std::uint16_t>(header, 26) + field<std::uint16_t>(header, 28), packed_size);
        if ((packed_total += packed_size) > bytes.size()) fail("the archive is damaged");  // Its entries overlap.
        const std::string& content = archive[std::string(name)] =
            field<std::uint16_t>(entry, 10) == 0 ? std::string(packed) : inflate(packed, size);
        if (crc32_of(content) != field<std::uint32_t>(entry, 16)) fail("the archive is damaged");
        at += 46 + name.size() + extras.size() + field<std::uint16_t>(entry, 32);
    }
    return archive;
}

std::string zip(const Archive& archive) {
    std::string bytes;
    std::string directory;
    for (const auto& [name, content] : archive) {
        // The version; no flags, method or date; the checksum, both sizes, and the lengths of the name and the extras.
        const std::string common =
            concat(little_endian(20, 2), std::string(8, '\0'), little_endian(crc32_of(content), 4),
                   little_endian(content.size(), 4), little_endian(content.size(), 4), little_endian(name.size(), 4));
        directory += concat("PK\x01\x02", little_endian(20, 2), common, std::string(10, '\0'),
                            little_endian(bytes.size(), 4), name);
        bytes.append("PK\x03\x04").append(common).append(name).append(content);
    }
    if (bytes.size() + directory.size() >= UINT32_MAX) fail("it unpacks to over 4 GB");
    const std::string count = little_endian(archive.size(), 2);
    const std::string end = concat("PK\x05\x06", std::string(4, '\0'), count, count, little_endian(directory.size(), 4),
                                   little_endian(bytes.size(), 4), std::string(2, '\0'));
    return bytes.append(directory).append(end);
}

}  // namespace scanline
