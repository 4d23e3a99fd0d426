#include "render/world/target_frame.h"

#include <algorithm>

#include "base/color.h"

namespace scanline {
namespace {

bool is_asked_for(const Frame& frame, const BufferInfo& info) {
    return info.member && std::visit([&](auto image) { return !(frame.*image).empty(); }, *info.member);
}

template <class T>
void put(Image<T>& image, int x, int y, std::type_identity_t<T> value) {
    if (!image.empty()) image.at(x, y) = value;
}

template <glm::length_t Count>
void put(Image<float>& image, int x, int y, const glm::vec<Count, float>& value) {
    if (!image.empty()) std::copy_n(&value[0], Count, &image.at(x, y));
}

}  // namespace

void allocate(Frame& frame, const Buffers& buffers, const RenderSettings& settings) {
    for (const BufferInfo& info : buffer_table()) {
        const auto fit = [&]<class T>(Image<T> Frame::*member) {
            Image<T>& image = frame.*member;
            if (!buffers.contains(info.buffer) || info.source == BufferInfo::Source::copied) {
                image = {};
            } else if (image.empty() || image.width() != settings.size.x || image.height() != settings.size.y ||
                       image.channels() != info.channels) {
                image = Image<T>(settings.size.x, settings.size.y, info.channels);
            }
        };
        if (info.member) std::visit(fit, *info.member);
    }
    frame.intersection_tests.reset();
    frame.svg.clear();
    frame.gamma = settings.gamma;
    frame.transparent = settings.transparent;
    frame.times.clear();
}

bool wants_terms(const Frame& frame) {
    return !frame.ambient.empty() || !frame.diffuse.empty() || !frame.specular.empty();
}

bool wants_color(const Frame& frame) {
    return ranges::any_of(buffer_table(), [&](const BufferInfo& info) {
        return info.source == BufferInfo::Source::shading && is_asked_for(frame, info);
    });
}

bool wants_data(const Frame& frame) {
    return !frame.depth.empty() || wants_data_beyond_depth(frame);
}

bool wants_data_beyond_depth(const Frame& frame) {
    return ranges::any_of(buffer_table(), [&](const BufferInfo& info) {
        return info.source == BufferInfo::Source::visibility && info.buffer != Buffer::depth &&
               is_asked_for(frame, info);
    });
}

void clear_data(Frame& frame) {
    for (const BufferInfo& info : buffer_table()) {
        const auto clear = [&]<class T>(Image<T> Frame::*member) {
            std::fill((frame.*member).values().begin(), (frame.*member).values().end(),
                      static_cast<T>(info.background));
        };
        if (info.source == BufferInfo::Source::visibility) std::visit(clear, member_of(info.buffer));
    }
}

float first_light_share(const World& world, std::span<const glm::vec3> visible) {
    const int parts = world.lights[0].part_count;
    float sum = 0;
    for (const glm::vec3& part : visible.first(parts)) sum += (part.r + part.g + part.b) / 3;
    return sum / static_cast<float>(parts);
}

void write_data(Frame& frame, const RenderSpace& space, int x, int y, const PointData& data) {
    put(frame.object, x, y, data.instance);
    put(frame.face, x, y, data.face);
    put(frame.depth, x, y, static_cast<float>(data.depth * space.unit));
    if (!frame.position.empty()) set_color(frame.position, x, y, space.to_world(data.position));
    put(frame.normal, x, y, data.normal);
    put(frame.uv, x, y, data.uv);
    put(frame.albedo, x, y, data.albedo);
    put(frame.shadow, x, y, data.shadow);
    put(frame.stencil, x, y, data.stencil);
}

void resolve_pixel(Frame& frame, const World& world, int x, int y, const PixelLight& sum) {
    const RenderSettings& settings = world.settings;
    const Resolved<float> pixel =
        resolve(world, to_float(x), to_float(y),
                {vector_of<float>(sum.color), sum.alpha, sum.lit, vector_of<float>(sum.clear)});
    const float share = 1 / static_cast<float>(settings.samples);
    put(frame.color, x, y, to_glm(pixel.color));
    put(frame.alpha, x, y, pixel.opacity());
    put(frame.ambient, x, y, sum.ambient * share);
    put(frame.diffuse, x, y, sum.diffuse * share);
    put(frame.specular, x, y, sum.specular * share);
    if (frame.picture.empty()) return;
    const Resolved<float> shown = for_picture(world, pixel);
    for (int c = 0; c < 3; ++c) {
        const float level = encode_channel(to_glm(shown.color)[c], settings.gamma);
        frame.picture.at(x, y, c) = static_cast<std::uint8_t>(round_to_even(level));
    }
    frame.picture.at(x, y, 3) = to_byte(shown.alpha);
}

void resolve_frame(Frame& frame, const World& world, const Image<PixelLight>& sums) {
    for (int y = 0; y < sums.height(); ++y) {
        for (int x = 0; x < sums.width(); ++x) resolve_pixel(frame, world, x, y, sums.at(x, y));
    }
}

}  // namespace scanline
