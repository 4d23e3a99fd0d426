// Draws one exercise with your code, and compares that with the right picture. `check` builds and runs it:
//   exercises NAME FOLDER RESULT
// It writes your picture to RESULT.ppm, its wrong pixels to RESULT-wrong.ppm, and what it finds to RESULT.txt.
// It exits with 0 if all is right, 1 if the picture is wrong, 2 if it could not be drawn, and 3 for any other fault.
#include "handout/small_cases.h"

namespace {

struct ColoredVertex {
    glm::vec3 position{0}, color{0};
};
using Polygon = std::vector<ColoredVertex>;

// The unlit scenes have "v x y z r g b", and the first has polygons that are not convex. In the textured one, each
// vertex is followed by its "vt u v", which takes the place of its red and green.
std::vector<Polygon> read_polygons(const std::string& name) {
    std::vector<ColoredVertex> vertices;
    std::vector<Polygon> polygons;
    std::ifstream file(name);
    for (std::string line, word; std::getline(file, line);) {
        std::istringstream words(line);
        if (words >> word && word == "v") {
            auto& [p, color] = vertices.emplace_back();
            words >> p.x >> p.y >> p.z >> color.r >> color.g >> color.b;
        } else if (words && word == "vt") {
            words >> vertices.back().color.x >> vertices.back().color.y;
        } else if (words && word == "f") {
            polygons.emplace_back();
            while (words >> word) polygons.back().push_back(vertices.at(std::stoul(word) - 1));
        }
    }
    if (polygons.empty()) throw std::runtime_error(name + ": no faces could be read");
    return polygons;
}

// These two programs and this target stand in for what later exercises write.
struct OneColor {
    glm::dmat4 clip_from_object;
    glm::vec3 color;

    static Nothing corner(const auto& /*vertex*/, bool /*is_front*/) { return {}; }
    [[nodiscard]] glm::vec3 pixel(const Fragment<Nothing>& /*fragment*/) const { return color; }
};

struct VertexColors {
    glm::dmat4 clip_from_object;

    static glm::vec3 corner(const ColoredVertex& vertex, bool /*is_front*/) { return vertex.color; }
    static glm::vec3 pixel(const Fragment<glm::vec3>& fragment) { return fragment.values; }
};

struct NoDepthTest {
    Framebuffer& frame;
    const RasterState& state = frame.state;

    static bool passes(const auto& /*fragment*/) { return true; }
    void write(const auto& fragment, const glm::vec3& color) {
        if (fragment.x < 0 || fragment.x >= width || fragment.y < 0 || fragment.y >= height) {
            throw std::runtime_error("A span has the pixel " + std::to_string(fragment.x) + ',' +
                                     std::to_string(fragment.y) + ", which is outside the frame.");
        }
        frame.colors[fragment.y * width + fragment.x] = color;
    }
};

// The scene is already in pixels, with y negative.
void spans(const std::string& scene, Framebuffer& frame) {
    for (const Polygon& polygon : read_polygons(scene)) {
        ScreenPolygon piece{std::vector<int>(polygon.size(), 0), {}, 1};
        for (const auto& [p, color] : polygon) piece.points.emplace_back(snap(p.x - 0.5F), snap(-p.y - 0.5F), 1);
        NoDepthTest target{frame};
        fill(piece, std::vector<Nothing>(1), OneColor{{}, polygon[0].color}, target);
    }
}

void projection(const std::string& scene, Framebuffer& frame) {
    NoDepthTest target{frame};
    for (const Polygon& polygon : read_polygons(scene))
        draw(polygon, OneColor{clip_from_object(), polygon[0].color}, target);
}

void hidden_surfaces(const std::string& scene, Framebuffer& frame) {
    frame.state.culls_back = true;
    for (const Polygon& polygon : read_polygons(scene))
        draw(polygon, OneColor{clip_from_object(), polygon[0].color}, frame);
}

void interpolation(const std::string& scene, Framebuffer& frame) {
    for (const Polygon& polygon : read_polygons(scene)) draw(polygon, VertexColors{clip_from_object()}, frame);
}

void clipping(const std::string& scene, Framebuffer& frame) {
    frame.state.near_z = 1 / 2.0F;
    interpolation(scene, frame);
}

// The lit scenes are magnified by this, to fill the frame.
constexpr float magnification = 1.55F;

void lighting(const std::string& scene, Framebuffer& frame) {
    for (Polygon polygon : read_polygons(scene)) {
        for (ColoredVertex& vertex : polygon) vertex.position *= magnification;
        const glm::vec3 a = polygon[0].position, b = polygon[1].position, c = polygon[2].position;
        const glm::vec3 color = light((a + b + c) / 3.0F, glm::normalize(glm::cross(b - a, c - a)));
        draw(polygon, OneColor{clip_from_object(), color}, frame);
    }
}

Mesh magnified_mesh(const std::string& scene) {
    Mesh mesh = read_obj(scene);
    fit_in_unit_ball(mesh);
    for (Vertex& vertex : mesh.vertices) vertex.position *= magnification;
    return mesh;
}

std::vector<Triangle> smooth_triangles(const std::string& scene) {
    Mesh mesh = magnified_mesh(scene);
    average_normals(mesh);
    std::vector<Triangle> triangles;
    triangles.reserve(mesh.triangles.size());
    for (const auto& [a, b, c] : mesh.triangles)
        triangles.push_back({mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]});
    return triangles;
}

