// What a PLY file's elements mean. The format fixes no names, so these are the ones that programs write.
#include "io/mesh/ply.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/limits.h"
#include "base/parallel.h"
#include "base/ranges.h"
#include "io/mesh/mesh_parts.h"
#include "io/mesh/ply_values.h"
#include "render/mesh/polygons.h"

namespace scanline::ply {
namespace {

using Columns = std::vector<int>;  // Indices into an element's properties.

// Finds an element's properties by name, and remembers which were never wanted.
class Properties {
public:
    explicit Properties(const Element& element) : element_(element), is_used_(element.properties.size()) {}

    // The first of the groups, such as "nx ny nz", that is there whole. Empty if none is.
    Columns find(const Names& groups, bool as_lists = false) {
        const std::vector<Property>& all = element_.properties;
        for (const std::string_view group : groups) {
            Columns columns;
            const Names names = split(group, " ");
            for (const std::string_view name : names) {
                const auto found = ranges::find(all, name, &Property::name);
                if (found != all.end() && found->count_type.has_value() == as_lists)
                    columns.push_back(static_cast<int>(found - all.begin()));
            }
            if (columns.size() < names.size()) continue;
            for (const int column : columns) is_used_[column] = true;
            return columns;
        }
        return {};
    }

    [[nodiscard]] Type type_of(const Columns& columns) const { return element_.properties[columns[0]].type; }

    void warn_of_unused(Reading& reading) const {
        constexpr std::size_t most_named = 8;
        std::vector<std::string> names;
        for (std::size_t i = 0; i < is_used_.size(); ++i) {
            if (!is_used_[i]) names.push_back(quote(element_.properties[i].name));
        }
        if (names.empty()) return;
        const std::string more = names.size() > most_named ? concat(" and ", names.size() - most_named, " more") : "";
        names.resize(std::min(names.size(), most_named));
        reading.warn(
            concat("left out ", join({names.begin(), names.end()}, ", "), more, " of each ", quote(element_.name)));
    }

private:
    const Element& element_;
    std::vector<bool> is_used_;
};

template <class Vector>
void read_vectors(const Table& table, const Columns& columns, std::size_t count, std::vector<Vector>& vectors) {
    if (columns.empty()) return;
    resize_bulk(vectors, count);
    Blocks(count, 2048).for_each_block([&](int /*block*/, int first, int end) {
        std::vector<double> values(end - first);
        for (int axis = 0; axis < std::ssize(columns); ++axis) {
            table.read_column(columns[axis], 0, first, values);
            for (int i = first; i < end; ++i) (&vectors[i].x)[axis] = values[i - first];
        }
    });
}

// The colours of one element's items, as the file has them.
class ColorLevels {
public:
    std::vector<Color> levels;

    void find_in(Properties& properties) {
        rgb_ = properties.find({"red green blue", "diffuse_red diffuse_green diffuse_blue", "r g b"});
        alpha_ = properties.find({"alpha", "diffuse_alpha", "a"});
        is_splat_ = rgb_.empty();
        if (is_splat_) rgb_ = properties.find({"f_dc_0 f_dc_1 f_dc_2"});
        if (!rgb_.empty()) type_ = properties.type_of(rgb_);
    }

    // `index` is the item's place among the vertices or the faces.
    void take(const Item& item, std::size_t index) {
        if (rgb_.empty()) return;
        const auto level = [&](int column) { return level_of(item.scalar(column)); };
        levels.resize(index, no_color);
        levels.push_back(color_of_levels(level(rgb_[0]), level(rgb_[1]), level(rgb_[2])));
        if (!alpha_.empty()) alphas_ = {std::min(alphas_.x, level(alpha_[0])), std::max(alphas_.y, level(alpha_[0]))};
    }

    void take_all(const Table& table, std::size_t count) {
        if (rgb_.empty()) return;
        read_vectors(table, rgb_, count, levels);
        Blocks(count).for_each_index([&](int i) {
            levels[i] = color_of_levels(level_of(levels[i].r), level_of(levels[i].g), level_of(levels[i].b));
        });
        for (std::size_t first = 0; !alpha_.empty() && first < count; first += 4096) {
            std::vector<double> alphas(std::min<std::size_t>(count - first, 4096));
            table.read_column(alpha_[0], 0, first, alphas);
            for (const double alpha : alphas)
                alphas_ = {std::min(alphas_.x, level_of(alpha)), std::max(alphas_.y, level_of(alpha))};
        }
    }

