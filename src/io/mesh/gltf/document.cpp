#include "io/mesh/gltf/document.h"

#include "base/text.h"
#include "io/mesh/gltf/compression.h"
#include "io/parsing/bytes.h"
#include "io/parsing/json_reader.h"

namespace scanline::gltf {
namespace {

// tinygltf knows only some of the media types that a URI may name, and stops at the first character that it dislikes.
std::string base64_decoded(std::string_view text) {
    const std::string digits = join(split(text, "= \r\n"), "");
    std::vector<unsigned char> bytes;
    std::string type;
    tinygltf::DecodeDataURI(&bytes, type, "data:application/octet-stream;base64," + digits, 0, false);
    if (bytes.size() != digits.size() * 3 / 4) fail("its data is not base64");
    return {bytes.begin(), bytes.end()};
}

// After a header of 12 bytes, each chunk has its length and its type.
std::string_view next_chunk(std::string_view& rest, std::string_view type) {
    if (rest.size() < 8 || value_at<std::uint32_t>(rest, 0) > rest.size() - 8)
        fail("the file is cut short, or damaged");
    const std::string_view chunk = rest.substr(8, value_at<std::uint32_t>(rest, 0));
    const bool is_wanted = rest.substr(4).starts_with(type);
    rest.remove_prefix(8 + chunk.size());
    return is_wanted ? chunk : std::string_view{};
}

// Leaves out what is read elsewhere, and what tinygltf would take for a fault although it is allowed.
std::string text_for_tinygltf(const Tree& json) {
    Tree kept;
    for (const char* key : {"accessors", "animations", "bufferViews", "cameras", "extensions", "meshes", "nodes",
                            "samplers", "scene", "scenes", "skins"}) {
        if (json.contains(key)) kept[key] = json[key];
    }
    kept["bufferViews"].push_back({{"buffer", 0}, {"byteLength", 0}});
    for (Tree& accessor : kept["accessors"]) accessor.emplace("bufferView", kept["bufferViews"].size() - 1);
    for (Tree& skin : kept["skins"]) skin.emplace("inverseBindMatrices", -1);
    for (Tree& animation : kept["animations"]) {
        Tree channels = Tree::array();
        for (const Tree& channel : member(animation, "channels")) {
            if (member(channel, "target").contains("node")) channels.push_back(channel);
        }
        animation["channels"] = channels;
    }
    return kept.dump();
}

tinygltf::Model parse_model(const Tree& json) {
    const std::string text = text_for_tinygltf(json);
    tinygltf::Model model;
    std::string errors;
    std::string warnings;
    const bool is_read = tinygltf::TinyGLTF().LoadASCIIFromString(
        &model, &errors, &warnings, text.data(), static_cast<unsigned>(text.size()), "", tinygltf::NO_REQUIRE);
    // It drops some faulty parts and goes on.
    if (!is_read || !errors.empty()) fail("tinygltf says ", quote(trim(errors.substr(0, errors.find('\n'))), 300));
    model.bufferViews.pop_back();
    for (tinygltf::Accessor& accessor : model.accessors) {
        if (accessor.bufferView == std::ssize(model.bufferViews)) accessor.bufferView = -1;
    }
    return model;
}

std::string_view stretch_of(const Tree& view, const std::vector<std::string_view>& buffers) {
    if (!view.contains("buffer")) fail("names no buffer");
    const std::string_view buffer = buffers[view["buffer"].get<int>()];
    const auto offset = value_of<std::size_t>(view, "byteOffset", 0);
    const auto length = value_of<std::size_t>(view, "byteLength", 0);
    if (offset + length > buffer.size())
        fail("ends at byte ", offset + length, " of a buffer that has ", buffer.size(), "; is that cut short?");
    return buffer.substr(offset, length);
}

}  // namespace

std::optional<Container> open_container(MeshFormat format, std::string_view bytes) {
    constexpr int most_depth = 256;
    Container container;
    if (format == MeshFormat::glb) {
        if (bytes.size() < 12 || value_at<std::uint32_t>(bytes, 8) > bytes.size())
            fail("the file is cut short, or damaged");
        if (value_at<std::uint32_t>(bytes, 4) == 1) return std::nullopt;
        std::string_view rest = bytes.substr(0, std::max(value_at<std::uint32_t>(bytes, 8), 12U)).substr(12);
        bytes = next_chunk(rest, "JSON");
        bytes = bytes.substr(0, bytes.find_last_not_of('\0') + 1);
        if (rest.size() >= 8) container.binary = next_chunk(rest, "BIN");
    }
    container.json_size = bytes.size();
    container.json = parse_json<Tree>(std::string(bytes), most_depth, [](auto /*event*/, const Tree& /*value*/) {});
    if (!container.json.is_object()) fail("is JSON, but not an object");
    const Tree& version = member(member(container.json, "asset"), "version");
    const std::string number = version.is_string() ? version.get<std::string>() : version.dump();
    if (number.starts_with('1') || number.starts_with('0')) return std::nullopt;
    if (!number.starts_with('2') && !version.is_null()) fail("is glTF of version ", quote(number), "; 2.0 is read");
    return container;
}

void spare_named_files(const Tree& json, const Reading& reading) {
    for (const char* kind : {"buffers", "images"}) {
        for (const Tree& named : member(json, kind)) {
            const std::string* uri = member(named, "uri").get_ptr<const std::string*>();
            if (uri == nullptr || uri->starts_with("data:")) continue;
            reading.named.spare(reading.file.parent_path() / percent_decoded(*uri));
            for (const std::string& name : {percent_decoded(*uri), *uri}) reading.spare(name, reading.file);
        }
    }
}

std::optional<std::string> data_in(std::string_view uri) {
    if (!uri.starts_with("data:")) return std::nullopt;
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos) fail("its data: URI has no comma");
    const std::string_view data = uri.substr(comma + 1);
    return uri.substr(0, comma).ends_with(";base64") ? base64_decoded(data) : percent_decoded(data);
}

