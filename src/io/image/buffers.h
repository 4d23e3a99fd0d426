// A frame's buffers by name, as files, and as pictures that a person can read.
#pragma once

#include "base/text.h"
#include "io/image/exact_png.h"
#include "schema/buffer_table.h"

namespace scanline {

/// Depth scaled to its range, ids in distinct colours, counts as a heat map.
Picture readable_picture(const Frame& frame, Buffer buffer);

/// The buffers that readable_picture needs.
Buffers buffers_shown(Buffer buffer);

/// Throws UsageError unless buffers can be saved with this extension.
void check_file_type(std::string_view extension);

/// The content of a file with this extension.
std::string encode_buffer(const Frame& frame, Buffer buffer, std::string_view extension, const ExactPng& exact = {});

/// From black through purple and orange to pale yellow, for 0 to 1.
Color heat_color(double level);

/// Heat by the logarithm, from 1 test to 10,000. The scale is fixed, so that any two pictures compare.
Color tests_color(double count);

/// Neighbouring ids get colours far apart. Black for -1.
Color id_color(int id);

/// Of a shadow count or an overdraw, in a picture whose largest is `most`.
Color count_color(int count, int most);

}  // namespace scanline
