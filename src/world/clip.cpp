#include "world/clip.h"

#include <algorithm>
#include <glm/geometric.hpp>

namespace scanline {

std::optional<ClippedLine> clip_line(const View& view, const Vec3& from, const Vec3& to, double margin) {
    const Vec4 a = view.clip_from_world * Vec4(from, 1);
    const Vec4 b = view.clip_from_world * Vec4(to, 1);
    Vec2 kept{0, 1};
    for (const Vec4& plane :
         {Vec4(0, 0, -1, view.nearest), Vec4(0, 0, 1, -view.farthest), Vec4(1, 0, 0, margin), Vec4(0, 1, 0, margin),
          Vec4(-1, 0, 0, view.width - 1 + margin), Vec4(0, -1, 0, view.height - 1 + margin)}) {
        const Vec2 inside{glm::dot(plane, a), glm::dot(plane, b)};
        if (inside.x < 0 && inside.y < 0) return std::nullopt;
        if (inside.x < 0) kept.x = std::max(kept.x, inside.x / (inside.x - inside.y));
        if (inside.y < 0) kept.y = std::min(kept.y, inside.x / (inside.x - inside.y));
    }
    if (!(kept.x < kept.y)) return std::nullopt;
    ClippedLine line;
    line.shares = kept;
    for (int end = 0; end < 2; ++end) {
        const Vec4 clip = glm::mix(a, b, kept[end]);
        line.in_space[end] = glm::mix(from, to, kept[end]);
        line.on_screen[end] = Vec3(clip) / clip.w;
    }
    return line;
}

ClipCorner ClipTransform::corner_at(const View& view, const glm::vec3& stored) const {
    ClipCorner corner{exact * Vec4(stored, 1)};
    const ClipPoint<float> point = to_clip(rounded, vector_of<float>(stored));
    if (needs_no_clipping(view, point.w, to_screen(point, {0, 0}))) corner.shared = point;
    return corner;
}

void Clipper::begin() {
    corners_.clear();
    outline_.clear();
}

void Clipper::add(const ClipCorner& corner) {
    outline_.push_back(static_cast<int>(corners_.size()));
    corners_.push_back(corner);
}

int Clipper::add_between(int from, int to, double share) {
    corners_.push_back({glm::mix(corners_[from].position, corners_[to].position, share), from, to, share});
    return static_cast<int>(corners_.size()) - 1;
}

// A point is inside a plane where dot(plane, point) >= 0.
bool Clipper::is_outside(const View& view, bool has_far_plane) const {
    const auto all_beyond = [&](const Vec4& plane) {
        return std::ranges::none_of(corners_, [&](const ClipCorner& c) { return glm::dot(plane, c.position) >= 0; });
    };
    return all_beyond({1, 0, 0, 1}) || all_beyond({-1, 0, 0, view.width}) || all_beyond({0, 1, 0, 1}) ||
           all_beyond({0, -1, 0, view.height}) || all_beyond({0, 0, -1, view.nearest}) ||
           (has_far_plane && all_beyond({0, 0, 1, -view.farthest * (view.perspective ? 0.999 : 1.001)}));
}

void Clipper::clip(const View& view, Interpolation interpolation) {
    const bool on_screen = interpolation == Interpolation::screen;
    // A corner behind the eye has no place on the screen, so then only space can say what lies between.
    const bool all_ahead = std::ranges::all_of(corners_, [](const ClipCorner& c) { return c.position.w > 0; });
    const std::size_t own_corners = corners_.size();
    clip_at({0, 0, -1, view.nearest}, on_screen && all_ahead);
    clip_at({1, 0, 0, guard_band}, on_screen);
    clip_at({-1, 0, 0, guard_band}, on_screen);
    clip_at({0, 1, 0, guard_band}, on_screen);
    clip_at({0, -1, 0, guard_band}, on_screen);
    if (std::ranges::any_of(outline_, [&](int i) { return !(corners_[i].point().w > 1e-30F); })) outline_.clear();
    if (corners_.size() > own_corners) start_near_frame(view);
}

// Planes are evaluated from a piece's first corner. From one out on the guard band, a float would lose too many digits.
void Clipper::start_near_frame(const View& view) {
    const auto distance = [&](int corner) {
        const Vec4& position = corners_[corner].position;
        return glm::distance(Vec2(position) / position.w, Vec2(view.width, view.height) / 2.0);
    };
    std::rotate(outline_.begin(), std::ranges::min_element(outline_, {}, distance), outline_.end());
}

Vec3 Clipper::triangle_weights(int corner) const {
    const ClipCorner& made = corners_[corner];
    if (made.from < 0) return glm::dmat3{1}[corner];
    return glm::mix(triangle_weights(made.from), triangle_weights(made.to), made.weight);
}

void Clipper::clip_at(const Vec4& plane, bool on_screen) {
    const auto distance = [&](int corner) {
        const double inside = glm::dot(plane, corners_[corner].position);
        return corners_[corner].shared ? std::max(inside, 0.0) : inside;
    };
    if (std::ranges::all_of(outline_, [&](int corner) { return distance(corner) >= 0; })) return;
    kept_.clear();
    for (std::size_t i = 0; i < outline_.size(); ++i) {
        const int here = outline_[i];
        const int next = outline_[(i + 1) % outline_.size()];
        const bool inside = distance(here) >= 0;
        if (inside) kept_.push_back(here);
        if (inside == (distance(next) >= 0)) continue;

        // Always from the inside corner, so that two polygons cut the edge they share at the very same point.
        const int from = inside ? here : next;
        const int to = inside ? next : here;
        const double t = distance(from) / (distance(from) - distance(to));
        const Vec4 position = corners_[from].position + t * (corners_[to].position - corners_[from].position);
        kept_.push_back(static_cast<int>(corners_.size()));
        corners_.push_back({position, from, to, on_screen ? t * corners_[to].position.w / position.w : t});
    }
    outline_.swap(kept_);
}

}  // namespace scanline
