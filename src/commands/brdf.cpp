// The command that writes a material as a table, and fits models to a table.
#include "base/ranges.h"
#include "commands/command.h"
#include "io/image/merl.h"
#include "io/scene/open_input.h"
#include "render/scene/texture_slots.h"
#include "render/shading/tabulate.h"
#include "study/brdf/material_plots.h"
#include "study/sheets/brdf_sheet.h"

namespace scanline::commands {
namespace {

Material chosen_material(Session& session) {
    const std::string name = session.input;
    const bool is_table = extension_of(name) == ".binary";
    if (!session.scene && (is_table || preset_material(name))) {
        session.overrides.insert(session.overrides.begin(), {is_table ? "brdf" : "material", name});
        session.scene = open_input("sphere", session.assets);
    }
    const Scene scene = session.finished_scene();
    if (scene.objects.empty()) fail(name, ": it has no material");
    if (const MaterialNumbers all = number_materials(scene); all.names.size() > 1)
        session.listener.warn("only the first object's first material is used; --material chooses among " +
                              count_of(std::ssize(all.names), "material"));
    return first_material(scene);
}

void warn_of_losses(Listener& listener, const Material& material) {
    const auto warn = [&](bool applies, const char* loss) {
        if (applies) listener.warn(loss);
    };
    const Surface surface = plain_surface(material);
    warn(surface.is_anisotropic(), "a table is isotropic, so it holds the mean over all turns about the normal");
    warn(surface.model == Model::phong || surface.model == Model::blinn || !surface.layers().empty(),
         "this material changes if light and eye swap places, and a table cannot; it holds the mean of the two");
    warn(has_textures(material), "a table leaves out the textures");
    warn(
        material.emission != Color{0} || material.kr != Color{0} || material.kt != Color{0} || surface.is_translucent(),
        "a table leaves out emission, mirrors and transparency");
}

Result run_brdf(Session& session, const Arguments& /*arguments*/) {
    const bool wants_only_table = extension_of(session.output) == ".binary";
    if (!session.output.empty() && !wants_only_table && !is_drawing_type(session.output))
        fail<UsageError>(session.output, ": -o takes a table (.binary) or a sheet (.png, .svg, .jpg or .ppm)");
    const Material material = chosen_material(session);
    session.prepare_output();
    if (material.model == Model::unlit) fail(session.input, ": an unlit material reflects nothing");
    warn_of_losses(session.listener, material);

    const Material measured = as_measured(material);
    Result result;
    result.other_forms[".binary"] = [measured] { return encode_merl(table_of(measured)); };
    if (wants_only_table) return result;
    const std::vector<BrdfFit> fits = with_context(session.input, [&] { return fit_models(table_of(measured)); });
    result.text = fits_text(fits);
    result.json = fits_json(fits);
    if (session.pictures == Session::Pictures::none) return result;
    result.sheet = brdf_sheet(session.input_name(), measured, fits);
    render_panels(session.renderer, result.sheet->rows);
    result.drawing = draw_sheet(*result.sheet);
    return result;
}

}  // namespace

Command brdf_command() {
    return {.name = "brdf",
            .purpose = "Write a material as a MERL table, or fit Blinn and Cook-Torrance to one",
            .examples =
                "  scanline brdf gold -o gold.binary\n  scanline brdf gold.binary -o fits.png\n"
                "  scanline brdf sphere --model cook-torrance --roughness 0.2 -o rough.binary",
            .options = {positional_option("source", "INPUT",
                                          "A table (.binary), a preset, or any input for its first material")
                            .required(),
                        output_option("output", "FILE",
                                      "The table: .binary; or a sheet of the fits: .png, .svg, .jpg or .ppm")},
            .run = run_brdf,
            .settings = Command::Settings::of_material,
            .has_json = true};
}

}  // namespace scanline::commands