void gouraud(const std::string& scene, Framebuffer& frame) {
    for (const auto& triangle : smooth_triangles(scene))
        draw(triangle, Gouraud<decltype(&light)>{clip_from_object(), light}, frame);
}

void phong(const std::string& scene, Framebuffer& frame) {
    for (const auto& triangle : smooth_triangles(scene))
        draw(triangle, Phong<decltype(&light)>{clip_from_object(), light}, frame);
}

void shadow_map(const std::string& scene, Framebuffer& frame) {
    draw_with_map(smooth_triangles(scene), 1, frame);
}

void creases(const std::string& scene, Framebuffer& frame) {
    for (const Triangle& triangle : with_normals(welded(magnified_mesh(scene)), crease_angle))
        draw(triangle, Phong<decltype(&light)>{clip_from_object(), light}, frame);
}

void shadow_volumes(const std::string& scene, Framebuffer& frame) {
    const PolygonMesh mesh = welded(magnified_mesh(scene));
    draw_with_volumes(mesh, with_normals(mesh, crease_angle), frame);
}

// The last `count` pixels of a PPM file.
std::vector<glm::ivec3> read_levels(const std::string& name, std::size_t count = std::size_t{width} * height) {
    std::ifstream file(name, std::ios::binary | std::ios::ate);
    std::vector<glm::ivec3> levels(count);
    file.seekg(-3 * std::ssize(levels), std::ios::cur);
    for (glm::ivec3& pixel : levels) pixel = {file.get(), file.get(), file.get()};
    if (!file) throw std::runtime_error(name + ": cannot read a picture of this size");
    return levels;
}

struct Textured : VertexColors {
    Texture texture;

    [[nodiscard]] glm::vec3 pixel(const Fragment<glm::vec3>& fragment) const { return texture.sample(fragment.values); }
};

void textures(const std::string& scene, Framebuffer& frame) {
    Textured program{{clip_from_object()}, {8, 8, {}}};
    for (const glm::vec3 levels : read_levels(scene.substr(0, scene.rfind('/')) + "/texture.ppm", 64))
        program.texture.texels.push_back(glm::convertSRGBToLinear(levels / 255.0F));
    for (const Polygon& polygon : read_polygons(scene)) draw(polygon, program, frame);
}

