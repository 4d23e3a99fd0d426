// The meshes and pictures that a scene names, each read once unless it changes.
#pragma once

#include <set>

#include "io/files/disk_files.h"
#include "io/files/file.h"
#include "render/scene/framing_bounds.h"
#include "render/scene/materials.h"
#include "render/scene/patterns.h"
#include "render/scene/skies.h"
#include "scanline/io.h"
#include "schema/setting.h"
#include "schema/setting_key.h"

namespace scanline {

/// Contents by file name.
using BuiltInFiles = std::map<std::string_view, std::string_view>;

/// The folder in which a scene finds the meshes and scenes that are built into the program.
constexpr std::string_view built_in_folder = "@models";

class Assets {
public:
    FramingCache framing_cache;        // Of the meshes, for placing the cameras of many frames.
    std::vector<SceneKey> scene_keys;  // Of the scene file that was read last.

    explicit Assets(const BuiltInFiles* built_in = nullptr, ReadingDepth depth = ReadingDepth::whole)
        : built_in_(built_in), disk_(depth) {}

    /// Lets models read in the folders that these name as `root`, and in no others. See reach.h.
    void allow_roots(const std::vector<Override>& overrides);

    /// Where the file that a scene in `folder` names is.
    [[nodiscard]] std::string locate(const fs::path& folder, const std::string& name) const;
    std::string read(const fs::path& file, bool is_mesh = false);

    /// Assigns a setting. If it names a file, that is looked for from `folder` and read.
    template <class Owner>
    void set(Owner& owner, const Setting<Owner>& setting, Value value, const fs::path& folder) {
        const Names& of_material = setting.name == "brdf" ? preset_names() : pattern_names();
        const bool is_built_in =
            find_name(value.text, std::is_same_v<Owner, Light> ? environment_names() : of_material).has_value();
        if (setting.kind == Kind::file && !value.text.empty() && !is_built_in) value.text = locate(folder, value.text);
        assign(owner, setting, value);
        if constexpr (!std::is_same_v<Owner, Camera>) load_files(owner);
    }

    void load_files(RenderSettings& render);
    void load_files(Object& object);
    void load_files(Material& material);
    void load_files(Light& light);

    void warn(const std::string& warning) {
        if (warned_.insert(warning).second) warnings_.push_back(warning);
    }

    /// Of everything read so far, each given once.
    std::vector<std::string> take_warnings();

    /// Every file that has been asked for, and those that they named.
    [[nodiscard]] const std::set<fs::path>& files() const { return files_; }

private:
    std::shared_ptr<const Mesh> mesh(const std::string& file);
    std::shared_ptr<const Picture> picture(const std::string& source);

    using ValuesByFile = FileCache<Image<float>>;

    /// Null in a dependency scan.
    std::shared_ptr<const Image<float>> values(ValuesByFile& known, const std::string& file,
                                               const StartCheck& check_start, Image<float> (*decode)(std::string_view));

    const BuiltInFiles* built_in_;
    FileCache<Mesh> meshes_;
    ValuesByFile environments_;
    ValuesByFile brdf_tables_;
    DiskFiles disk_;
    std::vector<std::string> warnings_;
    std::set<std::string> warned_;
    std::set<fs::path> files_;
};

}  // namespace scanline
