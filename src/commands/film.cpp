// Frames for a video: one polygon filling scanline by scanline, or a setting moving through a range.
#include "commands/command.h"
#include "draw/inks.h"
#include "io/image/picture_file.h"
#include "io/scene/overrides.h"
#include "schema/setting_key.h"
#include "schema/validate.h"
#include "study/steps/scan_sums.h"
#include "study/steps/stages.h"

namespace scanline::commands {
namespace {

constexpr std::string_view film_title = "scanline film";

using AddFrame = std::function<void(Drawing)>;

void film_replay(Session& session, const Arguments& arguments, const AddFrame& add) {
    const Scene scene = session.finished_scene();
    if (traces_rays(scene) || draws_lines(scene.render)) fail<UsageError>("only a raster engine scans polygons");
    const Recording recording(session.renderer, scene,
                              {arguments.integer("object").value_or(-1), arguments.integer("face").value_or(-1)});
    if (recording.choice.face < 0) fail(session.input, ": no polygon covers a pixel");
    const TracePass& pass = recording.trace.color_pass();
    for (const int fragment : replayed_fragments(recording, arguments.integer("count").value_or(300))) {
        const ScanSums sums = scan_sums(recording.scene, pass, fragment);
        Drawing page{{1280, 720}, glow::night};
        page.place({0, 0}, draw_scanning(recording.scene, pass, fragment, {760, 720}, 1.5));
        double y = page.paragraph({784, 30}, 476, sums.scanline, {24, glow::white, Anchor::start, true});
        for (const auto& [text, ink] :
             {std::pair(sums.left, glow::cyan), {sums.right, glow::orange}, {sums.along, glow::yellow}}) {
            y += 18;
            for (const std::string_view line : split(text, "\n")) y = page.paragraph({784, y}, 476, line, {17, ink});
        }
        add(std::move(page));
    }
}

// The camera and the lights are placed once, so that only the setting moves.
void film_sweep(Session& session, const Arguments& arguments, const AddFrame& add) {
    const Override sweep = split_assignment(arguments.text("sweep"), "--sweep takes KEY=FROM:TO");
    const SettingInfo& setting = setting_for_key(sweep.key);
    const Names ends = split(sweep.value, ":");
    if (ends.size() != 2) fail<UsageError>("--sweep takes KEY=FROM:TO, not ", quote(arguments.text("sweep")));
    const Value from = with_context<UsageError>("--sweep", [&] { return parse_value(setting, ends[0]); });
    const Value to = with_context<UsageError>("--sweep", [&] { return parse_value(setting, ends[1]); });
    const bool is_whole = setting.kind == Kind::integer;
    if ((!is_whole && setting.kind != Kind::number && setting.kind != Kind::color && setting.kind != Kind::list) ||
        from.numbers.size() != to.numbers.size() || setting.name == "size")
        fail<UsageError>(
            "--sweep needs a setting that is a number, other than the size, with as many numbers at each end");
    session.overrides.push_back({sweep.key, std::string(ends[1])});
    const Scene last = session.finished_scene();
    const int count = arguments.integer("count").value_or(60);
    for (int frame = 0; frame < count; ++frame) {
        Value value = from;
        for (std::size_t i = 0; i < value.numbers.size(); ++i) {
            const double mixed = glm::mix(from.numbers[i], to.numbers[i], frame / (count - 1.0));
            value.numbers[i] = is_whole ? std::round(mixed) : mixed;
        }
        const Scene scene = finish_scene(last, {{sweep.key, format_value(setting, value)}}, session.assets);
        Drawing page{scene.render.size};
        page.pixels({{0, 0}, page.size}, session.renderer.render(scene).picture);
        const double size = std::max(page.size.y / 26.0, 11.0);
        page.label({page.size.x / 2.0, page.size.y - 1.4 * size},
                   concat(sweep.key, " = ", format_value(setting, value, 3)),
                   {size, glow::white, Anchor::middle, true});
        add(std::move(page));
        session.listener.show_progress((frame + 1.0) / count);
    }
}

Result run_film(Session& session, const Arguments& arguments) {
    if (arguments.has("sweep") && (arguments.has("face") || arguments.has("object")))
        fail<UsageError>("--face and --object choose the polygon to replay, so they exclude --sweep");
    session.prepare_page(fs::path(session.input).stem().string() + "-film", film_title);
    Result result{.page_title = std::string(film_title)};
    std::string images;
    (arguments.has("sweep") ? film_sweep : film_replay)(session, arguments, [&](Drawing page) {
        page.size += page.size % 2;  // The usual video codecs need even sides.
        const std::string name = zero_padded(std::to_string(result.page_files.size() + 1), 4) + ".png";
        result.page_files[name] = encode_picture(paint(page), ".png", false);
        images += concat("<a href=\"", name, "\"><img src=\"", name, "\" width=\"320\" alt=\"", name, "\"></a>\n");
    });
    const std::size_t count = result.page_files.size();
    result.text = concat(count_of(static_cast<int>(count), "frame"),
                         ". In their folder, this makes a video:\n  ffmpeg -framerate 12 -i %04d.png -frames:v ", count,
                         " -pix_fmt yuv420p film.mp4\n");
    result.page_files["index.html"] = concat("<!doctype html>\n<meta charset=\"utf-8\">\n<title>", film_title,
                                             "</title>\n<pre>", result.text, "</pre>\n", images);
    return result;
}

}  // namespace

Command film_command() {
    return {
        .name = "film",
        .purpose = "Frames for a video: a polygon being scanned, or a setting's sweep",
        .examples =
            "  scanline film torus --segments 12 --shading gouraud -o scan\n  scanline film models/pawn.obj --sweep "
            "crease=0:180 -o creases",
        .options = {source_option(), output_option("output", "DIR", "The folder for the frames"),
                    text_option("sweep", "KEY=FROM:TO", "Move this setting [replay a polygon, scanline by scanline]"),
                    integer_option("count", "N", {2, 2000},
                                   "How many frames [60; in a replay, one for each scanline, up to 300]"),
                    integer_option("face", "N", {0, 2e9}, "The polygon to replay [a well-suited one]"),
                    integer_option("object", "N", {0, 2e9}, "The object that it belongs to")},
        .run = run_film};
}

}  // namespace scanline::commands
