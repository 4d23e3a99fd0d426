#include "study/diagnose/first_fault.h"

#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "study/explain/explain.h"

namespace scanline::diagnosis {
namespace {

glm::ivec3 levels_at(const Picture& picture, glm::ivec2 pixel) {
    return color_at(picture, pixel.x, pixel.y);
}

bool are_alike(glm::ivec3 a, glm::ivec3 b) {
    return glm::all(glm::lessThanEqual(glm::abs(a - b), glm::ivec3{rounding_levels}));
}

std::string listed(const Vec3& values, int digits = 3) {
    return concat(format_number(values.x, digits), ", ", format_number(values.y, digits), ", ",
                  format_number(values.z, digits));
}

Pixels those_of(const Pixels& pixels, const std::function<bool(glm::ivec2)>& test) {
    Pixels kept;
    std::copy_if(pixels.begin(), pixels.end(), std::back_inserter(kept), test);
    return kept;
}

template <class T>
Image<T> as_written(const Image<T>& frame, const Output& output) {
    Image<T> written = frame;
    for (const glm::ivec2 pixel : lattice({frame.width(), frame.height()})) {
        const glm::ivec2 place = output.place_of(pixel);
        std::copy_n(&frame.at(pixel.x, pixel.y), frame.channels(), &written.at(place.x, place.y));
    }
    return written;
}

// Counts the pixels of a set around any pixel, from a table of sums (Crow, 1984).
class Neighbours {
public:
    Neighbours(const Pixels& pixels, glm::ivec2 size) : size_(size), sums_(size.x + 1, size.y + 1) {
        for (const glm::ivec2 pixel : pixels) sums_.at(pixel.x + 1, pixel.y + 1) = 1;
        for (const glm::ivec2 p : lattice(size))
            sums_.at(p.x + 1, p.y + 1) += sums_.at(p.x, p.y + 1) + sums_.at(p.x + 1, p.y) - sums_.at(p.x, p.y);
    }

