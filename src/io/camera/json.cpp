#include "io/camera/json.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <numbers>

#include "base/ranges.h"
#include "io/camera/colmap.h"
#include "io/camera/data_set_pictures.h"
#include "render/scene/camera.h"
#include "schema/validate.h"

namespace scanline {
namespace {

// A camera's own lens replaces the one that stands beside the frames, in whichever form each is written.
Json with_shared_keys(Json own, const Json& shared) {
    const bool has_only_angle = own.contains("camera_angle_x") && !own.contains("fl_x");
    const auto is_lens = [&](const std::string& key) {
        return key == "intrinsics" || key == "K" || key == "fov" || (has_only_angle && key.starts_with("fl_"));
    };
    if (own.is_array()) own = {{"pose", own}};
    if (!own.is_object()) return own;
    const bool has_lens = ranges::any_of(std::array{"intrinsics", "K", "fov", "fl_x", "camera_angle_x"},
                                         [&](const char* key) { return own.contains(key); });
    for (const auto& entry : shared.items()) {
        if (!own.contains(entry.key()) && !(has_lens && is_lens(entry.key()))) own[entry.key()] = entry.value();
    }
    return own;
}

Json intrinsic_matrix(const Vec4& k, double skew) {
    return {to_array(Vec3(k.x, skew, k.z)), to_array(Vec3(0, k.y, k.w)), to_array(Vec3(0, 0, 1))};
}

// Nerfstudio looks for reduced copies in images_2 and so on, wherever the picture itself is.
std::vector<fs::path> spare_picture(const Reading& reading, const std::string& path, DataSetPictures& pictures) {
    if (path.empty()) return {};
    const fs::path file = reading.file.parent_path() / replace_all(path, "\\", "/");
    pictures.spare_reduced(reading.file.parent_path() / "images" / file.filename());
    return pictures.spare(file);
}

// The pictures of one split often have the names of another's.
void spare_other_splits(Reading& reading, DataSetPictures& pictures) {
    if (!reading.file.filename().string().starts_with("transforms")) return;
    for (const char* split : {"train", "val", "test"}) {
        const fs::path file = reading.file.parent_path() / concat("transforms_", split, ".json");
        if (file == reading.file || !reading.named.exists(file)) continue;
        const auto spare_named = [&, key = std::string()](int /*depth*/, Json::parse_event_t event,
                                                          const Json& parsed) mutable {
            if (event == Json::parse_event_t::key) key = parsed;
            if (event == Json::parse_event_t::value && parsed.is_string() && key.ends_with("_path"))
                spare_picture(reading, parsed, pictures);
            return event != Json::parse_event_t::object_end;
        };
        std::ignore = Json::parse(reading.named.read(file, {}), spare_named, false, true);
    }
}

class ViewReader {
public:
    // `picture_size` is that of the first picture that was found.
    ViewReader(Reading& reading, Json entry, DataSetPictures& pictures, std::optional<glm::ivec2>& picture_size)
        : reading_(reading), keys_(std::move(entry)), pictures_(pictures), picture_size_(picture_size) {}

    DataSetView read() {
        read_models();
        read_pose();
        read_name_and_size();
        read_setting("projection");
        const bool is_orthographic =
            view_.settings.contains("projection") &&
            view_.settings["projection"].numbers[0] == static_cast<int>(Projection::orthographic);
        is_orthographic ? read_orthographic_lens() : read_lens();
        read_distortion();
        for (const char* name : {"near", "far", "aperture", "focus", "still_lights"}) read_setting(name);
        view_.depth_scale = keys_.number("png_depth_scale");
        keys_.pass_over({"aabb_scale", "sharpness", "colmap_im_id", "ply_file_path"});
        keys_.warn_of_the_rest(reading_, reading_.file);
        return view_;
    }

private:
    void read_setting(const std::string& name) {
        const Json given = keys_.take(name);
        if (given.is_null()) return;
        const Setting<Camera>& setting = find_setting<Camera>(name);
        const Value value = parse_value(setting, given.is_string() ? given.get<std::string>() : given.dump());
        check_value(setting, value);
        view_.settings[name] = value;
    }

    void read_models() {
        if (!keys_.has("models")) return;
        view_.models.emplace();
        for (const Json& entry : keys_.take("models")) {
            JsonKeys model(entry);
            view_.models->push_back(
                {model_id(model.numbers("obj_id", 1)[0]), rigid_matrix(model.numbers("model_to_camera"))});
            model.warn_of_the_rest(reading_, reading_.file);
        }
    }

