#include "io/camera/bop.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <set>

#include "io/camera/data_set_pictures.h"
#include "io/camera/json.h"

namespace scanline {
namespace {

bool is_bop_number(std::string_view text) {
    return !text.empty() && text.size() < 10 && text.find_first_not_of("0123456789") == std::string_view::npos;
}

std::string six_digits(const std::string& number) {
    return zero_padded(number, 6);
}

// `kind` is w2c, from the world to the camera, or m2c, from a model.
Mat4 bop_matrix(JsonKeys& keys, const std::string& kind) {
    const std::vector<double> r = keys.numbers("cam_R_" + kind, 9);
    const std::vector<double> t = keys.numbers("cam_t_" + kind, 3);
    return rigid_matrix({r[0], r[1], r[2], t[0], r[3], r[4], r[5], t[1], r[6], r[7], r[8], t[2]});
}

void read_bop_matrix(JsonKeys& keys, DataSetView& view) {
    set_intrinsic_matrix(view, keys.numbers("cam_K", 9));
    // bop_toolkit hands K to OpenGL as it stands, so its masks and depths have the first pixel's centre at (0.5, 0.5).
    const Vec4 k = view.intrinsics.value();
    view.intrinsics = intrinsics_from_halves({k.x, k.y}, {k.z, k.w});
    set_lens(view, {.distortion = keys.numbers_of_first({"cam_dist", "dist", "distortion"})});
}

// In place of cam_K, as HOT3D has it. Its pixel centres are integers, and Aria's cameras have one focal length.
void read_bop_model(const Json& model, DataSetView& view) {
    JsonKeys keys(model);
    const std::string type = keys.text("projection_model_type");
    const auto mentions = [&](const char* word) { return lower_case(type).find(word) != std::string::npos; };
    const bool is_fisheye = mentions("624") || mentions("radtanthinprism");
    if (!is_fisheye && !mentions("pinhole") && !mentions("linear"))
        fail("unknown projection_model_type ", quote(type), "; PinholePlane and FISHEYE624 are read");
    std::vector<double> p = keys.numbers("projection_params");
    if (is_fisheye && p.size() == 15) p.insert(p.begin(), p[0]);
    if (p.size() != (is_fisheye ? 16 : 4)) fail(quote(type), " does not have ", p.size(), " projection_params");
    view.size = checked_size({keys.numbers("image_width", 1)[0], keys.numbers("image_height", 1)[0]});
    view.intrinsics = checked_intrinsics({p.begin(), p.begin() + 4});
    if (is_fisheye)
        set_lens(view, {.projection = Projection::fisheye,
                        .distortion = {p.begin() + 4, p.end()},
                        .distortion_model = DistortionModel::fisheye624});
}

DataSetView read_bop_camera(Reading& reading, const fs::path& file, const Json& entry) {
    JsonKeys keys(entry);
    DataSetView view{.axes = PoseAxes::opencv};
    keys.has("cam_model") ? read_bop_model(keys.take("cam_model"), view) : read_bop_matrix(keys, view);
    if (keys.has("cam_R_w2c")) view.pose = glm::affineInverse(bop_matrix(keys, "w2c"));
    if (keys.has("width")) view.size = checked_size({keys.numbers("width", 1)[0], keys.numbers("height", 1)[0]});
    // BOP's scale leads from a PNG file's levels to depth, and ours the other way.
    if (const std::optional<double> scale = keys.number("depth_scale")) {
        if (!(*scale > 0)) fail("depth_scale must be above 0, not ", *scale);
        view.depth_scale = 1 / *scale;
    }
    keys.pass_over({"elev", "mode", "view_level"});
    keys.warn_of_the_rest(reading, file);
    return view;
}

std::vector<ModelPose> read_bop_models(Reading& reading, const fs::path& file, const Json& entries) {
    if (!entries.is_array()) fail("expected a list of objects, not ", entries.type_name());
    std::vector<ModelPose> models;
    for (const Json& entry : entries) {
        JsonKeys keys(entry);
        models.push_back({model_id(keys.numbers("obj_id", 1)[0]), bop_matrix(keys, "m2c")});
        keys.pass_over({"obj_bb"});
        keys.warn_of_the_rest(reading, file);
    }
    return models;
}

// What follows "scene_camera" in the name of a sensor's camera file follows "rgb" and the rest in its folders' names.
std::string sensor_of(const fs::path& camera_file) {
    const std::string stem = camera_file.stem().string();
    return stem.starts_with("scene_camera") ? stem.substr(std::string_view("scene_camera").size()) : "";
}

void spare_bop_scene(NamedFiles& named, const fs::path& folder) {
    std::set<std::string> sensors{""};
    for (const std::string& name : named.names_in(folder)) {
        if (!name.starts_with("scene_camera") && !name.starts_with("scene_gt")) continue;
        named.spare(folder / name);
        sensors.insert(sensor_of(name));
    }
    DataSetPictures pictures(named);
    for (const std::string& sensor : sensors) {
        for (const char* kind : {"rgb", "gray", "depth", "mask", "mask_visib", "aolp", "dolp"})
            pictures.spare_folder(folder / (kind + sensor));
    }
}

// The scene's own pictures give the size.
void add_bop_sizes(Reading& reading, const fs::path& camera_file, std::vector<DataSetView>& views) {
    std::optional<glm::ivec2> size;
    for (DataSetView& view : views) {
        std::vector<fs::path> pictures;
        for (const char* form : {"rgb@/#.png", "rgb@/#.jpg", "depth@/#.png", "gray@/#.png", "gray@/#.jpg"})
            pictures.push_back(camera_file.parent_path() /
                               replace_all(replace_all(form, "#", view.name), "@", sensor_of(camera_file)));
        if (!size && !view.size) size = size_of_any(reading, pictures);
    }
    for (DataSetView& view : views) {
        if (!view.size) view.size = size;
        view.misses_size = !view.size;
    }
}

std::vector<DataSetView> read_bop_pair(Reading& reading, const fs::path& camera_file, const Json& cameras,
                                       const fs::path& truth_file, const Json& truth) {
    std::map<std::string, const Json*> unmatched;
    for (const auto& entry : truth.items()) unmatched[six_digits(entry.key())] = &entry.value();
    std::vector<DataSetView> views;
    for (const auto& entry : cameras.items()) {
        const std::string image = concat(": image ", quote(entry.key()));
        DataSetView& view = views.emplace_back(with_context(
            camera_file.string() + image, [&] { return read_bop_camera(reading, camera_file, entry.value()); }));
        view.name = six_digits(entry.key());
        if (const auto models = unmatched.extract(view.name)) {
            view.models = with_context(truth_file.string() + image,
                                       [&] { return read_bop_models(reading, truth_file, *models.mapped()); });
        } else if (!truth.is_null()) {
            reading.warnings.add("lacks an image that has a camera, so that frame shows no model", truth_file.string());
            view.models.emplace();
        } else if (!view.pose) {
            fail(camera_file.string(), image, ": has no cam_R_w2c, and there is no ", truth_file.string(),
                 " to give poses");
        }
    }
    if (!unmatched.empty())
        reading.warnings.add(concat("left out ", count_of(std::ssize(unmatched), "image"), " without a camera"),
                             truth_file.string());
    spare_bop_scene(reading.named, camera_file.parent_path());
    add_bop_sizes(reading, camera_file, views);
    return views;
}

}  // namespace

bool is_bop(const Json& json) {
    if (!json.is_object() || json.empty() || json.contains("pose") || json.contains("frames")) return false;
    return is_bop_number(json.begin().key());
}

std::vector<DataSetView> read_bop(Reading& reading, const Json& json) {
    const bool has_cameras = json.front().is_object();
    const std::string own = has_cameras ? "scene_camera" : "scene_gt";
    const std::string wanted = has_cameras ? "scene_gt" : "scene_camera";
    const std::string name = reading.file.filename().string();  // It may go on, as scene_gt_rgb.json does.
    const fs::path other_file =
        reading.file.parent_path() / (name.starts_with(own) ? wanted + name.substr(own.size()) : wanted + ".json");
    Json other;
    if (reading.named.exists(other_file)) {
        other = parse_camera_json(reading, other_file, reading.named.read(other_file, {}));
        if (!other.is_object()) fail(other_file.string(), ": expected an object with an entry for each image");
    }
    if (has_cameras) return read_bop_pair(reading, reading.file, json, other_file, other);
    if (other.is_null()) fail(reading.file.string(), ": a BOP scene also needs ", other_file.string());
    return read_bop_pair(reading, other_file, other, reading.file, json);
}

std::optional<int> bop_model_id(const fs::path& file) {
    const std::string stem = file.stem().string();
    if (!stem.starts_with("obj_") || !is_bop_number(stem.substr(4))) return std::nullopt;
    return std::stoi(stem.substr(4));
}

}  // namespace scanline
