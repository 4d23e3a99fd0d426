#include "io/camera/colmap.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <utility>

#include "base/ranges.h"
#include "io/camera/data_set_pictures.h"
#include "io/camera/text_lines.h"
#include "io/parsing/bytes.h"

namespace scanline {
namespace {

// A model's parameters are one focal length or two, the principal point, and then its distortion.
struct ColmapModel {
    std::string_view name;
    std::size_t focal_lengths = 1;
    std::size_t parameters = 3;
    Projection projection = Projection::perspective;
    DistortionModel distortion = DistortionModel::opencv;
};

// In the order of their numbers in cameras.bin.
constexpr std::array<ColmapModel, 18> colmap_models{{
    {"SIMPLE_PINHOLE", 1, 3},
    {"PINHOLE", 2, 4},
    {"SIMPLE_RADIAL", 1, 4},
    {"RADIAL", 1, 5},
    {"OPENCV", 2, 8},
    {"OPENCV_FISHEYE", 2, 8, Projection::fisheye},
    {"FULL_OPENCV", 2, 12},
    {"FOV", 2, 5, Projection::perspective, DistortionModel::fov},
    {"SIMPLE_RADIAL_FISHEYE", 1, 4, Projection::fisheye},
    {"RADIAL_FISHEYE", 1, 5, Projection::fisheye},
    {"THIN_PRISM_FISHEYE", 2, 12, Projection::fisheye, DistortionModel::thin_prism},
    {"RAD_TAN_THIN_PRISM_FISHEYE", 2, 16, Projection::fisheye, DistortionModel::fisheye624},
    {"SIMPLE_DIVISION", 1, 4, Projection::perspective, DistortionModel::division},
    {"DIVISION", 2, 5, Projection::perspective, DistortionModel::division},
    {"SIMPLE_FISHEYE", 1, 3, Projection::fisheye},
    {"FISHEYE", 2, 4, Projection::fisheye},
    {"EUCM", 2, 6, Projection::fisheye, DistortionModel::eucm},
    {"EQUIRECTANGULAR", 0, 2, Projection::equirectangular},  // Its parameters only repeat the size.
}};

Names colmap_model_names() {
    Names names;
    for (const ColmapModel& model : colmap_models) names.push_back(model.name);
    return names;
}

// What the text and the binary forms have in common.
class SparseModel {
public:
    explicit SparseModel(Reading& reading) : folder_(reading.file.parent_path()), pictures_(reading.named) {}

    void add_camera(double id, const ColmapModel& model, const std::vector<double>& size,
                    const std::vector<double>& p) {
        if (p.size() != model.parameters) fail(model.name, " has ", model.parameters, " parameters, not ", p.size());
        const auto [entry, added] = cameras_.try_emplace(id);
        if (!added) fail("camera ", id, " is given twice");
        DataSetView& view = entry->second;
        view.size = checked_size(size);
        view.axes = PoseAxes::opencv;
        const std::size_t f = model.focal_lengths;
        if (f > 0) view.intrinsics = intrinsics_from_halves({p[0], p[f - 1]}, {p[f], p[f + 1]});
        set_colmap_lens(view, model.name, {p.begin() + static_cast<int>(f) + 2, p.end()});
    }

    // `pose` is QW QX QY QZ TX TY TZ, from the world to the camera, in OpenCV's axes.
    void add_image(std::span<const double> pose, double camera_id, std::string_view name) {
        const auto camera = cameras_.find(camera_id);
        if (camera == cameras_.end()) fail("camera ", camera_id, " is not among the model's cameras");
        DataSetView& view = views.emplace_back(camera->second);
        view.name = name;
        view.pose = glm::affineInverse(rigid_motion({pose[0], pose[1], pose[2], pose[3]}, {pose[4], pose[5], pose[6]}));
        for (const char* folder : {"images", "../images", "../../images", "../../input"})
            pictures_.spare(folder_ / folder / view.name);
    }

