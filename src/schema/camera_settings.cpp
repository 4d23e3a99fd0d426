// Every key of [camera]. The defaults are those of Camera in scanline/scene.h.
#include "render/scene/mesh_source.h"
#include "schema/prerequisites.h"
#include "schema/setting_builder.h"

namespace scanline {
namespace {

constexpr Condition<Camera> angular_projection{
    "a perspective or fisheye projection", [](const Camera& camera) {
        return is_one_of(camera.projection, {Projection::perspective, Projection::fisheye});
    }};
constexpr Condition<Camera> some_distortion{"distortion", is_distorted};
constexpr Condition<Camera> orthographic_projection{
    "an orthographic projection", [](const Camera& camera) { return camera.projection == Projection::orthographic; }};
constexpr Condition<Camera> some_intrinsics{"intrinsics",
                                            [](const Camera& camera) { return camera.intrinsics.has_value(); }};
constexpr Condition<Camera> no_intrinsics{"dropping the intrinsics",
                                          [](const Camera& camera) { return !camera.intrinsics; }};
constexpr Condition<Camera> some_pose{"a pose", [](const Camera& camera) { return camera.pose.has_value(); }};
constexpr Condition<Camera> no_pose{"dropping the pose", [](const Camera& camera) { return !camera.pose; }};
constexpr Condition<Camera> some_aperture{"an aperture", [](const Camera& camera) { return camera.aperture > 0; }};
constexpr Condition<Scene> camera_in_file{
    "a glTF file that has a camera", [](const Scene& scene) { return !cameras_and_lights_of(scene).cameras.empty(); }};

std::vector<Setting<Camera>> view_settings() {
    using C = Camera;
    using Make = SettingBuilder<C>;
    return {
        Make::field<&C::eye>("eye", "Where the camera stands", any_number).needs(no_pose),
        Make::field<&C::target>("target", "The point it looks at", any_number),
        Make::field<&C::up>("up", "The direction that is up in the picture", any_number).in("Projection"),
        Make::field<&C::auto_up>("auto_up",
                                 "An automatic camera takes +Z as up for STL and 3MF; setting 'up' turns this off")
            .in("Projection"),
        Make::choice<&C::projection>("projection", "How the scene is projected",
                                     {"perspective", "orthographic", "fisheye", "equirectangular"})
            .in("Projection"),
        Make::field<&C::fov>(
            "fov", "Vertical field of view in degrees: 45, or 30 for an automatic eye; 180 in a fisheye", {0.001, 360})
            .needs(angular_projection, no_intrinsics),
        Make::field<&C::height>("height", "World units from the bottom to the top of an orthographic view", positive)
            .in("Projection")
            .needs(orthographic_projection, no_intrinsics),
        Make::field<&C::near>("near", "Nothing nearer than this is drawn", {0, limits::coordinate}).in("Projection"),
        Make::field<&C::far>("far", "Nothing farther than this is drawn", positive).in("Projection"),
    };
}

std::vector<Setting<Camera>> calibration_and_other_settings() {
    using C = Camera;
    using Make = SettingBuilder<C>;
    Setting<C> distortion = Make::field<&C::distortion>(
        "distortion", "OpenCV's k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4; or for a fisheye k1, k2, k3, k4",
        {-1e9, 1e9});
    distortion.count = 14;  // OpenCV gives that many for some calibrations.
    distortion.optional = true;
    return {
        Make::field<&C::intrinsics>("intrinsics", "fx, fy, cx, cy in pixels, as in OpenCV; replaces fov and height",
                                    {-1e9, 1e9})
            .in("Calibration"),
        Make::field<&C::skew>("skew", "With intrinsics: the second entry of their matrix K, in pixels", {-1e9, 1e9})
            .in("Calibration")
            .needs(some_intrinsics),
        std::move(distortion).in("Calibration"),
        Make::choice<&C::distortion_model>("distortion_model", "The formula that the distortion's coefficients are for",
                                           {"opencv", "thin-prism", "fisheye624", "fov", "division", "eucm"})
            .in("Calibration")
            .needs(some_distortion),
        Make::field<&C::pose>("pose", "Camera to world, 4 rows of 4; replaces eye, target and up", any_number)
            .in("Calibration"),
        Make::choice<&C::pose_axes>("pose_axes", "A pose has y down and looks along +z, or y up and along -z",
                                    {"opencv", "opengl"})
            .in("Calibration")
            .needs(some_pose),
        Make::field<&C::aperture>("aperture", "Rays: the diameter of the lens, for depth of field",
                                  {0, limits::coordinate})
            .in("Rays")
            .needs(ray_engine),
        Make::field<&C::focus>("focus", "Rays: the depth that is sharp; the target's when absent", positive)
            .in("Rays")
            .needs(ray_engine, some_aperture),
        Make::field<&C::file_camera>("file_camera",
                                     "A glTF file's camera, by name or number; settings that you give override its own")
            .in("glTF")
            .needs(camera_in_file),
        Make::field<&C::still_lights>("still_lights", "Automatic lights are fixed in the world, and light every side")
            .in("Calibration"),
    };
}

}  // namespace

template <>
const std::vector<Setting<Camera>>& settings_of() {
    static const auto settings = one_after_another<Camera>({view_settings(), calibration_and_other_settings()});
    return settings;
}

}  // namespace scanline
