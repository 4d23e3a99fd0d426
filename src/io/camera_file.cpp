#include "io/camera_file.h"

#include <glm/matrix.hpp>
#include <utility>

#include "core/limits.h"
#include "formats/json.h"
#include "formats/mended_text.h"

#include "scene/camera.h"
#include "scene/setting.h"
#include "scene/validate.h"

namespace scanline {
namespace {

void without_note(const char* /*repair*/) {}

Camera make_camera(std::vector<double> pose, const std::vector<double>& intrinsics) {
    if (pose.size() == 12) pose.insert(pose.end(), {0, 0, 0, 1});
    if (pose.size() != 16) fail("a pose has 16 numbers, or 12 without its last row, not ", pose.size());
    Camera camera;
    assign(camera, find_setting<Camera>("pose"), {pose, {}});
    assign(camera, find_setting<Camera>("intrinsics"), {intrinsics, {}});
    validate(camera);
    return camera;
}

// One pose a line, or one row a line.
std::vector<Camera> read_text(const std::string& file, const std::string& text) {
    std::vector<Camera> cameras;
    std::vector<double> numbers;
    int line = 0;
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find('\n', start), text.size());
        const std::string_view content = std::string_view(text).substr(start, end - start);
        start = end + 1;
        with_context(concat(file, ':', ++line), [&] {
            const Names words = split(content.substr(0, content.find('#')), " \t,;");
            for (const std::string_view word : words) {
                const std::optional<double> number = parse_number(respell_number(word, without_note).value_or(""));
                if (!number) fail(quote(word), " is not a number");
                numbers.push_back(*number);
            }
            if (!words.empty() && (words.size() != 4 || numbers.size() == 16))
                cameras.push_back(make_camera(std::exchange(numbers, {}), {}));
        });
    }
    if (!numbers.empty()) fail(file, ':', line, ": the last pose is cut short");
    return cameras;
}

std::vector<double> numbers_in(const Json& json) {
    std::vector<double> numbers;
    for (const Json& row : json) {
        for (const Json& number : row) {
            if (!number.is_number()) fail("expected a number, not ", number.type_name());
            numbers.push_back(number);
        }
    }
    return numbers;
}

std::vector<Camera> read_json(const std::string& file, const std::string& text) {
    Json json;
    try {
        json = Json::parse(mended_json(text, limits::nesting, without_note));
    } catch (const std::exception& error) {
        fail(file, ": ", error.what());
    }
    if (json.is_object()) json = json.contains("frames") ? json["frames"] : Json::array({json});
    std::vector<Camera> cameras;
    for (const Json& entry : json) {
        with_context(concat(file, ": camera ", cameras.size()), [&] {
            if (entry.is_object() && !entry.contains("pose")) fail("has no \"pose\"");
            const bool has_intrinsics = entry.contains("intrinsics");
            cameras.push_back(make_camera(numbers_in(entry.is_object() ? entry["pose"] : entry),
                                          has_intrinsics ? numbers_in(entry["intrinsics"]) : std::vector<double>{}));
        });
    }
    return cameras;
}

Json rows_of(const Mat4& matrix) {
    const Mat4 rows = glm::transpose(matrix);
    return {to_array(rows[0] + 0.0), to_array(rows[1] + 0.0), to_array(rows[2] + 0.0), to_array(rows[3] + 0.0)};
}

}  // namespace

std::vector<Camera> read_cameras(const fs::path& file) {
    std::string text = mended_encoding(read_file(file), without_note);
    make_spaces_plain(text, without_note);
    const bool is_json = trim(text).starts_with('[') || trim(text).starts_with('{');
    std::vector<Camera> cameras = (is_json ? read_json : read_text)(file.string(), text);
    if (cameras.empty()) fail(file.string(), ": holds no poses");
    return cameras;
}

std::string camera_json(const Scene& scene) {
    const Mat4 pose = pose_of(viewpoint_of(scene.camera));
    const Lens lens = lens_of(scene.camera, scene.render.size);
    Json json{{"size", to_array(scene.render.size)},
              {"projection", lens.perspective ? "perspective" : "orthographic"},
              {"pose", rows_of(pose)},
              {"world_to_camera", rows_of(glm::inverse(pose))},
              {"K",
               {to_array(Vec3(lens.focal.x, 0, lens.centre.x)), to_array(Vec3(0, lens.focal.y, lens.centre.y)),
                to_array(Vec3(0, 0, 1))}}};
    if (lens.perspective) json["intrinsics"] = to_array(Vec4(lens.focal, lens.centre));
    if (!lens.perspective) json["height"] = scene.camera.height.value();
    return json_text(json);
}

}  // namespace scanline
