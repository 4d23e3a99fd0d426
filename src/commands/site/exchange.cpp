#include "commands/site/exchange.h"

#include <list>
#include <map>

#include "base/text.h"

namespace scanline::web {
namespace {

std::list<std::string> held_bytes;

Json answer(const Json& request) {
    static const std::map<std::string, Json (*)(const Json&)> answers{
        {"course", answer_course},         {"figure", answer_figure}, {"step", answer_step},
        {"settings", answer_settings},     {"frame", answer_frame},   {"scene-text", answer_scene_text},
        {"file-scene", answer_file_scene}, {"save", answer_save},     {"triangles", answer_triangles}};
    const auto own = answers.find(request.at("ask").get<std::string>());
    return own != answers.end() ? own->second(request) : answer_command(request);
}

}  // namespace

Json bytes_json(std::string bytes) {
    const std::string& held = held_bytes.emplace_back(std::move(bytes));
    return {{"address", reinterpret_cast<std::uintptr_t>(held.data())}, {"length", held.size()}};
}

std::string_view bytes_in(const Json& place) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): a script can give an address only as a number.
    return {reinterpret_cast<const char*>(place.at("address").get<std::uintptr_t>()),
            place.at("length").get<std::size_t>()};
}

Json picture_json(const Picture& picture) {
    return {{"width", picture.width()},
            {"height", picture.height()},
            {"bytes", bytes_json(std::string(bytes_of(picture.values())))}};
}

Json drawing_json(Drawing drawing, double scale) {
    Drawing page{glm::max(Vec2(drawing.size) * scale, 1.0), drawing.paper, true};
    page.place({0, 0}, std::move(drawing), scale);
    return picture_json(paint(page));
}

const char* answer_in_json(const char* request) {
    held_bytes.clear();
    Json json;
    try {
        json = answer(Json::parse(request));
    } catch (const std::bad_alloc&) {
        json = {{"error", "there is not enough memory for this in a browser"}};
    } catch (const std::exception& error) {
        json = {{"error", error.what()}};
    }
    return held_bytes.emplace_back(json_text(json, -1)).c_str();
}

}  // namespace scanline::web
