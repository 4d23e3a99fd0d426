// A file that holds more than one mesh can show: poses, sets of materials, scenes, cameras and lights.
#pragma once

#include <map>
#include <mutex>
#include <tuple>

#include "render/scene/framing_bounds.h"
#include "scanline/scene.h"

namespace scanline {

/// What is chosen of a file. -1 is the usual one.
struct Showing {
    int scene = -1;
    int variant = -1;
    int animation = -1;
    std::optional<double> time;

    [[nodiscard]] auto key() const { return std::tuple(scene, variant, animation, time.has_value(), time.value_or(0)); }
    [[nodiscard]] bool is_usual() const { return key() == Showing{}.key(); }
};

/// In the mesh's space. Each camera has a pose.
struct CamerasAndLights {
    std::vector<std::string> camera_names;
    std::vector<Camera> cameras;
    std::vector<Light> lights;
};

class MeshSource {
public:
    std::string file;
    std::vector<std::string> scenes;
    std::vector<std::string> variants;
    std::vector<std::string> animations;

    virtual ~MeshSource() = default;

    /// In seconds.
    [[nodiscard]] virtual double duration(int animation) const = 0;
    [[nodiscard]] virtual CamerasAndLights cameras_and_lights(const Showing& showing) const = 0;

    /// Its faces index the same materials, whatever is shown. It is made once for as long as anyone holds it.
    [[nodiscard]] std::shared_ptr<const Mesh> mesh(const Showing& showing) const;

    /// Takes in the whole animation, so that a camera that is fitted to it stands still.
    [[nodiscard]] const FramingBounds& swept_bounds(Showing showing) const;

private:
    [[nodiscard]] virtual Mesh build(const Showing& showing) const = 0;

    using Key = decltype(Showing{}.key());
    mutable std::mutex mutex_;
    mutable std::map<Key, std::weak_ptr<const Mesh>> meshes_;
    mutable std::map<Key, FramingBounds> framing_cache_;
};

/// Null unless the object's mesh has one.
const MeshSource* source_of(const Object& object);

/// Throws Error for a name that the object's file lacks.
Showing showing_of(const Object& object, const RenderSettings& render);

/// Object::mesh at the frame's time, and in the chosen variant and scene.
std::shared_ptr<const Mesh> shown_mesh(const Object& object, const RenderSettings& render);

/// Throws Error unless there is a finite one for each of the mesh's positions.
void check_vertices(const std::vector<Vec3>& vertices, const Mesh& mesh);

/// That mesh with Object::vertices in it. Its own normals no longer hold then, so it has none.
std::shared_ptr<const Mesh> moved_mesh(const Object& object, const RenderSettings& render);

/// With the shown meshes for good.
Scene frozen(Scene scene);

/// Also gives each copy of a part faces of its own, so that an object and a face name one place.
Scene flattened(Scene scene);

/// Of the longest animation that the objects play.
double animation_duration(const Scene& scene);

/// Those of all the objects, in the world.
CamerasAndLights cameras_and_lights_of(const Scene& scene);

/// The index that a name or a number means. Throws Error if it means none.
int find_named(std::string_view noun, const std::string& wanted, const std::vector<std::string>& names);

}  // namespace scanline