// What the picture of a later exercise does not show. Empty if all is well.
std::string later_fault(const std::string& exercise) {
    const ShadowMap map = distant_map(2, 1);
    if (exercise == "shadow-map" && !(is_lit(map, -1, 0, -2) && is_lit(map, 0, 2, -2)))
        return "Outside the map, everything must be lit.";
    const std::vector<FaceCorner> back_to_back{{.normal = {0, 0, 1}, .weight = 1}, {.normal = {0, 0, -1}, .weight = 1}};
    if (exercise == "creases" && mean_normal(back_to_back, {0, 1}) != glm::dvec3(0, 0, 1))
        return "If the sum is zero, the normal must be that of the fan's first corner.";
    if (exercise != "shadow-volumes") return "";
    if (silhouette({{0, 1, 2}, {0, 2, 3}}).size() != 4)
        return "Two casters that share an edge must have a silhouette of four edges.";
    if (glm::normalize(at_infinity({3, 0, 0, 1}, {0, 4, 0, 1})) != glm::normalize(glm::dvec4(3, -4, 0, 0)))
        return "at_infinity must also work for a lamp, whose w is 1.";
    const std::vector<float> visible{1};
    Stencil z_pass{{.width = 1, .height = 1}, visible, false};
    if (z_pass.passes({{2}})) z_pass.write({{2}}, {});
    return z_pass.counts[0] == 1 ? "" : "In z-pass, a front polygon before the visible point must add 1.";
}

// What a function must do that its picture does not show, or does not explain. Empty if all is well.
std::string unseen_fault(const std::string& exercise) {
    const Vertex vertex{{0, 0, 0}, glm::normalize(glm::vec3(-2, 3, 4))};
    if (exercise == "spans" && !scan({}, {width, height}).empty()) return "There must be no spans for no edges.";
    if (exercise == "projection") {
        const float z = to_screen(transform(clip_from_object(), vertex.position, {}), {0, 0}).z;
        if (!(std::abs(z * glm::length(eye) - 1) < 1e-4F))
            return "With your matrix, the z from to_screen must be 1/depth. The depth test will need that.";
    }
    if (exercise == "hidden-surfaces") {
        if (!is_culled({.twice_area = 1}, {.culls_front = true}))
            return "Front faces must be culled if state.culls_front is set.";
        if (!is_culled({}, {})) return "A piece with no area must be culled.";
    }
    if (exercise == "interpolation" &&
        interpolate<float>({1, 0}, {2, 1}, 0.5, {.corrects_perspective = false}).values != 0.5F)
        return "Without state.corrects_perspective, the weight must be the fraction.";
    // This surface faces just away from the light, and is seen from where the light would be mirrored.
    const glm::vec3 to_light = vertex.normal, aside = glm::normalize(glm::cross(to_light, glm::vec3(0, 1, 0)));
    const glm::vec3 turned = glm::normalize(aside - 0.02F * to_light);
    if (exercise == "lighting" &&
        light(eye - glm::normalize(0.1F * aside - to_light), turned).b > light(eye - to_light, turned).b + 0.01F)
        return "There must be no highlight where N.L <= 0.";
    const Gouraud<decltype(&light)> gouraud{{}, light};
    if (exercise == "gouraud" && gouraud.corner(vertex, false) != light(vertex.position, -vertex.normal))
        return "A corner that is not is_front must be lit with its normal reversed.";
    if (exercise == "phong" && renormalized(glm::vec3{0}) != glm::vec3{0}) return "A zero normal must stay zero.";
    return later_fault(exercise);
}

// Rounding is no mistake, and nor is a tie on an edge. A shadow's edge may lie `leeway` pixels off.
std::vector<int> wrong_pixels(const std::vector<glm::ivec3>& yours, const std::vector<glm::ivec3>& right, int leeway) {
    std::vector<int> wrong;
    for (int i = 0; i < width * height; ++i) {
        bool is_close = false;
        for (int y = std::max(i / width - leeway, 0); y <= std::min(i / width + leeway, height - 1); ++y) {
            for (int x = std::max(i % width - leeway, 0); x <= std::min(i % width + leeway, width - 1) && !is_close;
                 ++x)
                is_close = glm::all(glm::lessThanEqual(glm::abs(yours[i] - right[y * width + x]), glm::ivec3{2}));
        }
        if (!is_close) wrong.push_back(i);
    }
    return wrong;
}