    void read_pose() {
        if (keys_.has("transform_matrix") && !keys_.has("pose")) {
            view_.pose = in_other_axes(rigid_matrix(keys_.numbers("transform_matrix")));
            view_.axes = PoseAxes::opencv;
            if (keys_.has("rotation") && keys_.take("rotation").is_structured())
                reading_.warn("ignored the key 'rotation'");
            return;
        }
        read_setting("pose_axes");
        if (const auto axes = view_.settings.extract("pose_axes"))
            view_.axes = axes.mapped().numbers[0] == 0 ? PoseAxes::opencv : PoseAxes::opengl;
        if (keys_.has("pose")) view_.pose = rigid_matrix(keys_.numbers("pose"));
        if (keys_.has("world_to_camera")) {
            const Mat4 other = glm::affineInverse(rigid_matrix(keys_.numbers("world_to_camera")));
            const Mat4 error = view_.pose.value_or(other) - other;
            const double moved = glm::length(error[3]) / glm::length(other[3]);
            if (glm::length(error[0]) + glm::length(error[1]) + moved > 1e-3)
                reading_.warn("ignored a world_to_camera that is not the inverse of its pose");
            if (!view_.pose) view_.pose = other;
        }
        if (!view_.pose && !view_.models) fail("has no \"pose\", \"world_to_camera\" or \"transform_matrix\"");
    }

    void read_name_and_size() {
        for (const char* key : {"depth_file_path", "depth_path", "mask_path"})
            spare_picture(reading_, keys_.text(key), pictures_);
        const std::string path = keys_.text("file_path");
        const std::vector<fs::path> pictures = spare_picture(reading_, path, pictures_);
        view_.name = keys_.has("name") ? keys_.text("name") : path;
        if (keys_.has("size")) {
            view_.size = checked_size(keys_.numbers("size"));
        } else if (keys_.has("w") || keys_.has("h")) {
            view_.size = checked_size({keys_.numbers("w", 1)[0], keys_.numbers("h", 1)[0]});
        } else if (keys_.has("width") && keys_.has("height")) {
            view_.size = checked_size({keys_.numbers("width", 1)[0], keys_.numbers("height", 1)[0]});
        } else if (keys_.has("fl_x") || keys_.has("camera_angle_x")) {
            if (!picture_size_) picture_size_ = size_of_any(reading_, pictures);
            view_.size = picture_size_;
            view_.misses_size = !view_.size;
        }
    }

    std::vector<double> intrinsics_in(const Json& json) {
        if (!json.contains("fx")) return with_context("intrinsics", [&] { return numbers_in(json); });
        JsonKeys named(json);
        std::vector<double> numbers;
        for (const char* name : {"fx", "fy", "cx", "cy"}) numbers.push_back(named.numbers(name, 1)[0]);
        named.warn_of_the_rest(reading_, reading_.file);
        return numbers;
    }

    void read_lens() {
        if (keys_.has("K")) set_intrinsic_matrix(view_, keys_.numbers("K", 9));
        if (keys_.has("intrinsics")) {
            const std::vector<double> numbers = intrinsics_in(keys_.take("intrinsics"));
            const std::optional<Vec4> of_matrix = view_.intrinsics;
            if (numbers.size() == 9) set_intrinsic_matrix(view_, numbers);
            if (numbers.size() != 9 && !numbers.empty()) view_.intrinsics = checked_intrinsics(numbers);
            if (of_matrix && glm::distance(*of_matrix, view_.intrinsics.value()) > 1e-3)
                reading_.warn("took the intrinsics, from which K differs");
        }
        if (!view_.intrinsics) read_nerf_lens();
        if (view_.intrinsics && view_.skew == 0) view_.skew = keys_.number("skew").value_or(0);
        if (!view_.intrinsics && !view_.angle_across) read_setting("fov");
    }

    std::optional<double> read_angle(const std::string& key) {
        const std::optional<double> angle = keys_.number(key);
        if (angle && !(*angle > 1e-6 && *angle < std::numbers::pi))
            fail(key, " takes radians, above 0 and below pi, not ", *angle);
        return angle;
    }

