#include "commands/view/session.h"

#include "draw/pictures.h"

#include <algorithm>
#include <utility>

#include "base/ranges.h"
#include "commands/view/edits.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "render/renderer/placement.h"
#include "render/scene/materials.h"
#include "schema/validate.h"
#include "study/inspect/navigation.h"

namespace scanline::viewer {
namespace {

int pane_count(Layout layout) {
    return layout == Layout::wipe ? 2 : static_cast<int>(layout) + 1;
}

}  // namespace

Session::Session(const std::string& input, std::vector<Override> overrides) {
    if (is_lesson_file(input)) {
        lesson_overrides_ = std::move(overrides);
        start_lesson(input, 0);
    } else {
        start(read_source(input.empty() ? concat(built_in_folder, "/showcase.toml") : input, std::move(overrides)));
    }
}

Session::Source Session::read_source(const std::string& input, std::vector<Override> overrides) {
    Source source{input, std::move(overrides)};
    source.assets.allow_roots(source.overrides);
    source.opened = open_input(input, source.assets);
    return source;
}

void Session::start(Source source) {
    Scene scene = editable_scene(source.opened, source.overrides, source.assets);
    source_ = std::move(source);
    file_times_ = file_times();
    panes_ = {{std::move(scene)}};
    layout_ = Layout::single;
    lesson_.reset();
    lesson_overrides_.clear();
    lesson_keys_.clear();
    ++arrangement_;
    edited_pane = -1;
    selected_light = 0;
    lights_turn = source_.opened.lights.empty();
    camera_moved_ = false;
}

bool Session::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const std::exception& failure) {
        error_ = failure.what();
        return false;
    }
    error_.clear();
    ++revision_;
    return true;
}

void Session::open(const std::string& input) {
    attempt([&] { is_lesson_file(input) ? start_lesson(input, 0) : start(read_source(input, {})); });
}

void Session::open_lesson(const std::string& name, int row) {
    attempt([&] { start_lesson(name, row); });
}

void Session::start_lesson(const std::string& name, int row) {
    if (lesson_ && name != lesson_name_) lesson_overrides_.clear();
    Sheet sheet = scanline::open_lesson(name, lesson_overrides_);
    row = std::min(row, static_cast<int>(sheet.rows.size()) - 1);
    panes_.clear();
    for (const Panel& panel : sheet.rows[row].panels) {
        Pane& pane = panes_.emplace_back(Pane{panel.scene, panel.buffer, panel.label, panel.diagram});
        adopt_materials(pane.scene);
        make_orbitable(pane.scene);
        for (const std::string& warning : panel.warnings) source_.assets.warn(warning);
    }
    std::error_code missing;
    file_times_.clear();
    if (extension_of(name) == ".toml") file_times_[name] = fs::last_write_time(name, missing);
    layout_ = Layout::lesson;
    lesson_name_ = std::string(name);
    lesson_ = std::move(sheet);
    lesson_keys_ = differing_keys(panes_);
    lesson_row_ = row;
    edited_pane = -1;
    selected_light = 0;
    lights_turn = is_classic_ = false;
    is_untouched_ = true;
    ++arrangement_;
}

std::map<fs::path, fs::file_time_type> Session::file_times() const {
    std::map<fs::path, fs::file_time_type> times;
    std::error_code missing;
    for (const fs::path& file : source_.assets.files()) times[file] = fs::last_write_time(file, missing);
    return times;
}

void Session::reload_if_changed() {
    bool changed = false;
    std::error_code missing;
    for (auto& [file, time] : file_times_)
        changed = std::exchange(time, fs::last_write_time(file, missing)) != time || changed;
    if (changed) lesson_ ? open_lesson(lesson_name_, lesson_row_) : reload();
}

// What was changed in the window is changed again in the new scene, if it still can be.
void Session::reload() {
    Source fresh{source_.input, source_.overrides};
    const bool done = attempt([&] {
        fresh.assets.allow_roots(fresh.overrides);
        fresh.opened = open_input(fresh.input, fresh.assets);
        std::vector<Pane> panes = panes_;
        for (Pane& pane : panes) {
            try {
                pane.scene = editable_scene(fresh.opened, overrides_of(pane), fresh.assets);
            } catch (const UsageError&) {
                pane.scene = editable_scene(fresh.opened, fresh.overrides, fresh.assets);
            }
        }
        panes_ = std::move(panes);
    });
    // After a failure, the files that the broken scene names are watched too: mending one of them may be enough.
    std::error_code missing;
    for (const fs::path& file : fresh.assets.files()) file_times_.try_emplace(file, fs::last_write_time(file, missing));
    if (done) source_ = std::move(fresh);
}

void Session::edit_all(const std::function<void(Pane&)>& change) {
    const int edited = std::exchange(edited_pane, -1);
    edit(change);
    edited_pane = edited;
}

void Session::edit(const std::function<void(Pane&)>& change) {
    attempt([&] {
        std::vector<Pane> panes = panes_;
        for (int i = 0; i < std::ssize(panes); ++i) {
            if (edited_pane >= 0 && i != edited_pane) continue;
            change(panes[i]);
            validate(panes[i].scene);
            place_camera_and_lights(panes[i].scene);
            make_orbitable(panes[i].scene);
            adopt_materials(panes[i].scene);
            const bool may_be_false = !panes[i].label.empty();
            if (may_be_false && (!differing_keys({panes_[i], panes[i]}).empty() ||
                                 panes[i].scene.lights.size() != panes_[i].scene.lights.size()))
                panes[i].label.clear();
        }
        is_untouched_ = false;
        panes_ = std::move(panes);
        is_classic_ = is_classic_ && edited_pane < 0;
    });
}

