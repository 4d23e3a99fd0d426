#include "commands/render/batch_names.h"

#include <algorithm>

#include "base/ranges.h"
#include "io/camera/data_set_pictures.h"
#include "io/files/inputs.h"
#include "io/files/output_file.h"

namespace scanline::commands {

namespace {

// Without the folders that all share, and without a picture's extension. A name from a file must never lead out of the
// output's folder, so only letters, digits and a few marks stay.
std::vector<std::string> image_names(const std::vector<DataSetView>& views) {
    std::vector<std::string> names;
    names.reserve(views.size());
    for (const DataSetView& view : views) names.push_back(replace_all(view.name, "\\", "/"));
    if (names.empty() || ranges::count(names, "") > 0)
        fail<UsageError>("{image} needs --poses, with a file that names each of its frames");
    std::string shared = names[0];
    for (const std::string& name : names)
        shared.erase(std::mismatch(shared.begin(), shared.end(), name.begin(), name.end()).first, shared.end());
    for (std::string& name : names) {
        name = without_picture_extension(name.substr(shared.rfind('/') + 1));
        for (char& c : name) {
            const auto byte = static_cast<unsigned char>(c);
            if (byte < 128 && std::isalnum(byte) == 0 && std::string_view(" +-.").find(c) == std::string_view::npos)
                c = '_';
        }
        if (name.empty() || name[0] == '.' || name == standard_output) name.insert(0, "_");
    }
    return names;
}

}  // namespace

BatchNames::BatchNames(Listener& listener, const RenderArguments& arguments, int frame_count,
                       const std::vector<DataSetView>& views)
    : listener_(listener), outputs_(parse_outputs(arguments)), frame_count_(frame_count) {
    check_encodings(listener, outputs_, arguments.exact);
    if (ranges::any_of(outputs_, [](const Output& output) { return output.file.find("{image}") != std::string::npos; }))
        images_ = image_names(views);
    for (const std::string& input : arguments.inputs) {
        for (const Output& output : outputs_) claim(output, input);
    }
}

// Of every frame, not just those of a slice: the slices must agree on their names.
std::vector<std::string> BatchNames::files_of(const Output& output, const std::string& input) const {
    std::vector<std::string> files;
    const int count = output.is_of_all_frames() ? 1 : std::max(frame_count_, 1);
    for (int frame = 0; output.file != standard_output && frame < count; ++frame)
        files.push_back(of_frame({output}, input, frame)[0].file);
    return files;
}

void BatchNames::claim(const Output& output, const std::string& input) {
    int frame = 0;
    for (const std::string& file : files_of(output, input)) {
        std::error_code error;
        if (fs::is_other(file, error)) continue;  // A pipe or a device can take several.
        any_exists_ = any_exists_ || fs::exists(file, error);
        const std::string owner = frame_count_ > 0 ? concat("frame ", frame++, " of ", input) : input;
        const auto [entry, added] = owners_.try_emplace(resolved(file).string(), owner);
        if (!added) fail<UsageError>(entry->second, " and ", owner, " would both be written to ", file);
    }
}

std::vector<Output> BatchNames::settle(const std::string& input) {
    std::vector<Output> settled = outputs_;
    for (Output& output : settled) {
        const std::vector<std::string> files = files_of(output, input);
        const auto clash = ranges::find_if(files, is_input);
        if (clash == files.end()) continue;
        if (!output.is_default) {
            for (const auto& file : files) check_not_input(file);
            continue;
        }
        output.file = spare_name(output.file.substr(0, output.file.rfind('.')), ".png", [&](const std::string& name) {
            return ranges::any_of(files_of({output.buffer, name}, input), [&](const std::string& file) {
                return is_input(file) || owners_.contains(resolved(file).string());
            });
        });
        claim(output, input);
        say_if_spared(listener_, *clash, files_of(output, input)[clash - files.begin()]);
    }
    return settled;
}

}  // namespace scanline::commands
