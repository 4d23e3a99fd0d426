// Goes through an OBJ in order. Its geometry comes as parsed runs: see obj_runs.h. A line of it that is not plain is
// mended, and is then a run of its own.
#include "io/mesh/obj.h"

#include <algorithm>

#include "base/box.h"
#include "base/limits.h"
#include "base/ranges.h"
#include "io/mesh/mesh_parts.h"
#include "io/mesh/mtl.h"
#include "io/mesh/obj_runs.h"

namespace scanline {
namespace {

class ObjReader {
public:
    ObjReader(Reading& reading, std::string bytes)
        : reading_(reading),
          statements_(reading.file.string(), std::move(bytes), reading),
          libraries_(reading),
          runs_(reading.is_dependency_scan() ? "" : statements_.text()) {}

    Mesh read() {
        mesh_.positions.reserve(runs_.totals().positions);
        mesh_.uvs.reserve(runs_.totals().uvs);
        mesh_.normals.reserve(runs_.totals().normals);
        mesh_.faces.reserve(runs_.totals().faces);
        mesh_.corners.reserve(std::min<std::size_t>(runs_.totals().corners, limits::mesh_corners));
        while (statements_.next()) {
            const ObjRun* run = runs_.starting_at(statements_.offset());
            if (run == nullptr) {
                take_statement();
                continue;
            }
            Taken taken;
            statements_.take_lines(static_cast<int>(run->lines.size()), run->end,
                                   [&](int i) { take_line(*run, i, taken); });
        }

        if (!reading_.is_dependency_scan()) check_faces();
        put_polygons_first(mesh_);
        finish_materials();
        finish_colors();
        return std::move(mesh_);
    }

private:
    // The highest index so far. Faces may come before their vertices, so it is checked at the end.
    struct Highest {
        int index = 0;
        int line = 0;
    };

    // How much of a run's lists has been used.
    struct Taken {
        std::size_t vectors = 0, colors = 0, faces = 0, corners = 0;
    };

    void take_line(const ObjRun& run, int line, Taken& taken, Primitive primitive = Primitive::polygon) {
        const ObjLine kind = run.lines[line];
        if (kind == ObjLine::face) {
            const std::size_t count = run.corner_counts[taken.faces++];
            add_face(primitive, std::span(run.corners).subspan(taken.corners, count));
            taken.corners += count;
            return;
        }
        const Vec3& vector = run.vectors[taken.vectors++];
        if (kind == ObjLine::colored_position) add_color(run.colors[taken.colors++]);
        if (kind == ObjLine::position || kind == ObjLine::colored_position) add_position(vector);
        if (kind == ObjLine::uv) mesh_.uvs.emplace_back(vector);
        if (kind == ObjLine::normal) add_normal(vector);
    }

    void take_mended(ObjLine kind, std::string_view keyword, const Names& words,
                     Primitive primitive = Primitive::polygon) {
        Taken taken;
        take_line(parse_obj_line(kind, concat(keyword, ' ', join(words, " "))), 0, taken, primitive);
    }

    void take_statement() {
        const std::string_view keyword = statements_.keyword();
        if (reading_.is_dependency_scan() && keyword != "mtllib" && keyword != "usemtl") return;
        if (keyword == "f" || keyword == "fo") {
            take_face(Primitive::polygon);
        } else if (keyword == "l" || keyword == "p") {
            take_face(keyword == "l" ? Primitive::line : Primitive::point);
        } else if (keyword == "v") {
            take_position();
        } else if (keyword == "vn") {
            take_normal();
        } else if (keyword == "vt") {
            take_mended(ObjLine::uv, "vt", statements_.numbers(1));
        } else if (keyword == "s") {
            take_smoothing_group();
        } else if (keyword == "usemtl") {
            take_material();
        } else if (keyword == "mtllib") {
            libraries_.read_named(statements_);
        } else if (keyword == "curv" || keyword == "curv2" || keyword == "surf") {
            has_free_forms_ = true;
            statements_.warn("left out free-form curves or surfaces, which are not drawn");
        } else if (keyword == "g" || keyword == "o") {
            take_part(keyword);
        } else {
            if (first_unknown_.empty()) first_unknown_ = concat(statements_.line(), " starts with ", quote(keyword));
            statements_.repair("skipped a statement that is not used");
        }
    }

    void take_normal() {
        const Names& numbers = statements_.numbers(3);
        ranges::count(numbers, "nan") > 0 ? add_normal(Vec3{0}) : take_mended(ObjLine::normal, "vn", numbers);
    }

    void take_position() {
        const Names& numbers = statements_.numbers(3);
        if (std::find(numbers.begin(), numbers.begin() + 3, "nan") != numbers.begin() + 3) {
            statements_.reject("the vertex has a coordinate that is not a finite number");
        }
        take_mended(numbers.size() >= 6 ? ObjLine::colored_position : ObjLine::position, "v", numbers);
    }