    void read_nerf_lens() {
        if (!keys_.has("fl_x") && !keys_.has("camera_angle_x")) return;
        if (!view_.size && !keys_.has("fl_x")) {
            view_.angle_across = read_angle("camera_angle_x");
            return;
        }
        const Vec2 middle = Vec2(view_.size.value_or(glm::ivec2{0})) / 2.0;
        if (!view_.size && !(keys_.has("cx") && keys_.has("cy"))) fail("fl_x needs cx and cy, or w and h");
        const auto focal = [&](const std::string& axis, double half_side, double otherwise) {
            const std::optional<double> angle = read_angle("camera_angle_" + axis);
            return keys_.number("fl_" + axis)
                .value_or(angle && view_.size ? half_side / std::tan(*angle / 2) : otherwise);
        };
        const double across = focal("x", middle.x, 0);
        view_.intrinsics =
            intrinsics_from_halves({across, focal("y", middle.y, across)},
                                   {keys_.number("cx").value_or(middle.x), keys_.number("cy").value_or(middle.y)});
    }

    // K then holds pixels for each unit of the world. It stands in for `height` unless it says the same.
    void read_orthographic_lens() {
        read_setting("height");
        read_lens();
        if (!view_.intrinsics || !view_.size || !view_.settings.contains("height")) return;
        const Vec4 k = *view_.intrinsics;
        const std::vector<double>& height = view_.settings["height"].numbers;
        const double scale = height.empty() ? 0 : view_.size->y / height[0];
        const bool is_centred = glm::distance(Vec2(k.z, k.w), (Vec2(*view_.size) - 1.0) / 2.0) <= 1e-3;
        if (view_.skew != 0 || glm::distance(Vec2(k), Vec2{scale}) > 1e-6 * scale || !is_centred)
            reading_.warn("took the orthographic view's height, from which K differs");
        view_.intrinsics.reset();
        view_.skew = 0;
    }

    // NeRF's files name each coefficient, or list them as k1, k2, k3, k4, p1, p2. The result is in OpenCV's order.
    std::vector<double> read_nerf_coefficients(bool is_fisheye) {
        std::map<std::string, double> named;
        if (keys_.has("distortion_params")) {
            const std::vector<double> n = keys_.numbers("distortion_params", 6);
            named = {{"k1", n[0]}, {"k2", n[1]}, {"k3", n[2]}, {"k4", n[3]}, {"p1", n[4]}, {"p2", n[5]}};
        }
        for (const char* key : {"k1", "k2", "k3", "k4", "k5", "k6", "p1", "p2"})
            named[key] = keys_.number(key).value_or(named[key]);
        std::vector<double> ordered;
        for (const std::string_view key :
             split(is_fisheye ? "k1 k2 k3 k4 p1 p2 k5 k6" : "k1 k2 p1 p2 k3 k4 k5 k6", " "))
            ordered.push_back(named[std::string(key)]);
        while (!ordered.empty() && ordered.back() == 0) ordered.pop_back();
        return ordered;
    }

    void read_distortion() {
        std::string model = keys_.text("camera_model");
        if (const std::string flag = keys_.take("is_fisheye").dump(); flag == "true" || flag == "1")
            model = "OPENCV_FISHEYE";
        if (find_name(model, {"FISHEYE624"})) model = "RAD_TAN_THIN_PRISM_FISHEYE";
        std::vector<double> coefficients =
            keys_.numbers_of_first({"distortion", "distortion_coefficients", "dist_coeffs", "dist", "D"});
        if (keys_.has("distortion_params") && find_name(model, {"RAD_TAN_THIN_PRISM_FISHEYE"}))
            coefficients = keys_.numbers("distortion_params");
        if (coefficients.empty()) coefficients = read_nerf_coefficients(lower_case(model).ends_with("fisheye"));
        if (!model.empty()) {
            if (!set_colmap_lens(view_, model, coefficients)) fail("unknown camera_model ", quote(model));
            if (find_name(model, {"EQUIRECTANGULAR"})) view_.intrinsics.reset();  // Nerfstudio's mean another thing.
            return;
        }
        // ROS calls OpenCV's models by these names.
        const std::string given = keys_.text("distortion_model");
        Camera lens{.distortion = coefficients};
        if (find_name(given, {"equidistant"})) lens.projection = Projection::fisheye;
        if (const Setting<Camera>& setting = find_setting<Camera>("distortion_model");
            !find_name(given, {"", "plumb_bob", "rational_polynomial", "equidistant"}))
            assign(lens, setting, parse_value(setting, given));
        if (view_.settings.contains("projection"))
            assign(lens, find_setting<Camera>("projection"), view_.settings["projection"]);
        set_lens(view_, lens);
    }

