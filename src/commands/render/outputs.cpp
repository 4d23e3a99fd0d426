#include "commands/render/outputs.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/ranges.h"
#include "io/camera/json.h"
#include "io/files/output_file.h"
#include "io/image/buffers.h"
#include "io/scene/labels.h"
#include "schema/buffer_table.h"
#include "system/system.h"

namespace scanline::commands {
namespace {

// ffmpeg reads either from a pipe; PPM costs nothing to encode, but has no alpha and no exact values.
std::string type_of(const Output& output, const Frame& frame, const ExactPng& exact) {
    if (output.file != standard_output) return extension_of(output.file);
    return frame.transparent || exact.applies_to(output.buffer.value()) ? ".png" : ".ppm";
}

Output parse_dump(const std::string& text) {
    const Override dump = split_assignment(text, "--dump BUFFER=FILE");
    Names names = buffer_names();
    const auto buffer_count = static_cast<int>(names.size());
    names.insert(names.end(), {"camera", "labels", "transforms"});
    const int index = require_name<UsageError>("buffer", dump.key, names);
    if (index < buffer_count) return {static_cast<Buffer>(index), dump.value};
    return {.file = dump.value, .report = static_cast<Report>(index - buffer_count)};
}

// Takes {frame}, or %04d as ffmpeg writes it. Without either, or {image}, the number goes before the extension.
std::string numbered(const std::string& file, int frame) {
    const auto digits = [&](std::size_t width) { return zero_padded(std::to_string(frame), width); };
    if (file.find("{frame}") != std::string::npos) return replace_all(file, "{frame}", digits(4));
    for (std::size_t width = 0; width <= 9; ++width) {
        const std::string mark = width == 0 ? "%d" : concat("%0", width, 'd');
        if (file.find(mark) != std::string::npos) return replace_all(file, mark, digits(width));
    }
    if (file.find("{image}") != std::string::npos) return file;
    const fs::path path = file;
    return (path.parent_path() / concat(path.stem().string(), '_', digits(4), path.extension().string())).string();
}

void write_outputs(Listener* listener, const std::vector<Output>& outputs, const Frame& frame, const Reports& reports,
                   const ExactPng& exact) {
    for (const Output& output : outputs) {
        const std::string bytes = with_context(output.file, [&] {
            return output.buffer ? encode_buffer(frame, *output.buffer, type_of(output, frame, exact), exact)
                                 : reports.at(output.report);
        });
        output.file == standard_output ? listener->stream(bytes) : write_file(output.file, bytes);
    }
}

std::size_t bytes_in(const Frame& frame, const Buffers& buffers) {
    std::size_t bytes = 0;
    for (const Buffer buffer : buffers) {
        if (buffer != Buffer::svg)
            bytes += std::visit([&](auto image) { return (frame.*image).values().size_bytes(); }, member_of(buffer));
    }
    return bytes;
}

}  // namespace

std::vector<Output> parse_outputs(const RenderArguments& arguments) {
    std::vector<Output> outputs;
    if (!arguments.output.empty()) outputs.push_back({Buffer::color, arguments.output});
    for (const std::string& dump : arguments.dumps) outputs.push_back(parse_dump(dump));
    if (ranges::all_of(outputs, [](const Output& output) { return output.is_of_all_frames(); }))
        outputs.push_back({Buffer::color, "{name}.png", true});
    if (!arguments.output.empty() && arguments.output.ends_with('/'))
        outputs[0] = {Buffer::color, arguments.output + "{name}.png", true};

    const auto is_picture = [](const Output& output) { return output.buffer && output.file != standard_output; };
    if (ranges::any_of(outputs, &Output::is_of_all_frames) && ranges::none_of(outputs, is_picture))
        fail<UsageError>("transforms names each frame's picture, so it needs -o FILE");

    std::set<fs::path> files;
    for (const Output& output : outputs) {
        if (!files.insert(fs::path(output.file).lexically_normal()).second)
            fail<UsageError>("two outputs are both named ", output.file);
        if (output.file == standard_output) {
            if (os::is_terminal(stdout) && output.buffer)
                fail<UsageError>("will not write a picture to a terminal; pipe or redirect it");
        } else if (arguments.inputs.size() > 1 && output.file.find("{name}") == std::string::npos) {
            fail<UsageError>("with several inputs, each output needs {name} in it, as in out/{name}.png, not ",
                             output.file);
        } else if (output.is_of_all_frames() && output.file.find("{image}") != std::string::npos) {
            fail<UsageError>(output.file, ": one transforms file lists all the frames, so it takes no {image}");
        } else if (!output.buffer && extension_of(output.file) != ".json") {
            fail<UsageError>(output.file, ": the camera, the labels and the transforms are written to .json files");
        }
    }
    buffers_for(outputs);
    return outputs;
}

std::vector<Output> outputs_for(std::vector<Output> outputs, const std::string& input, int frame,
                                const std::string& image) {
    const fs::path path = input;
    const std::string stem = (path.has_filename() ? path : path.parent_path()).stem().string();
    for (Output& output : outputs) {
        if (output.file == standard_output) continue;
        if (!output.is_of_all_frames())
            output.file = frame >= 0 ? numbered(output.file, frame) : replace_all(output.file, "{frame}", "0000");
        output.file = replace_all(replace_all(output.file, "{image}", image), "{name}", stem);
    }
    return outputs;
}

void check_encodings(Listener& listener, const std::vector<Output>& outputs, const ExactPng& exact) {
    const auto is_unused = [&](const ExactPng& alone) {
        return ranges::none_of(outputs, [&](const Output& output) {
            return output.buffer && alone.applies_to(*output.buffer) && type_of(output, {}, alone) == ".png";
        });
    };
    if (exact.depth_scale) check_depth_scale(*exact.depth_scale);
    if (exact.depth_scale && is_unused({exact.depth_scale}))
        listener.warn("depth_scale has no effect without --dump depth=FILE.png");
    if (exact.ids && is_unused({.ids = true}))
        listener.warn("exact_ids has no effect without an object, face, part or material buffer in a .png file");
}

Buffers buffers_for(const std::vector<Output>& outputs) {
    Buffers buffers;
    for (const Output& output : outputs) {
        if (!output.buffer && output.report == Report::labels) buffers.merge(label_buffers());
        if (!output.buffer) continue;
        buffers.merge(output.file == standard_output ? buffers_shown(*output.buffer)
                                                     : buffers_needed(*output.buffer, output.file));
    }
    return buffers;
}

bool all_exist(const std::vector<Output>& outputs) {
    std::error_code error;
    return ranges::all_of(outputs, [&](const Output& output) {
        return fs::is_regular_file(output.file, error) && !fs::is_empty(output.file, error);
    });
}

void check_outputs(const std::vector<Output>& outputs) {
    for (const Output& output : outputs) {
        if (output.file != standard_output) check_writable(output.file);
    }
}

Reports reports_for(const std::vector<Output>& outputs, Renderer& renderer, const Scene& scene, const Frame& frame) {
    Reports reports;
    for (const Output& output : outputs) {
        if (!output.buffer)
            reports[output.report] =
                output.report == Report::camera ? camera_json(scene) : labels_json(renderer, scene, frame);
    }
    return reports;
}

void OutputQueue::add(const std::vector<Output>& outputs, const Frame& frame, const Reports& reports,
                      const ExactPng& exact, bool is_last) {
    // A stream needs its frames in order, and large copies would fill the memory.
    const bool takes_turns =
        ranges::count(outputs, standard_output, &Output::file) > 0 || bytes_in(frame, buffers_for(outputs)) > 1 << 25;
    wait_until_left(takes_turns ? 0 : std::min(concurrency(), 4) - 1);
    if (is_last) return write_outputs(&listener_, outputs, frame, reports, exact);
    writing_.push_back(std::async(std::launch::async | std::launch::deferred, write_outputs, &listener_, outputs, frame,
                                  reports, exact));
}

void OutputQueue::finish() {
    wait_until_left(0);
}

void OutputQueue::wait_until_left(std::size_t count) {
    while (writing_.size() > count) {
        std::future<void> first = std::move(writing_.front());
        writing_.pop_front();
        first.get();
    }
}

}  // namespace scanline::commands