    // Lines and points are written as faces are, so tinyobjloader is given them as such.
    void take_face(Primitive primitive) {
        const Names& words = statements_.words();
        for (const std::string_view word : words) {
            if (!is_obj_corner(word)) statements_.reject(quote(word), " is not a corner such as 7, 7/2, 7//3 or 7/2/3");
        }
        if (primitive == Primitive::polygon && words.size() < 3)
            statements_.warn("skipped a face with fewer than 3 corners");
        if (primitive == Primitive::line && words.size() < 2)
            statements_.warn("skipped a line with fewer than 2 corners");
        if (!words.empty()) take_mended(ObjLine::face, "f", words, primitive);
        if (primitive == Primitive::polygon && words.empty()) mesh_.add_face({});
    }

    void take_smoothing_group() {
        const std::string name = statements_.words().empty() ? "off" : lower_case(statements_.words()[0]);
        const bool off = name == "off" || parse_number(name) == 0;
        smoothing_group_ = off ? 0 : groups_.try_emplace(name, static_cast<int>(groups_.size()) + 1).first->second;
    }

    void take_material() {
        const auto [entry, added] =
            material_indices_.try_emplace(std::string(statements_.rest()), used_materials_.size());
        if (added) used_materials_.emplace_back(entry->first, statements_.line());
        material_ = static_cast<int>(entry->second);
    }

    // An object ends the group before it.
    void take_part(std::string_view keyword) {
        if (keyword == "o") object_name_ = statements_.rest();
        group_name_ = keyword == "g" ? statements_.rest() : "";
        part_.reset();
    }

    // A part is numbered by its first face, so that groups without faces leave no gaps.
    int current_part() {
        if (part_) return *part_;
        const bool has_both = !object_name_.empty() && !group_name_.empty() && object_name_ != group_name_;
        const std::string name = has_both ? object_name_ + '/' + group_name_ : std::max(object_name_, group_name_);
        if (name.empty()) return part_.emplace(-1);
        const auto [entry, added] = part_indices_.try_emplace(name, static_cast<int>(mesh_.parts.size()));
        if (added) mesh_.parts.push_back({name});
        return part_.emplace(entry->second);
    }

    void add_color(const Vec3& levels) {
        color_levels_.resize(mesh_.positions.size(), no_color);
        color_levels_.push_back(color_of_levels(levels.r, levels.g, levels.b));
    }

    void add_position(const Vec3& position) {
        if (!(glm::length(position) <= limits::coordinate)) {
            statements_.reject("the vertex is farther out than the limit of ", limits::coordinate);
        }
        mesh_.positions.push_back(position);
    }

    void add_normal(const Vec3& normal) {
        const bool broken = !is_finite(glm::normalize(normal));
        if (broken) statements_.repair("computed a normal in place of one that is zero or not a number");
        mesh_.normals.push_back(broken ? Vec3{0} : normal);
    }

    // Indices count from 1, or back from the end if negative. Gives -1 for none.
    int from_zero(int index, std::size_t count, Highest& highest) {
        if (index > highest.index) highest = {index, statements_.line()};
        return std::max(index < 0 ? index + static_cast<int>(count) : index - 1, -1);
    }

    void add_face(Primitive primitive, std::span<const tinyobj::index_t> indices) {
        if (std::ssize(mesh_.corners) + std::ssize(indices) > limits::mesh_corners) {
            statements_.reject("the mesh has more than ", count_of(limits::mesh_corners, "corner"));
        }
        mesh_.faces.push_back({static_cast<int>(mesh_.corners.size()), static_cast<int>(indices.size()), material_,
                               primitive == Primitive::polygon ? smoothing_group_ : 0, primitive, current_part()});
        for (const tinyobj::index_t& index : indices) {
            const Corner corner{from_zero(index.vertex_index, mesh_.positions.size(), highest_position_),
                                from_zero(index.texcoord_index, mesh_.uvs.size(), highest_uv_),
                                from_zero(index.normal_index, mesh_.normals.size(), highest_normal_)};
            mesh_.corners.push_back(corner);
            if (corner.position < 0) {
                statements_.reject("vertex index ", index.vertex_index, " is out of range: indices count from 1, and ",
                                   mesh_.positions.size(), " vertices come before this line");
            }
        }
    }

    void take_as_point_cloud() {
        const auto if_each_has = [&](const auto& values, int i) {
            return values.size() == mesh_.positions.size() ? i : -1;
        };
        add_loose_points(
            mesh_,
            [&](int i) {
                return Corner{i, if_each_has(mesh_.uvs, i), if_each_has(mesh_.normals, i)};
            },
            reading_);
        reading_.warn("has no faces, so its vertices are drawn as points; if it should have some, it is cut short");
    }

