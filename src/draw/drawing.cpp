// Laying out a drawing, and painting it.
#include "draw/drawing.h"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "draw/font.h"
#include "io/files/output_file.h"
#include "io/image/picture_file.h"

namespace scanline {
namespace {

class Painter {
public:
    explicit Painter(Picture& picture) : picture_(picture), brush_(picture) {}

    void operator()(const Drawing::Fill& fill) {
        const std::array<std::uint8_t, 4> solid{to_byte(fill.color.r), to_byte(fill.color.g), to_byte(fill.color.b),
                                                255};
        const Vec2 low = fill.rect.corner;
        const Vec2 high = fill.rect.end();
        for_pixels(picture_, low, high, [&](int x, int y) {
            if (fill.opacity >= 1 && x >= low.x && x + 1 <= high.x && y >= low.y && y + 1 <= high.y) {
                std::memcpy(&picture_.at(x, y), solid.data(), solid.size());
            } else {
                const Vec2 overlap = glm::min(high, Vec2(x + 1, y + 1)) - glm::max(low, Vec2(x, y));
                blend_pixel(picture_, x, y, fill.color, fill.opacity * overlap.x * overlap.y);
            }
        });
    }

    // Four scanlines to a pixel. Along each, the crossings are sorted and their windings summed.
    void operator()(const Drawing::Area& area) {
        constexpr int lines = 4;
        std::vector<std::vector<std::pair<double, int>>> crossings(std::size_t{lines} * picture_.height());
        for (const std::vector<Vec2>& outline : area.outlines) {
            for (std::size_t i = 0; i < outline.size(); ++i) {
                const Vec2 a = outline[i] * Vec2(1, lines);
                const Vec2 b = outline[(i + 1) % outline.size()] * Vec2(1, lines);
                const auto line_at = [&](double y) {
                    return static_cast<int>(std::clamp(std::ceil(y - 0.5), 0.0, 1.0 * lines * picture_.height()));
                };
                for (int line = line_at(std::min(a.y, b.y)); line < line_at(std::max(a.y, b.y)); ++line)
                    crossings[line].emplace_back(glm::mix(a.x, b.x, (line + 0.5 - a.y) / (b.y - a.y)),
                                                 a.y < b.y ? 1 : -1);
            }
        }
        constexpr int parts = 256;                     // Of a pixel's width.
        std::vector<int> steps(picture_.width() + 2);  // How much more each pixel is covered than that on its left.
        for (int line = 0; line < std::ssize(crossings); ++line) {
            if (crossings[line].empty()) continue;
            ranges::sort(crossings[line]);
            int winding = 0;
            for (const auto& [x, turn] : crossings[line]) {
                const int entering = static_cast<int>(winding == 0) - static_cast<int>(winding + turn == 0);
                winding += turn;
                const auto at = static_cast<int>(parts * (x > 0 ? std::min(x, 1.0 * picture_.width()) : 0));
                steps[at / parts] += entering * (parts - at % parts);
                steps[at / parts + 1] += entering * (at % parts);
            }
            if (line % lines < lines - 1 && !crossings[line + 1].empty()) continue;
            for (int x = 0, covered = 0; x < picture_.width(); ++x) {
                covered += std::exchange(steps[x], 0);
                blend_pixel(picture_, x, line / lines, area.color, area.opacity * covered / (parts * lines));
            }
        }
    }

    void operator()(const Drawing::Dot& dot) { brush_.dot(dot.centre, dot.radius, dot.color); }
    void operator()(const Polyline& line) { brush_.line(line); }
    void operator()(const Drawing::Text& text) { paint_text(picture_, text); }

    void operator()(const Drawing::Pixels& pixels) {
        const Picture& source = pixels.picture;
        const glm::ivec2 size{source.width(), source.height()};
        for_pixels(picture_, glm::round(pixels.rect.corner), glm::round(pixels.rect.end()), [&](int x, int y) {
            const Vec2 along = (Vec2(x, y) + 0.5 - pixels.rect.corner) / pixels.rect.size;
            const glm::ivec2 at = glm::clamp(glm::ivec2(along * Vec2(size)), glm::ivec2{0}, size - 1);
            if (source.at(at.x, at.y, 3) == 255) {
                std::copy_n(&source.at(at.x, at.y), 4, &picture_.at(x, y));
            } else {
                blend_pixel(picture_, x, y, color_at(source, at.x, at.y) / 255.0, source.at(at.x, at.y, 3) / 255.0);
            }
        });
    }

private:
    Picture& picture_;
    Brush brush_;
};

// Magnifies an item about the origin, and then moves it.
struct Placing {
    Vec2 corner;
    double scale;

