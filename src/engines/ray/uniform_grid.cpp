#include "engines/ray/uniform_grid.h"

namespace scanline::ray {

// The walk of Amanatides and Woo (1987): at each step the ray goes through whichever wall it comes to first.
void UniformGrid::find(Search& search) const {
    if (cells_.bounds.empty()) return;
    const Slabs ray(search.ray);
    ++search.tests;
    const std::optional<double> entry = ray.entry(cells_.bounds, search.ray.near, search.reach());
    if (!entry) return;

    glm::ivec3 cell = cells_.cell_of(ray.origin + *entry * ray.direction);
    const glm::ivec3 step = glm::sign(ray.direction);
    const Vec3 between_walls = cells_.size * glm::abs(ray.per_length);
    Vec3 to_wall = (cells_.bounds.low + Vec3(cell + glm::max(step, 0)) * cells_.size - ray.origin) * ray.per_length;

    // A polygon may be in several cells. A mailbox remembers those that this ray has tested lately.
    std::array<int, 64> mailbox{};
    mailbox.fill(-1);
    while (true) {
        ++search.tests;
        for (const int member : cells_[cell]) {
            if (std::exchange(mailbox[member % mailbox.size()], member) != member) primitives_->test(member, search);
            if (search.is_over()) return;
        }
        const int axis = to_wall.x <= std::min(to_wall.y, to_wall.z) ? 0 : (to_wall.y <= to_wall.z ? 1 : 2);
        // A hit beyond this cell does not end the walk: the next may hold a nearer one.
        if (to_wall[axis] > search.reach()) return;
        cell[axis] += step[axis];
        if (cell[axis] < 0 || cell[axis] == cells_.counts[axis]) return;
        to_wall[axis] += between_walls[axis];
    }
}

}  // namespace scanline::ray