    void check_faces() {
        const std::string& name = statements_.file();
        if (mesh_.faces.empty()) {
            if (has_free_forms_) fail(name, ": has only free-form curves or surfaces, and no faces to draw");
            if (!mesh_.positions.empty()) return take_as_point_cloud();
            fail(name, ": has no faces", first_unknown_.empty() ? "" : "; is it an OBJ file? Line ", first_unknown_);
        }
        const auto check_range = [&](const Highest& highest, std::size_t count, std::string_view what) {
            if (highest.index <= static_cast<int>(count)) return;
            fail(name, ':', highest.line, ": ", what, " index ", highest.index, " is out of range: the file has ",
                 count);
        };
        check_range(highest_position_, mesh_.positions.size(), "vertex");
        // Tools that strip all the normals or texture coordinates often leave their indices behind.
        if (mesh_.normals.empty() && highest_normal_.index > 0) {
            reading_.repairs.add("computed the normals that faces name but the file lacks", name, highest_normal_.line);
            for (Corner& corner : mesh_.corners) corner.normal = -1;
        } else {
            check_range(highest_normal_, mesh_.normals.size(), "normal");
        }
        if (mesh_.uvs.empty() && highest_uv_.index > 0) {
            reading_.repairs.add("ignored texture coordinates that faces name but the file lacks", name,
                                 highest_uv_.line);
            for (Corner& corner : mesh_.corners) corner.uv = -1;
        } else {
            check_range(highest_uv_, mesh_.uvs.size(), "texture coordinate");
        }
    }

    // ZBrush lists its polypaint in comments, as a mask, a red, a green and a blue in hexadecimal for each vertex.
    void take_polypaint() {
        const std::string_view text = statements_.text();
        constexpr std::string_view mark = "#MRGB ";
        for (std::size_t at = text.find(mark); at != std::string_view::npos; at = text.find(mark, at + 1)) {
            if (at > 0 && text[at - 1] != '\n') continue;
            std::string_view digits = trim(text.substr(at + mark.size(), text.find('\n', at) - at - mark.size()));
            for (; digits.size() >= 8; digits.remove_prefix(8)) {
                const std::optional<Vec4> levels = hex_levels(digits.substr(2, 6));
                if (!levels) break;
                color_levels_.emplace_back(*levels);
            }
        }
        if (color_levels_.empty()) return;
        const auto is_textured = [](const NamedMaterial& own) { return own.material.texture.image != nullptr; };
        if (ranges::any_of(mesh_.materials, is_textured))
            return reading_.warn("left out its #MRGB colours, since it has a texture");
        if (color_levels_.size() != mesh_.positions.size())
            reading_.warn(
                concat("has ", color_levels_.size(), " #MRGB colours for ", mesh_.positions.size(), " vertices"));
        set_vertex_colors(mesh_, std::move(color_levels_), 1);
    }

    void finish_colors() {
        if (color_levels_.empty()) return take_polypaint();
        const double white = guess_white(color_levels_, reading_);
        set_vertex_colors(mesh_, std::move(color_levels_), white);
    }

    void finish_materials() {
        if (!used_materials_.empty()) libraries_.read_namesake(reading_.file);
        std::vector<int> final_index;
        for (const auto& [name, line] : used_materials_) {
            const NamedMaterial* material = libraries_.find(name);
            final_index.push_back(material != nullptr ? static_cast<int>(mesh_.materials.size()) : -1);
            if (material != nullptr) {
                mesh_.materials.push_back(*material);
            } else if (!libraries_.empty() && !name.empty() && name != "(null)") {
                reading_.warnings.add(concat("material ", quote(name), " is in no library; using the default"),
                                      statements_.file(), line);
            }
        }
        for (Face& face : mesh_.faces) face.material = face.material < 0 ? -1 : final_index[face.material];
    }

    Reading& reading_;
    StatementReader statements_;
    MaterialLibraries libraries_;
    ObjRuns runs_;
    Mesh mesh_;
    std::vector<Color> color_levels_;

    Highest highest_position_;
    Highest highest_uv_;
    Highest highest_normal_;
    std::map<std::string, int> groups_;
    int smoothing_group_ = 0;
    std::map<std::string, std::size_t> material_indices_;
    std::vector<std::pair<std::string, int>> used_materials_;  // Each with the line of its first use.
    int material_ = -1;
    std::string object_name_;
    std::string group_name_;
    std::map<std::string, int> part_indices_;
    std::optional<int> part_;
    bool has_free_forms_ = false;
    std::string first_unknown_;
};

}  // namespace

Mesh read_obj(Reading& reading, std::string bytes) {
    return ObjReader(reading, std::move(bytes)).read();
}

}  // namespace scanline
