// All that the viewer knows and can do, without any window.
#pragma once

#include <functional>

#include "commands/view/pane.h"
#include "render/renderer/placement.h"
#include "render/scene/materials.h"
#include "study/lessons/lesson.h"

namespace scanline::viewer {

enum class Layout { single, two, three, wipe, lesson };

class Session {
public:
    /// Throws Error if it cannot be opened. An empty input is the showcase. It may be a lesson file.
    Session(const std::string& input, std::vector<Override> overrides);

    /// These keep the present scene and set error() if they fail.
    void open(const std::string& input);
    void open_lesson(const std::string& name, int row = 0);  // A built-in one, or a file.
    void reload_if_changed();

    /// Changes the pane that is being edited, or all of them. A change that is not valid is undone and sets error().
    void edit(const std::function<void(Pane&)>& change);
    void edit_all(const std::function<void(Pane&)>& change);

    /// The panes share their camera, so these change all of them.
    void edit_camera(const std::function<void(Scene&)>& change);
    void frame();
    void set_floor(bool present);
    void set_layout(Layout layout);
    void set_picture_size(glm::ivec2 size);

    template <class Owner>
    void set(Owner& owner, const Setting<Owner>& setting, const Value& value) {
        source_.assets.set(owner, setting, value, {});
        if constexpr (std::is_same_v<Owner, Camera>) yield_to_file_camera(owner);
        if constexpr (std::is_same_v<Owner, Material>) {
            // The control for its table shows only once the model is accepted.
            if (owner.model == Model::measured && owner.brdf.empty()) owner.brdf = "gold";
        }
        if constexpr (std::is_same_v<Owner, Object>) {
            if (setting.name == "crease" || setting.name == "weighting") owner.normals = Normals::computed;
        }
    }

    /// The materials from which an edit can start.
    static std::vector<std::string> presets() { return {preset_names().begin(), preset_names().end()}; }

    [[nodiscard]] const std::vector<Pane>& panes() const { return panes_; }
    [[nodiscard]] const Pane& current() const { return panes_[std::max(edited_pane, 0)]; }
    [[nodiscard]] std::string pane_label(int index) const;
    [[nodiscard]] Layout layout() const { return layout_; }
    [[nodiscard]] bool has_floor() const;
    [[nodiscard]] std::string name() const;
    [[nodiscard]] const std::optional<Sheet>& lesson() const { return lesson_; }
    [[nodiscard]] const std::string& lesson_name() const { return lesson_name_; }
    [[nodiscard]] bool is_as_lesson_has_it() const { return lesson_ && is_untouched_; }
    [[nodiscard]] int lesson_row() const { return lesson_row_; }

    /// Grows with every change that alters the pictures.
    [[nodiscard]] long long revision() const { return revision_; }

    /// Grows whenever the panes are replaced by others: another input, row of a lesson or layout.
    [[nodiscard]] long long arrangement() const { return arrangement_; }

    [[nodiscard]] const std::string& error() const { return error_; }
    void set_error(std::string message) { error_ = std::move(message); }
    std::vector<std::string> take_warnings() { return source_.assets.take_warnings(); }

    /// The `scanline render` that draws the current pane.
    std::string command_line();

    int edited_pane = -1;  // -1 for all.
    int selected_light = 0;
    bool lights_turn = false;

private:
    struct Source {
        std::string input;
        std::vector<Override> overrides;
        Assets assets{&model_files()};
        Scene opened;
    };

    static Source read_source(const std::string& input, std::vector<Override> overrides);
    void start(Source source);
    void reload();
    void start_lesson(const std::string& name, int row);
    bool attempt(const std::function<void()>& action);
    [[nodiscard]] std::vector<Override> overrides_of(const Pane& pane);
    [[nodiscard]] std::map<fs::path, fs::file_time_type> file_times() const;

    Source source_;
    std::map<fs::path, fs::file_time_type> file_times_;
    std::vector<Pane> panes_;
    Layout layout_ = Layout::single;
    std::optional<Sheet> lesson_;
    std::string lesson_name_;
    std::vector<Override> lesson_overrides_;
    std::set<std::string> lesson_keys_;  // On which its panels differed when it was opened.
    int lesson_row_ = 0;
    bool is_untouched_ = false;
    mutable std::pair<long long, std::vector<std::string>> labels_{-1, {}};  // For a revision.
    bool is_classic_ = false;
    bool camera_moved_ = false;
    std::string error_;
    long long revision_ = 0;
    long long arrangement_ = 0;
};

/// The first of STEM-001.EXT, STEM-002.EXT, ... that does not exist, so that saving never overwrites.
fs::path unused_file(const std::string& stem, const std::string& extension);

}  // namespace scanline::viewer
