#include "io/scene/camera_file.h"

#include <glm/gtc/matrix_inverse.hpp>

#include "base/ranges.h"
#include "io/camera/bop.h"
#include "io/camera/colmap.h"
#include "io/camera/json.h"
#include "io/camera/text.h"
#include "io/camera/text_lines.h"
#include "io/scene/overrides.h"
#include "render/scene/camera.h"

namespace scanline {
namespace {

fs::path camera_file_in(const fs::path& folder) {
    std::error_code error;
    for (const char* name : {"transforms.json", "scene_camera.json", "images.txt", "images.bin", "sparse/0/images.txt",
                             "sparse/images.txt", "sparse/0/images.bin", "sparse/images.bin"}) {
        if (fs::exists(folder / name, error)) return folder / name;
    }
    if (fs::exists(folder / "transforms_train.json", error))
        fail(folder.string(), ": the folder has a camera file for each split; name one, such as transforms_train.json");
    fail(folder.string(), ": the folder has no transforms.json, scene_camera.json, images.txt or images.bin");
}

// Each object whose name or file is a model's stands for it. A lone object of any other name stands for the only one.
std::map<int, Object> take_models(Scene& scene, const std::vector<ModelPose>& poses) {
    std::map<int, Object> models;
    std::erase_if(scene.objects, [&](const Object& object) {
        const std::optional<int> id =
            bop_model_id(object.name) ? bop_model_id(object.name) : bop_model_id(object.mesh_file);
        return id && models.try_emplace(*id, object).second;
    });
    if (!models.empty()) return models;
    if (scene.objects.size() != 1 ||
        ranges::any_of(poses, [&](const ModelPose& pose) { return pose.id != poses[0].id; }))
        fail("the input does not say which model is which: give the models' folder, or names like obj_000001");
    if (!poses.empty()) models[poses[0].id] = scene.objects[0];
    scene.objects.clear();
    return models;
}

// They come first, in the file's order. Returns the camera's pose: where the file has none, the first model's space is
// the world.
Mat4 place_models(Scene& scene, const DataSetView& view, Assets& assets) {
    const std::map<int, Object> models = take_models(scene, *view.models);
    std::optional<Mat4> pose = view.pose;
    std::vector<Object> placed;
    for (const ModelPose& model : *view.models) {
        if (!models.contains(model.id)) {
            assets.warn(concat("the input has no model of obj_id ", model.id, ", so that is left out"));
            continue;
        }
        pose = pose_of(viewpoint_of({.pose = pose.value_or(glm::affineInverse(model.camera_from_model))}));
        Object& object = placed.emplace_back(models.at(model.id));
        object.transform = *pose * model.camera_from_model * object.transform.value_or(Mat4{1});
    }
    scene.objects.insert(scene.objects.begin(), placed.begin(), placed.end());
    return pose.value_or(Mat4{1});
}

// The view's lens, for frames of this size.
Camera lens_for(const DataSetView& view, glm::ivec2 size) {
    Scene scene;
    scene.render.size = view.size.value_or(size);
    scene.camera = {.intrinsics = view.intrinsics, .skew = view.skew};
    if (view.angle_across)
        scene.camera.intrinsics =
            intrinsics_from_halves(Vec2{size.x / 2.0 / std::tan(*view.angle_across / 2)}, Vec2(size) / 2.0);
    resize(scene, size);
    return scene.camera;
}

std::optional<glm::ivec2> size_among(const std::vector<Override>& overrides) {
    std::optional<glm::ivec2> size;
    for (const Override& given : overrides) {
        const SettingInfo& setting = setting_for_key(given.key);
        if (setting.name != "size") continue;
        size = with_context<UsageError>(concat(given.key, '=', given.value),
                                        [&] { return checked_size(parse_value(setting, given.value).numbers); });
    }
    return size;
}

// unused_overrides finds `eye` and `fov`.
void warn_of_overruled(const DataSetView& view, bool has_lens, const std::vector<Override>& overrides, Assets& assets) {
    for (const Override& given : overrides) {
        const SettingKey key = parse_key(given.key);
        if (key.section != Section::camera) continue;
        if (find_name(key.name, {"target", "up", "pose"}) || (view.axes && find_name(key.name, {"pose_axes"})) ||
            (has_lens && find_name(key.name, {"intrinsics", "skew"})))
            assets.warn(concat(given.key, " has no effect, since the camera's file settles it"));
    }
}

// Views of one scene must agree on its light. A lone camera, as --dump writes it, says for itself if that is still.
CameraFile camera_file_of(const Reading& reading, std::vector<DataSetView> views, bool is_lone_camera) {
    if (views.empty()) fail(reading.file.string(), ": holds no poses");
    for (DataSetView& view : views) {
        if (!is_lone_camera || views.size() > 1) view.settings.try_emplace("still_lights", Value{{1}});
    }
    return {std::move(views), reading.warnings.lines()};
}

}  // namespace

CameraFile read_cameras(const fs::path& file, std::string bytes, NamedFiles& named) {
    Reading reading{file, named};
    const std::string text = mended_camera_text(std::move(bytes));
    std::vector<DataSetView> views;
    bool is_lone_camera = false;
    if (const std::string_view start = trim(text);
        start.starts_with('[') || start.starts_with('{') || start.starts_with('/')) {
        const Json json = parse_camera_json(reading, file, text);
        views = is_bop(json) ? read_bop(reading, json) : read_json_cameras(reading, json);
        is_lone_camera = json.contains("pose") || json.contains("world_to_camera");
    } else {
        views = read_text_cameras(reading, text);
    }
    return camera_file_of(reading, std::move(views), is_lone_camera);
}

CameraFile read_cameras(const fs::path& file, NamedFiles& named) {
    std::error_code error;
    if (fs::is_directory(file, error)) return read_cameras(camera_file_in(file), named);
    if (file.filename() != "images.bin" && file.filename() != "cameras.bin")
        return read_cameras(file, named.read(file, {}), named);
    Reading reading{file, named};
    return camera_file_of(reading, read_colmap_binary(reading), false);
}

CameraFile read_cameras(const fs::path& file) {
    DiskFiles named;
    return read_cameras(file, named);
}

Scene scene_in_view(Scene opened, const DataSetView& view, std::vector<Override> overrides, Assets& assets) {
    const std::optional<glm::ivec2> asked_size = size_among(overrides);
    if (view.misses_size && !asked_size && opened.render.size == RenderSettings{}.size)
        assets.warn(
            "the camera's file gives no size, and its pictures are not beside it; is it 1280x720? If not, give the "
            "size");
    opened.render.size = asked_size.value_or(view.size.value_or(opened.render.size));
    if (view.intrinsics) opened.camera.distortion.clear();  // That was another lens's.
    for (const auto& [name, value] : view.settings) assign(opened.camera, find_setting<Camera>(name), value);
    if (view.settings.contains("fov") || view.settings.contains("projection")) opened.camera.intrinsics.reset();

    Camera settled = lens_for(view, opened.render.size);
    settled.pose = view.models ? place_models(opened, view, assets) : view.pose;
    settled.pose_axes = view.axes.value_or(PoseAxes::opencv);
    warn_of_overruled(view, settled.intrinsics.has_value(), overrides, assets);
    if (opened.objects.empty())
        std::erase_if(overrides, [](const Override& given) { return parse_key(given.key).section == Section::object; });
    if (view.size) overrides.push_back(override_of(opened.render, "size"));  // Or a background would give its own.
    overrides.push_back(override_of(settled, "pose"));
    if (view.axes || view.models) overrides.push_back(override_of(settled, "pose_axes"));
    if (settled.intrinsics)
        overrides.insert(overrides.end(), {override_of(settled, "intrinsics"), override_of(settled, "skew")});
    return finish_scene(std::move(opened), overrides, assets);
}

}  // namespace scanline
