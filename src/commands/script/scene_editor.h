// A scene that a script changes, one setting or object at a time.
#pragma once

#include <set>

#include "base/bulk.h"
#include "io/scene/assets.h"
#include "io/scene/named_arrays.h"

namespace scanline::script {

/// Names with their values, as they are typed.
using Settings = std::vector<std::pair<std::string, std::string>>;
std::vector<Override> to_overrides(const Settings& settings);

/// Whose settings: "render", "camera", a "light" or an "object" by its index, or a "material" by its name.
struct OwnerName {
    std::string section;
    std::string which;
};

class SceneEditor {
public:
    explicit SceneEditor(Scene scene = {});

    /// `roots` are any --root.
    static SceneEditor open(const std::string& input, const Settings& roots);
    static SceneEditor around(std::shared_ptr<const Mesh> mesh, const std::string& file);

    Scene& scene();
    [[nodiscard]] std::size_t object_count() const { return kept_ ? kept_->size() : scene_.objects.size(); }

    std::pair<const SettingInfo*, Value> get(const OwnerName& owner_name, const std::string& name);

    /// All are made or none.
    void set(const OwnerName& owner_name, const Settings& settings);
    void set_by_keys(const Settings& settings);

    /// Fixes the automatic camera and lights where they are now.
    void place(const Settings& settings);

    void add_named(const std::string& input, const Settings& roots);
    void replace_mesh(int index, std::shared_ptr<const Mesh> mesh, const std::string& file);

    /// An object's, with those of its mesh's copies, as the triangle buffer counts them.
    std::vector<Vec3> vertices(int index);

    /// None puts them back at rest.
    void set_vertices(int index, std::optional<std::vector<Vec3>> vertices);

    void add_material(const std::string& name, const std::string& preset);
    void remove_light(int index);

    /// Gives the object copies of its materials that no other has, and returns their names.
    std::vector<std::string> own_materials(int index, const std::string& prefix);

    /// Those of its `own` materials go too that no other object uses. The gap is closed when the scene is next wanted,
    /// so that removing many objects moves the others only once.
    void remove_object(int index, const std::vector<std::string>& own);

    std::vector<std::string> take_warnings() { return assets_.take_warnings(); }

    /// Of the settings that have no effect in `drawn`. Each key is looked at once, however often it is set.
    std::vector<std::string> take_unused(const Scene& drawn);

private:
    void note(const std::string& key, const std::string& value);

    Assets assets_;
    Scene scene_;
    std::set<std::string> given_keys_;
    std::vector<Override> unchecked_;
    std::optional<std::vector<int>> kept_;  // Indices of the objects, if some have been removed.
    std::set<std::string> ownerless_materials_;
};

/// Each triangle's three indices into Mesh::corners. Polygons are split as the renderer splits them.
std::vector<std::array<int, 3>> triangle_corners(const Mesh& mesh);

/// The name of the setting that a key such as "light.0.color" changes. Throws UsageError if there is none.
std::string setting_name(const std::string& key);

}  // namespace scanline::script
