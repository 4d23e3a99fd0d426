// Each buffer is described once. Its name, its memory, its file, its picture and Python's attribute come from here.
#pragma once

#include <optional>
#include <variant>

#include "scanline/renderer.h"
#include "schema/prerequisites.h"

namespace scanline {

using FrameMember = std::variant<Picture Frame::*, Image<float> Frame::*, Image<std::int32_t> Frame::*>;

struct BufferInfo {
    enum class Source {
        shading,     // An engine fills it while it lights the pixels.
        visibility,  // An engine fills it from the surface at each pixel's centre.
        derived,     // It is worked out from other buffers: see render/renderer/derived_buffers.cpp.
        copied,      // The renderer makes it at the end, in a size of its own.
    };

    /// How it is shown in a picture file: see io/image/buffers.cpp.
    enum class Display { as_is, light, grey, rgb, depth, position, normal, camera_normal, uv, ids, counts, tests };

    Buffer buffer;
    std::string_view name;
    std::string_view help;
    std::optional<FrameMember> member;  // Absent for svg, which is no image.
    int channels = 1;
    Source source = Source::visibility;
    Display display = Display::grey;
    int background = 0;      // Of a buffer whose source is visibility.
    Buffers made_from = {};  // These are drawn too.
    std::optional<Condition<Scene>> needs = {};
};

/// In the order of the enumeration.
const std::vector<BufferInfo>& buffer_table();
const Names& buffer_names();

inline const BufferInfo& info_of(Buffer buffer) {
    return buffer_table().at(static_cast<std::size_t>(buffer));
}

/// Throws UsageError for an unknown name.
inline Buffer find_buffer(std::string_view name) {
    return static_cast<Buffer>(require_name<UsageError>("buffer", name, buffer_names()));
}

/// Where a frame holds a buffer. Throws UsageError for svg.
FrameMember member_of(Buffer buffer);

/// One for each pixel.
inline bool holds_ids(Buffer buffer) {
    return info_of(buffer).display == BufferInfo::Display::ids && info_of(buffer).channels == 1;
}

}  // namespace scanline
