#include "formats/gltf_gaps.h"

#include "core/text.h"
#include "formats/bytes.h"
#include "formats/json.h"

namespace scanline {
namespace {

// A GLB file's first chunk follows its length, at byte 12, and its type.
Json parse_gltf(MeshFormat format, std::string_view bytes) {
    if (format == MeshFormat::glb)
        return bytes.size() < 20 ? Json()
                                 : Json::parse(bytes.substr(20, value_at<std::uint32_t>(bytes, 12)), nullptr, false);
    try {
        return Json::parse(bytes);
    } catch (const Json::exception& error) {
        fail(error.what());
    }
}

}  // namespace

void warn_of_gltf_gaps(Reading& reading, MeshFormat format, std::string_view bytes) {
    // Lights are named among the rest of the scene.
    static const Names taken{"KHR_materials_unlit", "KHR_texture_transform", "KHR_draco_mesh_compression",
                             "KHR_lights_punctual", "KHR_binary_glTF"};
    Json json = parse_gltf(format, bytes);
    if (!json.is_object()) return;
    for (const Json& extension : json["extensionsUsed"]) {
        if (extension.is_string() && !find_name(extension.get<std::string>(), taken))
            reading.warn(concat("left out what the extension ", quote(extension.get<std::string>()), " adds"));
    }
    if (json["scenes"].size() > 1) reading.warn(concat("drew only one of its ", json["scenes"].size(), " scenes"));
    for (const Json& image : json["images"]) {
        const std::string* uri = image.contains("uri") ? image["uri"].get_ptr<const std::string*>() : nullptr;
        if (uri != nullptr && !uri->starts_with("data:")) reading.spare(*uri, reading.file);
    }
}

}  // namespace scanline
