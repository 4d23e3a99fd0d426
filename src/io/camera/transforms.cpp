#include "io/camera/transforms.h"

#include "io/camera/json.h"
#include "render/scene/camera.h"

namespace scanline {
namespace {

// NeRF's keys hold only the simpler distortions. Any other gets our own.
void add_nerf_distortion(const Camera& camera, Json& json) {
    const bool is_fisheye = camera.projection == Projection::fisheye;
    const Names keys = split(is_fisheye ? "k1 k2 k3 k4" : "k1 k2 p1 p2 k3 k4 k5 k6", " ");
    std::vector<double> k = camera.distortion;
    while (!k.empty() && k.back() == 0) k.pop_back();
    if (!k.empty() && (camera.distortion_model != DistortionModel::opencv || k.size() > keys.size())) {
        json["projection"] = word_for(camera, "projection");
        json["distortion"] = k;
        json["distortion_model"] = word_for(camera, "distortion_model");
        return;
    }
    json["camera_model"] = is_fisheye ? "OPENCV_FISHEYE" : "OPENCV";
    if (is_fisheye) json["is_fisheye"] = true;
    for (std::size_t i = 0; i < k.size(); ++i) json[std::string(keys[i])] = k[i];
}

// The first pixel's centre is at (0.5, 0.5) there.
Json nerf_lens(const NerfFrame& frame) {
    const Lens lens = lens_of(frame.camera, frame.size);
    Json json{{"w", frame.size.x},    {"h", frame.size.y},         {"fl_x", lens.focal.x},
              {"fl_y", lens.focal.y}, {"cx", lens.centre.x + 0.5}, {"cy", lens.centre.y + 0.5}};
    if (lens.skew != 0) json["skew"] = lens.skew;
    const Projection projection = frame.camera.projection;
    if (projection == Projection::perspective)
        json["camera_angle_x"] = 2 * std::atan(frame.size.x / 2.0 / lens.focal.x);
    if (projection == Projection::perspective || projection == Projection::fisheye)
        add_nerf_distortion(frame.camera, json);
    if (projection == Projection::orthographic) json["projection"] = "orthographic";
    if (projection == Projection::equirectangular)
        json.update({{"camera_model", "EQUIRECTANGULAR"}, {"fl_x", frame.size.x / 2.0}, {"fl_y", frame.size.y}});
    return json;
}

}  // namespace

std::string transforms_json(const std::filesystem::path& file, const std::vector<NerfFrame>& frames) {
    const auto from_file = [&](const std::filesystem::path& other) {
        return std::filesystem::proximate(std::filesystem::absolute(other),
                                          std::filesystem::absolute(file).parent_path())
            .generic_string();
    };
    // Loaders let a lens beside the frames overrule each frame's own, so it is in just one of the two places.
    Json json = frames.empty() ? Json::object() : nerf_lens(frames[0]);
    const bool has_one_lens =
        std::all_of(frames.begin(), frames.end(), [&](const NerfFrame& frame) { return nerf_lens(frame) == json; });
    if (!has_one_lens) json = Json::object();
    json["frames"] = Json::array();
    for (const NerfFrame& frame : frames) {
        Json entry{{"file_path", from_file(frame.picture)}};
        if (!frame.depth.empty()) entry["depth_file_path"] = from_file(frame.depth);
        entry["transform_matrix"] = rows_of(in_other_axes(pose_of(viewpoint_of(frame.camera))));
        if (!has_one_lens) entry.update(nerf_lens(frame));
        json["frames"].push_back(std::move(entry));
    }
    return json_text(json);
}

}  // namespace scanline
