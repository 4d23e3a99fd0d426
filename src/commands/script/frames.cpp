#include "commands/script/frames.h"

#include <utility>

#include "commands/session.h"
#include "io/camera/json.h"
#include "io/camera/transforms.h"
#include "io/files/output_file.h"
#include "io/image/buffers.h"
#include "io/scene/camera_file.h"
#include "io/scene/labels.h"
#include "io/scene/overrides.h"
#include "io/scene/scene_inputs.h"
#include "io/scene/unused_settings.h"
#include "schema/buffer_table.h"

namespace scanline::script {
namespace {

// Lists the pictures that belong to a data set.
class DataSetFiles final : public DiskFiles {
public:
    std::set<std::string> own;

    void spare(const fs::path& file) override {
        if (exists(file)) own.insert(file.string());
    }
};

}  // namespace

FrameRequest::FrameRequest(const std::vector<std::string>& names) {
    Names known = buffer_names();
    known.emplace_back("labels");
    for (const std::string& name : names) {
        const std::size_t index = require_name<UsageError>("buffer", name, known);
        if (index < buffer_names().size()) {
            buffers.insert(static_cast<Buffer>(index));
        } else {
            wants_labels = true;
        }
    }
}

DrawnFrame draw_frame(Renderer& renderer, FramingCache& framing, Scene scene, const FrameRequest& request,
                      Frame& frame) {
    DrawnFrame drawn;
    Assets assets = commands::assets_for(request.overrides);
    assets.framing_cache = std::exchange(framing, {});
    if (request.camera.empty()) {
        drawn.scene = finish_scene(std::move(scene), request.overrides, assets);
    } else {
        const DataSetView view = view_from_json(request.camera, drawn.warnings);
        drawn.scene = scene_in_view(std::move(scene), view, request.overrides, assets);
    }
    framing = std::move(assets.framing_cache);
    for (const std::vector<std::string>& more :
         {assets.take_warnings(), unused_overrides(drawn.scene, request.overrides)})
        drawn.warnings.insert(drawn.warnings.end(), more.begin(), more.end());

    Buffers buffers = request.buffers;
    if (request.wants_labels) buffers.merge(label_buffers());
    renderer.render_into(frame, drawn.scene, buffers, request.observer);
    if (request.wants_labels) drawn.labels = labels_json(renderer, drawn.scene, frame);
    drawn.inputs = files_of(drawn.scene);
    return drawn;
}

std::string buffer_file(const Frame& frame, Buffer buffer, const std::string& extension,
                        std::optional<double> depth_scale, bool exact_ids) {
    if (depth_scale && (buffer != Buffer::depth || extension != ".png"))
        fail<UsageError>("depth_scale is for depth in a .png file");
    if (exact_ids && (!holds_ids(buffer) || extension != ".png"))
        fail<UsageError>("exact_ids is for object, face, part or material in a .png file");
    return encode_buffer(frame, buffer, extension, {depth_scale, exact_ids});
}

void save_bytes(const std::string& file, std::string_view bytes) {
    write_file(file, bytes);
}

std::string camera_text(const Scene& scene) {
    return camera_json(scene);
}

DataSetView view_from_json(const std::string& camera, std::vector<std::string>& warnings) {
    DiskFiles named;
    CameraFile file;
    try {
        file = read_cameras("camera", camera, named);
    } catch (const Error& error) {
        throw UsageError(replace_all(error.what(), "camera: camera 0", "camera"));
    }
    if (file.views.size() > 1) fail<UsageError>("camera takes one camera, not ", file.views.size());
    ranges::copy(file.warnings, std::back_inserter(warnings));
    return file.views[0];
}

std::vector<std::string> views_around(const Scene& scene, int count) {
    std::vector<std::string> views;
    for (const Camera& camera : cameras_around(scene, count)) views.push_back(camera_json({scene.render, camera}));
    return views;
}

void save_transforms(const std::string& file, const std::vector<std::pair<std::string, std::string>>& cameras) {
    std::vector<NerfFrame> frames;
    for (const auto& [picture, camera] : cameras) {
        std::vector<std::string> warnings;
        Assets assets;
        const Scene scene = scene_in_view({}, view_from_json(camera, warnings), {}, assets);
        frames.push_back({scene.camera, scene.render.size, picture});
    }
    write_file(file, transforms_json(file, frames));
}

LoadedCameras load_cameras(const std::string& file) {
    DataSetFiles files;
    const CameraFile cameras = read_cameras(file, files);
    Json views = Json::array();
    for (const DataSetView& view : cameras.views) views.push_back(view_json(view));
    return {json_text(views, -1), cameras.warnings, files.own};
}

}  // namespace scanline::script
