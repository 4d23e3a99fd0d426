// A light's shadow test at one point.
#include "base/text.h"
#include "study/explain/derivation.h"
#include "study/explain/map_reading.h"

namespace scanline {
namespace {

constexpr int widest_listed_filter = 4;

// Returns the sum of the weights of the texels that let the light through, as a formula.
std::string derive_texels(Derivation& derivation, const MapReading& reading) {
    Worksheet& sheet = derivation.sheet;
    const auto& [map, filter, place, bias] = reading;
    const auto share = [&](int i, const std::string& name, float past) -> std::pair<std::string, double> {
        if (i == 0) return {"(1 - " + name + ')', 1 - past};
        return i == reading.filter - 1 ? std::pair<std::string, double>(name, past)
                                       : std::pair<std::string, double>("1", 1);
    };
    if (filter > 1) sheet.given("across", {place.right, 4}, "how far it is past a texel's centre");
    if (filter > 1) sheet.given("downward", {place.down, 4});
    std::string passed;
    for (int i = 0; i < filter * filter; ++i) {
        const int index = place.first + i / filter * map->stride + i % filter;
        const float stored = map->screen_z[index];
        const bool blocks = stored > place.screen_z;
        const std::string where = concat("texel ", index % map->stride, ',', index / map->stride);
        const std::string number = filter > 1 ? std::to_string(i + 1) : "";
        if (stored <= map->view.farthest) {
            sheet.row("stored" + number, concat("nothing was drawn in ", where, ": lit"));
        } else {
            sheet.given("stored" + number, {depth_at(map->view, stored) * derivation.world.space.unit, 7},
                        where + (blocks ? ", nearer: blocks" : ", no nearer: lit"));
        }
        if (filter == 1) return blocks ? "0" : "1";
        if (blocks) continue;
        const auto [across, across_share] = share(i % filter, "across", place.right);
        const auto [down, down_share] = share(i / filter, "downward", place.down);
        const int area = (filter - 1) * (filter - 1);
        sheet.work("weight" + number, concat(across, '*', down, area > 1 ? concat('/', area) : ""),
                   {across_share * down_share / area, 4});
        passed += concat(passed.empty() ? "" : " + ", "weight", number);
    }
    return passed.empty() ? "0" : passed;
}

void derive_map(Derivation& derivation, std::size_t light, const Figure& visible) {
    Worksheet& sheet = derivation.sheet;
    const Varyings& values = derivation.inputs.at.values;
    const Receiver<float> receiver{vector_of<float>(derivation.inputs.receiver),
                                   normalize(vector_of<float>(values.normal)), values.sagitta};
    const MapReading reading = read_map(derivation.inputs.shadows->at(light), receiver,
                                        incidence(derivation.world.lights[light], receiver.position).to_light);
    if (!reading.map->has_casters || reading.place.screen_z == INFINITY)
        return sheet.given("visible", visible, "the point is outside the shadow map, where nothing casts");
    const double unit = derivation.world.space.unit;
    sheet.note(concat("The shadow map has ", reading.map->view.width, " texels a side. As bias, the point is moved ",
                      format_number(reading.bias * unit, 3), " off its surface."));
    sheet.given("own", {depth_at(reading.map->view, reading.place.screen_z) * unit, 7},
                "its depth, as the light sees it");
    if (reading.filter > widest_listed_filter)
        return sheet.given(
            "visible", visible,
            concat("the share of ", reading.filter, " x ", reading.filter, " texels that are no nearer"));
    const std::string passed = derive_texels(derivation, reading);
    passed.size() == 1 ? sheet.given("visible", visible) : sheet.work("visible", passed, visible);
}

}  // namespace

void derive_shadow(Derivation& derivation, std::size_t light) {
    const Shadows method = derivation.world.settings.shadows;
    const Color share = derivation.inputs.at.visible[light];
    const Figure visible = Figure::color(share);
    if (method == Shadows::ray || derivation.inputs.shadows == nullptr)
        return derivation.sheet.given("visible", visible, "what a ray to the light let through");
    if (method == Shadows::map) return derive_map(derivation, light, visible);
    const int count = derivation.inputs.volume_counts[light];
    derivation.sheet.given("count", count, "of the shadow volumes that the point is inside");
    const char* lit = count == 0 ? "lit" : "lit: only facets of its own smooth surface hide it, and those are ignored";
    derivation.sheet.given("visible", visible, share == Color{0} ? "in shadow" : lit);
}

}  // namespace scanline