    [[nodiscard]] int around(glm::ivec2 pixel, int reach) const {
        const glm::ivec2 low = glm::max(pixel - reach, 0), end = glm::min(pixel + reach + 1, size_);
        return sums_.at(end.x, end.y) - sums_.at(low.x, end.y) - sums_.at(end.x, low.y) + sums_.at(low.x, low.y);
    }

private:
    glm::ivec2 size_;
    Image<int> sums_;
};

const char* shadow_advice(Shadows method) {
    if (method == Shadows::volume)
        return "Look at the silhouette, at the direction in which it is extruded, and at the signs of the count.";
    if (method == Shadows::ray) return "Look at where each shadow ray starts, and at how far it goes.";
    return "Look at the light's view, at which texel is read, and at the bias: a large one lets light through, and a "
           "small one leaves specks.";
}

}  // namespace

glm::ivec2 telling_pixel(const Pixels& pixels, glm::ivec2 size) {
    const Neighbours others(pixels, size);
    return ranges::max(pixels, {},
                       [&](glm::ivec2 at) { return std::pair(others.around(at, 2), others.around(at, 24)); });
}

std::optional<glm::ivec2> pixel_to_magnify(const Pixels& pixels, glm::ivec2 size) {
    const glm::ivec2 pixel = telling_pixel(pixels, size);
    return Neighbours(pixels, size).around(pixel, 8) < 200 ? std::optional(pixel) : std::nullopt;
}

std::optional<glm::ivec3> background_in(const Picture& picture, const Image<float>& right_depth) {
    const Pixels empty = those_of(lattice({picture.width(), picture.height()}, 3),
                                  [&](glm::ivec2 p) { return right_depth.at(p.x, p.y) == 0; });
    std::map<std::array<int, 3>, std::size_t> counts;
    for (const glm::ivec2 pixel : empty) {
        const glm::ivec3 levels = levels_at(picture, pixel);
        if (2 * ++counts[{levels.r, levels.g, levels.b}] > empty.size()) return levels;
    }
    return std::nullopt;
}

FirstFault wrong_size(glm::ivec2 size, glm::ivec2 right_size) {
    return {"size",
            concat("It is ", size.x, " x ", size.y, ", and the scene's frame is ", right_size.x, " x ", right_size.y,
                   ". If that is meant, set the scene's size to ", size.x, 'x', size.y, '.'),
            {},
            {},
            "has the wrong size"};
}

Discrepancy::Discrepancy(FaultInjector& injector, const Account& found, const Submission& submission, Pixels wrong)
    : scene_(injector.attempt_at(found).scene),
      output_(injector.output_of(found)),
      is_plain_(found.empty()),
      theirs_(submission),
      wrong_(std::move(wrong)) {
    injector.renderer().render_into(right_, scene_,
                                    {Buffer::color, Buffer::depth, Buffer::normal, Buffer::object, Buffer::face,
                                     Buffer::ambient, Buffer::diffuse, Buffer::specular});
    for (const auto light : {&Frame::color, &Frame::normal, &Frame::ambient, &Frame::diffuse, &Frame::specular})
        right_.*light = as_written(right_.*light, output_);
    right_.object = as_written(right_.object, output_);
    right_.face = as_written(right_.face, output_);
    Submission ours = injector.draw(found);
    right_.picture = std::move(ours.picture);
    right_.depth = std::move(ours.depth);
    if (scene_.render.shadows == Shadows::none) return;
    const Form lit{.draw = [](Attempt& attempt) { attempt.scene.render.shadows = Shadows::none; }};
    unshadowed_ = injector.draw(with(found, lit)).picture;
}

// The right pixel with every light blocked.
glm::ivec3 Discrepancy::unlit_levels(glm::ivec2 pixel) const {
    const auto at = [&](const Image<float>& term) { return color_at(term, pixel.x, pixel.y); };
    return glm::round(output_.levels_of({at(right_.color) - at(right_.diffuse) - at(right_.specular), 1}));
}

bool Discrepancy::is_acne() const {
    if (scene_.render.shadows == Shadows::none || theirs_.picture.empty()) return false;
    const Picture& picture = theirs_.picture;
    const Pixels dimmed = those_of(wrong_, [&](glm::ivec2 pixel) {
        const glm::ivec3 levels = levels_at(picture, pixel);
        return are_alike(levels, glm::clamp(levels, unlit_levels(pixel), levels_at(right_.picture, pixel)));
    });
    const Pixels dark =
        those_of(dimmed, [&](glm::ivec2 p) { return are_alike(levels_at(picture, p), unlit_levels(p)); });
    // A shadow that is too large is dark through and through. A stripe of acne has light on both sides.
    const auto meets_light = [&](glm::ivec2 pixel, glm::ivec2 step) {
        for (int i = 0; i < std::max(4, picture.height() / 60); ++i) {
            pixel = glm::clamp(pixel + step, glm::ivec2{0}, theirs_.size() - 1);
            const glm::ivec3 levels = levels_at(picture, pixel);
            if (are_alike(levels, levels_at(right_.picture, pixel)) && !are_alike(levels, unlit_levels(pixel)))
                return true;
        }
        return false;
    };
    const Pixels some = some_of(dimmed, 2000);
    const Pixels specks = those_of(some, [&](glm::ivec2 p) {
        return (meets_light(p, {1, 0}) && meets_light(p, {-1, 0})) ||
               (meets_light(p, {0, 1}) && meets_light(p, {0, -1}));
    });
    return 20 * dimmed.size() > 19 * wrong_.size() && 20 * dark.size() > dimmed.size() &&
           3 * specks.size() > 2 * some.size();
}

bool Discrepancy::has_only_shadows_wrong() const {
    if (unshadowed_.empty()) return false;
    const Pixels either = those_of(wrong_, [&](glm::ivec2 pixel) {
        const glm::ivec3 levels = levels_at(theirs_.picture, pixel);
        return are_alike(levels, unlit_levels(pixel)) || are_alike(levels, levels_at(unshadowed_, pixel));
    });
    return 10 * either.size() > 9 * wrong_.size();
}

Pixels Discrepancy::wrongly_covered() const {
    if (!theirs_.depth.empty()) {
        const float cleared = cleared_depth(theirs_.depth);
        return those_of(wrong_, [&](glm::ivec2 pixel) {
            return is_background(theirs_.depth.at(pixel.x, pixel.y), cleared) !=
                       (right_.depth.at(pixel.x, pixel.y) == 0) &&
                   theirs_.depth.at(pixel.x, pixel.y) != right_.depth.at(pixel.x, pixel.y);
        });
    }
    const glm::ivec3 right_background = glm::round(output_.levels_of({scene_.render.background, 0}));
    const glm::ivec3 background = background_in(theirs_.picture, right_.depth).value_or(right_background);
    return those_of(wrong_, [&](glm::ivec2 pixel) {
        const glm::ivec3 levels = levels_at(theirs_.picture, pixel), right = levels_at(right_.picture, pixel);
        if (right_.depth.at(pixel.x, pixel.y) == 0) return right == right_background && !are_alike(levels, background);
        // On black, a surface that gets no light looks like a hole.
        return levels == background &&
               (background != glm::ivec3{0} || ranges::max(std::array{right.r, right.g, right.b}) > 128);
    });
}

// Before another surface, a shape that is out of place leaves no hole. But its outline is not where it should be.
Pixels Discrepancy::on_lost_outlines() const {
    const auto is_outline = [&](glm::ivec2 p) {
        const glm::ivec2 next{std::min(p.x + 1, right_.depth.width() - 1), p.y};
        const glm::ivec3 step = glm::abs(levels_at(right_.picture, p) - levels_at(right_.picture, next));
        return std::abs(right_.depth.at(p.x, p.y) - right_.depth.at(next.x, p.y)) > 0.03F * right_.depth.at(p.x, p.y) &&
               step.r + step.g + step.b > 40;
    };
    const Pixels outlines = those_of(lattice(theirs_.size()), is_outline);
    const Pixels lost = those_of(outlines, [&](glm::ivec2 p) {
        const glm::ivec3 levels = levels_at(theirs_.picture, p);
        return are_alike(levels, levels_at(theirs_.picture, p + glm::ivec2(1, 0))) && levels != glm::ivec3{0} &&
               levels != glm::ivec3{255};
    });
    if (4 * lost.size() <= outlines.size()) return {};
    const Neighbours beside(lost, theirs_.size());
    return those_of(wrong_, [&](glm::ivec2 pixel) { return beside.around(pixel, 2) > 0; });
}

Pixels Discrepancy::wrongly_hidden(const Filter& show_hidden) const {
    if (!theirs_.depth.empty()) {
        return those_of(wrong_, [&](glm::ivec2 pixel) {
            const float right = right_.depth.at(pixel.x, pixel.y);
            const float error = theirs_.depth_error.empty() ? 0 : theirs_.depth_error.at(pixel.x, pixel.y);
            return right > 0 && std::abs(theirs_.depth.at(pixel.x, pixel.y) - right) >
                                    error + (theirs_.picture.empty() ? 0 : 0.01 * right);
        });
    }
    // Most hidden surfaces are unlit, so an unlit pixel tells nothing.
    const Pixels some = some_of(wrong_, 4000);
    const Pixels hidden = show_hidden(
        those_of(some, [&](glm::ivec2 p) { return !are_alike(levels_at(theirs_.picture, p), unlit_levels(p)); }));
    return 3 * hidden.size() > some.size() ? hidden : Pixels{};  // Fewer may be alike by chance.
}

FirstFault Discrepancy::explained(std::string_view part, std::string summary, const Pixels& pixels) const {
    const glm::ivec2 pixel = telling_pixel(pixels, theirs_.size());
    const int x = pixel.x, y = pixel.y, object = right_.object.at(x, y), face = right_.face.at(x, y);
    std::vector<std::string> lines;
    if (!theirs_.picture.empty())
        lines.push_back(concat("It is ", listed(levels_at(theirs_.picture, pixel)), ", and should be ",
                               listed(levels_at(right_.picture, pixel)), '.'));
    if (!theirs_.depth.empty() && (object >= 0 || part == "coverage"))
        lines.push_back(
            concat("Its depth is ", theirs_.depth.at(x, y), ", and should be ", right_.depth.at(x, y), '.'));
    if (object < 0) {
        lines.emplace_back("No polygon covers its centre, so it shows the background.");
    } else {
        lines.push_back(concat("The nearest polygon at its centre is face ", face, " of object ", object,
                               ", of the material ", quote(material_name(scene_, object, face)), ", at a depth of ",
                               format_number(right_.depth.at(x, y), 4), '.'));
    }
    if (object >= 0 && part == "colour" && is_plain_) {
        const auto at = [&](const Image<float>& term) { return listed(color_at(term, x, y)); };
        if (material_of(scene_, object, face).model != Model::unlit)
            lines.push_back(concat("N is ", at(right_.normal), ". The ambient term is ", at(right_.ambient),
                                   "; the diffuse ", at(right_.diffuse), "; the specular ", at(right_.specular), '.'));
        if (!unshadowed_.empty() && levels_at(unshadowed_, pixel) != levels_at(right_.picture, pixel))
            lines.push_back(
                concat("It is in shadow. Without that it would be ", listed(levels_at(unshadowed_, pixel)), '.'));
        const Color theirs = color_at(theirs_.picture, x, y) / 255.0;
        lines.push_back(concat("In linear light it should be ", at(right_.color), ", and is ",
                               listed(right_.gamma == Gamma::srgb ? decode_srgb(theirs) : theirs), '.'));
    }
    return {.part = part, .summary = std::move(summary), .pixel = pixel, .derivation = lines, .is_plain = is_plain_};
}

std::size_t Discrepancy::silhouette_length() const {
    const auto is_drawn = [&](glm::ivec2 p) { return right_.depth.at(p.x, p.y) != 0; };
    return those_of(lattice(theirs_.size() - 1),
                    [&](glm::ivec2 p) {
                        return is_drawn(p) != is_drawn(p + glm::ivec2(1, 0)) ||
                               is_drawn(p) != is_drawn(p + glm::ivec2(0, 1));
                    })
        .size();
}

FirstFault Discrepancy::first_fault(const Filter& show_hidden) const {
    const auto is_enough = [&](const Pixels& pixels) {
        return 2 * pixels.size() > wrong_.size() || pixels.size() > 10 + wrong_.size() / 200;
    };
    if (theirs_.is_blank() && (theirs_.picture.empty() ||
                               ranges::all_of(wrong_, [&](glm::ivec2 p) { return right_.depth.at(p.x, p.y) > 0; }))) {
        FirstFault blank =
            explained("coverage",
                      "Nothing is drawn. There may be no spans, the scene may land outside the frame or behind the "
                      "eye, every face may be culled, or the depth test may be the wrong way round.",
                      wrong_);
        blank.verdict = "is blank. Many mistakes do that, so none is named";
        return blank;
    }
    // A rim of less than a pixel around the shapes is not the largest fault, if much else is wrong.
    const Pixels covered = wrongly_covered();
    const std::string aside =
        is_enough(covered) ? concat(" Coverage is wrong too, but only at ", count_of(std::ssize(covered), "pixel"), '.')
                           : "";
    if (3 * covered.size() > wrong_.size() || (is_enough(covered) && covered.size() > silhouette_length())) {
        const auto extra = ranges::count_if(covered, [&](glm::ivec2 p) { return right_.depth.at(p.x, p.y) == 0; });
        return explained("coverage",
                         concat("Coverage goes wrong first: ", count_of(std::ssize(covered) - extra, "pixel"),
                                " left empty and ", count_of(extra, ""),
                                " drawn that should not be. Look at stages 1 to 6, from the transform to the spans."),
                         covered);
    }
    if (const Pixels hidden = wrongly_hidden(show_hidden);
        !hidden.empty() && (theirs_.picture.empty() || theirs_.depth.empty() || is_enough(hidden))) {
        return explained(
            "visibility",
            concat(aside.empty() ? "Coverage is right, and visibility goes wrong first: "
                                 : "The largest fault is in visibility: ",
                   theirs_.depth.empty() ? "many pixels have the colour of a hidden surface."
                                         : concat("the depth is wrong at ", count_of(std::ssize(hidden), "pixel"), '.'),
                   " Look at the depth's interpolation and at its test, stages 7 and 8.", aside),
            hidden);
    }
    if (theirs_.picture.empty())
        return explained("coverage", "Coverage goes wrong first. Look at stages 1 to 6.", wrong_);
    if (const Pixels moved = theirs_.depth.empty() ? on_lost_outlines() : Pixels{}; !moved.empty()) {
        return explained("coverage",
                         "Coverage goes wrong first: many outlines are not where they should be. Look at stages 1 to "
                         "6, from the transform to the spans.",
                         moved);
    }
    return color_fault(aside);
}

FirstFault Discrepancy::color_fault(const std::string& aside) const {
    if (aside.empty() && has_only_shadows_wrong()) {
        return explained(
            "colour",
            concat("Coverage is right, and so are the colours of light and shade, but the shadows lie in the wrong "
                   "places. ",
                   shadow_advice(scene_.render.shadows)),
            wrong_);
    }
    const char* cleared =
        theirs_.depth.empty() ? "No fault was found in coverage or visibility" : "Coverage and depth are right";
    const bool is_lit = ranges::any_of(right_.diffuse.values(), [](float light) { return light > 0; });
    const bool is_textured =
        ranges::any_of(scene_.materials, [](const auto& named) { return !named.second.texture.source.empty(); });
    return explained("colour",
                     concat(aside.empty() ? concat(cleared, ", so it is the colour that goes wrong.")
                                          : "The largest fault is in the colour.",
                            " Look at ", is_textured ? "how the texture is sampled, " : "",
                            is_lit ? "the normals, the lighting" : "what the corners carry",
                            ", its interpolation, and the bytes.", aside),
                     wrong_);
}

}  // namespace scanline::diagnosis
