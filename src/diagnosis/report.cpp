#include "diagnosis/report.h"

#include "core/color.h"
#include "core/ranges.h"
#include "formats/buffers.h"
#include "formats/json.h"
#include "sheets/lesson.h"

namespace scanline::diagnosis {
namespace {

std::string names_in(const Account& account, std::string_view separator = " and ") {
    Names names;
    for (const Form& form : account) names.push_back(form.mistake->name);
    return join(names, separator);
}

std::string other_accounts(const Diagnosis& diagnosis, std::string_view separator) {
    std::string text;
    for (std::size_t i = 1; i < diagnosis.accounts.size(); ++i)
        text += concat(i > 1 ? separator : "", names_in(diagnosis.accounts[i]));
    return text;
}

std::string cause_of(const Form& form) {
    return concat(form.mistake->cause, form.detail.empty() ? "" : " ", form.detail);
}

std::string verdict_of(const Diagnosis& diagnosis) {
    if (diagnosis.matches) return "matches the right one";
    if (!diagnosis.accounts.empty()) return concat("is wrong: ", names_in(diagnosis.accounts[0]));
    return std::string(diagnosis.fault.value().verdict);
}

std::string remainder_of(const Diagnosis& diagnosis) {
    return concat("That explains all but ", count_of(diagnosis.unexplained, ""), " of the ",
                  count_of(std::ssize(diagnosis.wrong), "wrong pixel"), ". Mend it, and ask again.");
}

// To the width of a terminal.
std::string wrapped_lines(std::string_view text, std::string_view indent) {
    std::string lines;
    std::size_t length = 0;
    for (const std::string_view word : split(text, " ")) {
        if (length > 0 && length + word.size() > 96) lines += '\n', length = 0;
        lines.append(length == 0 ? indent : " ").append(word);
        length += word.size() + 1;
    }
    return lines + '\n';
}

std::string account_text(const Account& account) {
    std::string text;
    for (const Form& form : account) {
        const Mistake& mistake = *form.mistake;
        text += concat('\n', mistake.name, '\n', wrapped_lines(cause_of(form), "  "), "  Look at ", mistake.stop.stage,
                       ": ", mistake.stop.link, "\n  Lesson ", find_lesson(mistake.lesson).number, ": scanline lesson ",
                       mistake.lesson, '\n');
    }
    return text;
}

Json account_json(const Account& account) {
    Json mistakes = Json::array();
    for (const Form& form : account) {
        const Mistake& mistake = *form.mistake;
        mistakes.push_back({{"name", mistake.name},
                            {"cause", cause_of(form)},
                            {"stage", mistake.stop.stage},
                            {"docs", mistake.stop.link},
                            {"lesson", mistake.lesson}});
    }
    return mistakes;
}

Json json_of(const Diagnosis& diagnosis) {
    Json json{{"matches", diagnosis.matches},
              {"mistakes", account_json(diagnosis.accounts.empty() ? Account{} : diagnosis.accounts[0])},
              {"alternatives", Json::array()},
              {"wrong_pixels", std::ssize(diagnosis.wrong)},
              {"unexplained_pixels", diagnosis.fault ? std::ssize(diagnosis.wrong) : diagnosis.unexplained},
              {"first_wrong", nullptr},
              {"notes", diagnosis.notes}};
    for (std::size_t i = 1; i < diagnosis.accounts.size(); ++i)
        json["alternatives"].push_back(account_json(diagnosis.accounts[i]));
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        json["first_wrong"] = {{"part", fault->part},
                               {"summary", fault->summary},
                               {"pixel", fault->pixel ? to_array(*fault->pixel) : Json()},
                               {"working", fault->working}};
    }
    return json;
}

// On the right one's scale, with what is nearer lighter.
Picture depth_picture(Image<float> depth, const Image<float>& right) {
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

Sheet diagnosis_sheet(Imitator& imitator, const Submission& submission, const Diagnosis& diagnosis,
                      std::string_view name) {
    Sheet sheet{concat(name, ' ', verdict_of(diagnosis))};
    const Submission right = imitator.draw();
    const Submission ours = diagnosis.accounts.empty() ? Submission{} : imitator.draw(diagnosis.accounts[0]);
    for (const Form& form : diagnosis.accounts.empty() ? Account{} : diagnosis.accounts[0])
        sheet.text += concat(cause_of(form), " See ", form.mistake->stop.stage, ", and lesson ",
                             find_lesson(form.mistake->lesson).number, ". ");
    if (diagnosis.accounts.size() > 1)
        sheet.text += concat("In this scene the same comes of ", other_accounts(diagnosis, ", or of "), '.');
    if (diagnosis.unexplained > 0) sheet.text += remainder_of(diagnosis);
    std::optional<glm::ivec2> inset =
        diagnosis.accounts.empty() ? std::nullopt : pixel_to_magnify(diagnosis.wrong, right.size());
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        sheet.text = fault->summary;
        if (inset = fault->pixel; inset)
            sheet.text += concat(" The box is around pixel ", inset->x, ',', inset->y, '.');
        for (const std::string& line : fault->working) sheet.text += concat(' ', line);
    }

    for (const bool is_depth : {false, true}) {
        if (is_depth ? submission.depth.empty() : submission.picture.empty()) continue;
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
            pictures.emplace_back(concat("Ours, with ", names_in(diagnosis.accounts[0])), shown(ours));
        sheet.rows.push_back(picture_row(pictures, inset));
    }
    return sheet;
}

std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view name, std::string_view scene_words) {
    std::string text = concat(name, ' ', verdict_of(diagnosis), ".\n");
    if (!diagnosis.accounts.empty()) text += account_text(diagnosis.accounts[0]);
    if (diagnosis.unexplained > 0) text += concat('\n', remainder_of(diagnosis), '\n');
    for (std::size_t i = 1; i < diagnosis.accounts.size(); ++i)
        text += concat("\nOr, since it gives the same result in this scene:", account_text(diagnosis.accounts[i]));
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        text += concat('\n', wrapped_lines(fault->summary, ""));
        if (const std::optional<glm::ivec2>& pixel = fault->pixel) {
            text += concat("\nOf ", count_of(std::ssize(diagnosis.wrong), "wrong pixel"), ", take ", pixel->x, ',',
                           pixel->y, ", counted from the top left:\n");
            for (const std::string& line : fault->working) text += wrapped_lines(line, "  ");
            text += concat("  For every sum behind it: scanline explain ", scene_words, " --pixel ", pixel->x, ',',
                           pixel->y, '\n');
        }
    }
    for (const std::string& note : diagnosis.notes) text += concat('\n', wrapped_lines(note, ""));
    return text;
}

