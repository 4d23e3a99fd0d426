#include "io/camera/data_set_view.h"

#include "schema/validate.h"

namespace scanline {
namespace {

template <class Owner>
Owner with_setting(std::string_view name, const std::vector<double>& numbers) {
    Owner owner;
    if (numbers.empty()) fail(name, " holds no numbers");
    assign(owner, find_setting<Owner>(name), {numbers, {}});
    validate(owner);
    return owner;
}

}  // namespace

Mat4 rigid_matrix(std::vector<double> numbers) {
    if (numbers.size() == 12) numbers.insert(numbers.end(), {0, 0, 0, 1});
    if (numbers.size() != 16) fail("a pose has 16 numbers, or 12 without its last row, not ", numbers.size());
    const Mat4 rounded = with_setting<Camera>("pose", numbers).pose.value();
    return Mat4(glm::dmat4x3(rounded));  // With an exact last row.
}

Mat4 rigid_motion(const glm::dquat& turn, const Vec3& shift) {
    if (!(std::abs(glm::length(turn) - 1) < 0.01)) fail("the quaternion's length is ", glm::length(turn), ", not 1");
    const glm::dmat3 r = glm::mat3_cast(glm::normalize(turn));
    return rigid_matrix(
        {r[0].x, r[1].x, r[2].x, shift.x, r[0].y, r[1].y, r[2].y, shift.y, r[0].z, r[1].z, r[2].z, shift.z});
}

glm::ivec2 checked_size(const std::vector<double>& numbers) {
    return with_setting<RenderSettings>("size", numbers).size;
}

Vec4 checked_intrinsics(const std::vector<double>& numbers) {
    return with_setting<Camera>("intrinsics", numbers).intrinsics.value();
}

int model_id(double number) {
    check_value({"obj_id", "", Kind::integer, 1, {0, 1e9}}, {{number}});
    return static_cast<int>(number);
}

void set_lens(DataSetView& view, const Camera& lens) {
    validate(lens);
    for (const char* name : {"projection", "distortion", "distortion_model"}) {
        const Setting<Camera>& setting = find_setting<Camera>(name);
        if (setting.get(lens) != setting.get({}) && (setting.name == "projection" || is_distorted(lens)))
            view.settings[name] = setting.get(lens);
    }
}

std::optional<glm::ivec2> size_of_any(Reading& reading, const std::vector<fs::path>& pictures) {
    for (const fs::path& file : pictures) {
        if (!reading.named.exists(file)) continue;
        try {
            const std::shared_ptr<const Picture> picture = reading.named.picture(file, {});
            return glm::ivec2(picture->width(), picture->height());
        } catch (const Error& error) {
            reading.warn(concat("cannot take the size from ", error.what()));
        }
    }
    return std::nullopt;
}

}  // namespace scanline