bool is_right(const std::string& result, const std::string& right_file, int leeway, std::ostream& report) {
    const std::vector<glm::ivec3> yours = read_levels(result + ".ppm"), right = read_levels(right_file);
    const std::vector<int> wrong = wrong_pixels(yours, right, leeway);
    std::vector<glm::vec3> marked;  // In red, on a dim copy of the right picture.
    marked.reserve(right.size());
    for (const glm::vec3 levels : right) marked.emplace_back(glm::dot(levels, levels) / 1e6F);
    for (const int i : wrong) marked[i] = {1, 0.03, 0.03};
    write_ppm(marked, result + "-wrong.ppm");

    if (wrong.size() <= 100) return true;
    const int i = wrong[wrong.size() / 2];
    report << wrong.size() << " pixels differ. Pixel " << i % width << ',' << i / width << " is " << yours[i].r << ' '
           << yours[i].g << ' ' << yours[i].b << ", not " << right[i].r << ' ' << right[i].g << ' ' << right[i].b
           << ". ";
    return false;
}

}  // namespace

int main(int argc, char** argv) try {
    struct Exercise {
        void (*try_small_case)(small_cases::Checker&);
        void (*draw)(const std::string&, Framebuffer&);
    };
    const std::map<std::string, Exercise> exercises{
        {"spans", {small_cases::spans, spans}},
        {"projection", {small_cases::projection, projection}},
        {"hidden-surfaces", {small_cases::hidden_surfaces, hidden_surfaces}},
        {"interpolation", {small_cases::interpolation, interpolation}},
        {"clipping", {small_cases::clipping, clipping}},
        {"lighting", {small_cases::lighting, lighting}},
        {"gouraud", {small_cases::gouraud, gouraud}},
        {"phong", {small_cases::phong, phong}},
        {"shadow-map", {small_cases::shadow_map, shadow_map}},
        {"creases", {small_cases::creases, creases}},
        {"shadow-volumes", {small_cases::shadow_volumes, shadow_volumes}},
        {"textures", {small_cases::textures, textures}},
    };
    if (argc != 4 || !exercises.contains(argv[1])) throw std::runtime_error("usage: exercises NAME FOLDER RESULT");
    const std::string name = argv[1], folder = argv[2], result = argv[3];
    std::ostringstream report;
    // Before each step that may crash.
    const auto save = [&](const char* in_case) { std::ofstream(result + ".txt") << report.str() << in_case; };
    Framebuffer frame{{.width = width, .height = height, .near_z = 1 / 0.1F, .far_z = 1 / 100.0F}};
    frame.colors.assign(frame.colors.size(), {0.02, 0.03, 0.06});
    small_cases::Checker check;
    exercises.at(name).try_small_case(check);
    const bool is_case_right = check.wrong.str().empty();
    if (!is_case_right) report << "A small case goes wrong:" << check.wrong.str() << "\n    ";
    save("");
    exercises.at(name).draw(folder + "/scene.obj", frame);
    write_ppm(frame.colors, result + ".ppm");
    const int leeway = name == "shadow-map" ? 3 : (name == "shadow-volumes" ? 1 : 0);
    const bool looks_right = is_right(result, folder + "/right.ppm", leeway, report);
    save(looks_right && name == "spans" ? "The picture is right, but scan fails on an empty edge table. " : "");
    const std::string fault = unseen_fault(name);
    save(fault.c_str());
    return !looks_right ? 1 : fault.empty() && is_case_right ? 0 : 3;
} catch (const std::bad_alloc&) {
    std::cerr << "It ran out of memory. Does a loop never end?\n";
    return 2;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
