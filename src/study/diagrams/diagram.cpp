#include "study/diagrams/diagram.h"

#include "base/text.h"
#include "draw/pictures.h"
#include "study/diagrams/canvas.h"

namespace scanline {
namespace {

std::vector<double> numbers_for(const SettingInfo& setting, std::string_view text) {
    return with_context<UsageError>("a diagram's " + setting.name, [&] {
        const Value value = parse_value(setting, text);
        check_value(setting, value);
        return value.numbers;
    });
}

}  // namespace

std::span<const DiagramKind> diagram_kinds() {
    using enum DiagramKind::Takes;
    static constexpr auto kinds = std::to_array<DiagramKind>({
        {"vectors", point, "N, L, V, R and H at a point", draw_vectors},
        {"cosine", angle, "Lambert's cosine: a slanted beam is spread more thinly", draw_cosine},
        {"attenuation", nothing, "The fall of the first light with distance", draw_attenuation},
        {"spot", nothing, "The fall of the first light across its cone", draw_spot},
        {"cosine-powers", nothing, "The cosine to several powers, around the shininess", draw_cosine_powers},
        {"lobe", angle, "The light that the material sends each way, with its diffuse part", draw_lobe},
        {"lobe-3d", angle, "The same over the whole hemisphere", draw_lobe_3d},
        {"distribution", nothing, "Cook-Torrance's D alone", draw_distribution},
        {"masking", nothing, "Its G alone", draw_masking},
        {"fresnel", nothing, "Its F alone: Fresnel's exact curves beside Schlick's", draw_fresnel_curves},
        {"groove-masking", angle, "A V-groove that hides part of a facet from the eye", draw_groove_masking},
        {"groove-shadowing", angle, "One that hides it from the light", draw_groove_shadowing},
        {"layers", angle, "The way of light through the material's layers", draw_layer_paths},
        {"fit", angle, "The material's table, and the Blinn and the Cook-Torrance that fit it", draw_fit},
        {"albedo", nothing, "How much of the light the material gives out again, by the light's angle", draw_albedo},
        {"line", angle, "The pixels of a line, by Bresenham's algorithm", draw_line_pixels},
        {"edge-table", point, "The first polygon's edge table and active edges, on a coarse grid", draw_edge_table},
        {"spans", nothing, "The fill rule: each triangle's pixels, on a coarse grid", draw_spans},
        {"edge-functions", point, "The same pixels by edge functions, with barycentric coordinates",
         draw_edge_functions},
        {"gouraud-span", point, "Gouraud's two edge values and the span between them, with numbers", draw_gouraud_span},
        {"vertex-normal", point, "Face normals averaging into the normal of the nearest vertex", draw_vertex_normal},
        {"shadow-depths", point, "The eye, the light, a blocker, and the two depths that a map compares",
         draw_shadow_depths},
        {"penumbra", nothing, "An area light's umbra and penumbra, from the side", draw_penumbra},
        {"shadow-texels", point, "A shadow map's texels, bias and acne, from the side", draw_shadow_texels},
        {"volume-count", point, "Counting through shadow volumes, from the side", draw_volume_count},
        {"invisibility", point, "Appel's counts along the nearest edge", draw_invisibility},
        {"footprint", point, "A pixel's footprint among the texels", draw_footprint},
        {"ray-sphere", nothing, "The three cases of a ray and a sphere", draw_ray_sphere},
        {"ray-tree", point, "A pixel's rays, drawn in the scene", draw_ray_tree},
        {"snell", angle, "Snell's construction, for a ray that enters the material", draw_snell},
        {"snell-inside", angle, "The same for one that leaves it, with the critical angle", draw_snell_inside},
        {"boxes", point, "A ray in a tree of boxes, from the side", draw_boxes},
        {"cells", point, "The same ray in a uniform grid", draw_cells},
        {"tests", nothing, "Intersection tests against triangles, for each accelerator", draw_tests},
    });
    return kinds;
}

const DiagramKind& find_diagram(std::string_view name) {
    Names names;
    for (const DiagramKind& kind : diagram_kinds()) names.emplace_back(kind.name);
    return diagram_kinds()[require_name<UsageError>("diagram", name, names)];
}

const SettingInfo& point_setting() {
    static const SettingInfo point{"point", "Shares of the picture's width and height", Kind::number, 2, {0, 1}, {}};
    return point;
}

const SettingInfo& angle_setting() {
    static const SettingInfo angle{"angle", "Degrees from the normal", Kind::number, 1, {0, 88}, {}};
    return angle;
}

Vec2 parse_point(std::string_view text) {
    const std::vector<double> shares = numbers_for(point_setting(), text);
    return {shares[0], shares[1]};
}

double parse_angle(std::string_view text) {
    return numbers_for(angle_setting(), text)[0];
}

Drawing draw_diagram(Renderer& renderer, const Scene& scene, const Diagram& diagram) {
    Canvas canvas(renderer, scene, diagram);
    with_context(concat("the diagram ", quote(diagram.kind->name)), [&] { diagram.kind->draw(canvas); });
    Drawing drawing{scene.render.size, canvas.page.paper};
    const Rect area = fit_into({{0, 0}, drawing.size}, canvas.page.size);
    const double scale = area.size.x / canvas.page.size.x;
    drawing.place(area.corner, std::move(canvas.page), scale);
    return drawing;
}

}  // namespace scanline
