#include "study/diagnose/submission.h"

#include "base/color.h"
#include "base/ranges.h"

namespace scanline::diagnosis {

bool Submission::is_blank() const {
    const auto repeats = [](const auto& image) {
        return image.empty() ||
               std::equal(image.values().begin() + image.channels(), image.values().end(), image.values().begin());
    };
    return repeats(picture) && repeats(depth);
}

float cleared_depth(const Image<float>& depth) {
    float largest = 0;
    for (const float value : depth.values()) largest = std::abs(value) > std::abs(largest) ? value : largest;
    return largest;
}

Output::Output(const Scene& scene, const OutputFaults& faults)
    : faults_(faults),
      size_(scene.render.size),
      encodings_((scene.render.gamma == Gamma::srgb ? 1 : 0) + faults.extra_encodings),
      lens_(lens_of(scene.camera, size_)),
      near_and_far_(scene.camera.near.value_or(0), scene.camera.far.value_or(1)) {}

glm::ivec2 Output::place_of(glm::ivec2 pixel) const {
    return {faults_.mirrors_x ? size_.x - 1 - pixel.x : pixel.x, faults_.flips_y ? size_.y - 1 - pixel.y : pixel.y};
}

glm::vec3 Output::levels_of(const Seen& seen) const {
    if (seen.depth == 0 && faults_.background) return *faults_.background;
    glm::vec3 levels = faults_.wraps ? seen.color : glm::clamp(seen.color, 0.0F, 1.0F);
    for (int i = 0; i < 3 * encodings_; ++i) {
        float& level = levels[i % 3];
        level = faults_.power ? power(level, *faults_.power) : encode_srgb(level);
    }
    if (faults_.swaps_red_blue) std::swap(levels.r, levels.b);
    return 255.0F * levels;
}

float Output::value_of(float depth, glm::ivec2 pixel) const {
    using Depth = OutputFaults::Depth;
    if (faults_.depth == Depth::negative) return -depth;
    if (faults_.depth == Depth::inverse) return 1 / depth;
    if (faults_.depth == Depth::distance)
        return depth * static_cast<float>(glm::length(Vec3(lens_.slope_of(Vec2(pixel) - lens_.centre), 1)));
    if (faults_.depth == Depth::along_axis) return depth;
    const double near = near_and_far_.x, far = near_and_far_.y;
    const double share = (depth - near) / (far - near), window = share * (lens_.perspective ? far / depth : 1);
    if (faults_.depth == Depth::share_of_range) return static_cast<float>(share);
    return static_cast<float>(faults_.depth == Depth::opengl_window ? window : 2 * window - 1);
}

// What the perturbations so far have given at a pixel.
struct Grader::Range {
    glm::ivec2 pixel{0};  // Of the frame.
    glm::vec3 least{INFINITY}, most{-INFINITY};
    float least_depth = INFINITY, most_depth = -INFINITY;
    bool has_background = false;

    void include(const Seen& seen, const Output& output) {
        const glm::vec3 levels = output.levels_of(seen);
        least = glm::min(least, levels);
        most = glm::max(most, levels);
        has_background = has_background || seen.depth == 0;
        if (seen.depth == 0) return;
        least_depth = std::min(least_depth, output.value_of(seen.depth, pixel));
        most_depth = std::max(most_depth, output.value_of(seen.depth, pixel));
    }
};

Grader::Grader(const Scene& scene, const Submission& submission)
    : submission_(submission),
      fine_(perturbations_for(scene.render, false)),
      coarse_(perturbations_for(scene.render, true)),
      cleared_depth_(cleared_depth(submission.depth)) {}

bool Grader::fits(const Range& range, const Output& output, glm::ivec2 pixel) const {
    for (int c = 0; c < 3 && !submission_.picture.empty(); ++c) {
        // A coarse scan reaches the very corners of its polygons, where no perturbation is likely to land.
        const float slack =
            rounding_levels + 0.5F + (output.faults().is_coarse ? (range.most[c] - range.least[c]) / 4 : 0);
        float level = submission_.picture.at(pixel.x, pixel.y, c);
        if (output.faults().wraps) level += 256 * std::ceil((range.least[c] - slack - level) / 256);
        if (level < range.least[c] - slack || level > range.most[c] + slack) return false;
    }
    if (submission_.depth.empty()) return true;

    const float depth = submission_.depth.at(pixel.x, pixel.y);
    if (range.has_background && is_background(depth, cleared_depth_)) return true;
    const float rounding =
        submission_.depth_error.empty() ? 1e-4F * std::abs(depth) : submission_.depth_error.at(pixel.x, pixel.y);
    return std::isfinite(depth) && depth >= range.least_depth - rounding && depth <= range.most_depth + rounding;
}

Pixels Grader::wrong_among(Pixels pixels, TrialRenderer& trial, const Output& output, bool may_give_up) const {
    const std::size_t given = pixels.size();
    for (glm::ivec2& pixel : pixels) pixel = output.place_of(pixel);
    if (!std::is_sorted(pixels.begin(), pixels.end(), reads_before)) ranges::sort(pixels, reads_before);
    std::vector<Range> open(pixels.size());
    const std::vector<Perturbation>& perturbations = output.faults().is_coarse ? coarse_ : fine_;
    may_give_up = may_give_up && !output.faults().is_coarse;
    for (const Perturbation& perturbation : perturbations) {
        const std::vector<Seen> seen = trial.paint({pixels, submission_.size().y}, perturbation);
        std::size_t kept = 0;
        for (std::size_t i = 0; i < seen.size(); ++i) {
            open[i].pixel = pixels[i];
            open[i].include(seen[i], output);
            if (fits(open[i], output, output.place_of(pixels[i]))) continue;
            open[kept] = open[i];
            pixels[kept++] = pixels[i];
        }
        pixels.resize(kept);
        if (kept == 0 || (may_give_up && 5 * kept > 4 * given)) break;
        if (&perturbation == perturbations.data() && kept > 10'000) {
            // So many take long to perturb, and that is of no use if it mends hardly any of a sample.
            Pixels some = some_of(pixels, 400);
            for (glm::ivec2& pixel : some) pixel = output.place_of(pixel);
            if (wrong_among(some, trial, output).size() > 384) break;
        }
    }
    for (glm::ivec2& pixel : pixels) pixel = output.place_of(pixel);
    if (!std::is_sorted(pixels.begin(), pixels.end(), reads_before)) ranges::sort(pixels, reads_before);
    return pixels;
}

Submission written_by(TrialRenderer& trial, const Output& output, glm::ivec2 size) {
    const PixelSet pixels(lattice(size), size.y);
    const std::vector<Seen> seen = trial.paint(pixels, {});
    Submission written{Picture(size.x, size.y, 4, 255), Image<float>(size.x, size.y)};
    for (int i = 0; i < pixels.size(); ++i) {
        const glm::ivec2 place = output.place_of(pixels[i]);
        const glm::vec3 levels = glm::mod(glm::round(output.levels_of(seen[i])), 256.0F);
        set_pixel(written.picture, place.x, place.y, levels / 255.0F);
        written.depth.at(place.x, place.y) = seen[i].depth == 0 ? 0 : output.value_of(seen[i].depth, pixels[i]);
    }
    return written;
}

}  // namespace scanline::diagnosis