    Reading& reading_;
    JsonKeys keys_;
    DataSetPictures& pictures_;
    std::optional<glm::ivec2>& picture_size_;
    DataSetView view_;
};

}  // namespace

std::string word_for(const Camera& camera, std::string_view name) {
    const Setting<Camera>& setting = find_setting<Camera>(name);
    return format_value(setting, setting.get(camera));
}

void set_intrinsic_matrix(DataSetView& view, const std::vector<double>& k) {
    if (k[3] != 0 || k[6] != 0 || k[7] != 0 || k[8] != 1)
        fail("K must be fx, skew, cx; 0, fy, cy; 0, 0, 1. Is it transposed?");
    view.intrinsics = checked_intrinsics({k[0], k[4], k[2], k[5]});
    view.skew = k[1];
}

std::vector<DataSetView> read_json_cameras(Reading& reading, const Json& json) {
    const bool has_frames = json.is_object() && json.contains("frames");
    Json shared = Json::object();
    for (auto entry = json.begin(); has_frames && entry != json.end(); ++entry) {
        if (entry.key() != "frames") shared[entry.key()] = entry.value();
    }
    std::vector<DataSetView> views;
    std::optional<glm::ivec2> picture_size;
    DataSetPictures pictures(reading.named);
    spare_other_splits(reading, pictures);
    const auto add = [&](const Json& entry) {
        with_context(concat(reading.file.string(), ": camera ", views.size()), [&] {
            views.push_back(ViewReader(reading, with_shared_keys(entry, shared), pictures, picture_size).read());
        });
    };
    if (json.is_object() && !has_frames) {
        add(json);
    } else {
        for (const Json& entry : has_frames ? json["frames"] : json) add(entry);
    }
    return views;
}

Json view_json(const DataSetView& view) {
    Json json = Json::object();
    if (!view.name.empty()) json["name"] = view.name;
    if (view.size) json["size"] = to_array(*view.size);
    if (view.pose) json["pose"] = rows_of(*view.pose);
    if (view.axes) json["pose_axes"] = view.axes == PoseAxes::opencv ? "opencv" : "opengl";
    if (view.intrinsics) json["K"] = intrinsic_matrix(*view.intrinsics, view.skew);
    if (view.angle_across) json["camera_angle_x"] = *view.angle_across;
    for (const auto& [name, value] : view.settings) {
        const Setting<Camera>& setting = find_setting<Camera>(name);
        if (value.empty()) continue;
        json[name] = value.numbers[0];
        if (setting.kind == Kind::list) json[name] = value.numbers;
        if (setting.kind == Kind::choice) json[name] = format_value(setting, value);
        if (setting.kind == Kind::flag) json[name] = value.numbers[0] != 0;
    }
    if (view.depth_scale) json["png_depth_scale"] = *view.depth_scale;
    if (!view.models) return json;
    json["models"] = Json::array();
    for (const ModelPose& model : *view.models)
        json["models"].push_back({{"obj_id", model.id}, {"model_to_camera", rows_of(model.camera_from_model)}});
    return json;
}

std::string camera_json(const Scene& scene) {
    const Camera& camera = scene.camera;
    const Mat4 pose = pose_of(viewpoint_of(camera));
    const Lens lens = lens_of(camera, scene.render.size);
    const Vec4 intrinsics(lens.focal, lens.centre);
    Json json{{"size", to_array(scene.render.size)},
              {"projection", word_for(camera, "projection")},
              {"pose", rows_of(pose)},
              {"pose_axes", "opencv"},
              {"world_to_camera", rows_of(glm::affineInverse(pose))},
              {"K", intrinsic_matrix(intrinsics, lens.skew)}};
    if (lens.perspective || camera.intrinsics) {
        json["intrinsics"] = to_array(intrinsics);
    } else {
        json["height"] = camera.height.value();
    }
    if (is_distorted(camera)) {
        json["distortion"] = camera.distortion;
        json["distortion_model"] = word_for(camera, "distortion_model");
    }
    if (camera.near) json["near"] = *camera.near;
    if (camera.far) json["far"] = *camera.far;
    if (camera.aperture > 0) json["aperture"] = camera.aperture;
    if (const std::optional<double> focus = focus_of(camera); focus && camera.aperture > 0) json["focus"] = *focus;
    if (camera.still_lights) json["still_lights"] = true;
    return json_text(json);
}

}  // namespace scanline
