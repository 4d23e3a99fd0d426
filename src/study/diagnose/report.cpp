#include "study/diagnose/report.h"

#include "study/lessons/lesson.h"

namespace scanline::diagnosis {
namespace {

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
        if (form.refit) mistakes.back()["value"] = form.value.size() == 1 ? Json(form.value[0]) : Json(form.value);
    }
    return mistakes;
}

Json json_of(const Diagnosis& diagnosis) {
    Json json{{"matches", diagnosis.matches},
              {"mistakes", account_json(diagnosis.accounts.empty() ? Account{} : diagnosis.accounts[0])},
              {"alternatives", Json::array()},
              {"wrong_pixels", std::ssize(diagnosis.wrong)},
              {"unexplained_pixels", diagnosis.unexplained},
              {"first_wrong", nullptr},
              {"notes", diagnosis.notes}};
    for (std::size_t i = 1; i < diagnosis.accounts.size(); ++i)
        json["alternatives"].push_back(account_json(diagnosis.accounts[i]));
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        json["first_wrong"] = {{"part", fault->part},
                               {"summary", fault->summary},
                               {"pixel", fault->pixel ? to_array(*fault->pixel) : Json()},
                               {"working", fault->derivation}};
    }
    return json;
}

}  // namespace

std::string names_in(const Account& account) {
    Names names;
    for (const Form& form : account) names.push_back(form.mistake->name);
    return join(names, " and ");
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
    if (diagnosis.accounts.empty() || diagnosis.unexplained == 0) return "";
    return concat("With that allowed for, ", count_of(diagnosis.unexplained, "pixel"),
                  " are still wrong, for no known reason.");
}

std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view name, std::string_view scene_words) {
    std::string text = concat(name, ' ', verdict_of(diagnosis), ".\n");
    if (!diagnosis.accounts.empty()) text += account_text(diagnosis.accounts[0]);
    for (std::size_t i = 1; i < diagnosis.accounts.size(); ++i)
        text += concat("\nOr, since it gives the same result in this scene:", account_text(diagnosis.accounts[i]));
    if (const std::string rest = remainder_of(diagnosis); !rest.empty()) text += concat('\n', rest, '\n');
    if (const std::optional<FirstFault>& fault = diagnosis.fault) {
        text += concat('\n', wrapped_lines(fault->summary, ""));
        if (const std::optional<glm::ivec2>& pixel = fault->pixel) {
            text += concat("\nOf ", count_of(diagnosis.unexplained, "wrong pixel"), ", take ", pixel->x, ',', pixel->y,
                           ", counted from the top left:\n");
            for (const std::string& line : fault->derivation) text += wrapped_lines(line, "  ");
            if (fault->is_plain)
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

std::string conventions_text(const Diagnosis& diagnosis) {
    Names names;
    for (const Form& form : diagnosis.likeliest()) names.push_back(form.mistake->name);
    if (names.empty()) return "";
    return concat("\nTo allow that, give --allow ", join(names, ","),
                  "\nor add this to the scene file:\n\n[diagnose]\nallow = [\"", join(names, "\", \""), "\"]\n");
}

std::string blind_spots_text(const std::vector<const Mistake*>& mistakes) {
    std::string text =
        concat("A picture of this scene can show ", known_mistakes().size() - mistakes.size(), " of the ",
               known_mistakes().size(), " known mistakes. It would match in spite of these:\n");
    for (const Mistake* mistake : mistakes)
        text += concat('\n', mistake->name, '\n', wrapped_lines(mistake->cause, "  "));
    return text;
}

std::string blind_spots_json(const std::vector<const Mistake*>& mistakes) {
    Json names = Json::array();
    for (const Mistake* mistake : mistakes) names.push_back(mistake->name);
    return json_text({{"blind_spots", names}});
}

void ClassReport::add(const std::string& name, const Diagnosis& diagnosis) {
    csv += concat(csv_text(name), ',', diagnosis.matches ? "true" : "false", ',',
                  diagnosis.accounts.empty() ? "" : names_in(diagnosis.accounts[0]), ',',
                  other_accounts(diagnosis, " or "), ',', diagnosis.fault ? diagnosis.fault->part : "", ',',
                  diagnosis.matches || !diagnosis.wrong.empty() ? concat(diagnosis.wrong.size()) : "", ",\n");
    json.emplace_back(Json{{"file", name}}).update(json_of(diagnosis));
    all_match = all_match && diagnosis.matches;
}

void ClassReport::add_unread(const std::string& name, const std::string& error) {
    csv += concat(csv_text(name), ",false,,,,,", csv_text(error), '\n');
    json.push_back({{"file", name}, {"matches", false}, {"mistakes", Json::array()}, {"error", error}});
    all_match = false;
}

}  // namespace scanline::diagnosis