    std::vector<DataSetView> views;

private:
    fs::path folder_;
    DataSetPictures pictures_;
    std::map<double, DataSetView> cameras_;
};

// CAMERA_ID MODEL WIDTH HEIGHT PARAMS...
bool is_colmap_camera(const Names& words) {
    return words.size() > 4 && number_of(words[0]) && std::isalpha(static_cast<unsigned char>(words[1][0])) != 0 &&
           !number_of(words[1]);
}

// IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME. Its line of points, like a bare pose, is all numbers.
bool is_colmap_image(const Names& words) {
    return words.size() >= 10 && std::all_of(words.begin(), words.begin() + 9, number_of) &&
           words[8].find('.') == std::string_view::npos &&
           words[9].find_first_not_of("+-.,;0123456789eE") != std::string_view::npos && !number_of(words[9]) &&
           !words[9].starts_with('#');
}

void read_camera_lines(const fs::path& file, std::string_view text, SparseModel& sparse) {
    for_each_line(file, text, [&](std::string_view content, int /*line*/) {
        const Names words = split(content, " \t");
        if (!is_colmap_camera(words)) fail("expected CAMERA_ID MODEL WIDTH HEIGHT PARAMS, not ", quote(content));
        const ColmapModel& model = colmap_models[require_name("camera model", words[1], colmap_model_names())];
        sparse.add_camera(number_of(words[0]).value(), model, numbers_of(std::span(words).subspan(2, 2)),
                          numbers_of(std::span(words).subspan(4)));
        return true;
    });
}

void read_image_lines(const fs::path& file, std::string_view text, SparseModel& sparse) {
    bool may_be_points = false;
    for_each_line(file, text, [&](std::string_view content, int /*line*/) {
        const Names words = split(content, " \t");
        if (std::exchange(may_be_points, false) && words.size() % 3 == 0 && !is_colmap_image(words)) return true;
        if (words.size() < 10) fail("expected IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, not ", quote(content));
        const std::vector<double> numbers = numbers_of(std::span(words).first(9));
        sparse.add_image(std::span(numbers).subspan(1, 7), numbers[8],
                         content.substr(words[9].data() - content.data()));
        return may_be_points = true;
    });
}

// Takes values from the front of a binary file.
struct BinaryRecords {
    std::string_view rest;

    std::string_view take(std::uint64_t count, std::size_t size) {
        if (count > rest.size() / size) fail("the file is cut short");
        return std::exchange(rest, rest.substr(count * size)).substr(0, count * size);
    }

    template <class T>
    T next() {
        return value_at<T>(take(1, sizeof(T)), 0);
    }

    template <class T>
    std::vector<double> numbers(std::size_t count) {
        std::vector<double> values(count);
        for (double& value : values) value = static_cast<double>(next<T>());
        return values;
    }
};

void read_binary_camera(BinaryRecords& records, SparseModel& sparse) {
    const auto id = records.next<std::uint32_t>();
    const auto number = records.next<std::uint32_t>();
    if (number >= colmap_models.size()) fail("unknown camera model number ", number);
    const std::vector<double> size = records.numbers<std::uint64_t>(2);
    sparse.add_camera(id, colmap_models[number], size, records.numbers<double>(colmap_models[number].parameters));
}

void read_binary_image(BinaryRecords& records, SparseModel& sparse) {
    constexpr std::size_t point_size = 24;
    records.next<std::uint32_t>();  // Its id.
    const std::vector<double> pose = records.numbers<double>(7);
    const auto camera = records.next<std::uint32_t>();
    const std::string_view name = records.take(records.rest.find('\0'), 1);
    records.take(1, 1);
    records.take(records.next<std::uint64_t>(), point_size);
    sparse.add_image(pose, camera, name);
}

std::string read_model_file(Reading& reading, const fs::path& file) {
    if (!reading.named.exists(file)) fail(reading.file.string(), ": a COLMAP model also needs ", file.string());
    return reading.named.read(file, {});
}

}  // namespace

bool set_colmap_lens(DataSetView& view, std::string_view model, const std::vector<double>& coefficients) {
    const std::optional<int> index = find_name(model, colmap_model_names());
    if (!index) return false;
    const ColmapModel& known = colmap_models[*index];
    const Camera lens{.projection = known.projection, .distortion = coefficients, .distortion_model = known.distortion};
    set_lens(view, lens);
    return true;
}

bool is_colmap_text(const fs::path& file, const Names& first_words) {
    return is_colmap_camera(first_words) || is_colmap_image(first_words) ||
           (first_words.size() == 10 && file.filename() == "images.txt");
}

std::vector<DataSetView> read_colmap_text(Reading& reading, std::string_view text, const Names& first_words) {
    const bool has_cameras = is_colmap_camera(first_words);
    const fs::path other = reading.file.parent_path() / (has_cameras ? "images.txt" : "cameras.txt");
    const std::string other_text = mended_camera_text(read_model_file(reading, other));
    SparseModel sparse(reading);
    read_camera_lines(has_cameras ? reading.file : other, has_cameras ? text : other_text, sparse);
    read_image_lines(has_cameras ? other : reading.file, has_cameras ? other_text : text, sparse);
    return std::move(sparse.views);
}

std::vector<DataSetView> read_colmap_binary(Reading& reading) {
    SparseModel sparse(reading);
    const auto read_records = [&](const char* name, void (*read_one)(BinaryRecords&, SparseModel&)) {
        const fs::path file = reading.file.parent_path() / name;
        const std::string bytes = read_model_file(reading, file);
        BinaryRecords records{bytes};
        const auto count = with_context(file.string(), [&] { return records.next<std::uint64_t>(); });
        for (std::uint64_t i = 0; i < count; ++i)
            with_context(concat(file.string(), ": record ", i), [&] { read_one(records, sparse); });
        if (!records.rest.empty()) fail(file.string(), ": has more bytes than its records need");
    };
    read_records("cameras.bin", read_binary_camera);
    read_records("images.bin", read_binary_image);
    return std::move(sparse.views);
}

}  // namespace scanline
