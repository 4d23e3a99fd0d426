// The start of an explanation: what the pixel holds, and why, before any of the sums.
#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "schema/buffer_table.h"
#include "study/explain/explain.h"

namespace scanline {
namespace {

constexpr int most_lights = 8;
constexpr int most_crossings = 24;

// A light's parts, summed.
struct LightTotal {
    int parts = 0;
    double visible = 0;
    bool is_faced = false;
    Color diffuse{0};
    Color specular{0};
};

std::map<int, LightTotal> light_totals(const Explanation& explanation, const Scene& scene) {
    std::map<int, LightTotal> totals;
    const std::vector<LightStep> none;
    const std::vector<LightStep>& steps = explanation.winner
                                              ? explanation.winner->lights
                                              : (explanation.rays.empty() ? none : explanation.rays[0].lights);
    for (const LightStep& step : steps) {
        if (scene.lights[step.light].color * scene.lights[step.light].intensity == Color{0}) continue;
        LightTotal& total = totals[step.light];
        total = {total.parts + 1, total.visible + luminance(step.visible), total.is_faced || step.n_dot_l > 0,
                 total.diffuse + step.diffuse, total.specular + step.specular};
    }
    return totals;
}

void tell_lights(Worksheet& sheet, const Explanation& explanation, const Scene& scene) {
    int told = 0;
    for (const auto& [light, total] : light_totals(explanation, scene)) {
        if (++told > most_lights) return sheet.note("The other lights are summed below.");
        const double share = total.visible / total.parts;
        const bool adds = total.diffuse + total.specular != Color{0};
        std::string text = concat("adds ", Figure::color(total.diffuse).text, " of diffuse light and ",
                                  Figure::color(total.specular).text, " of specular");
        if (share < 0.995)
            text = concat("is partly in shadow: ", format_fixed(100 * share, 0), "% of it arrives, and ", text);
        if (share == 0) text = "is blocked: the point is in its shadow";
        if (!adds && !total.is_faced) text = "adds nothing: the surface faces away from it";
        sheet.note(concat("Light ", light, ' ', text, '.'));
    }
}

void tell_crossings(Worksheet& sheet, const Explanation& explanation, const Scene& scene) {
    std::map<int, std::vector<VolumeCrossing>> by_light;
    for (const VolumeCrossing& crossing : explanation.crossings) {
        const Light& light = scene.lights[crossing.light];
        const bool has_parts = light.type == LightType::area || light.type == LightType::sky;
        if (crossing.step != 0 && light.intensity > 0 && !has_parts) by_light[crossing.light].push_back(crossing);
    }
    for (auto& [light, crossings] : by_light) {
        ranges::stable_sort(crossings, {}, &VolumeCrossing::depth);
        sheet.heading(concat("The shadow polygons of light ", light, " that count here, nearest first"));
        int count = 0;
        int listed = 0;
        for (const VolumeCrossing& crossing : crossings) {
            count += crossing.step;
            if (++listed <= most_crossings)
                sheet.note(
                    concat("One of object ", crossing.object, ' ', crossing_text(crossing), ", which makes ", count));
        }
        if (listed > most_crossings)
            sheet.note(concat("With the other ", listed - most_crossings, ", that makes ", count));
    }
}

std::string surface_text(const Explanation& explanation, const Scene& scene) {
    const auto seen = explanation.winner ? std::pair(explanation.winner->object, explanation.winner->face)
                                         : (explanation.rays.empty()
                                                ? std::pair(-1, -1)
                                                : std::pair(explanation.rays[0].object, explanation.rays[0].face));
    if (seen.first < 0) return "No surface covers its centre, so that shows the background.";
    return concat("It shows face ", seen.second, " of object ", seen.first, ", whose material is ",
                  quote(material_name(scene, seen.first, seen.second)), '.');
}

std::string buffer_reason(const Explanation& explanation, const Scene& scene) {
    const Winner* winner = explanation.winner ? &*explanation.winner : nullptr;
    switch (explanation.buffer) {
        case Buffer::depth:
            return explanation.value[0] == 0 ? "0 stands for no surface."
                                             : "That is how far ahead of the eye the visible point lies, along the "
                                               "view axis. The fragments below show the depth test that it won.";
        case Buffer::stencil:
            return concat("That is the sum of +1 and -1 over the first light's shadow polygons, in a counter of ",
                          count_of(scene.render.stencil_bits, "bit"), ". Anything but 0 means shadow.");
        case Buffer::overdraw:
            return "That is how many fragments landed on it. They are listed below.";
        case Buffer::ambient:
            if (winner == nullptr) break;
            return concat("That is the scene's ambient light, ", Figure::color(scene.render.ambient).text,
                          ", times ka, ", Figure::color(material_of(scene, winner->object, winner->face).ka).text,
                          ", times the surface's colour, ", Figure::color(winner->shading.surface).text,
                          ". No light and no normal comes into it.");
        default:
            break;
    }
    return concat(info_of(explanation.buffer).help, '.');
}

}  // namespace

std::string crossing_text(const VolumeCrossing& crossing) {
    const std::string depth =
        crossing.depth < 1e9 && crossing.depth > 0 ? "depth " + format_number(crossing.depth, 5) : "infinity";
    return concat(crossing.is_front ? "faces the eye" : "faces away", ", and lies ",
                  crossing.is_before ? "before" : "behind", " the point, at ", depth, ": ",
                  crossing.step == 0 ? "not counted" : concat(crossing.step > 0 ? "+" : "", crossing.step));
}

void tell_answer(Worksheet& sheet, const Explanation& explanation, const Scene& scene) {
    const Buffer buffer = explanation.buffer;
    sheet.heading("In short");
    if (buffer == Buffer::color) {
        sheet.note(concat("Its colour is ", Figure::direction(explanation.bytes).text, " in 8 bits. ",
                          surface_text(explanation, scene)));
    } else {
        std::string value;
        for (const double number : explanation.value)
            value += concat(value.empty() ? "" : ", ", format_number(number, 5));
        sheet.note(concat("The ", info_of(buffer).name, " buffer holds ",
                          explanation.value.size() > 1 ? '(' + value + ')' : value, " here. ",
                          surface_text(explanation, scene)));
        sheet.note(buffer_reason(explanation, scene));
    }
    const bool is_about_shadow = buffer == Buffer::color || buffer == Buffer::shadow || buffer == Buffer::stencil;
    if (is_about_shadow || buffer == Buffer::diffuse || buffer == Buffer::specular)
        tell_lights(sheet, explanation, scene);
    if (buffer == Buffer::color && explanation.winner && explanation.winner->shading.ambient != Color{0})
        sheet.note(concat("Ambient light adds ", Figure::color(explanation.winner->shading.ambient).text, '.'));
    if (is_about_shadow) tell_crossings(sheet, explanation, scene);
}

}  // namespace scanline
