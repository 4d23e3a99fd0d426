// Once the width of its highlight is chosen, a model is a sum of a few fixed shapes, each times a colour. Those colours
// are found by least squares, and the width by a search along one line.
#include "study/brdf/brdf_fit.h"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include "base/box.h"
#include "base/color.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "io/parsing/json.h"
#include "render/reflection/layers.h"
#include "render/shading/tabulate.h"
#include "schema/setting.h"

namespace scanline {
namespace {

struct TableSample {
    TableEntry entry;
    Color f{0};
    double weight = 0;  // The share of all pairs of directions that it stands for, times (N.L)^2.
};

std::vector<TableSample> samples_of(const Image<float>& table) {
    const double lowest = std::cos(glm::radians(80.0));
    std::vector<TableSample> samples;
    for (int half = 1; half < merl::half_steps; ++half) {
        for (int difference = 2; difference < merl::difference_steps; difference += 5) {
            for (int turn = 11; turn < merl::turn_steps; turn += 22) {
                const TableEntry entry(half, difference, turn);
                const int row = half * merl::difference_steps + difference;
                if (table.at(turn, row, 3) == 0 || std::min(entry.to_light.z, entry.to_eye.z) < lowest) continue;
                // dL dV = 4 cos(theta_d) dH dD, and the steps of theta_h grow with their number.
                const double pairs =
                    std::sin(glm::radians(2.0 * difference)) * std::sin(glm::radians(half * half / 90.0)) * half;
                samples.push_back({entry, color_at(table, turn, row), pairs * square(entry.to_light.z)});
            }
        }
    }
    if (ranges::all_of(samples, [](const TableSample& sample) { return sample.f == Color{0}; }))
        fail("the table reflects no light at the entries that are sampled, so there is nothing to fit");
    return samples;
}

double error_of(const Material& material, std::span<const TableSample> samples) {
    const Surface surface = plain_surface(material);
    Vec2 sums{0};
    for (const auto& [entry, f, weight] : samples) {
        const Color difference = tabulated_brdf(surface, entry) - f;
        sums += weight * Vec2(glm::dot(difference, difference), glm::dot(f, f));
    }
    return std::sqrt(sums.x / sums.y);
}

// The normal equations for the diffuse, the lobe and the grazing part of a Reflection.
struct LeastSquares {
    glm::dmat3 products{0};
    glm::dmat3 with_table{0};  // A column for each colour.

    LeastSquares(const Surface& surface, std::span<const TableSample> samples) {
        const auto shapes_of = [&](const Vec3& l, const Vec3& v) {
            const Reflection<float> r =
                reflect<float>(surface, {{}, {0, 0, 1}, vector_of<float>(v), {}, {}}, vector_of<float>(l));
            return Vec3(r.diffuse, r.lobe, r.grazing) / (2 * pi * l.z);
        };
        for (const auto& [entry, f, weight] : samples) {
            const Vec3 shapes = shapes_of(entry.to_light, entry.to_eye) + shapes_of(entry.to_eye, entry.to_light);
            products += weight * glm::outerProduct(shapes, shapes);
            with_table += weight * glm::outerProduct(shapes, f);
        }
    }

