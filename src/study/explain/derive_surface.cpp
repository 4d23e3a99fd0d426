// A surface's colours and its normal at one point, from the texels onwards.
#include "base/text.h"
#include "render/shading/alpha.h"
#include "render/shading/bump_mapping.h"
#include "study/explain/derivation.h"

namespace scanline {
namespace {

constexpr double white_texel = 65535;

// `symbol` is left with the level's colour at the point.
void derive_level(Derivation& derivation, const std::string& symbol, const SurfaceMap& map, int index,
                  const Lookup<float>& at) {
    Worksheet& sheet = derivation.sheet;
    const Mipmap::Level& level = map.mipmap->levels[index];
    const bool nearest = map.takes_nearest(index);
    const Cell<float> cell = cell_at(to_float(level.width), to_float(level.height), at.u, at.v, map.wrap, nearest);
    const PackedCell<float> packed = packed_cell_at(level, at.u, at.v, map.wrap, nearest);
    const PackedTexels<float> texels{
        gather_quads<2>(map.mipmap->texels_of(index), 3 * LevelShape::row_texels, packed.index)};
    const auto give_texel = [&](const std::string& name, int right, int up) {
        const int column = (to_int(cell.column) - 1 + right + level.width) % level.width;
        const int row = (to_int(cell.row) - 1 + up + level.height) % level.height;
        sheet.given(name, Figure::color(Color(to_glm(texels(right, up))) / white_texel),
                    concat("column ", column, ", row ", row));
    };
    sheet.note(
        concat("Level ", index, " has ", level.width, " x ", level.height, " texels, counted from the lower left:"));
    if (nearest) {
        sheet.work("column", concat("floor(tile_u*", level.width, ')'), cell.column - 1);
        sheet.work("row", concat("floor(tile_v*", level.height, ')'), cell.row - 1);
        return give_texel(symbol, 0, 0);
    }
    const auto in_texels = [&](const char* coordinate, int size, Wrap wrap) {
        const std::string free = concat(coordinate, '*', size, " - 0.5");
        return wrap != Wrap::repeat ? concat("min(max(", free, ", 0), ", size - 1, ')') : free;
    };
    sheet.work("column", in_texels("tile_u", level.width, map.wrap[0]), {cell.column - 1.0 + cell.right, 7});
    sheet.work("row", in_texels("tile_v", level.height, map.wrap[1]), {cell.row - 1.0 + cell.up, 7});
    sheet.work("across", "column - floor(column)", {cell.right, 4});
    sheet.work("upward", "row - floor(row)", {cell.up, 4});
    for (int i = 0; i < 4; ++i) give_texel(concat("texel", i + 1), i % 2, i / 2);
    for (int i = 0; i < 4; ++i) {
        sheet.work(concat("weight", i + 1),
                   concat(i % 2 == 0 ? "(1 - across)" : "across", '*', i < 2 ? "(1 - upward)" : "upward"),
                   {(i % 2 == 0 ? 1 - cell.right : cell.right) * (i < 2 ? 1 - cell.up : cell.up), 4});
    }
    sheet.work(
        symbol, "weight1*texel1 + weight2*texel2 + weight3*texel3 + weight4*texel4",
        Figure::color(Color(to_glm(add_cell<float>({}, map.mipmap->texels_of(index), packed, 1))) / white_texel));
}

// The formula of one coordinate within the picture.
std::string tile_formula(const SurfaceMap& map, int axis) {
    const auto times = [](float factor) { return factor != 1 ? '*' + format_number(factor, 7) : ""; };
    std::string placed = uv_symbol(axis, map.second_uv) + times(map.scale[axis] * map.turn.x);
    if (map.turn.y != 0)
        placed +=
            (axis == 0 ? " - " : " + ") + uv_symbol(1 - axis, map.second_uv) + times(map.scale[1 - axis] * map.turn.y);
    if (map.offset[axis] != 0) placed += " + " + format_number(map.offset[axis], 7);
    if (map.wrap[axis] == Wrap::repeat) return concat(placed, " - floor(", placed, ')');
    if (map.wrap[axis] == Wrap::clamp) return concat("min(max(", placed, ", 0), 1)");
    return concat("abs(", placed, " - 2*floor((", placed, " + 1)/2))");
}

void derive_uv(Derivation& derivation) {
    const auto figure = [](const Vec3& value) { return Figure(value.x, 7); };
    derivation.sheet.note("The texture coordinates:");
    for (int i = 0; i < (derivation.surface.reads_second_uv ? 4 : 2); ++i) {
        const auto pick = [i](const Varyings& values) { return Vec3{(i > 1 ? values.second_uv : values.uv)[i % 2]}; };
        derive_stored(derivation, uv_symbol(i % 2, i > 1), pick, figure);
    }
}

void derive_opacity(Derivation& derivation) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const ShadedPoint& at = derivation.inputs.at;
    sheet.note("Its alpha, which blends it with what lies behind:");
    if (surface.alpha_map) derive_texture(derivation, "texel", surface.alpha_map, at.footprint);
    if (surface.reads_vertex_alpha) {
        derive_stored(
            derivation, "alpha", [](const Varyings& values) { return Vec3{values.alpha}; }, Figure::color);
    }
    sheet.name("opacity", surface.opacity);
    sheet.work("opacity",
               concat("opacity", surface.alpha_map ? "*texel" : "", surface.reads_vertex_alpha ? "*alpha" : ""),
               opacity_at(surface, at.footprint, at.values.alpha));
}

// Textures' numbers that do not depend on the normal.
void derive_numbers(Derivation& derivation, const SurfaceColors<float>& colors) {
    const Surface& surface = derivation.surface;
    const Footprints<float>& at = derivation.inputs.at.footprint;
    if (surface.occlusion.map && surface.is_lit()) {
        derive_number(derivation, "open", {1, surface.occlusion.map}, 0, at);
        derivation.sheet.name("strength", surface.occlusion.value);
        derivation.sheet.work("occlusion", "1 + strength*(open - 1)",
                              colors_at(surface, derivation.inputs.at.values, at).occlusion,
                              "what is left of light from all around");
    }
    if (derivation.world.occludes(surface)) {
        derivation.sheet.given("openness", derivation.inputs.at.openness,
                               "the share of rays from here that meet nothing nearby");
        derivation.sheet.work("occlusion", surface.occlusion.map ? "occlusion*openness" : "openness", colors.occlusion);
    }
    if (surface.model != Model::pbr) return;
    derive_number(derivation, "metallic", {surface.metallic, surface.pbr.metallic_map}, 2, at);
    derive_number(derivation, "specular_weight", surface.pbr.specular_weight, 0, at);
    if (!surface.transmits()) return;
    derive_number(derivation, "transmission", surface.pbr.transmission, 0, at);
    derivation.sheet.work("glass", "transmission*(1 - metallic)", glass_share(colors));
}

}  // namespace

