// What a student hands in, and whether a pixel of it is what a renderer with some faults would have written.
#pragma once

#include "study/diagnose/trial_renderer.h"

namespace scanline::diagnosis {

/// Either may be empty.
struct Submission {
    Picture picture;
    Image<float> depth;

    bool was_linear = false;   // The picture was encoded here, from floats.
    Image<float> depth_error;  // How far each depth may be off, if it was a level of grey.

    /// Whether every pixel is the same.
    [[nodiscard]] bool is_blank() const;

    [[nodiscard]] glm::ivec2 size() const {
        return picture.empty() ? glm::ivec2(depth.width(), depth.height())
                               : glm::ivec2(picture.width(), picture.height());
    }
};

/// The most by which a channel's 8-bit level may be off.
constexpr int rounding_levels = 2;

/// How many may be wrong in a right picture. Slivers and the corners of shadows leave a few that no perturbation mends.
inline std::size_t stray_pixels(const RenderSettings& render) {
    const int pixels = render.size.x * render.size.y;
    return std::min(3, pixels / 500) + pixels / (render.shadows == Shadows::none ? 20'000 : 5'000);
}

/// A depth buffer's background holds 0 or -1, or whatever it was cleared to: no number at all, or its largest.
float cleared_depth(const Image<float>& depth);
inline bool is_background(float depth, float cleared) {
    return depth == 0 || depth == -1 || depth == cleared || !std::isfinite(depth);
}

/// The last step of a renderer: from what it sees at a pixel to the numbers in its files.
class Output {
public:
    Output(const Scene& scene, const OutputFaults& faults);

    /// Where a pixel of the frame goes in the file, and the reverse.
    [[nodiscard]] glm::ivec2 place_of(glm::ivec2 pixel) const;

    /// Not rounded, and if they are to wrap not clamped.
    [[nodiscard]] glm::vec3 levels_of(const Seen& seen) const;
    [[nodiscard]] float value_of(float depth, glm::ivec2 pixel) const;

    [[nodiscard]] const OutputFaults& faults() const { return faults_; }

private:
    OutputFaults faults_;
    glm::ivec2 size_;
    int encodings_;
    Lens lens_;
    Vec2 near_and_far_;
};

class Grader {
public:
    Grader(const Scene& scene, const Submission& submission);

    /// Of some of the submission's pixels, those whose values lie outside all that the renderer's perturbations give.
    /// They come in reading order. If it `may_give_up`, no perturbation is tried while most are wrong.
    [[nodiscard]] Pixels wrong_among(Pixels pixels, TrialRenderer& trial, const Output& output,
                                     bool may_give_up = false) const;

private:
    struct Range;
    [[nodiscard]] bool fits(const Range& range, const Output& output, glm::ivec2 pixel) const;

    const Submission& submission_;
    std::vector<Perturbation> fine_, coarse_;
    float cleared_depth_;
};

/// The files that the renderer would write.
Submission written_by(TrialRenderer& trial, const Output& output, glm::ivec2 size);

}  // namespace scanline::diagnosis
