// One frame's scene as the engines see it: in render space, with names resolved and meshes prepared.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "render/reflection/surface.h"
#include "render/scene/camera_model.h"
#include "render/shading/light_source.h"
#include "render/shading/tone.h"
#include "render/world/cache.h"
#include "render/world/clip.h"

namespace scanline {

/// An object, or a copy of one of its parts. The objects come first, in the order of Scene::objects.
struct Instance {
    int index = 0;  // Into World::instances.
    int object = 0;
    int copied_part = -1;          // Index into Mesh::parts, if it is a copy.
    long long first_position = 0;  // See PartCopy.
    PreparedMesh* mesh = nullptr;
    std::span<const Vertex> flat_vertices;  // In flat shading.

    Mat4 world_from_normalized{1};
    glm::mat3 linear{1};  // The same in floats, as linear * point + origin.
    glm::vec3 origin{0};
    glm::mat3 normal_matrix{1};   // The inverse transpose, and
    glm::mat3 tangent_matrix{1};  // `linear`, both scaled to about 1.
    float scale = 1;
    bool mirrored = false;
    Box bounds;

    int point_size = 1;         // With a diameter, the most that any of its points has.
    double point_diameter = 0;  // In render space, or 0.
    int line_width = 1;

    bool casts_shadow = true;
    bool opaque = true;        // No material lets anything show through.
    bool double_sided = true;  // Every material is.
    int decal_rank = 0;        // 1 for the first decal, 2 for the next; 0 if it is none.
    int first_draw = 0;        // Index into World::draws, for its first submesh.
    int first_order = 0;       // Its first triangle's place among all. On equal depth the lower place wins.

    /// `w` is that of clip space.
    [[nodiscard]] int point_size_at(const View& view, double w) const {
        if (point_diameter == 0) return point_size;
        return static_cast<int>(std::clamp(point_diameter * view.lens.focal.y / w + 0.5, 1.0, 1.0 * point_size));
    }

    [[nodiscard]] const Geometry& geometry() const { return mesh->geometry; }
    [[nodiscard]] ClipTransform clip_from_normalized(const View& view) const {
        return {view.clip_from_world * world_from_normalized};
    }
};

/// One submesh of one instance.
struct Draw {
    int instance = 0;
    int surface = 0;
    bool is_points_or_lines = false;
};

/// See engines/ray/occlusion.cpp.
class AmbientOcclusion {
public:
    virtual ~AmbientOcclusion() = default;

    /// The share of the light from all around that reaches a point. The normal is of unit length.
    [[nodiscard]] virtual float openness(const glm::vec3& position, const glm::vec3& normal) const = 0;
};

struct World {
    RenderSettings settings;
    RenderSpace space;
    View view;
    CameraModel camera;
    std::vector<Instance> instances;
    std::vector<Draw> draws;
    std::vector<Surface> surfaces;
    std::vector<LightSource> lights;
    std::optional<LightSource> environment;  // It is among `lights` too.
    bool shows_environment = false;          // As the background.
    std::shared_ptr<const Backdrop> backdrop;
    const AmbientOcclusion* occlusion = nullptr;
    std::vector<glm::vec2> samples;  // From the pixel's centre, in whole subpixels.
    float sample_spacing = 1;        // Between the points that are shaded.
    /// Each polygon is shaded once a pixel, at the centroid of the samples that show it. Samples that lie in different
    /// numbers of shadow volumes are shaded apart.
    bool multisamples = false;
    Toning toning;
    bool has_decals = false;
    bool has_translucency = false;
    bool has_transmission = false;  // Some of that is pbr's glass.
    std::function<void(double)> progress;

    void report_progress(double done) const {
        if (progress) progress(done);
    }

    /// For long work between reports. Progress never goes back, so this repeats the last one, which may throw.
    void allow_stopping() const { report_progress(0); }

    [[nodiscard]] const Surface& surface_of(const Instance& instance, int submesh) const {
        return surfaces[draws[instance.first_draw + submesh].surface];
    }

    /// Whether interpolation divides by w.
    [[nodiscard]] bool corrects_perspective() const {
        return view.perspective && settings.interpolation == Interpolation::perspective;
    }

    [[nodiscard]] bool occludes(const Surface& surface) const {
        return occlusion != nullptr && surface.takes_occlusion();
    }

    /// Whether, in flat or Gouraud shading, nothing changes the corners' light on its way to the pixel.
    [[nodiscard]] bool interpolates_color(const Instance& instance, const Surface& surface) const {
        return settings.shading != Shading::phong && settings.shadows == Shadows::none && !surface.has_color_maps() &&
               !instance.geometry().has_colors && !occludes(surface);
    }
};

/// The scene must be valid, with its camera placed.
World make_world(const Scene& scene, Cache& cache, FrameUse frame_use = {});

/// Empty unless the frame asks for multisampling and must shade every sample all the same.
std::string bar_to_multisampling(const World& world);

/// Light that has passed translucent layers is followed until less than this is left.
constexpr float least_transmittance = 1e-4F;

}  // namespace scanline