std::string diagnosis_json(const Diagnosis& diagnosis) {
    return json_text(json_of(diagnosis));
}

std::string class_csv(const std::vector<MarkedFile>& files) {
    std::string text = "file,matches,mistakes,alternatives,first_wrong,wrong_pixels,error\n";
    for (const auto& [name, diagnosis, error] : files) {
        text += concat(csv_text(name), ',', diagnosis.matches ? "true" : "false", ',',
                       diagnosis.accounts.empty() ? "" : names_in(diagnosis.accounts[0]), ',',
                       other_accounts(diagnosis, " or "), ',', diagnosis.fault ? diagnosis.fault->part : "", ',',
                       diagnosis.matches || !diagnosis.wrong.empty() ? concat(diagnosis.wrong.size()) : "", ',',
                       error.empty() ? "" : csv_text(error), '\n');
    }
    return text;
}

std::string class_json(const std::vector<MarkedFile>& files) {
    Json list = Json::array();
    for (const auto& [name, diagnosis, error] : files) {
        Json& entry = list.emplace_back(Json{{"file", name}});
        entry.update(error.empty() ? json_of(diagnosis)
                                   : Json{{"matches", false}, {"mistakes", Json::array()}, {"error", error}});
    }
    return json_text(list);
}

}  // namespace scanline::diagnosis
