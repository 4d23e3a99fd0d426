// Laying out a drawing, and painting it.
#include "figures/drawing.h"

#include <algorithm>

#include "core/color.h"
#include "core/text.h"
#include "figures/font.h"
#include "formats/picture_file.h"
#include "io/output_file.h"

namespace scanline {
namespace {

class Painter {
public:
    explicit Painter(Picture& picture) : picture_(picture), coverage_(picture.width(), picture.height()) {}

    void operator()(const Drawing::Fill& fill) {
        for_pixels(fill.rect.corner, fill.rect.end(), [&](int x, int y) {
            const Vec2 overlap = glm::min(fill.rect.end(), Vec2(x + 1, y + 1)) - glm::max(fill.rect.corner, Vec2(x, y));
            blend_pixel(picture_, x, y, fill.color, fill.opacity * overlap.x * overlap.y);
        });
    }

    void operator()(const Drawing::Dot& dot) {
        cover(dot.centre, dot.centre, dot.radius);
        ink(dot.color, 1);
    }

    // Cut into short pieces, whose boxes hold few pixels beside the line, and some of which a dash leaves out.
    void operator()(const Drawing::Line& line) {
        const Stroke& stroke = line.stroke;
        const double piece = stroke.dash > 0 ? stroke.dash : 8;
        double travelled = 0;
        for (std::size_t i = 1; i < line.points.size(); ++i) {
            const Vec2 from = line.points[i - 1];
            const Vec2 step = line.points[i] - from;
            const double length = glm::length(step);
            if (!(length > 0 && length < 1e6)) continue;
            for (auto index = static_cast<long long>(travelled / piece);
                 static_cast<double>(index) * piece < travelled + length; ++index) {
                if (stroke.dash > 0 && index % 2 == 1) continue;
                const double start = static_cast<double>(index) * piece - travelled;
                cover(from + step * (std::max(start, 0.0) / length),
                      from + step * std::min((start + piece) / length, 1.0), stroke.width / 2);
            }
            travelled += length;
        }
        ink(stroke.color, stroke.opacity);
    }

    void operator()(const Drawing::Text& text) { paint_text(picture_, text); }

    void operator()(const Drawing::Pixels& pixels) {
        const Picture& source = pixels.picture;
        const glm::ivec2 size{source.width(), source.height()};
        for_pixels(glm::round(pixels.rect.corner), glm::round(pixels.rect.end()), [&](int x, int y) {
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
    template <class Visit>
    void for_pixels(const Vec2& low, const Vec2& high, const Visit& visit) const {
        const Vec2 size{picture_.width(), picture_.height()};
        const glm::ivec2 first = glm::clamp(glm::floor(low), Vec2{0}, size);
        const glm::ivec2 end = glm::clamp(glm::ceil(high), Vec2{0}, size);
        for (int y = first.y; y < end.y; ++y) {
            for (int x = first.x; x < end.x; ++x) visit(x, y);
        }
    }

    // Everything within `radius` of a segment.
    void cover(const Vec2& a, const Vec2& b, double radius) {
        for_pixels(glm::min(a, b) - radius - 0.5, glm::max(a, b) + radius + 0.5, [&](int x, int y) {
            const Vec2 offset = Vec2(x, y) + 0.5 - a;
            const double along = std::clamp(glm::dot(offset, b - a) / (glm::dot(b - a, b - a) + 1e-12), 0.0, 1.0);
            const auto covered =
                static_cast<float>(std::min({radius + 0.5 - glm::length(offset - along * (b - a)), 2 * radius, 1.0}));
            if (covered <= coverage_.at(x, y)) return;
            if (coverage_.at(x, y) == 0) covered_.emplace_back(x, y);
            coverage_.at(x, y) = covered;
        });
    }

    void ink(const Color& color, double opacity) {
        for (const glm::ivec2& at : covered_) {
            blend_pixel(picture_, at.x, at.y, color, opacity * coverage_.at(at.x, at.y));
            coverage_.at(at.x, at.y) = 0;
        }
        covered_.clear();
    }

    Picture& picture_;
    Image<float> coverage_;
    std::vector<glm::ivec2> covered_;
};

}  // namespace

void Drawing::outline(const Rect& rect, const Stroke& stroke) {
    line({rect.corner, {rect.end().x, rect.corner.y}, rect.end(), {rect.corner.x, rect.end().y}, rect.corner}, stroke);
}

double Drawing::paragraph(const Vec2& top_left, double width, std::string_view words, const TextStyle& style) {
    double bottom = top_left.y;
    std::string row;
    const auto end_row = [&] {
        text({top_left.x, bottom + style.size}, row, fitted(style, row, width));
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
             " pixels; use a smaller --size or fewer panels");
    }
    Picture picture(drawing.size.x, drawing.size.y, 4);
    fill_picture(picture, drawing.paper, drawing.transparent ? 0 : 1);
    Painter painter(picture);
    for (const auto& item : drawing.items) std::visit(painter, item);
    return picture;
}

void check_drawing_type(const fs::path& file) {
    if (extension_of(file) == ".svg" || is_picture_type(extension_of(file))) return;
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
