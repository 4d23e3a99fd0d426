// An Explanation in words: what reached the pixel, the derivation of its colour, and how that became three bytes.
#include "base/color.h"
#include "base/text.h"
#include "render/shading/tone.h"
#include "study/explain/explain.h"

namespace scanline {
namespace {

constexpr std::size_t most_rows = 40;

template <class List>
auto first_few(Worksheet& sheet, const List& list) {
    if (list.size() > most_rows)
        sheet.note(concat("These are the first ", most_rows, " of ", list.size(), "; the JSON form lists them all."));
    return std::span(list).first(std::min(list.size(), most_rows));
}

void tell_fragments(Worksheet& sheet, const Explanation& explanation, const RenderSettings& render) {
    const bool painter = render.visibility == Visibility::painter;
    sheet.heading(painter ? "Fragments that landed here, farthest polygon first; each paints over the last"
                          : "Fragments that landed here, in drawing order; the nearest stays");
    if (explanation.fragments.empty()) sheet.note("None: no polygon covers the pixel's centre.");
    for (const auto& [object, face, step] : first_few(sheet, explanation.fragments)) {
        // Few bits can make a nearer fragment equal to the one that is stored.
        const bool is_tied = !step.passed && step.depth < step.stored_depth;
        std::string verdict =
            concat(step.passed || is_tied ? " < " : " >= ", format_number(step.stored_depth), " in the z-buffer",
                   is_tied ? ", but not in its few bits" : "", step.passed ? ": passed" : ": failed");
        if (painter) verdict = step.passed ? ", painted" : ", not painted";
        if (step.cut_out) verdict = ", cut out by its texture";
        sheet.note(concat("object ", object, ", face ", face, ": depth ", format_number(step.depth), verdict));
    }
}

void tell_rays(Worksheet& sheet, const Explanation& explanation) {
    sheet.heading("The ray tree. A ray's weight is the share of its light that reaches the pixel");
    int number = 0;
    for (const RayStep& ray : first_few(sheet, explanation.rays)) {
        const std::string indent(2 * static_cast<std::size_t>(ray.bounce), ' ');
        sheet.row(concat("ray ", ++number),
                  concat(indent, ray_kind_name(ray.kind), ", along ", Figure::direction(ray.direction).text,
                         ", weight ", Figure::color(ray.weight).text));
        const std::string end = ray.object < 0 ? "misses, and sees "
                                               : concat("hits face ", ray.face, " of object ", ray.object, " after ",
                                                        format_number(ray.distance, 5), ": light ");
        sheet.row("", concat(indent, end, Figure::color(ray.color).text));
    }
}

// The shares of the pixel, and the colour of each.
std::vector<std::pair<Color, Color>> parts_of(Worksheet& sheet, const Explanation& explanation,
                                              const RenderSettings& render) {
    std::vector<std::pair<Color, Color>> parts;
    for (const RayStep& ray : explanation.rays) parts.emplace_back(ray.weight, ray.color);
    if (!parts.empty()) return parts;
    for (const Winner& part : explanation.contributions) parts.emplace_back(part.share, part.shading.color);
    const bool shows_backdrop = luminance(explanation.backdrop_share) > 1e-6;
    if (shows_backdrop) parts.emplace_back(explanation.backdrop_share, explanation.backdrop);
    if (parts.size() == 1) return parts;
    sheet.note(render.samples > 1 ? "The sums above are for the pixel's centre. Each sample is worked likewise:"
                                  : "Each layer is worked likewise, and gives its share:");
    for (const Winner& part : first_few(sheet, explanation.contributions)) {
        sheet.row(concat("sample ", part.sample),
                  concat("layer ", part.layer, ", face ", part.face, " of object ", part.object, ": ",
                         Figure::color(part.share).text, " of ", Figure::color(part.shading.color).text));
    }
    if (shows_backdrop)
        sheet.row("background", concat(Figure::color(explanation.backdrop_share).text, " of ",
                                       Figure::color(parts.back().second).text));
    return parts;
}

// Returns the colour that is encoded.
Color tell_tone(Worksheet& sheet, const Explanation& explanation, const RenderSettings& render) {
    const Toning toning(render);
    if (!toning || render.transparent) return explanation.color;
    if (explanation.toned < 1e-6) {
        sheet.note("Exposure and the tone curve leave an unlit surface and a plain background as they are.");
        return explanation.color;
    }
    const Color exposed = explanation.color * double{toning.gain};
    const Color result = to_glm(toned(toning, vector_of<float>(explanation.color)));
    sheet.name("exposure", render.exposure);
    sheet.work(render.tone == Tone::neutral ? "exposed" : "toned", "colour*2^exposure", Figure::color(exposed));
    if (render.tone == Tone::neutral) {
        const NeutralTone<float> steps(vector_of<float>(exposed));
        sheet.note("Khronos's PBR Neutral curve:");
        sheet.given("least", std::min({exposed.r, exposed.g, exposed.b, 0.08}),
                    "the smallest channel, or 0.08 if that is less");
        sheet.work("offset", "least - 6.25*least^2", steps.offset);
        sheet.given("peak", steps.peak, "the largest channel, less the offset; above 0.76 it is eased");
        const bool is_eased = steps.peak > NeutralTone<float>::knee;
        if (is_eased) sheet.work("eased", "1 - 0.24^2/(peak - 0.52)", steps.eased);
        if (is_eased) sheet.work("bleached", "1 - 1/(0.15*(peak - eased) + 1)", steps.bleached);
        sheet.work("toned",
                   is_eased ? "(exposed - offset)*eased/peak*(1 - bleached) + eased*bleached" : "exposed - offset",
                   Figure::color(result));
    }
    if (explanation.toned > 1 - 1e-6) return result;
    const Color mixed = glm::mix(explanation.color, result, explanation.toned);
    sheet.given("share", explanation.toned, "of the pixel that is lit, or is the environment");
    sheet.work("shown", "share*toned + (1 - share)*colour", Figure::color(mixed));
    return mixed;
}

void tell_result(Worksheet& sheet, const Explanation& explanation, const RenderSettings& render) {
    sheet.heading("The pixel");
    const std::vector<std::pair<Color, Color>> parts = parts_of(sheet, explanation, render);
    std::string sum;
    for (const auto& [share, color] : parts)
        sum += concat(sum.empty() ? "" : " + ", Figure::color(share).text, '*', Figure::color(color).text);
    const bool is_listed = parts.size() > 1 && parts.size() <= most_rows;
    is_listed ? sheet.work("colour", sum, Figure::color(explanation.color))
              : sheet.given("colour", Figure::color(explanation.color),
                            explanation.winner || !explanation.rays.empty() ? "" : "the background");
    const Color shown = tell_tone(sheet, explanation, render);
    const bool is_srgb = render.gamma == Gamma::srgb;
    constexpr std::array names{"red", "green", "blue"};
    bool is_overlaid = false;
    for (int c = 0; c < 3 && !render.transparent; ++c) {
        const double linear = shown[c];
        const std::string level =
            linear > 1 ? concat("min(", Figure(linear).text, ", 1)") : Figure(std::max(linear, 0.0)).text;
        const std::string curve = linear > 0.0031308 ? concat("(1.055*", level, "^(1/2.4) - 0.055)") : "12.92*" + level;
        sheet.work(names[c], "255*" + (is_srgb ? curve : level),
                   {encode_channel(static_cast<float>(linear), render.gamma), 4});
        is_overlaid = is_overlaid || std::abs(to_byte(linear, render.gamma) - explanation.bytes[c]) > 1;
    }
    sheet.given(
        "bytes", Figure::direction(explanation.bytes),
        concat(is_srgb ? "8-bit sRGB" : "8-bit, linear", is_overlaid ? ", with the overlay drawn over it" : ""));
}

}  // namespace

std::vector<Line> explanation_lines(const Explanation& explanation, const Scene& scene) {
    const RenderSettings& render = scene.render;
    const glm::ivec2 pixel = explanation.pixel;
    Worksheet sheet;
    sheet.note(concat("Pixel ", pixel.x, ',', pixel.y, " of ", render.size.x, " x ", render.size.y,
                      ", whose centre is at x = ", pixel.x + 0.5, ", y = ", pixel.y + 0.5));
    tell_answer(sheet, explanation, scene);
    explanation.rays.empty() ? tell_fragments(sheet, explanation, render) : tell_rays(sheet, explanation);
    sheet.lines.insert(sheet.lines.end(), explanation.derivation.begin(), explanation.derivation.end());
    tell_result(sheet, explanation, render);
    return sheet.lines;
}

std::string explanation_text(const Explanation& explanation, const Scene& scene) {
    return text_of(explanation_lines(explanation, scene));
}

}  // namespace scanline
