// The reader's own scene: its settings, its picture and its files.
#include "commands/site/controls.h"
#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "io/image/buffers.h"
#include "io/parsing/encoding.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "io/scene/scene_file.h"
#include "io/scene/unused_settings.h"
#include "render/scene/camera.h"
#include "schema/buffer_table.h"
#include "schema/validate.h"
#include "study/brdf/material_plots.h"

namespace scanline::web {
namespace {

// Calls visit(heading, key, setting, lacks) for each setting that the playground has a control for.
template <class Visit>
void for_each_offered(const Scene& scene, const Visit& visit) {
    const auto visit_owner = [&]<class Owner>(const char* heading, const char* prefix, const Owner& owner) {
        for (const Setting<Owner>& setting : settings_of<Owner>())
            visit(heading, prefix + setting.name, setting, setting.lacks(scene, owner));
    };
    visit_owner("Frame", "", scene.render);
    visit_owner("Camera", "", scene.camera);
    visit_owner("The first light", "light.0.", scene.lights.empty() ? Light{} : scene.lights[0]);
    visit_owner("All materials", "material.", first_material(scene));
    visit_owner("The first object", "object.0.", scene.objects.empty() ? Object{} : scene.objects[0]);
}

// Assets tell of a mesh's faults only once, but those hold for as long as it is shown.
std::set<std::string> warnings_about(const Panel& panel) {
    std::set<std::string> warnings(panel.warnings.begin(), panel.warnings.end());
    for (const Object& object : panel.scene.objects) {
        if (object.mesh) warnings.insert(object.mesh->warnings.begin(), object.mesh->warnings.end());
    }
    for (const std::string& unused : unused_keys(panel.scene, page_assets().scene_keys)) warnings.insert(unused);
    if (panel.scene.objects.empty()) warnings.insert("the scene has no [[object]]");
    return warnings;
}

}  // namespace

Json answer_settings(const Json& /*request*/) {
    Json controls = Json::array();
    for_each_offered(
        finish_scene(open_input("sphere", page_assets()), {}, page_assets()),
        [&](const char* heading, const std::string& key, const SettingInfo& setting, const std::string& /*lacks*/) {
            controls.emplace_back(control_json({key})).update({{"heading", heading}, {"group", setting.group}});
        });
    Json buffer = control_json({"buffer"});
    Names pictures = buffer_names();
    std::erase(pictures, "svg");  // That is a kind of file, which has a button of its own.
    buffer["choices"] = pictures;
    return {{"controls", controls}, {"buffer", buffer}};
}

Json answer_frame(const Json& request) {
    Panel panel = panel_of(request);
    Json answer{{"size", to_array(panel.scene.render.size)}};
    if (const double draft = request.value("draft", 0.0); draft > 0) {
        make_draft(panel.scene, draft, false, false);
    } else {
        for_each_offered(panel.scene, [&](const char* /*heading*/, const std::string& key,
                                          const SettingInfo& /*setting*/, const std::string& lacks) {
            answer["settings"][key] = {{"value", value_for_key(panel, key)}, {"lacks", lacks}};
        });
    }
    answer["pixel_ms"] = pixel_milliseconds(render_buffer(renderer_for(request), panel));
    answer.update({{"picture", picture_json(panel.picture)},
                   {"warnings", warnings_about(panel)},
                   {"description", description_of(panel)},
                   {"is_line_drawing", draws_lines(panel.scene.render)},
                   {"files_read", Json::array()}});
    for (const fs::path& file : page_assets().files()) answer["files_read"].push_back(file.lexically_normal().string());
    return answer;
}

Json answer_scene_text(const Json& request) {
    return {{"text", write_scene(shown_panel_of(request).scene, request.value("folder", ""))}};
}

// The reader's own scene file is handed back as it was written, with its comments.
Json answer_file_scene(const Json& request) {
    const fs::path file = request.at("file").get<std::string>();
    if (extension_of(file) == ".toml" && file.parent_path() != built_in_folder)
        return {{"text", decode_text(page_assets().read(file))}};
    Scene scene = open_input(file, page_assets());
    resize(scene, {800, 600});
    scene.render.samples = 4;
    return {{"text", write_scene(scene, {})}};
}

Json answer_save(const Json& request) {
    Panel panel = panel_of(request);
    const auto extension = request.at("extension").get<std::string>();
    if (extension == ".svg") panel.buffer = Buffer::color;
    const fs::path file = concat(info_of(panel.buffer).name, extension);
    const Frame& frame = renderer_for(request).render(panel.scene, buffers_needed(panel.buffer, file));
    return {{"name", file.string()}, {"bytes", bytes_json(encode_buffer(frame, panel.buffer, extension))}};
}

}  // namespace scanline::web
