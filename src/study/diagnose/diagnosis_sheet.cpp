#include "study/diagnose/diagnosis_sheet.h"

#include "base/color.h"
#include "io/image/buffers.h"
#include "study/diagnose/report.h"
#include "study/lessons/lesson.h"

namespace scanline::diagnosis {
namespace {

// On the right one's scale, with what is nearer lighter.
Picture depth_picture(const Image<float>& depth, const Image<float>& right) {
    Vec2 range{INFINITY, 0};
    for (const float value : right.values())
        range = {value > 0 ? std::min<double>(range.x, value) : range.x, std::max<double>(range.y, value)};
    const float cleared = cleared_depth(depth);
    const bool is_cleared = std::abs(cleared) > 1.001 * range.y;
    Picture picture(depth.width(), depth.height(), 4);
    for (const glm::ivec2 pixel : lattice({depth.width(), depth.height()})) {
        const float value = depth.at(pixel.x, pixel.y);
        const double level =
            std::clamp(0.9 - 0.7 * (value - range.x) / std::max(range.y - range.x, 1e-3 * range.y), 0.08, 1.0);
        set_pixel(picture, pixel.x, pixel.y, Color{is_background(value, is_cleared ? cleared : 0) ? 0 : level});
    }
    return picture;
}

// The pixels that count as wrong, the brighter the more so, over a dim copy of the right picture.
Picture difference_picture(const Picture& theirs, const Picture& right, const Pixels& wrong) {
    const auto error_at = [&](glm::ivec2 p) {
        const Color error = glm::abs(color_at(theirs, p.x, p.y) - color_at(right, p.x, p.y));
        return std::max({error.r, error.g, error.b});
    };
    double most = 1;
    for (const glm::ivec2 pixel : wrong) most = std::max(most, error_at(pixel));
    Picture picture(right.width(), right.height(), 4);
    for (const glm::ivec2 p : lattice({right.width(), right.height()}))
        set_pixel(picture, p.x, p.y, Color{0.22 * luminance(color_at(right, p.x, p.y)) / 255});
    for (const glm::ivec2 p : wrong)
        set_pixel(picture, p.x, p.y, heat_color(0.35 + 0.65 * std::sqrt(error_at(p) / most)));
    return picture;
}

PanelRow picture_row(const std::vector<std::pair<std::string, Picture>>& pictures, std::optional<glm::ivec2> inset) {
    PanelRow row{"", {}, inset};
    for (const auto& [label, picture] : pictures) row.panels.push_back({.label = label, .picture = picture});
    return row;
}

}  // namespace

Sheet diagnosis_sheet(FaultInjector& injector, const Submission& submission, const Diagnosis& diagnosis,
                      std::string_view name) {
    Sheet sheet{concat(name, ' ', verdict_of(diagnosis))};
    const Submission right = injector.draw(diagnosis.conventions);
    const Submission ours = diagnosis.accounts.empty() ? Submission{} : injector.draw(diagnosis.likeliest());
    for (const Form& form : diagnosis.accounts.empty() ? Account{} : diagnosis.accounts[0])
        sheet.text += concat(cause_of(form), " See ", form.mistake->stop.stage, ", and lesson ",
                             find_lesson(form.mistake->lesson).number, ". ");
    if (diagnosis.accounts.size() > 1)
        sheet.text += concat("In this scene the same comes of ", other_accounts(diagnosis, ", or of "), ". ");
    if (const std::string rest = remainder_of(diagnosis); !rest.empty()) sheet.text += concat(rest, ' ');
    std::optional<glm::ivec2> inset =
        diagnosis.accounts.empty() ? std::nullopt : pixel_to_magnify(diagnosis.wrong, right.size());
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        sheet.text += fault->summary;
        if (inset = fault->pixel; inset)
            sheet.text += concat(" The box is around pixel ", inset->x, ',', inset->y, '.');
        for (const std::string& line : fault->derivation) sheet.text += concat(' ', line);
    }

    for (const std::string& note : diagnosis.notes) sheet.text += concat(' ', note);

    for (const bool is_depth : {false, true}) {
        if (is_depth ? submission.depth.empty() || diagnosis.clears_depth
                     : submission.picture.empty() || diagnosis.clears_picture)
            continue;
        const auto shown = [&](const Submission& files) {
            return is_depth ? depth_picture(files.depth, right.depth) : files.picture;
        };
        std::vector<std::pair<std::string, Picture>> pictures{{is_depth ? "Your depth" : "Yours", shown(submission)},
                                                              {"The right one", shown(right)}};
        if (submission.size() == right.size()) {
            pictures.emplace_back(concat("The difference: ", count_of(std::ssize(diagnosis.wrong), "wrong pixel")),
                                  difference_picture(pictures[0].second, pictures[1].second, diagnosis.wrong));
        }
        if (!diagnosis.accounts.empty())
            pictures.emplace_back(
                concat("Ours, with ",
                       diagnosis.accounts[0].size() > 2 ? "those mistakes" : names_in(diagnosis.accounts[0])),
                shown(ours));
        sheet.rows.push_back(picture_row(pictures, inset));
    }
    return sheet;
}

}  // namespace scanline::diagnosis
