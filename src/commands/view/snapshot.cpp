#include "commands/view/snapshot.h"

#include "draw/pictures.h"

namespace scanline::viewer {
namespace {

Panel panel_of(std::string label, Picture picture) {
    Panel panel{std::move(label)};
    panel.picture = std::move(picture);
    return panel;
}

Sheet step_sheet(const Stepper& stepper) {
    if (const Stage* still = stepper.still())
        return {still->title, still->text, {{"", {panel_of(still->counts, still->picture)}}}};
    const std::array<Picture, 2> pictures = stepper.pictures();
    PanelRow row{
        "", {panel_of(stepper.picture_names()[0], pictures[0]), panel_of(stepper.picture_names()[1], pictures[1])}};
    if (stepper.span() != nullptr)
        row.panels.push_back(
            panel_of("Magnified", paint(stepper.magnified(glm::max(stepper.scene().render.size, 200), 1))));
    const std::string description = stepper.description();
    std::vector<std::string_view> facts = split(description, "\n");
    for (std::string_view& fact : facts) fact = trim(fact);
    return {stepper.title(), join(facts, "; "), {row}};
}

// Not yet rendered.
Sheet pane_sheet(const Viewer& viewer) {
    const Session& session = viewer.session;
    Sheet sheet;
    if (session.is_as_lesson_has_it()) sheet = {session.lesson()->title, session.lesson()->text};
    for (int i = 0; i < std::ssize(session.panes()); ++i) {
        if (i == 0 || (i % viewer.columns == 0 && session.layout() != Layout::wipe))
            sheet.rows.push_back(
                {"", {}, {}, viewer.shown_plots() == Plots::mach, viewer.shown_plots() == Plots::lobes});
        sheet.rows.back().panels.push_back(
            {session.pane_label(i), session.panes()[i].scene, session.panes()[i].buffer, session.panes()[i].diagram});
    }
    return sheet;
}

// The second panel's picture is laid over the first's from this share of the width onwards.
Panel wiped(const std::vector<Panel>& panels, double share) {
    const Picture& under = panels[0].picture;
    Drawing page{{under.width(), under.height()}};
    const Vec2 start{std::round(share * page.size.x), 0};
    page.pixels({{0, 0}, page.size}, under);
    const Picture over = resampled(panels[1].picture, page.size);
    if (start.x < page.size.x)
        page.pixels({start, Vec2(page.size) - start}, crop(over, {start, Vec2(page.size) - start}));
    page.fill({start, {2, page.size.y}}, Color{1});
    return panel_of(panels[0].label + " | " + panels[1].label, paint(page));
}

Picture outside_picture(Renderer& renderer, const Scene& scene, const OutsideView& view,
                        const std::optional<PixelChoice>& chosen) {
    const std::optional<Explanation> explanation =
        chosen ? std::optional(explain_pixel(renderer, scene, chosen->pixel)) : std::nullopt;
    return paint(Outside(renderer, scene)
                     .draw(renderer, glm::max(scene.render.size, view.size), view.bystander,
                           explanation ? &*explanation : nullptr, view.scale));
}

}  // namespace

Snapshot snapshot_of(const Viewer& viewer) {
    if (viewer.stepper)
        return [sheet = step_sheet(*viewer.stepper)](Renderer& /*renderer*/, const fs::path& file) {
            save_drawing(draw_sheet(sheet), file);
        };
    const Session& session = viewer.session;
    if (session.layout() == Layout::single && !viewer.outside) {
        return [pane = session.current()](Renderer& renderer, const fs::path& file) {
            save_buffer(renderer.render(pane.scene, buffers_needed(pane.buffer, file)), pane.buffer, file);
        };
    }
    return
        [given = pane_sheet(viewer), line = viewer.probe_line(),
         wipe = session.layout() == Layout::wipe ? viewer.wipe : -1, view = viewer.outside, chosen = viewer.explained,
         seen = viewer.explained ? session.panes()[viewer.explained->pane].scene : session.current().scene](
            Renderer& renderer, const fs::path& file) {
            Sheet sheet = given;
            render_panels(renderer, sheet.rows);
            if (line) measure_panels(renderer, sheet.rows, line);
            if (wipe >= 0) sheet.rows.insert(sheet.rows.begin(), {"", {wiped(sheet.rows[0].panels, wipe)}});
            if (wipe >= 0 && !sheet.rows[1].has_plots && !sheet.rows[1].has_lobes) sheet.rows.pop_back();
            if (view)
                sheet.rows.push_back({"", {panel_of("From outside", outside_picture(renderer, seen, *view, chosen))}});
            save_drawing(draw_sheet(sheet), file);
        };
}

}  // namespace scanline::viewer