    [[nodiscard]] bool is_present() const { return !rgb_.empty(); }

    [[nodiscard]] bool vary() const {
        return std::adjacent_find(levels.begin(), levels.end(), std::not_equal_to{}) != levels.end();
    }

    double white(Reading& reading) const {
        if (is_splat_) return 1;
        const double guessed = type_ <= Type::uint8 ? 255 : guess_white(levels, reading);
        const double white = type_ < Type::float32 ? std::max(guessed, 255.0) : guessed;
        // Writers that have no use for alpha fill it with 0 or with 1.
        if (alphas_.x < white && alphas_ != Vec2{0} && alphas_ != Vec2{1})
            reading.warn("left out the colours' alpha, and drew them opaque");
        return white;
    }

private:
    [[nodiscard]] double level_of(double value) const {
        // A Gaussian splat's colour from all sides is its first spherical harmonic, 1 / (2 sqrt(pi)), about grey.
        if (is_splat_) return std::min(0.5 + value * std::numbers::inv_sqrtpi / 2, 1.0);
        return value + (type_ == Type::int8 && value < 0 ? 256 : 0);
    }

    Columns rgb_;
    Columns alpha_;
    Type type_ = Type::uint8;
    bool is_splat_ = false;
    Vec2 alphas_{INFINITY, 0};  // The least and the greatest.
};

class PlyReader {
public:
    PlyReader(Reading& reading, const Header& header, Values& values)
        : reading_(reading), header_(header), values_(values) {}

    Mesh read() {
        for (const auto& [name, line] : header_.textures) add_texture(name, line);
        if (reading_.is_dependency_scan()) return {};
        const auto vertices = ranges::find(header_.elements, "vertex", &Element::name);
        if (vertices == header_.elements.end() || vertices->count == 0)
            fail(reading_.file.string(), ": has no vertices");
        vertex_count_ = std::min<std::size_t>(vertices->count, limits::mesh_corners);
        for (const Element& element : header_.elements) {
            if (element.count > 0) read_element(element, &element == &*vertices);
        }
        values_.finish();
        finish_corners();
        finish_colors();
        return std::move(mesh_);
    }

private:
    void add_texture(const std::string& name, int line) {
        Material material;
        material.texture = reading_.texture(name, reading_.file, line);
        material.color = Color{1};
        material_of_texture_.push_back(material.texture.image ? static_cast<int>(mesh_.materials.size()) : -1);
        if (material.texture.image)
            mesh_.materials.push_back({fs::path(material.texture.source).stem().string(), material});
    }

    void read_element(const Element& element, bool is_vertex) {
        Properties properties(element);
        const bool is_strips = element.name == "tristrips";
        if (is_vertex) {
            read_vertices(element, properties);
        } else if (is_strips || element.name == "face" || element.name == "edge") {
            read_faces(element, properties, is_strips);
        } else {
            values_.read(element, [](const Item& /*item*/) {});
            return reading_.warn(concat("left out the element ", quote(element.name)));
        }
        properties.warn_of_unused(reading_);
    }

