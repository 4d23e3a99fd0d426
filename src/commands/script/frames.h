// Frames and cameras, as a script asks for them and saves them.
#pragma once

#include "commands/script/scene_editor.h"
#include "io/camera/data_set_view.h"
#include "scanline/renderer.h"

namespace scanline::script {

struct FrameRequest {
    /// `names` are those of buffers, or "labels". Throws UsageError for any other.
    explicit FrameRequest(const std::vector<std::string>& names);

    Buffers buffers;
    bool wants_labels = false;
    std::vector<Override> overrides;
    std::string camera;  // In JSON; empty for the scene's own.
    Observer* observer = nullptr;
};

struct DrawnFrame {
    Scene scene;  // As it was drawn.
    std::string labels;
    std::vector<std::string> warnings;
    std::set<std::string> inputs;
};

/// Only the framing bounds are kept between frames, so a file that a setting names is read as it is now.
DrawnFrame draw_frame(Renderer& renderer, FramingCache& framing, Scene scene, const FrameRequest& request,
                      Frame& frame);

/// The bytes of a file with this extension.
std::string buffer_file(const Frame& frame, Buffer buffer, const std::string& extension,
                        std::optional<double> depth_scale, bool exact_ids);

/// Whole or not at all.
void save_bytes(const std::string& file, std::string_view bytes);

/// Of a scene's camera and size, as JSON.
std::string camera_text(const Scene& scene);

/// A camera as `load_cameras` or a frame gives it.
DataSetView view_from_json(const std::string& camera, std::vector<std::string>& warnings);

/// Those of cameras_around, each as JSON.
std::vector<std::string> views_around(const Scene& scene, int count);

/// Each picture's file comes with its camera, as JSON.
void save_transforms(const std::string& file, const std::vector<std::pair<std::string, std::string>>& cameras);

struct LoadedCameras {
    std::string json;
    std::vector<std::string> warnings;
    std::set<std::string> pictures;  // Those that belong to the data set.
};

LoadedCameras load_cameras(const std::string& file);

}  // namespace scanline::script
