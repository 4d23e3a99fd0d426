// What can be said of a wrong picture beyond the mistakes that were found in it.
#pragma once

#include <functional>

#include "study/diagnose/fault_injector.h"

namespace scanline::diagnosis {

struct FirstFault {
    std::string_view part;  // "size", "coverage", "visibility" or "colour".
    std::string summary;
    std::optional<glm::ivec2> pixel;
    std::vector<std::string> derivation;  // What that pixel should be, and why.
    std::string_view verdict = "is wrong, and no known mistakes explain it";
    bool is_plain = true;  // No mistake or convention was allowed for, so `explain` gives the same pixel.
};

/// The one that has the most of the others around it.
glm::ivec2 telling_pixel(const Pixels& pixels, glm::ivec2 size);

/// The same, unless they fill a whole area there.
std::optional<glm::ivec2> pixel_to_magnify(const Pixels& pixels, glm::ivec2 size);

/// The levels of most of a picture's pixels where the right depth says that nothing is drawn, if they agree.
std::optional<glm::ivec3> background_in(const Picture& picture, const Image<float>& right_depth);

FirstFault wrong_size(glm::ivec2 size, glm::ivec2 right_size);

/// A submission beside the frame that some mistakes, or none, give.
class Discrepancy {
public:
    /// `wrong` must not be empty.
    Discrepancy(FaultInjector& injector, const Account& found, const Submission& submission, Pixels wrong);

    /// Whether all that is wrong is stripes or specks of shadow on what should be lit.
    [[nodiscard]] bool is_acne() const;

    /// Without a depth buffer, `show_hidden` is asked which of some pixels have the colour of a hidden surface.
    using Filter = std::function<Pixels(const Pixels&)>;
    [[nodiscard]] FirstFault first_fault(const Filter& show_hidden) const;

private:
    [[nodiscard]] glm::ivec3 unlit_levels(glm::ivec2 pixel) const;
    [[nodiscard]] bool has_only_shadows_wrong() const;

    [[nodiscard]] Pixels wrongly_covered() const;
    [[nodiscard]] Pixels on_lost_outlines() const;
    [[nodiscard]] Pixels wrongly_hidden(const Filter& show_hidden) const;
    [[nodiscard]] FirstFault color_fault(const std::string& aside) const;
    [[nodiscard]] std::size_t silhouette_length() const;
    [[nodiscard]] FirstFault explained(std::string_view part, std::string summary, const Pixels& pixels) const;

    Scene scene_;
    Output output_;
    bool is_plain_;
    const Submission& theirs_;
    Pixels wrong_;
    Frame right_;
    Picture unshadowed_;  // If the scene has shadows.
};

}  // namespace scanline::diagnosis
