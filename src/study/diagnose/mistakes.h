// The mistakes that can be named, and the forms in which each is made.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "study/diagnose/faults.h"

namespace scanline::diagnosis {

struct TourStop {
    std::string_view stage;
    std::string_view link;  // To the docs.
};

struct Mistake {
    std::string_view name;
    std::string_view cause;
    TourStop stop;
    std::string_view lesson;
};

std::span<const Mistake> known_mistakes();
const Mistake& mistake_named(std::string_view name);

/// One way to make a mistake. It changes what is drawn, or how that is written, or both.
struct Form {
    const Mistake* mistake = nullptr;
    std::string detail;
    std::function<void(Attempt&)> draw;
    std::function<void(OutputFaults&)> write;

    int id = 0;                   // The same in every list of one scene's forms.
    bool shapes_outline = false;  // It moves edges, or hides or uncovers them.
    bool is_allowed = false;      // It is one of the scene's conventions.

    // Of a mistake that is fitted.
    int number_count = 0;
    Vec2 numbers{0};
    std::function<void(Form&)> refit;  // Sets `draw`, `detail` and `value` from the numbers.
    std::vector<double> value;         // What it has in place of the scene's.

    [[nodiscard]] Form with(Vec2 other_numbers) const;
};

struct Evidence {
    bool has_picture = false;
    bool has_depth = false;
    bool crosses_near = false;        // Some corner of the scene lies before the near plane.
    std::optional<Color> background;  // What the picture has where nothing should be drawn, from 0 to 1.
};

/// Those that could show, the likelier first. The scene's materials must be its own: see adopt_materials.
std::vector<Form> forms_for(const Scene& scene, const Evidence& evidence);
std::vector<Form> fitted_forms_for(const Scene& scene, bool has_lit_picture);

}  // namespace scanline::diagnosis