    void read_vertices(const Element& element, Properties& properties) {
        const Columns place = properties.find({"x y z", "x y"});
        const Columns normal = properties.find({"nx ny nz", "normal_x normal_y normal_z"});
        const Columns uv = properties.find({"u v", "s t", "texture_u texture_v", "texture_s texture_t"});
        if (place.empty()) fail(reading_.file.string(), ": the vertices have no x and y");
        vertex_colors_.find_in(properties);
        if (const std::optional<Table> table = values_.table(element); table && element.count == vertex_count_) {
            side_by_side({[&] { read_vectors(*table, place, element.count, mesh_.positions); },
                          [&] { read_vectors(*table, normal, element.count, mesh_.normals); },
                          [&] { read_vectors(*table, uv, element.count, vertex_uvs_); },
                          [&] { vertex_colors_.take_all(*table, element.count); }});
            return values_.skip(*table);
        }
        values_.read(element, [&](const Item& item) {
            const auto vector = [&](const Columns& at) {
                return Vec3(item.scalar(at[0]), item.scalar(at[1]), at.size() > 2 ? item.scalar(at[2]) : 0);
            };
            if (mesh_.positions.size() == vertex_count_) fail("the mesh has more than ", vertex_count_, " vertices");
            vertex_colors_.take(item, mesh_.positions.size());
            mesh_.positions.push_back(vector(place));
            if (!normal.empty()) mesh_.normals.push_back(vector(normal));
            if (!uv.empty()) vertex_uvs_.emplace_back(vector(uv));
        });
    }

    void read_faces(const Element& element, Properties& properties, bool is_strips) {
        const Columns indices = properties.find({"vertex_indices", "vertex_index"}, true);
        const Columns ends = properties.find({"vertex1 vertex2"});
        const Columns uvs = is_strips ? Columns{} : properties.find({"texcoord"}, true);
        const Columns texture = properties.find({"texnumber"});
        if (indices.empty() && ends.empty())
            fail(reading_.file.string(), ": ", quote(element.name), " has no list named vertex_indices");
        face_colors_.find_in(properties);
        const bool is_plain =
            element.name == "face" && !indices.empty() && uvs.empty() && texture.empty() && !face_colors_.is_present();
        if (is_plain && mesh_.faces.empty() && read_even_faces(element, indices[0])) return;
        values_.read(element, [&](const Item& item) {
            const auto add = [&](std::span<const double> vertices) {
                face_colors_.take(item, mesh_.faces.size());
                Face& face = add_face(vertices, uvs.empty() ? std::span<const double>{} : item.list(uvs[0]));
                face.material = material_for(texture.empty() ? 0 : item.scalar(texture[0]));
                if (element.name == "edge") face.primitive = Primitive::line;
            };
            if (indices.empty()) return add(std::array{item.scalar(ends[0]), item.scalar(ends[1])});
            is_strips ? add_strips(item.list(indices[0]), add) : add(item.list(indices[0]));
        });
    }

    // Reads nothing unless all is well, so that reading them one by one can name what is not.
    bool read_even_faces(const Element& element, int column) {
        const std::optional<Table> table = values_.table(element);
        if (!table || element.count * table->lengths[column] > limits::mesh_corners) return false;
        const int length = table->lengths[column];
        lay_out_faces(mesh_, element.count, length);
        const int material = material_for(0);
        const bool is_sound = are_usable(mesh_.positions) && Blocks(element.count, 2048).all([&](int first, int end) {
            std::vector<double> indices(end - first);
            for (int corner = 0; corner < length; ++corner) {
                table->read_column(column, corner, first, indices);
                for (int i = first; i < end; ++i) {
                    const double index = indices[i - first];
                    if (!(index >= 0 && index < static_cast<double>(vertex_count_)) || index != static_cast<int>(index))
                        return false;
                    mesh_.corners[i * length + corner].position = static_cast<int>(index);
                }
            }
            for (int i = first; material >= 0 && i < end; ++i) mesh_.faces[i].material = material;
            return true;
        });
        if (is_sound) {
            values_.skip(*table);
        } else {
            mesh_.faces.clear();
            mesh_.corners.clear();
        }
        return is_sound;
    }

    // Each index makes a triangle with the two before it, every second one reversed. -1 starts a new strip.
    template <class Add>
    static void add_strips(std::span<const double> indices, const Add& add) {
        std::size_t length = 0;
        for (std::size_t i = 0; i < indices.size(); ++i) {
            length = indices[i] == -1 || indices[i] == 0xFFFFFFFF ? 0 : length + 1;
            if (length < 3) continue;
            std::array triangle{indices[i - 2], indices[i - 1], indices[i]};
            if (length % 2 == 0) std::swap(triangle[0], triangle[1]);
            if (triangle[0] != triangle[1] && triangle[1] != triangle[2] && triangle[0] != triangle[2]) add(triangle);
        }
    }