fs::path find_uri(Reading& reading, const std::string& uri, FileUse use) {
    const fs::path folder = reading.file.parent_path();
    const std::string name = percent_decoded(uri);
    std::optional<fs::path> found = reading.find(name, reading.file, use);
    if (!found) found = reading.find(uri, reading.file, use);
    if (!found) fail(quote(name), ' ', reading.why_not_found(name, reading.file, use));
    if (*found != folder / name) reading.repair(concat("found ", quote(name), " as ", found->string()));
    reading.files.push_back(found->string());
    return *found;
}

Document::Document(Reading& of_file, Container container) : reading(of_file), json(std::move(container.json)) {
    check_schema(json, reading);
    model = parse_model(json);
    std::vector<std::string_view> buffers;
    for (const Tree& buffer : member(json, "buffers")) {
        const std::string_view own = buffers.empty() ? container.binary : std::string_view{};
        buffers.push_back(
            with_context(concat("buffers[", buffers.size(), ']'), [&] { return read_buffer(buffer, own); }));
    }
    data_size = container.json_size + container.binary.size();
    for (const auto& [file, bytes] : buffer_files_) data_size += bytes.size();
    for (Budget* budget : {&unpacked_bytes, &numbers, &instances}) budget->add_bytes(data_size);
    for (const Tree& view : member(json, "bufferViews"))
        views.push_back(
            with_context(concat("bufferViews[", views.size(), ']'), [&] { return read_view(view, buffers); }));
}

std::string_view Document::read_buffer(const Tree& buffer, std::string_view binary) {
    // A fallback is only for readers that cannot decompress.
    if (member(extension(buffer, "EXT_meshopt_compression"), "fallback") == true) return {};
    if (!buffer.contains("uri")) return binary;
    const auto& uri = buffer["uri"].get_ref<const std::string&>();
    if (std::optional<std::string> data = data_in(uri)) return held_.emplace_back(std::move(*data));
    const fs::path file = find_uri(reading, uri, FileUse::data);
    const auto [entry, is_new] = buffer_files_.try_emplace(file.lexically_normal());
    if (is_new) entry->second = reading.named.read(file, {});
    return entry->second;
}

std::string_view Document::read_view(const Tree& view, const std::vector<std::string_view>& buffers) {
    const Tree& packed = extension(view, "EXT_meshopt_compression");
    if (packed.is_null()) return stretch_of(view, buffers);
    unpacked_bytes.spend(value_of(packed, "count", 0.0) * value_of(packed, "byteStride", 0.0));
    return held_.emplace_back(decode_meshopt(packed, stretch_of(packed, buffers)));
}

}  // namespace scanline::gltf
