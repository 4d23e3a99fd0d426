#include "commands/view/places.h"

namespace scanline::viewer {
namespace {

struct Grid {
    int columns = 1;
    Vec2 cell{1};
    double plot_height = 0;

    [[nodiscard]] Vec2 picture() const { return glm::max(cell - Vec2(0, plot_height), 8.0); }
};

Grid grid_of(int count, int columns, const Vec2& room, Plots plots, double scale) {
    const int rows = (count + columns - 1) / columns;
    const double gap = std::round(4 * scale);
    const Vec2 cell = glm::floor((room + gap) / Vec2(columns, rows) - gap);
    const double wanted = plots == Plots::mach
                              ? 370 * scale
                              : (plots == Plots::lobes ? std::min(0.5 * cell.x + 50 * scale, 240 * scale) : 0);
    return {columns, cell, std::round(std::min(wanted, 0.56 * cell.y))};
}

// The one that shows a lesson's panels largest. Empty cells and cramped plots count against it.
Grid best_grid(const Viewer& viewer, const Vec2& room, double scale) {
    const Session& session = viewer.session;
    const auto count = static_cast<int>(session.panes().size());
    if (session.layout() == Layout::wipe) return grid_of(1, 1, room, viewer.shown_plots(), scale);
    if (session.layout() != Layout::lesson) return grid_of(count, count, room, viewer.shown_plots(), scale);
    const Vec2 shape = session.lesson().value().rows[session.lesson_row()].panels[0].scene.render.size;
    std::pair<double, Grid> best;
    for (int columns = count; columns >= 1; --columns) {
        const Grid grid = grid_of(count, columns, room, viewer.shown_plots(), scale);
        const Vec2 zoom = grid.picture() / shape;
        const bool is_cramped =
            viewer.shown_plots() == Plots::mach && (grid.plot_height < 240 * scale || grid.cell.x < 200 * scale);
        const double merit = std::min(zoom.x, zoom.y) * (count % columns == 0 ? 1 : 0.72) * (is_cramped ? 0.3 : 1);
        if (merit > best.first) best = {merit, grid};
    }
    return best.second;
}

}  // namespace

Places lay_out(const Viewer& viewer, const Rect& whole, const Rect& area, double scale) {
    const Layout layout = viewer.session.layout();
    const auto count = static_cast<int>(viewer.session.panes().size());
    const Grid grid = best_grid(viewer, whole.size, scale);
    Vec2 picture = grid.picture();
    if (layout == Layout::two || layout == Layout::three) picture.y = std::min(picture.y, 1.1 * picture.x);
    Places places{picture, grid.columns};
    picture = places.picture_size;

    const int rows = layout == Layout::wipe ? 1 : (count + grid.columns - 1) / grid.columns;
    const double gap = std::round(4 * scale);
    const Vec2 step = picture + Vec2(0, grid.plot_height) + gap;
    const Vec2 needed = step * Vec2(grid.columns, rows) - gap;
    Rect room = area;
    if (viewer.outside) {
        room.size.y = std::round(0.32 * area.size.y);
        places.outside = {{area.corner.x, room.end().y + gap}, glm::max(area.size - Vec2(0, room.size.y + gap), 8.0)};
    }
    const double shrink = std::min({room.size.x / needed.x, room.size.y / needed.y, 1.0});
    const Vec2 origin = room.corner + (room.size - shrink * needed) / 2.0;
    const auto placed = [&](const Vec2& corner, const Vec2& size) {
        return Rect{glm::floor(origin + shrink * corner), glm::max(glm::round(shrink * size), 1.0)};
    };
    for (int i = 0; i < count; ++i) {
        const int row = i / grid.columns;
        const int in_row = std::min(grid.columns, count - row * grid.columns);
        const Vec2 corner =
            layout == Layout::wipe ? Vec2{0} : step * Vec2(i % grid.columns + (grid.columns - in_row) / 2.0, row);
        const double width = layout == Layout::wipe ? (picture.x - gap) / 2 : picture.x;
        places.panes.push_back(placed(corner, picture));
        if (grid.plot_height > 0)
            places.plots.push_back(placed(corner + Vec2(layout == Layout::wipe ? i * (width + gap) : 0, picture.y),
                                          {width, grid.plot_height}));
    }
    return places;
}

}  // namespace scanline::viewer
