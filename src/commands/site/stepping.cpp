// Stepping through a frame.
#include <climits>

#include "base/text.h"
#include "commands/site/exchange.h"
#include "commands/site/subject.h"
#include "study/steps/stepper.h"

namespace scanline::web {
namespace {

Stepper& stepper_for(const Json& request) {
    static Json last_subject;
    static std::optional<Stepper> stepper;
    const Json subject{request.at("text"), request.at("state")};
    if (stepper && subject == last_subject && request.contains("stage")) return *stepper;
    last_subject = subject;
    stepper.reset();
    return stepper.emplace(renderer_for(request), panel_of(request).scene);
}

void move_stepper(Stepper& stepper, const Json& request) {
    if (request.contains("title")) return stepper.go_to(request["title"].get<std::string>(), request.value("done", 0));
    if (!request.contains("stage")) return;
    stepper.move(Unit::stage, request["stage"].get<int>() - stepper.stage_index());
    stepper.seek(request.value("done", INT_MAX));
    if (!request.contains("unit")) return;
    const int unit =
        require_name("unit", request["unit"].get<std::string>(), {"stage", "polygon", "scanline", "pixel"});
    stepper.move(static_cast<Unit>(unit), request.at("count").get<int>());
}

void add_pass(Json& answer, const Stepper& stepper) {
    const std::array<Picture, 2> pictures = stepper.pictures();
    for (int i = 0; i < 2; ++i)
        answer["pictures"].push_back({{"name", stepper.picture_names()[i]}, {"picture", picture_json(pictures[i])}});
    if (stepper.span() == nullptr) return;
    answer["pixel"] = to_array(stepper.pixel());
    answer.update({{"sums", sums_json(stepper.sums())},
                   {"magnified", drawing_json(stepper.magnified({640, 480}, 1.4), 1)},
                   {"text", ""}});
}

}  // namespace

// With no "stage" or "title", it starts where a Stepper does.
Json answer_step(const Json& request) {
    Stepper& stepper = stepper_for(request);
    move_stepper(stepper, request);
    const Stage* still = stepper.still();
    Json answer{{"stage", stepper.stage_index()},
                {"done", stepper.fragments_done()},
                {"total", stepper.fragment_count()},
                {"lights_corners", stepper.scene().render.shading != Shading::phong},
                {"scans", stepper.has_passes()},
                {"text", still != nullptr ? still->text : stepper.description()},
                {"counts", still != nullptr ? still->counts : ""}};
    for (int stage = 0; stage < stepper.stage_count(); ++stage) answer["titles"].push_back(stepper.title_of(stage));
    if (still != nullptr) {
        answer["pictures"].push_back({{"name", ""}, {"picture", picture_json(still->picture)}});
    } else {
        add_pass(answer, stepper);
    }
    return answer;
}

}  // namespace scanline::web
