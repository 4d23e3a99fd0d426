#include "render/shadows/terminator.h"

#include <glm/matrix.hpp>
#include <utility>

namespace scanline {
namespace {

constexpr int longest_walk = 64;  // In triangles.

// The mesh, cut by the plane that holds a point's lift and its way to the light. In that section x runs towards the
// light, and y is 0 on the way there and 1 on the lifted way.
struct CrossSection {
    const Geometry& geometry;
    const Adjacency& adjacency;
    glm::mat3 from_normalized;
    glm::vec3 origin;
    float lowest;  // A surface that falls below this y has left the way for good.

    struct Crossing {
        glm::vec2 at{0};
        int beyond = -1;  // The triangle across this side.
    };

    // Where the plane crosses two of a triangle's sides, the farther one last.
    [[nodiscard]] std::optional<std::array<Crossing, 2>> crossings(int triangle) const {
        std::array<glm::vec3, 3> corners{};
        for (int i = 0; i < 3; ++i)
            corners[i] =
                from_normalized * (geometry.vertices[geometry.triangles[triangle].vertices[i]].position - origin);
        std::array<Crossing, 2> found;
        int count = 0;
        for (int side = 0; side < 3; ++side) {
            const glm::vec3& a = corners[side];
            const glm::vec3& b = corners[(side + 1) % 3];
            if ((a.z < 0) != (b.z < 0))
                found[count++] = {glm::mix(a, b, a.z / (a.z - b.z)), adjacency.neighbours[3 * triangle + side]};
        }
        if (found[0].at.x > found[1].at.x) std::swap(found[0], found[1]);
        return count == 2 ? std::optional(found) : std::nullopt;
    }
};

// Follows the surface towards the light, until it has crossed the way `count` times, or rises above the lifted way, or
// is out of reach.
bool comes_out(const CrossSection& section, int triangle, float reach, int count, bool is_sheet) {
    bool is_under = false;  // The way is under the surface.
    for (int step = 0, previous = -2; step < longest_walk; ++step) {
        const auto crossings = section.crossings(triangle);
        if (!crossings) return false;
        auto [in, out] = *crossings;
        if (out.beyond == previous) std::swap(in, out);                    // The surface folds back.
        if (step > 0 && out.at.x < std::min(in.at.x, 0.0F)) return false;  // It has turned right round.
        if (out.at.x > reach) out = {glm::mix(in.at, out.at, (reach - in.at.x) / (out.at.x - in.at.x)), -1};
        if (out.at.x > 0 && out.at.y > 1) return false;

        // Rounding may leave the point on either side of its own triangle, so there the slope decides.
        const bool goes_under = step == 0 ? out.at.y >= in.at.y : out.at.y >= (is_under ? std::min(in.at.y, 0.0F) : 0);
        if (step > 0 && goes_under != is_under && (is_under || is_sheet)) --count;
        if (count <= 0) return true;
        if (out.beyond < 0 || (out.at.x > 0 && out.at.y < section.lowest)) return false;
        is_under = goes_under;
        previous = std::exchange(triangle, out.beyond);
    }
    return false;
}

}  // namespace

bool is_near_terminator(const Instance& instance, const HiddenPoint& point, int count, bool is_sheet) {
    auto [polygon, position, lift, to_light, sagitta] = point;
    const glm::mat3 axes{to_light, lift, glm::cross(to_light, lift)};
    const CrossSection section{
        instance.geometry(), instance.mesh->adjacency.value(), glm::inverse(axes) * instance.linear,
        glm::inverse(instance.linear) * (position - instance.origin), -sagitta / glm::length(lift)};
    const Geometry& geometry = instance.geometry();
    if (polygon >= geometry.surface_polygon_count()) return false;
    const long long reverse = polygon - (geometry.surface_polygon_count() - std::ssize(geometry.reverse_of));
    if (reverse >= 0 && reverse < std::ssize(geometry.reverse_of)) polygon = geometry.reverse_of[reverse];
    // Of the polygon's triangles, the walk starts at the one whose cut passes nearest to the point.
    const std::span<const Triangle> own = geometry.triangles_of(polygon);
    const auto first = static_cast<int>(own.data() - geometry.triangles.data());
    std::pair<float, int> nearest{INFINITY, own.size() == 1 ? first : -1};
    for (int index = first; own.size() > 1 && index < first + std::ssize(own); ++index) {
        const auto cut = section.crossings(index);
        if (cut) nearest = std::min(nearest, {std::max((*cut)[0].at.x, -(*cut)[1].at.x), index});
    }
    return nearest.second >= 0 && comes_out(section, nearest.second, facet_reach(instance, sagitta), count, is_sheet);
}

}  // namespace scanline