    Face& add_face(std::span<const double> vertices, std::span<const double> uvs) {
        if (!uvs.empty() && uvs.size() != 2 * vertices.size())
            fail("the face has ", vertices.size(), " corners but ", uvs.size(), " texture coordinates");
        corners_.clear();
        for (std::size_t i = 0; i < vertices.size(); ++i) {
            Corner& corner = corners_.emplace_back(Corner{vertex_index(vertices[i], mesh_, vertex_count_)});
            if (uvs.empty()) continue;
            corner.uv = static_cast<int>(mesh_.uvs.size());
            mesh_.uvs.emplace_back(uvs[2 * i], uvs[2 * i + 1]);
        }
        return add_by_count(mesh_, corners_);
    }

    int material_for(double texture) {
        if (texture >= 0 && texture < static_cast<double>(material_of_texture_.size()))
            return material_of_texture_[static_cast<int>(texture)];
        if (texture > 0) reading_.warn("a texnumber is past the textures that the header names; drawing without it");
        return -1;
    }

    // Faces may come before the vertices, so only now is it known what those have.
    void finish_corners() {
        const std::size_t given = mesh_.faces.size();
        if (ranges::none_of(mesh_.faces, [](const Face& face) { return face.primitive == Primitive::polygon; }))
            add_loose_points(
                mesh_, [](int position) { return Corner{position}; }, reading_);
        if (const int material = material_for(0); material >= 0) {
            for (Face& point : std::span(mesh_.faces).subspan(given)) point.material = material;
        }
        if (mesh_.normals.empty() && vertex_uvs_.empty()) return;
        const auto first_uv = static_cast<int>(mesh_.uvs.size());
        mesh_.uvs.insert(mesh_.uvs.end(), vertex_uvs_.begin(), vertex_uvs_.end());
        for (Corner& corner : mesh_.corners) {
            if (!mesh_.normals.empty()) corner.normal = corner.position;
            if (corner.uv < 0 && !vertex_uvs_.empty()) corner.uv = first_uv + corner.position;
        }
    }

    // A texture, colours on vertices and colours on faces are three pictures of one surface, so only one is used.
    void finish_colors() {
        const bool on_vertices =
            !vertex_colors_.levels.empty() && (vertex_colors_.vary() || face_colors_.levels.empty());
        if (!on_vertices && face_colors_.levels.empty()) return;
        if (!mesh_.materials.empty()) return reading_.warn("left out its colours, since it has a texture");
        if (!vertex_colors_.levels.empty() && !face_colors_.levels.empty())
            reading_.warn(concat("has colours on both vertices and faces or edges; left out those of the ",
                                 on_vertices ? "latter" : "vertices"));
        if (!on_vertices) return set_face_colors(mesh_, face_colors_.levels, face_colors_.white(reading_));
        const double white = vertex_colors_.white(reading_);
        set_vertex_colors(mesh_, std::move(vertex_colors_.levels), white);
    }

    Reading& reading_;
    const Header& header_;
    Values& values_;
    Mesh mesh_;
    std::size_t vertex_count_ = 0;
    std::vector<Vec2> vertex_uvs_;
    ColorLevels vertex_colors_;
    ColorLevels face_colors_;
    std::vector<int> material_of_texture_;
    std::vector<Corner> corners_;
};

}  // namespace
}  // namespace scanline::ply

namespace scanline {

Mesh read_ply(Reading& reading, std::string bytes) {
    const std::optional<std::size_t> start = ply::binary_start(bytes);
    std::string text;
    start ? void(text = bytes.substr(0, *start)) : text.swap(bytes);
    StatementReader in(reading.file.string(), std::move(text), reading);
    const ply::Header header = ply::read_header(in);
    if (header.byte_order && !start) in.reject_as_cut_short("no binary data follows its header");
    const std::string_view data = std::string_view(bytes).substr(start.value_or(0));
    return ply::PlyReader(
               reading, header,
               *(header.byte_order ? ply::binary_values(data, *header.byte_order, reading) : ply::text_values(in)))
        .read();
}

}  // namespace scanline
