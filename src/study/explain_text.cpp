// An Explanation in words.
#include <iomanip>

#include "core/text.h"
#include "scene/setting.h"
#include "study/explain.h"

namespace scanline {
namespace {

constexpr std::size_t most_rows = 40;

template <glm::length_t Count>
std::string text_of(const glm::vec<Count, double>& vector, int decimals = 4) {
    std::string text;
    for (int i = 0; i < Count; ++i) {
        const double size = std::abs(vector[i]);
        text += concat(i == 0 ? "(" : ", ", size > 1e7 ? format_number(vector[i]) : format_fixed(vector[i], decimals));
    }
    return text + ')';
}

char corner_name(int index) {
    return static_cast<char>('A' + index % 26);
}

class Narrator {
public:
    Narrator(const Explanation& explanation, const Scene& scene)
        : explanation_(explanation), scene_(scene), render_(scene.render) {}

    std::string tell() {
        out_ << "Pixel " << explanation_.pixel.x << ',' << explanation_.pixel.y << " of " << render_.size.x << " x "
             << render_.size.y << ", sampled at " << text_of(Vec2(explanation_.pixel) + 0.5, 1) << '\n';
        if (!explanation_.rays.empty()) {
            tell_rays();
        } else {
            tell_fragments();
        }
        if (const std::optional<Winner>& winner = explanation_.winner) {
            tell_corners(*winner);
            winner->corners.size() < 3 ? tell_place_on_line(*winner) : tell_interpolation(*winner);
            tell_lighting(*winner);
        }
        tell_result();
        return out_.str();
    }

private:
    void heading(std::string_view text) { out_ << '\n' << ++section_ << ". " << text << '\n'; }
    std::ostream& row(std::string_view label) {
        return out_ << "   " << std::left << std::setw(20) << concat(label, ' ');
    }

    template <class List, class Tell>
    void tell_each(const List& list, const Tell& tell_one) {
        for (std::size_t i = 0; i < std::min(list.size(), most_rows); ++i) tell_one(list[i]);
        if (list.size() > most_rows)
            out_ << "   ... and " << list.size() - most_rows << " more; --json lists them all\n";
    }

    void tell_fragments() {
        const bool painter = render_.visibility == Visibility::painter;
        heading(painter ? "Fragments that landed here, farthest polygon first; each paints over the last"
                        : "Fragments that landed here, in drawing order; the nearest stays");
        if (explanation_.fragments.empty()) out_ << "   None: no polygon covers the pixel's centre.\n";
        tell_each(explanation_.fragments, [&](const ExplainedFragment& fragment) {
            const FragmentStep& step = fragment.step;
            out_ << "   object " << fragment.object << ", face " << fragment.face << ": depth "
                 << format_number(step.depth);
            if (step.cut_out) {
                out_ << ", cut out by its texture\n";
            } else if (painter) {
                out_ << (step.passed ? ", painted\n" : ", not painted\n");
            } else {
                out_ << (step.passed ? " < " : " >= ") << format_number(step.stored_depth)
                     << " in the z-buffer: " << (step.passed ? "passed\n" : "failed\n");
            }
        });
    }

    void tell_corners(const Winner& winner) {
        constexpr std::array kinds{"a point, ", "a line, ", ""};
        heading(concat("The winner: ", kinds[std::min<std::size_t>(winner.corners.size(), 3) - 1], "face ", winner.face,
                       " of object ", winner.object, ", material ",
                       quote(material_name(scene_, winner.object, winner.face)),
                       winner.front_facing ? ", seen from the front" : ", seen from behind",
                       winner.was_clipped ? ", after clipping" : ""));
        out_ << "   viewport = ((w + x) " << render_.size.x << "/2 - w/2, (w - y) " << render_.size.y
             << "/2 - w/2, z, w), from clip\n";
        if (winner.corners.size() > 2)
            out_ << "   screen = (snap(x/w), snap(y/w)) + 0.5, from viewport; snap rounds to 1/256\n";
        int index = 0;
        tell_each(winner.corners, [&](const CornerStep& corner) {
            row(concat("corner ", corner_name(index++))) << "object   " << text_of(corner.object_position) << '\n';
            row("") << "world    " << text_of(corner.values.position) << '\n';
            row("") << "view     " << text_of(corner.view_position) << '\n';
            row("") << "clip     " << text_of(corner.clip_position) << '\n';
            row("") << "viewport " << text_of(viewport_position(corner, render_.size)) << '\n';
            row("") << "screen   " << text_of(corner.screen_position, 3) << ", " << carried(corner.values) << '\n';
        });
    }

    [[nodiscard]] std::string carried(const Interpolated& values) const {
        return render_.shading == Shading::phong ? "normal " + text_of(values.normal)
                                                 : "intensity " + text_of(values.intensity);
    }

    void tell_place_on_line(const Winner& winner) {
        if (winner.corners.size() == 1) return;
        heading("Interpolation: along the line, from pixel to pixel");
        row("from A to B") << "fraction " << format_fixed(winner.span.left.fraction, 4) << ", weight "
                           << format_fixed(winner.span.left.weight, 4) << '\n';
        row("") << carried(winner.shading.values) << '\n';
    }

