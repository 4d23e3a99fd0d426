#include "io/scene/labels.h"

#include <filesystem>
#include <glm/gtc/matrix_inverse.hpp>

#include "io/parsing/json.h"
#include "render/scene/camera.h"
#include "render/scene/materials.h"
#include "render/scene/mesh_source.h"
#include "schema/setting.h"

namespace scanline {
namespace {

// Left, top, width and height, as in COCO and BOP.
Json box_of(const Region& region) {
    return region.pixels > 0 ? to_array(glm::ivec4(region.low, region.high - region.low + 1)) : Json();
}

Json label_of(const Region& region, std::size_t id, const std::string& name) {
    return {{"id", id}, {"name", name}, {"pixels", region.pixels}, {"box", box_of(region)}};
}

struct ObjectRegions {
    std::shared_ptr<const Mesh> mesh;
    Region whole;
    std::vector<Region> parts;  // The last is for the faces that are in none.
};

std::string label_name(const Object& object) {
    if (!object.name.empty()) return object.name;
    if (!object.shape) return std::filesystem::path(object.mesh_file).stem().string();
    return std::string(find_setting<Object>("shape").choices[static_cast<int>(*object.shape)]);
}

Json part_labels(const ObjectRegions& object) {
    Json labels = Json::array();
    const std::size_t named = object.parts.size() - 1;
    for (std::size_t i = 0; i < named; ++i) labels.push_back(label_of(object.parts[i], i, object.mesh->parts[i].name));
    if (object.parts[named].pixels > 0) labels.push_back(label_of(object.parts[named], named, ""));
    return labels;
}

}  // namespace

std::string labels_json(Renderer& renderer, const Scene& scene, const Frame& frame) {
    std::vector<ObjectRegions> objects;
    for (const Object& object : scene.objects) {
        ObjectRegions& regions = objects.emplace_back(ObjectRegions{shown_mesh(object, scene.render)});
        regions.parts.resize(regions.mesh ? regions.mesh->parts.size() + 1 : 1);
    }
    const std::vector<std::string> material_names = number_materials(scene).names;
    std::vector<Region> materials(material_names.size());
    for (int y = 0; y < frame.object.height(); ++y) {
        for (int x = 0; x < frame.object.width(); ++x) {
            if (frame.object.at(x, y) < 0) continue;
            ObjectRegions& object = objects[frame.object.at(x, y)];
            object.whole.add({x, y});
            object.parts[frame.part.at(x, y)].add({x, y});
            materials[frame.material.at(x, y)].add({x, y});
        }
    }

    const std::vector<Region> full = renderer.full_regions(scene);
    const Mat4 camera_from_world = glm::affineInverse(pose_of(viewpoint_of(scene.camera)));
    Json json{{"size", to_array(scene.render.size)}, {"objects", Json::array()}, {"materials", Json::array()}};
    for (std::size_t i = 0; i < objects.size(); ++i) {
        Json label = label_of(objects[i].whole, i, label_name(scene.objects[i]));
        label["full_pixels"] = full[i].pixels;
        label["full_box"] = box_of(full[i]);
        label["visible_fraction"] = static_cast<double>(objects[i].whole.pixels) /
                                    static_cast<double>(std::max<std::int64_t>(full[i].pixels, 1));
        label["object_to_world"] = rows_of(world_from_object(scene.objects[i]));
        label["object_to_camera"] = rows_of(camera_from_world * world_from_object(scene.objects[i]));
        label["parts"] = part_labels(objects[i]);
        json["objects"].push_back(std::move(label));
    }
    for (std::size_t i = 0; i < materials.size(); ++i)
        json["materials"].push_back(label_of(materials[i], i, material_names[i]));
    return json_text(json);
}

}  // namespace scanline
