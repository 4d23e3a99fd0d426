// One picture of a data set, as its camera file describes it, whatever the format.
#pragma once

#include <glm/gtc/quaternion.hpp>
#include <map>

#include "io/files/reading.h"
#include "schema/setting.h"

namespace scanline {

/// One of a BOP data set's models, where a picture shows it.
struct ModelPose {
    int id = 0;
    Mat4 camera_from_model{1};
};

struct DataSetView {
    std::string name;
    std::optional<Mat4> pose;      // Absent only beside `models`, which then stand in for the world.
    std::optional<PoseAxes> axes;  // Absent if the file leaves them open.

    std::optional<glm::ivec2> size;
    bool misses_size = false;        // Its format takes the size from pictures, and they are not there.
    std::optional<Vec4> intrinsics;  // As in Camera, with pixel centres at integers.
    double skew = 0;
    std::optional<double> angle_across;     // The field of view in radians, where there is no size to give intrinsics.
    std::map<std::string, Value> settings;  // Others of the camera's, by name.

    std::optional<std::vector<ModelPose>> models;
    std::optional<double> depth_scale;
};

/// From 4 rows of 4, or the first 3. Throws Error unless it is a rotation and a translation.
Mat4 rigid_matrix(std::vector<double> numbers);

/// Throws Error unless the quaternion is of unit length.
Mat4 rigid_motion(const glm::dquat& turn, const Vec3& shift);

/// Each throws Error if the setting of that name would not take them.
glm::ivec2 checked_size(const std::vector<double>& numbers);
Vec4 checked_intrinsics(const std::vector<double>& numbers);

/// Throws Error unless it is an integer from 0.
int model_id(double number);

/// For the formats that put the centre of the first pixel at (0.5, 0.5).
inline Vec4 intrinsics_from_halves(const Vec2& focal, const Vec2& centre) {
    return checked_intrinsics({focal.x, focal.y, centre.x - 0.5, centre.y - 0.5});
}

/// Takes its projection and its distortion. Throws Error if they do not suit each other.
void set_lens(DataSetView& view, const Camera& lens);

/// The size of the first of these pictures that can be read.
std::optional<glm::ivec2> size_of_any(Reading& reading, const std::vector<fs::path>& pictures);

}  // namespace scanline