void Session::edit_camera(const std::function<void(Scene&)>& change) {
    const std::string standing_error = error_;  // Looking around does not mend a broken file.
    edit_all([&](Pane& pane) { change(pane.scene); });
    if (error_.empty()) error_ = standing_error;
    camera_moved_ = true;
}

void Session::frame() {
    const auto framed = [](const Scene& scene) {
        Scene subject = without_ground(scene);
        frame_objects(subject);
        return subject.camera;
    };
    // A lesson's panels may have cameras and scenes of their own.
    const Camera shared = framed(current().scene);
    edit_camera([&](Scene& scene) { scene.camera = lesson_ ? framed(scene) : shared; });
}

bool Session::has_floor() const {
    return current().scene.objects.size() > source_.opened.objects.size() && !lesson_;
}

void Session::set_floor(bool present) {
    if (present == has_floor() || lesson_) return;
    edit_all([&](Pane& pane) {
        FramingCache framing_cache;
        if (present) return add_floor(pane.scene, framing_cache);
        pane.scene.materials.erase(pane.scene.objects.back().material);
        pane.scene.objects.pop_back();
    });
}

// Until a pane is given settings of its own, the panes are the classic comparison.
void Session::set_layout(Layout layout) {
    const int count = pane_count(layout);
    if (layout == Layout::lesson) return open_lesson(lesson_name_, lesson_row_);
    if (panes_.size() == 1) is_classic_ = true;
    if (count == 1) panes_ = {panes_[edited_pane >= 0 ? edited_pane : panes_.size() - 1]};
    panes_.resize(count, panes_.back());
    for (int i = 0; i < count; ++i) {
        if (is_classic_ && count > 1) panes_[i].scene.render.shading = static_cast<Shading>(count == 2 ? 2 * i : i);
        panes_[i].label.clear();
        panes_[i].diagram.reset();
    }
    if (count == 1) lesson_keys_.clear();
    is_untouched_ = false;
    ++arrangement_;
    layout_ = layout;
    edited_pane = std::min(edited_pane, count > 1 ? count - 1 : -1);
    ++revision_;
}

void Session::set_picture_size(glm::ivec2 size) {
    if (ranges::all_of(panes_, [&](const Pane& pane) { return pane.scene.render.size == size; })) return;
    for (std::size_t i = 0; i < panes_.size(); ++i) {
        const glm::ivec2 whole = lesson_ ? lesson_->rows[lesson_row_].panels[0].scene.render.size : glm::ivec2(0, 1);
        resize_around(panes_[i].scene, size, 1.0 * whole.x / whole.y);
        std::optional<Diagram>& diagram = panes_[i].diagram;
        if (!diagram || !lesson_) continue;
        // The lesson's picture is now in the middle of a wider or a taller one.
        const Rect kept = fit_into({{0, 0}, size}, whole);
        diagram->point =
            (kept.corner + kept.size * lesson_->rows[lesson_row_].panels[i].diagram.value().point) / Vec2(size);
    }
    ++revision_;
    // Until the user takes over, an automatic camera keeps the model in the frame.
    const bool is_given = source_.opened.camera.eye || source_.opened.camera.pose ||
                          ranges::any_of(source_.overrides, [](const Override& given) {
                              return find_name(setting_for_key(given.key).name, setting_names<Camera>()).has_value();
                          });
    if (is_given || camera_moved_ || lesson_) return;
    frame();
    camera_moved_ = false;
}

std::string Session::pane_label(int index) const {
    if (std::exchange(labels_.first, revision_) != revision_) {
        std::set<std::string> keys = differing_keys(panes_);
        keys.insert(lesson_keys_.begin(), lesson_keys_.end());
        if (keys.empty() && panes_.size() > 1) keys.insert("shading");
        if (current().buffer != Buffer::color) keys.insert("buffer");
        labels_.second.clear();
        for (const Pane& pane : panes_) labels_.second.push_back(keys.empty() ? pane.label : label_of(pane, keys));
    }
    return labels_.second.at(index);
}

std::string Session::name() const {
    return fs::path(lesson_ ? lesson_name_ : source_.input).stem().string();
}

std::vector<Override> Session::overrides_of(const Pane& pane) {
    std::vector<Override> given = source_.overrides;
    std::erase_if(given, [](const Override& change) { return change.key == "floor"; });
    const auto brings_floor = [](const Override& change) {
        return change.key == "look" || change.key == "shadow_floor";
    };
    if (has_floor() || ranges::any_of(given, brings_floor)) given.push_back({"floor", has_floor() ? "true" : "false"});
    return overrides_towards(pane.scene, source_.opened, given, source_.assets);
}

std::string Session::command_line() {
    if (lesson_) return "scanline lesson " + shell_word(lesson_name_);
    return render_command(source_.input, overrides_of(current()), current().buffer);
}

fs::path unused_file(const std::string& stem, const std::string& extension) {
    std::error_code error;
    for (int number = 1;; ++number) {
        fs::path file = concat(stem, '-', number < 100 ? "0" : "", number < 10 ? "0" : "", number, extension);
        if (!fs::exists(file, error)) return file;
    }
}

}  // namespace scanline::viewer