    void operator()(Vec2& point) const { point = corner + point * scale; }
    void operator()(Rect& rect) const { rect = {corner + rect.corner * scale, rect.size * scale}; }
    void operator()(Drawing::Fill& fill) const { (*this)(fill.rect); }
    void operator()(Drawing::Pixels& pixels) const { (*this)(pixels.rect); }
    void operator()(Drawing::Area& area) const {
        for (std::vector<Vec2>& outline : area.outlines) std::for_each(outline.begin(), outline.end(), *this);
    }
    void operator()(Drawing::Dot& dot) const {
        (*this)(dot.centre);
        dot.radius *= scale;
    }
    void operator()(Drawing::Text& text) const {
        (*this)(text.baseline);
        text.style.size *= scale;
    }
    void operator()(Polyline& line) const {
        std::for_each(line.points.begin(), line.points.end(), *this);
        line.stroke.width *= scale;
        line.stroke.dash *= scale;
    }
};

}  // namespace

void Drawing::outline(const Rect& rect, const Stroke& stroke) {
    line({rect.corner, {rect.end().x, rect.corner.y}, rect.end(), {rect.corner.x, rect.end().y}, rect.corner}, stroke);
}

void Drawing::arrow(const Vec2& from, const Vec2& to, const Stroke& stroke) {
    const double length = glm::distance(from, to);
    if (length < 1) return dot(to, stroke.width, stroke.color);
    const Vec2 back = (from - to) / length * std::min(3.5 * stroke.width + 3, 0.6 * length);
    const Vec2 side = 0.45 * Vec2(back.y, -back.x);
    line({from, to}, stroke);
    line({to + back + side, to, to + back - side}, {stroke.color, stroke.width, stroke.opacity});
}

void Drawing::line_within(const Vec2& from, const Vec2& to, const Stroke& stroke) {
    double enter = 0;
    double leave = 1;
    for (int axis = 0; axis < 2; ++axis) {
        const double run = to[axis] - from[axis] + 1e-30;
        enter = std::max(enter, std::min(-from[axis] / run, (size[axis] - from[axis]) / run));
        leave = std::min(leave, std::max(-from[axis] / run, (size[axis] - from[axis]) / run));
    }
    if (enter < leave) line({glm::mix(from, to, enter), glm::mix(from, to, leave)}, stroke);
}

void Drawing::label(const Vec2& centre, const std::string& words, const TextStyle& style) {
    const Vec2 half{text_width(words, style) / 2 + 0.25 * style.size, 0.65 * style.size};
    const Vec2 at = glm::max(glm::min(centre, Vec2(size) - half), half);
    fill({at - half, 2.0 * half}, Color{0}, 0.6);
    text(at + Vec2(0, 0.36 * style.size), words, {style.size, style.color, Anchor::middle, style.bold});
}

void Drawing::place(const Vec2& corner, Drawing other, double scale) {
    fill({corner, Vec2(other.size) * scale}, other.paper);
    for (auto& item : other.items) {
        std::visit(Placing{corner, scale}, item);
        items.push_back(std::move(item));
    }
}

double Drawing::paragraph(const Vec2& top_left, double width, std::string_view words, const TextStyle& style,
                          std::optional<Color> code_ink) {
    double bottom = top_left.y;
    std::string row;
    bool is_code = false;
    const auto end_row = [&] {
        TextStyle own = fitted(style, row, width);
        Vec2 at{top_left.x, bottom + style.size};
        for (std::string_view rest = row;; is_code = !is_code) {
            const std::string_view run = rest.substr(0, code_ink ? rest.find('`') : rest.size());
            own.color = is_code ? code_ink.value_or(style.color) : style.color;
            // SVG would drop a space at the start.
            text(at + Vec2(run.starts_with(' ') ? text_width(" ", own) : 0, 0), std::string(trim(run)), own);
            if (run.size() == rest.size()) break;
            at.x += text_width(run, own);
            rest.remove_prefix(run.size() + 1);
        }
        bottom += 1.4 * style.size;
        row.clear();
    };
    for (const std::string_view word : split(words, " \n")) {
        if (!row.empty() && text_width(concat(row, ' ', word), style) > width) end_row();
        row += concat(row.empty() ? "" : " ", word);
    }
    if (!row.empty()) end_row();
    return bottom;
}

Picture paint(const Drawing& drawing) {
    if (1LL * drawing.size.x * drawing.size.y > 1LL << 28) {
        fail("the sheet would be ", drawing.size.x, " x ", drawing.size.y,
             " pixels; use a smaller size or fewer panels");
    }
    Picture picture(drawing.size.x, drawing.size.y, 4);
    fill_picture(picture, drawing.paper, drawing.transparent ? 0 : 1);
    Painter painter(picture);
    for (const auto& item : drawing.items) std::visit(painter, item);
    return picture;
}

bool is_drawing_type(const fs::path& file) {
    return extension_of(file) == ".svg" || is_picture_type(extension_of(file));
}

void check_drawing_type(const fs::path& file) {
    if (is_drawing_type(file)) return;
    fail<UsageError>(file.string(), ": ",
                     unknown_name("file type", extension_of(file), {".png", ".svg", ".jpg", ".ppm"}));
}

void save_drawing(const Drawing& drawing, const fs::path& file) {
    check_drawing_type(file);
    write_file(file, extension_of(file) == ".svg"
                         ? svg_of(drawing)
                         : encode_picture(paint(drawing), extension_of(file), drawing.transparent));
}

}  // namespace scanline