    /// The best sum of some of the columns of `mixes`, with no weight below 0: each choice of them is tried.
    [[nodiscard]] Vec3 solve(int channel, const glm::dmat3& mixes) const {
        Vec3 best{0};
        double most_gained = 0;
        for (int choice = 1; choice < 8; ++choice) {
            glm::dmat3 chosen{0};
            glm::dmat3 unchosen{0};
            for (int i = 0; i < 3; ++i) (choice >> i & 1) != 0 ? chosen[i] = mixes[i] : unchosen[i] = glm::dmat3{1}[i];
            const Vec3 wanted = glm::transpose(chosen) * with_table[channel];
            const Vec3 weights = glm::inverse(glm::transpose(chosen) * products * chosen + unchosen) * wanted;
            if (!is_finite(weights) || std::min({weights.x, weights.y, weights.z}) < 0) continue;
            if (!(glm::dot(weights, wanted) > most_gained)) continue;
            most_gained = glm::dot(weights, wanted);
            best = chosen * weights;
        }
        return best;
    }
};

// `shape` has the model and the width of its highlight.
Material with_best_colors(Material shape, std::span<const TableSample> samples) {
    shape.ks = Color{1};
    const LeastSquares squares(plain_surface(shape), samples);
    // Cook-Torrance's highlight is ks (F0 lobe + grazing). F0 lies between those of the least and the greatest index.
    const bool has_fresnel = shape.model == Model::cook_torrance;
    const glm::dmat3 mixes =
        has_fresnel ? glm::dmat3({1, 0, 0}, {0, head_on_reflectance(1.1), 1}, {0, head_on_reflectance(100), 1})
                    : glm::dmat3({1, 0, 0}, {0, 1, 0}, {0, 0, 0});
    for (int c = 0; c < 3; ++c) {
        const Vec3 parts = squares.solve(c, mixes);
        shape.color[c] = std::min(parts[0], 1e9);
        shape.ks[c] = std::min(parts[has_fresnel ? 2 : 1], 1e9);
        if (!has_fresnel || parts[2] == 0) continue;
        const double root = std::sqrt(parts[1] / parts[2]);
        shape.ior[c] = std::min((1 + root) / (1 - root), 100.0);
    }
    return shape;
}

// Evenly in the logarithm: first across the whole range, and then ever closer around the best.
BrdfFit search_width(std::span<const TableSample> samples, Range range,
                     const std::function<Material(double)>& shape_at) {
    BrdfFit best{"", {}, INFINITY};
    double best_width = range.low;
    const auto attempt = [&](double width) {
        width = std::clamp(width, range.low, range.high);
        const Material material = with_best_colors(shape_at(width), samples);
        const double error = error_of(material, samples);
        if (error >= best.error) return;
        best = {"", material, error};
        best_width = width;
    };
    constexpr int steps = 8;
    double ratio = std::pow(range.high / range.low, 1.0 / steps);
    for (int i = 0; i <= steps; ++i) attempt(range.low * std::pow(ratio, i));
    while ((ratio = std::sqrt(ratio)) > 1.001) {
        for (const double width : {best_width / ratio, best_width * ratio}) attempt(width);
    }
    return best;
}

std::vector<const Setting<Material>*> fitted_settings(const Material& material) {
    std::vector<const Setting<Material>*> settings;
    for (const std::string_view name : split(
             material.model == Model::blinn ? "model color ks shininess" : "model color ks distribution roughness ior",
             " "))
        settings.push_back(&find_setting<Material>(name));
    return settings;
}

}  // namespace

std::vector<BrdfFit> fit_models(const Image<float>& table) {
    const std::vector<TableSample> samples = samples_of(table);
    std::vector<BrdfFit> fits(3);
    parallel_for(3, [&](int i) {
        fits[i] = search_width(samples, i == 0 ? Range{1, 1e5} : Range{0.002, 1}, [&](double width) {
            if (i == 0) return Material{.model = Model::blinn, .shininess = width};
            return Material{.model = Model::cook_torrance,
                            .roughness = {width},
                            .distribution = i == 1 ? Distribution::beckmann : Distribution::ggx};
        });
        fits[i].name = i == 0 ? "Blinn" : "Cook-Torrance";
    });
    fits.erase(fits.begin() + (fits[1].error <= fits[2].error ? 2 : 1));
    return fits;
}

std::string fits_text(const std::vector<BrdfFit>& fits) {
    std::string text;
    for (const BrdfFit& fit : fits) {
        text += concat(text.empty() ? "" : "\n", "[material.", lower_case(fit.name), "]  # The error is ",
                       format_fixed(100 * fit.error, 1), "%.\n");
        for (const Setting<Material>* setting : fitted_settings(fit.material)) {
            const std::string value = format_value(*setting, setting->get(fit.material), 4);
            const bool is_list = value.find(',') != std::string::npos;
            text += concat(setting->name, " = ",
                           setting->kind == Kind::choice
                               ? concat('"', value, '"')
                               : (is_list ? concat('[', replace_all(value, ",", ", "), ']') : value),
                           '\n');
        }
    }
    return text;
}

std::string fits_json(const std::vector<BrdfFit>& fits) {
    Json list = Json::array();
    for (const BrdfFit& fit : fits) {
        Json& own = list.emplace_back(Json{{"error", fit.error}});
        for (const Setting<Material>* setting : fitted_settings(fit.material)) {
            const Value value = setting->get(fit.material);
            own[setting->name] = setting->kind == Kind::choice
                                     ? Json(format_value(*setting, value))
                                     : (value.numbers.size() == 1 ? Json(value.numbers[0]) : Json(value.numbers));
        }
    }
    return json_text({{"fits", list}});
}

}  // namespace scanline
