// A control for each setting of an owner: the common ones first, and the rest in groups that fold away.
#pragma once

#include "base/ranges.h"
#include "viewer/controls.h"
#include "viewer/interface.h"

namespace scanline::viewer {

template <class Owner>
class SettingsPanel {
public:
    /// Gives the owner in any pane's scene, or null.
    using Find = std::function<Owner*(Scene&)>;

    SettingsPanel(Viewer& viewer, Find find)
        : session_(viewer.session), find_(std::move(find)), is_stepping_(viewer.is_stepping) {
        for (int i = 0; i < std::ssize(session_.panes()); ++i) {
            if (session_.edited_pane >= 0 && session_.edited_pane != i) continue;
            Pane pane = session_.panes()[i];
            const Owner* owner = find_(pane.scene);
            if (owner == nullptr) continue;
            owners_.push_back(*owner);
            panes_.push_back(std::move(pane));
        }
    }

    void draw_common() {
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            if (!owners_.empty() && setting.group.empty() && setting.name != "size") draw(setting);
        }
    }

    /// A group is hidden while none of it has an effect, and is open when it then appears.
    void draw_groups() {
        std::vector<std::string> groups;
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            if (!owners_.empty() && !setting.group.empty() && lacks(setting).empty() &&
                ranges::count(groups, setting.group) == 0)
                groups.push_back(setting.group);
        }
        for (const std::string& group : groups) {
            const bool may_hide = ranges::all_of(settings_of<Owner>(), [&](const Setting<Owner>& setting) {
                return setting.group != group || !setting.prerequisites.empty();
            });
            if (!ImGui::CollapsingHeader(group.c_str(), may_hide ? ImGuiTreeNodeFlags_DefaultOpen : 0)) continue;
            for (const Setting<Owner>& setting : settings_of<Owner>()) {
                if (setting.group == group && lacks(setting).empty()) draw(setting);
            }
        }
    }

    void draw_all() {
        draw_common();
        draw_groups();
    }

private:
    // Nothing, if it has an effect in any of the panes that it would change.
    [[nodiscard]] std::string lacks(const Setting<Owner>& setting) const {
        for (std::size_t i = 0; i < panes_.size(); ++i) {
            if (lacked_in_window(panes_[i], owners_[i], setting, is_stepping_).empty()) return "";
        }
        return lacked_in_window(panes_[0], owners_[0], setting, is_stepping_);
    }

    void draw(const Setting<Owner>& setting) {
        const Value first = setting.get(owners_[0]);
        const bool is_mixed = setting.kind == Kind::choice &&
                              ranges::any_of(owners_, [&](const Owner& owner) { return setting.get(owner) != first; });
        const std::optional<Value> value = setting_control(setting, is_mixed ? Value{} : first, lacks(setting));
        if (!value) return;
        const auto change = [&](Scene& scene) {
            if (Owner* changed = find_(scene)) session_.set(*changed, setting, *value);
        };
        std::is_same_v<Owner, Camera> ? session_.edit_camera(change)
                                      : session_.edit([&](Pane& pane) { change(pane.scene); });
    }

    Session& session_;
    Find find_;
    bool is_stepping_;
    // For each pane that is edited.
    std::vector<Owner> owners_;
    std::vector<Pane> panes_;
};

}  // namespace scanline::viewer
