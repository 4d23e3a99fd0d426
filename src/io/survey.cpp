#include "io/survey.h"

#include "io/overrides.h"

namespace scanline {
namespace {

void survey(const BuiltInFiles& built_in, const std::function<void(Assets&)>& read) {
    try {
        Assets assets(&built_in, ReadingDepth::survey);
        read(assets);
    } catch (const std::exception&) {
        return;
    }
}

template <class Owner>
void set_on_any(const SettingInfo& setting, const std::string& text, Assets& assets) {
    Owner owner;
    assets.set(owner, find_setting<Owner>(setting.name), parse_value(setting, text), {});
}

}  // namespace

void survey_input(const fs::path& input, const BuiltInFiles& built_in) {
    survey(built_in, [&](Assets& assets) {
        reject_pipe(input);  // It can be read only once.
        open_input(input, assets);
    });
}

void survey_overrides(const std::vector<Override>& overrides, const BuiltInFiles& built_in) {
    for (const Override& given : overrides) {
        survey(built_in, [&](Assets& assets) {
            const SettingInfo& setting = setting_for_key(given.key);
            if (setting.kind != Kind::file) return;
            (setting.name == "mesh" ? set_on_any<Object> : set_on_any<Material>)(setting, given.value, assets);
        });
    }
}

}  // namespace scanline
