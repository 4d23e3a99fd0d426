// A drawing as SVG.
#include "core/color.h"
#include "core/encoding.h"
#include "core/text.h"
#include "figures/drawing.h"
#include "formats/picture_file.h"

namespace scanline {
namespace {

std::string number(double value) {
    return format_number(std::round(value * 100) / 100, 9);
}

std::string rgb(const Color& color) {
    return concat("rgb(", int{to_byte(color.r)}, ',', int{to_byte(color.g)}, ',', int{to_byte(color.b)}, ')');
}

std::string attribute(std::string_view name, std::string_view value) {
    return concat(' ', name, "=\"", value, '"');
}

std::string attribute(std::string_view name, double value) {
    return attribute(name, number(value));
}

std::string place(const Rect& rect) {
    return attribute("x", rect.corner.x) + attribute("y", rect.corner.y) + attribute("width", rect.size.x) +
           attribute("height", rect.size.y);
}

std::string element(const Drawing::Fill& fill) {
    return concat("<rect", place(fill.rect), attribute("fill", rgb(fill.color)),
                  fill.opacity < 1 ? attribute("opacity", fill.opacity) : "", "/>");
}

std::string element(const Drawing::Line& line) {
    const Stroke& stroke = line.stroke;
    const std::string style = attribute("stroke", rgb(stroke.color)) + attribute("stroke-width", stroke.width) +
                              (stroke.opacity < 1 ? attribute("opacity", stroke.opacity) : "") +
                              (stroke.dash > 0 ? attribute("stroke-dasharray", stroke.dash) : "");
    if (line.points.size() == 2) {
        return concat("<line", attribute("x1", line.points[0].x), attribute("y1", line.points[0].y),
                      attribute("x2", line.points[1].x), attribute("y2", line.points[1].y), style, "/>");
    }
    std::string points;
    for (const Vec2& point : line.points)
        points += concat(points.empty() ? "" : " ", number(point.x), ',', number(point.y));
    return concat("<polyline", attribute("points", points), attribute("fill", "none"), style, "/>");
}

std::string element(const Drawing::Dot& dot) {
    return concat("<circle", attribute("cx", dot.centre.x), attribute("cy", dot.centre.y), attribute("r", dot.radius),
                  attribute("fill", rgb(dot.color)), "/>");
}

std::string element(const Drawing::Text& text) {
    constexpr std::array anchors{"start", "middle", "end"};
    return concat("<text", attribute("x", text.baseline.x), attribute("y", text.baseline.y),
                  attribute("font-size", text.style.size), attribute("fill", rgb(text.style.color)),
                  attribute("text-anchor", anchors[static_cast<int>(text.style.anchor)]),
                  text.style.bold ? attribute("font-weight", "bold") : "", '>', escape_markup(text.text), "</text>");
}

std::string element(const Drawing::Pixels& pixels) {
    return concat("<image", place(pixels.rect), attribute("preserveAspectRatio", "none"),
                  attribute("style", "image-rendering:pixelated"),
                  attribute("xlink:href", png_data_uri(pixels.picture)), "/>");
}

}  // namespace

std::string escape_markup(std::string_view text) {
    std::string escaped;
    while (!text.empty()) {
        const char32_t character = take_character(text);
        const bool is_allowed = character >= ' ' && (character < 0xD800 || (character > 0xDFFF && character < 0xFFFE) ||
                                                     (character > 0xFFFF && character <= 0x10FFFF));
        if (character == '<') {
            escaped += "&lt;";
        } else if (character == '>') {
            escaped += "&gt;";
        } else if (character == '&') {
            escaped += "&amp;";
        } else if (character == '"') {
            escaped += "&quot;";
        } else if (is_allowed && character > '~') {
            escaped += concat("&#", static_cast<unsigned>(character), ';');
        } else {
            escaped += is_allowed ? static_cast<char>(character) : ' ';
        }
    }
    return escaped;
}

std::string png_data_uri(const Picture& picture) {
    constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const std::string png = encode_png(picture, true);
    std::string uri = "data:image/png;base64,";
    for (std::size_t at = 0; at < png.size(); at += 3) {
        const std::size_t count = std::min<std::size_t>(3, png.size() - at);
        unsigned group = 0;
        for (std::size_t i = 0; i < 3; ++i)
            group = group << 8 | (i < count ? static_cast<unsigned char>(png[at + i]) : 0);
        for (std::size_t i = 0; i < 4; ++i) uri += i <= count ? digits[group >> (18 - 6 * i) & 63] : '=';
    }
    return uri;
}

std::string svg_of(const Drawing& drawing) {
    std::string svg = concat(
        R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink")",
        attribute("width", drawing.size.x), attribute("height", drawing.size.y),
        attribute("viewBox", concat("0 0 ", drawing.size.x, ' ', drawing.size.y)),
        R"( font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round" stroke-linecap="round">)", '\n');
    if (!drawing.transparent) svg += element(Drawing::Fill{{{0, 0}, drawing.size}, drawing.paper}) + '\n';
    for (const auto& item : drawing.items)
        svg += std::visit([](const auto& held) { return element(held); }, item) + '\n';
    return svg + "</svg>\n";
}

}  // namespace scanline
