#include "study/diagnose/blind_spots.h"

#include <set>

#include "base/text.h"
#include "study/diagnose/last_mistake.h"

namespace scanline::diagnosis {

std::vector<const Mistake*> blind_spots(FaultInjector& injector) {
    if (!injector.faulty_code_serves()) fail("blind spots can be found only in a scene of opaque polygons");
    const Submission right{injector.draw().picture, {}};
    const Grader grader(injector.scene(), right);
    std::set<const Mistake*> shown;
    for (const Form& form : injector.forms({true, false, injector.crosses_near(), Color{0.9, 0.1, 0.9}})) {
        if (form.is_allowed || shown.contains(form.mistake)) continue;
        // A coarse scan is a tolerance, and has no picture of its own.
        const Form made = form.refit ? form.with({0.2, 0}) : form;
        if (form.mistake->name == "coarse-scan" ||
            wrong_with(injector, grader, {made}).count() > static_cast<double>(stray_pixels(injector.scene().render)))
            shown.insert(form.mistake);
    }
    std::vector<const Mistake*> hidden;
    for (const Mistake& mistake : known_mistakes()) {
        if (!shown.contains(&mistake)) hidden.push_back(&mistake);
    }
    return hidden;
}

}  // namespace scanline::diagnosis