void derive_number(Derivation& derivation, const std::string& symbol, const MappedNumber& number, int channel,
                   const Footprints<float>& at) {
    Worksheet& sheet = derivation.sheet;
    if (!number.map) return sheet.given(symbol, number.value);
    constexpr std::array channels{"red", "green", "blue"};
    const Color texel = to_glm(sample(number.map, at));
    const Footprint<float>& place = at.of(number.map);
    if (derivation.read_maps.emplace(number.map.slot, place.u, place.v).second) {
        sheet.note(concat("The texture that gives ", symbol, ':'));
        derive_texture(derivation, "texel", number.map, at);
    } else {
        sheet.given("texel", Figure::color(texel), "of a texture that is worked above");
    }
    sheet.name("factor", number.value);
    sheet.name(concat("texel_", channels[channel]), texel[channel]);
    sheet.work(symbol, concat("factor*texel_", channels[channel]), number.value * texel[channel]);
}

std::string uv_symbol(int axis, bool second) {
    return concat("uv"[axis], second ? "2" : "");
}

void derive_texture(Derivation& derivation, const std::string& symbol, const SurfaceMap& map,
                    const Footprints<float>& at) {
    Worksheet& sheet = derivation.sheet;
    const Lookup<float> lookup = look_up(map, at.of(map));
    sheet.work("tile_u", tile_formula(map, 0), {lookup.u, 7});
    sheet.work("tile_v", tile_formula(map, 1), {lookup.v, 7});
    if (!map.uses_levels()) return derive_level(derivation, symbol, map, 0, lookup);
    const float detail = level_of_detail(map, lookup.squared_step);
    sheet.given("step", std::sqrt(lookup.squared_step), "texels from this sample to the next");
    sheet.work("detail", concat("min(log2(max(step, 1)), ", map.last_level, ')'), detail, "the mipmap level");
    const auto finer = static_cast<int>(detail);
    if (detail == to_float(finer)) return derive_level(derivation, symbol, map, finer, lookup);
    for (const int level : {finer, finer + 1}) derive_level(derivation, concat("level", level), map, level, lookup);
    sheet.work(symbol, concat('(', finer + 1, " - detail)*level", finer, " + (detail - ", finer, ")*level", finer + 1),
               Figure::color(to_glm(sample(map, at))));
}