    void tell_interpolation(const Winner& winner) {
        const bool corrected =
            render_.interpolation == Interpolation::perspective && scene_.camera.projection == Projection::perspective;
        heading(concat("Interpolation: down two edges, then along the span",
                       corrected ? ". The weight is the fraction, corrected for perspective" : ""));
        const auto tell_end = [&](std::string_view side, const SpanEnd& end) {
            row(concat(side, " edge ", corner_name(end.edge.top_corner), corner_name(end.edge.bottom_corner)))
                << "x = " << format_fixed(end.edge.x, 3) << ", fraction " << format_fixed(end.fraction, 4)
                << ", weight " << format_fixed(end.weight, 4) << '\n';
            row("") << carried(end.values) << '\n';
        };
        tell_end("left", winner.span.left);
        tell_end("right", winner.span.right);
        row("span") << "pixels " << winner.span.first_x << " to " << winner.span.end_x - 1 << "; here fraction "
                    << format_fixed(winner.shading.fraction, 4) << ", weight " << format_fixed(winner.shading.weight, 4)
                    << '\n';
        row("") << carried(winner.shading.values) << '\n';
        row("corners' weights");
        const std::vector<double> weights = corner_weights(winner);
        for (int i = 0; i < std::ssize(weights); ++i) {
            if (weights[i] != 0) out_ << corner_name(i) << ' ' << format_fixed(weights[i], 4) << "  ";
        }
        out_ << '\n';
        row("position") << text_of(winner.shading.values.position) << ", uv " << text_of(winner.shading.values.uv)
                        << '\n';
    }

    [[nodiscard]] std::string shadow_test(const LightStep& light) const {
        if (render_.shadows == Shadows::none || !scene_.lights[light.light].casts_shadow) return "no shadow test";
        std::string text = light.visible == Color{1} ? "not in shadow" : "in shadow";
        if (light.visible != Color{1} && light.visible != Color{0})
            text = "partly in shadow: " + text_of(light.visible, 2) + " gets through";
        if (render_.shadows != Shadows::volume || !explanation_.winner) return text;
        int count = 0;
        int polygons = 0;
        for (const auto& [owner, step] : explanation_.volume_steps) {
            count += owner == light.light ? step : 0;
            polygons += owner == light.light ? 1 : 0;
        }
        return concat(text, " (count ", count, " from ", count_of(polygons, "shadow polygon"), ')');
    }

    void tell_lighting(const Winner& winner) {
        constexpr std::array titles{"Lighting (flat): each light's terms were found at one point of the polygon",
                                    "Lighting (Gouraud): each light's terms were found at the corners and interpolated",
                                    "Lighting (Phong): the interpolated normal is made unit length and lit here"};
        const ShadingStep& shading = winner.shading;
        heading(shading.normal == Vec3{0} ? "No lighting: without a normal, it shows its plain colour"
                                          : titles[static_cast<int>(render_.shading)]);
        row("normal N") << text_of(shading.normal) << '\n';
        row("surface colour S") << text_of(shading.surface) << '\n';
        row("  emission") << text_of(shading.emission) << '\n';
        row("+ ambient") << text_of(shading.ambient) << '\n';
        const Setting<Light>& type = find_setting<Light>("type");
        tell_each(winner.lights, [&](const LightStep& light) {
            out_ << "     light " << light.light << ", " << format_value(type, type.get(scene_.lights[light.light]))
                 << ": L " << text_of(light.to_light, 3) << ", N.L " << format_fixed(light.n_dot_l, 3)
                 << ", attenuation " << format_fixed(light.attenuation, 3) << ", " << shadow_test(light) << '\n';
            row("+ diffuse") << text_of(light.diffuse) << '\n';
            row("+ specular") << text_of(light.specular) << '\n';
        });
        row("= sum") << text_of(shading.color) << '\n';
    }

    void tell_rays() {
        heading("The ray tree. The colour is the sum of weight x light over all its rays");
        tell_each(explanation_.rays, [&](const RayStep& ray) {
            const std::string indent(3 + 3 * static_cast<std::size_t>(ray.bounce), ' ');
            out_ << indent << ray_kind_name(ray.kind) << " ray along " << text_of(ray.direction, 3) << ", weight "
                 << text_of(ray.weight, 3) << '\n'
                 << indent;
            if (ray.object < 0) {
                out_ << "  misses: background " << text_of(ray.color) << '\n';
                return;
            }
            out_ << "  hits face " << ray.face << " of object " << ray.object << " after "
                 << format_number(ray.distance, 5) << ": light " << text_of(ray.color) << '\n';
            for (const LightStep& light : std::span(ray.lights).first(std::min<std::size_t>(ray.lights.size(), 4))) {
                if (render_.shadows != Shadows::none)
                    out_ << indent << "  light " << light.light << ": " << shadow_test(light) << '\n';
            }
        });
    }

    void tell_result() {
        heading("The pixel");
        double covered = 0;
        for (const Winner& part : explanation_.contributions) covered += part.share;
        if (explanation_.contributions.size() > 1 || (covered > 0 && covered < 1)) {
            tell_each(explanation_.contributions, [&](const Winner& part) {
                row(concat("sample ", part.sample, ", layer ", part.layer))
                    << format_fixed(part.share, 4) << " x " << text_of(part.shading.color) << " from face " << part.face
                    << " of object " << part.object << '\n';
            });
        }
        if (explanation_.rays.empty() && covered < 1 - 1e-9) {
            row("background") << format_fixed(1 - covered, 4) << " x "
                              << text_of(render_.transparent ? Color{0} : render_.background) << '\n';
        }
        row("linear colour") << text_of(explanation_.color) << '\n';
        const glm::ivec3& bytes = explanation_.bytes;
        row(render_.gamma == Gamma::srgb ? "8-bit, as sRGB" : "8-bit, linear")
            << '(' << bytes.r << ", " << bytes.g << ", " << bytes.b << ")\n";
    }

    const Explanation& explanation_;
    const Scene& scene_;
    const RenderSettings& render_;
    std::ostringstream out_;
    int section_ = 0;
};

}  // namespace

std::string explanation_text(const Explanation& explanation, const Scene& scene) {
    return Narrator(explanation, scene).tell();
}

}  // namespace scanline
