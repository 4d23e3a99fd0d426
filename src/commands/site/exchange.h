// How the pages ask and the library answers: JSON both ways, which points to bytes in the program's memory.
#pragma once

#include "draw/drawing.h"
#include "io/parsing/json.h"

namespace scanline::web {

/// The text stays where it is until the next request. A failure is the answer {"error": ...}.
const char* answer_in_json(const char* request);

/// For an answer. The bytes stay where they are until the next request.
Json bytes_json(std::string bytes);
Json picture_json(const Picture& picture);

/// Those that a request points to.
std::string_view bytes_in(const Json& place);

/// Painted `scale` times as large.
Json drawing_json(Drawing drawing, double scale);

// The requests, by the name in their "ask". script/answers.d.ts gives the fields of their answers.
Json answer_course(const Json& request);
Json answer_figure(const Json& request);
Json answer_triangles(const Json& request);
Json answer_step(const Json& request);
Json answer_settings(const Json& request);
Json answer_frame(const Json& request);
Json answer_scene_text(const Json& request);
Json answer_file_scene(const Json& request);
Json answer_save(const Json& request);

/// Any other name is that of a command, which runs on the request's panel with its "options".
Json answer_command(const Json& request);

}  // namespace scanline::web