SurfaceColors<float> derive_surface(Derivation& derivation) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const ShadedPoint& at = derivation.inputs.at;
    const bool has_colors = derivation.world.instances[derivation.inputs.object].geometry().has_colors;
    const SurfaceColors<float> colors = colors_at(at);
    sheet.heading("The surface, in linear light. One number is a grey");
    if (surface.has_color_maps() || (surface.alpha_blend && surface.alpha_map) ||
        (surface.orients_by_maps() && derivation.shading() == Shading::phong))
        derive_uv(derivation);
    if (has_colors) {
        sheet.note("The vertex colours:");
        derive_stored(
            derivation, "paint", [](const Varyings& values) { return Vec3(values.color); }, Figure::color);
    }
    const auto derive_color = [&](const std::string& symbol, const char* key, const SurfaceMap& map, const Color& plain,
                                  const Vector<float>& result) {
        const bool is_painted = has_colors && symbol == "S";
        if (map) sheet.note(concat("The texture that multiplies ", key, ':'));
        if (map) derive_texture(derivation, "texel", map, at.footprint);
        if (!map && !is_painted)
            return sheet.given(symbol, Figure::color(plain), symbol == "S" ? "the material's color" : "");
        sheet.name(key, Figure::color(plain));
        sheet.work(symbol, concat(key, map ? "*texel" : "", is_painted ? "*paint" : ""), Figure::color(to_glm(result)));
    };
    derive_color("S", "color", surface.color_map, surface.color, colors.color);
    const char* ks = surface.model == Model::pbr ? "specular_color" : "ks";
    if (surface.model != Model::lambert && surface.is_lit())
        derive_color(ks, ks, surface.specular_map, surface.ks, colors.ks);
    derive_color("emission", "emission", surface.emission_map, surface.emission, colors.emission);
    derive_numbers(derivation, colors);
    if (surface.alpha_blend) derive_opacity(derivation);
    return colors;
}

void derive_tilted_normal(Derivation& derivation, const Varyings& values, const Footprints<float>& at) {
    Worksheet& sheet = derivation.sheet;
    const Surface& surface = derivation.surface;
    const Vector<float> smooth = normalize(vector_of<float>(values.normal));
    const Vector<float> along_u = along_surface(vector_of<float>(values.tangent), smooth);
    sheet.given("along_u", Figure::direction(to_glm(along_u)), "the way u grows on the surface");
    sheet.given("along_v", Figure::direction(to_glm(cross(smooth, along_u)) * (values.handedness < 0 ? -1.0F : 1.0F)));
    Vec3 tilt{0, 0, 1};
    sheet.name("tilt", Figure::direction(tilt));
    if (surface.normal_map) {
        sheet.note("The normal texture:");
        derive_texture(derivation, "texel", surface.normal_map, at);
        tilt = to_glm(tilt_of(sample(surface.normal_map, at), surface.normal_strength));
        sheet.name("strength", surface.normal_strength);
        sheet.work(
            "tilt",
            surface.normal_strength == 1 ? "2*texel - (1, 1, 1)" : "(2*texel - (1, 1, 1))*(strength, strength, 1)",
            Figure::direction(tilt));
    }
    if (surface.bump_map) {
        sheet.note("The bump texture, stored as 1/2 + half its rise per texel along u and v:");
        derive_texture(derivation, "texel", surface.bump_map, at);
        const Vec3 slope{2.0F * surface.bump_slope, 0};
        sheet.given("steepness", Figure::direction(slope), "twice bump_height, in texels");
        tilt -= (Vec3(to_glm(sample(surface.bump_map, at))) - 32768 / white_texel) * slope;
        sheet.work("tilt", "tilt - (texel - 0.5)*steepness", Figure::direction(tilt));
    }
    for (int i = 0; i < 3; ++i) sheet.name(concat("tilt_", "xyz"[i]), {tilt[i], 4});
    sheet.work("N", "normalise(tilt_x*along_u + tilt_y*along_v + tilt_z*N)",
               Figure::direction(to_glm(surface_point(surface, values, {}, at).normal)));
}

}  // namespace scanline
