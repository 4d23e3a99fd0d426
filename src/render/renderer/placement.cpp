#include "render/renderer/placement.h"

#include <algorithm>
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <numbers>
#include <utility>

#include "base/ranges.h"
#include "base/text.h"

#include "render/mesh/shapes.h"
#include "render/scene/camera.h"
#include "render/scene/mesh_source.h"
#include "schema/validate.h"

namespace scanline {
namespace {

constexpr double filled = 0.84;      // The share of the frame that the objects may take.
constexpr double portrait_fov = 30;  // A longer lens than the usual one distorts less.

class Subject {
public:
    /// Lights alone can go by the meshes `at_rest`, which spares measuring those that move in every frame.
    Subject(const Scene& scene, FramingCache& framing_cache, bool at_rest = false) {
        parts_.reserve(scene.objects.size());
        for (const Object& object : scene.objects) {
            if (!object.visible) continue;
            const FramingBounds& framing = at_rest && object.vertices ? framing_cache.of({.mesh = object.mesh}, {})
                                                                      : framing_cache.of(object, scene.render);
            parts_.push_back({&framing, world_from_object(object)});
            strays_ += parts_.back().framing->strays;
            is_gltf_ = is_gltf_ || source_of(object) != nullptr;
            const bool is_turned_upright = object.z_up || glm::normalize(Vec3(parts_.back().to_world[2])).y > 0.999;
            is_z_up_ = is_z_up_ && object.mesh && object.mesh->is_z_up && !is_turned_upright;
        }
    }

    // Nothing if no object has any points.
    [[nodiscard]] std::optional<Vec3> farthest_along(const Vec3& direction) const {
        std::optional<Vec3> farthest;
        for (const Part& part : parts_) {
            const double to_beat = farthest ? glm::dot(*farthest - Vec3(part.to_world[3]), direction) : -INFINITY;
            const Vec3* point =
                part.framing->points.farthest_along(direction * glm::dmat3(part.to_world), to_beat).point;
            if (point != nullptr) farthest = transform_point(part.to_world, *point);
        }
        return farthest;
    }

    // The greatest dot product of a direction with any point, in the space of a view.
    [[nodiscard]] double reach_along(const Vec3& direction, const Mat4& view_from_world) const {
        const Vec3 in_world = direction * glm::dmat3(view_from_world);
        const Vec3 corner = glm::mix(bounds().low, bounds().high, glm::greaterThan(in_world, Vec3{0}));
        return glm::dot(transform_point(view_from_world, farthest_along(in_world).value_or(corner)), direction);
    }

    [[nodiscard]] const Box& bounds() const {
        for (int side = bounds_.empty() ? 0 : 6; side < 6; ++side) {
            if (const auto point = farthest_along(glm::dmat3{side < 3 ? 1.0 : -1.0}[side % 3])) bounds_.add(*point);
        }
        if (bounds_.empty()) bounds_ = {Vec3{-1}, Vec3{1}};
        if (bounds_.radius() == 0) bounds_ = bounds_.grown(1 + 1e-6 * glm::length(bounds_.low));  // A lone point.
        return bounds_;
    }

    [[nodiscard]] int strays() const { return strays_; }
    [[nodiscard]] bool is_gltf() const { return is_gltf_; }
    [[nodiscard]] bool is_z_up() const { return is_z_up_ && !parts_.empty(); }

    // The way a lone room opens, or a lone sheet faces; nothing for anything else.
    [[nodiscard]] std::optional<Vec3> opening() const {
        if (parts_.size() != 1) return std::nullopt;
        const FramingBounds& framing = *parts_[0].framing;
        const double openness = glm::length(framing.facing) / framing.area;
        if (!(openness > (is_room() ? 0.04 : 0.6))) return std::nullopt;
        return glm::normalize(glm::transpose(glm::inverse(glm::dmat3(parts_[0].to_world))) * framing.facing);
    }

    // How many different ways the faces seen from there point: e to the entropy of their areas as seen.
    [[nodiscard]] double variety_from(const Vec3& to_eye) const {
        if (parts_.size() != 1) return 1;
        const Vec3 direction = glm::inverse(glm::dmat3(parts_[0].to_world)) * to_eye;
        double total = 0;
        double weighted_logs = 0;
        for (const Vec3& facing : parts_[0].framing->facings) {
            const double seen = glm::dot(facing, direction) / parts_[0].framing->area;
            if (seen <= 0) continue;
            total += seen;
            weighted_logs += seen * std::log(seen);
        }
        return total > 0 ? total * std::exp(-weighted_logs / total) : 0;
    }

    [[nodiscard]] bool is_room() const {
        if (parts_.size() != 1) return false;
        const FramingBounds& framing = *parts_[0].framing;
        const Vec3 size = framing.points.bounds().size();
        const double box_volume = size.x * size.y * size.z;
        return box_volume > 0.1 * std::pow(framing.points.bounds().radius(), 3) && framing.volume < -0.4 * box_volume &&
               glm::length(framing.facing) > 0.04 * framing.area;
    }

private:
    struct Part {
        const FramingBounds* framing = nullptr;
        Mat4 to_world{1};
    };

    std::vector<Part> parts_;
    mutable Box bounds_;  // Found when first asked for: placing lights alone seldom needs them.
    int strays_ = 0;
    bool is_gltf_ = false;
    bool is_z_up_ = true;
};

// glTF says which side is the front. What is shallow is a panel or a shelf, and is best seen straight on.
std::pair<double, double> gltf_angles(double width, double height, double depth) {
    if (depth < 0.18 * std::min(width, height)) return {0, 0};
    if (height < 0.25 * std::min(width, depth)) return {22, 42};
    return {std::max(depth, height) < 0.55 * width ? 0 : 24, 16};
}

// A three-quarter view from a little above; but straight into a room, and from the side that a sheet faces.
Vec3 direction_to_eye(const Subject& subject, const Vec3& given_up) {
    const Vec3 up = glm::normalize(given_up);
    Vec3 front = std::abs(up.z) > 0.9 ? Vec3(0, -up.z, 0) : Vec3(0, 0, 1);
    double azimuth = 28;
    double elevation = 22;
    if (const std::optional<Vec3> opening = subject.opening(); subject.is_gltf()) {
        const Vec3 size = subject.bounds().size();
        std::tie(azimuth, elevation) =
            gltf_angles(size.x, glm::dot(size, glm::abs(up)), glm::dot(size, glm::abs(front)));
    } else if (opening) {
        if (std::abs(glm::dot(*opening, up)) > 0.8) {
            elevation = 45;
        } else if (subject.is_room()) {
            // Things in the room tilt the sum of normals a little; its walls most likely follow the axes.
            const Vec3 along_axes = glm::round(*opening * 0.6);
            front = along_axes == Vec3{0} ? *opening : along_axes;
            azimuth = elevation = 0;
        } else {
            front = *opening;
        }
    }
    const Vec3 right = glm::normalize(glm::cross(up, front));
    const auto from = [&](double degrees_round, double degrees_up) {
        const Vec2 around = on_circle(degrees_round / 360);
        const Vec2 above = on_circle(degrees_up / 360);
        return above.x * (around.x * glm::cross(right, up) + around.y * right) + above.y * up;
    };
    Vec3 to_eye = from(azimuth, elevation);
    if (subject.opening() || subject.is_gltf()) return to_eye;

    // Something flat is better seen from higher up, and something whose front is a blank wall from behind.
    const Vec3 size = subject.bounds().size();
    if (glm::dot(size, glm::abs(up)) < 0.25 * glm::length(size)) to_eye = from(azimuth, elevation = 42);
    const Vec3 behind = from(180 + azimuth, elevation);
    return subject.variety_from(behind) > 1.8 * subject.variety_from(to_eye) ? behind : to_eye;
}

// Each side of the view pyramid is pushed in until it touches a point. For the right side, x + slope * z may be at
// most that of the eye; opposite sides together give the eye's offset and its distance.
void fit_camera(const Subject& subject, const Vec3& to_eye, Camera& camera, glm::ivec2 size) {
    const Viewpoint axes = look_along(camera.target.value_or(subject.bounds().centre()), -to_eye, camera.up);
    const bool perspective = camera.projection != Projection::orthographic;
    Vec2 slope{0};
    if (perspective) {
        const Lens lens = lens_of(camera, size);
        const Vec2 room = glm::max(glm::min(lens.centre + 0.5, Vec2(size) - 0.5 - lens.centre), Vec2(size) / 8.0);
        slope = filled * room / lens.focal;
        if (curves_lines(camera)) slope = glm::min(slope, 1.0);
    }
    const Mat4 view_from_world = axes.view_from_world();
    const auto reach_along = [&](double x, double y, double z) {
        return subject.reach_along({x, y, z}, view_from_world);
    };
    Vec2 ahead{reach_along(1, 0, slope.x), reach_along(0, 1, slope.y)};
    Vec2 behind{reach_along(-1, 0, slope.x), reach_along(0, -1, slope.y)};
    const double nearest = std::max(reach_along(0, 0, 1), 0.0);
    if (camera.target) ahead = behind = glm::max(ahead, behind);

    const Vec2 offset = (ahead - behind) / 2.0;
    const Vec2 reach = (ahead + behind) / 2.0;
    const double radius = subject.bounds().radius();
    const double distance =
        perspective ? std::max({reach.x / slope.x, reach.y / slope.y, nearest + 0.05 * radius}) : nearest + 2 * radius;
    camera.target = axes.eye + offset.x * axes.right + offset.y * axes.up;
    camera.eye = *camera.target + distance * axes.back;
}

double fitted_height(const Subject& subject, const Viewpoint& viewpoint, glm::ivec2 size) {
    const Mat4 view_from_world = viewpoint.view_from_world();
    Vec2 reach{1e-3 * subject.bounds().radius()};
    for (const double side : {-1, 1})
        reach = glm::max(reach, {subject.reach_along({side, 0, 0}, view_from_world),
                                 subject.reach_along({0, side, 0}, view_from_world)});
    return 2 * std::max(reach.y, reach.x * size.y / size.x) / filled;
}

// The camera keeps its target and its direction, and backs away until the objects would fit from each of these.
void fit_from_each(const Subject& subject, const std::vector<Vec3>& directions, Camera& camera, glm::ivec2 size) {
    double distance = 0;
    double height = 0;
    for (const Vec3& to_eye : directions) {
        Camera trial = camera;
        fit_camera(subject, to_eye, trial, size);
        distance = std::max(distance, glm::distance(trial.eye.value(), trial.target.value()));
        height = std::max(height, fitted_height(subject, viewpoint_of(trial), size));
    }
    camera.eye = camera.target.value() + distance * glm::normalize(camera.eye.value() - camera.target.value());
    if (camera.height) camera.height = height;
}

// A Fibonacci spiral from the top down: equal steps in height are equal areas, and the golden angle never lines up.
std::vector<Vec3> spread_directions(int count, const Vec3& up) {
    const Vec3 pole = glm::normalize(up);
    const Vec3 side = perpendicular(pole);
    std::vector<Vec3> directions;
    for (int i = 0; i < count; ++i) {
        const double height = 1 - (2.0 * i + 1) / count;
        const Vec2 around = std::sqrt(1 - height * height) * on_circle(i / std::numbers::phi);
        directions.push_back(height * pole + around.x * glm::cross(side, pole) + around.y * side);
    }
    return directions;
}

// A photographer's three: a warm key from above left, a cool fill from the right, and a rim from behind. Only the key
// casts a shadow. A room gets its key inside.
std::vector<Light> studio_lights(const Subject& subject, const Viewpoint& view) {
    const auto from = [&](const Vec3& side, const Color& color, double intensity) {
        Light light;
        light.direction = -glm::normalize(side.x * view.right + side.y * view.up + side.z * view.back);
        light.color = color;
        light.intensity = intensity;
        light.casts_shadow = false;
        return light;
    };
    Light key = from({-0.62, 0.6, 0.5}, {1, 0.97, 0.92}, 0.95);
    key.casts_shadow = true;
    if (subject.is_room()) {
        const double radius = subject.bounds().radius();
        key.type = LightType::point;
        key.position = subject.bounds().centre() + radius * (0.25 * view.up + 0.4 * view.back - 0.08 * view.right);
        key.attenuation = {0.8, 0, 1 / (radius * radius)};
        return {key, from({0.1, -0.35, 1}, Color{1}, 0.15)};
    }
    return {key, from({0.8, -0.25, 0.5}, {0.85, 0.9, 1}, 0.1), from({0.85, 0.4, -0.35}, {0.9, 0.94, 1}, 0.18)};
}

// For many views of one scene. The four stand about where a tetrahedron's corners do, so no side is dark, and differ
// in strength, so that form shows. The key is above the scene whether its +Y or its +Z is up.
std::vector<Light> still_lights(double strength) {
    const auto from = [&](const Vec3& side, double intensity, bool casts_shadow) {
        return Light{
            .intensity = strength * intensity, .direction = -glm::normalize(side), .casts_shadow = casts_shadow};
    };
    return {from({0.7, 1.2, 1}, 0.85, true), from({-1, -0.8, 1}, 0.55, false), from({-1, 0.8, -1}, 0.45, false),
            from({1, -1, -0.8}, 0.4, false)};
}

// Metal has nothing to show without surroundings. The studio turns to face the camera, and the key, which alone can
// cast a shadow, stands in its brightest softbox.
std::vector<Light> surrounding_lights(const Viewpoint& view) {
    Light studio{LightType::environment};
    studio.image = "studio";
    studio.rotation = std::round(glm::degrees(std::atan2(view.back.x, view.back.z)) * 1000) / 1000;
    const Vec2 around = on_circle((studio.rotation - 50) / 360);
    Light key;
    key.direction = -glm::normalize(Vec3(around.y, 0.73, around.x));
    key.intensity = 0.3;
    return {key, studio};
}

std::vector<Light> automatic_lights(const Subject& subject, const Scene& scene) {
    const bool is_pbr = ranges::any_of(scene.objects, has_own_pbr);
    const Viewpoint view = viewpoint_of(scene.camera);
    if (!scene.camera.still_lights) return is_pbr ? surrounding_lights(view) : studio_lights(subject, view);
    std::vector<Light> lights = still_lights(is_pbr ? 0.4 : 1);
    if (is_pbr) lights.push_back({.type = LightType::environment, .image = "studio"});
    return lights;
}

// A pose has no `up`, but shows it by keeping its horizon level. The views of a data set must all get one answer.
bool has_y_up(const Camera& camera) {
    if (!camera.pose) return std::abs(camera.up.y) > std::abs(camera.up.z);
    const Viewpoint view = viewpoint_of(camera);
    const bool is_level = std::abs(view.right.y) < 1e-9;
    return !camera.still_lights && is_level && (std::abs(view.right.z) > 1e-9 || view.up.y > std::abs(view.up.z));
}

void take_file_camera(const Subject& subject, Scene& scene) {
    Camera& camera = scene.camera;
    const CamerasAndLights cameras_and_lights = cameras_and_lights_of(scene);
    const Camera& own =
        cameras_and_lights
            .cameras[find_named("camera", std::exchange(camera.file_camera, ""), cameras_and_lights.camera_names)];
    if (own.projection == Projection::orthographic) camera.projection = own.projection;
    for (const auto field : {&Camera::fov, &Camera::height, &Camera::near, &Camera::far}) {
        if (!(camera.*field)) camera.*field = own.*field;
    }
    if (camera.pose || camera.eye) return;
    const Viewpoint view = viewpoint_of(own);
    const double depth =
        std::max(glm::dot(view.eye - subject.bounds().centre(), view.back), subject.bounds().radius() / 4);
    camera.eye = view.eye;
    camera.up = view.up;
    if (!camera.target) camera.target = view.eye - depth * view.back;
}

void take_file_lights(Scene& scene) {
    if (ranges::count(scene.lights, LightType::file, &Light::type) == 0) return;
    const CamerasAndLights cameras_and_lights = cameras_and_lights_of(scene);
    if (cameras_and_lights.lights.empty()) fail("a light of type file needs a glTF file that has lights");
    std::vector<Light> lights;
    for (const Light& light : scene.lights) {
        if (light.type != LightType::file) {
            lights.push_back(light);
            continue;
        }
        for (Light own : cameras_and_lights.lights) {
            own.color *= light.color;
            own.intensity *= light.intensity;
            own.casts_shadow = light.casts_shadow;
            lights.push_back(own);
        }
    }
    scene.lights = std::move(lights);
}

}  // namespace

bool has_own_pbr(const Object& object) {
    return object.mesh && (object.mesh->source || ranges::any_of(object.mesh->materials, [](const NamedMaterial& own) {
                               return own.material.model == Model::pbr;
                           }));
}

bool needs_placing(const Scene& scene) {
    return !is_placed(scene.camera) || scene.lights.empty() ||
           ranges::count(scene.lights, LightType::file, &Light::type) > 0;
}

void yield_to_file_camera(Camera& camera) {
    if (!camera.file_camera.empty())
        camera = {.aperture = camera.aperture,
                  .focus = camera.focus,
                  .file_camera = camera.file_camera,
                  .still_lights = camera.still_lights};
}

void place_camera_and_lights(Scene& scene) {
    if (!needs_placing(scene)) return;
    validate(scene);
    FramingCache framing_cache;
    place_camera_and_lights(scene, framing_cache);
}

std::vector<std::string> place_camera_and_lights(Scene& scene, FramingCache& framing_cache) {
    Camera& camera = scene.camera;
    std::vector<std::string> warnings;
    if (!needs_placing(scene)) return warnings;
    const Subject subject(scene, framing_cache, is_placed(camera));
    if (!camera.file_camera.empty()) take_file_camera(subject, scene);
    if (!camera.pose && !camera.eye) {
        if (const int strays = subject.strays(); strays > 0)
            warnings.push_back(
                concat("the automatic camera leaves out ", count_of(strays, "stray point"), ", far from the rest"));
        if (!camera.fov && camera.projection != Projection::fisheye) camera.fov = portrait_fov;
        if (camera.auto_up && camera.up == Camera{}.up && subject.is_z_up()) camera.up = {0, 0, 1};
        fit_camera(subject, direction_to_eye(subject, camera.up), camera, scene.render.size);
    }
    if (!camera.pose && !camera.target) camera.target = subject.bounds().centre();
    validate(camera);
    if (!is_placed(camera)) camera.height = fitted_height(subject, viewpoint_of(camera), scene.render.size);
    if (scene.lights.empty()) scene.lights = automatic_lights(subject, scene);
    take_file_lights(scene);
    validate(camera);
    validate(scene.lights);
    return warnings;
}

Box scene_bounds(const Scene& scene) {
    FramingCache framing_cache;
    return Subject(scene, framing_cache).bounds();
}

void frame_objects(Scene& scene) {
    Camera& camera = scene.camera;
    FramingCache framing_cache;
    const Subject subject(scene, framing_cache);
    const Viewpoint viewpoint = viewpoint_of(camera);
    if (camera.pose) camera.up = viewpoint.up;
    camera.pose.reset();
    camera.target.reset();
    fit_camera(subject, viewpoint.back, camera, scene.render.size);
    if (camera.height) camera.height = fitted_height(subject, viewpoint_of(camera), scene.render.size);
}

void frame_all_round(Scene& scene, FramingCache& framing_cache) {
    constexpr int sides = 24;
    const Vec3 back = viewpoint_of(scene.camera).back;
    std::vector<Vec3> directions;
    directions.reserve(sides);
    for (int side = 0; side < sides; ++side)
        directions.push_back(glm::dmat3(glm::rotate(Mat4{1}, glm::radians(360.0 * side / sides), scene.camera.up)) *
                             back);
    const Subject subject(scene, framing_cache);
    scene.camera.target = subject.bounds().centre();
    fit_from_each(subject, directions, scene.camera, scene.render.size);
}

std::vector<Camera> cameras_around(const Scene& scene, int count) {
    if (count < 1) fail<UsageError>("there must be at least one view");
    validate(scene);
    FramingCache framing_cache;
    Scene placed = scene;
    place_camera_and_lights(placed, framing_cache);
    Camera camera = placed.camera;
    const Subject subject(scene, framing_cache);
    camera.eye = viewpoint_of(camera).eye;
    camera.pose.reset();
    camera.target = scene.camera.target.value_or(subject.bounds().centre());
    camera.still_lights = true;
    if (!scene.camera.eye && !scene.camera.pose && scene.camera.file_camera.empty()) {
        fit_from_each(subject, spread_directions(100, camera.up), camera, scene.render.size);
        if (scene.camera.height) camera.height = scene.camera.height;
    }
    const double distance = glm::distance(*camera.eye, *camera.target);
    std::vector<Camera> cameras;
    for (const Vec3& direction : spread_directions(count, camera.up))
        cameras.emplace_back(camera).eye = *camera.target + distance * direction;
    return cameras;
}

void normalize_objects(Scene& scene) {
    const Box bounds = scene_bounds(scene);
    const Mat4 change =
        glm::translate(glm::scale(Mat4{1}, Vec3{1 / bounds.size()[bounds.longest_axis()]}), -bounds.centre());
    for (Object& object : scene.objects) object.transform = change * object.transform.value_or(Mat4{1});
}

std::string unused_material_name(const Scene& scene, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; scene.materials.contains(name); ++number) name = concat(wanted, '-', number);
    return name;
}

Scene without_ground(Scene scene) {
    if (ranges::any_of(scene.objects, &Object::casts_shadow))
        std::erase_if(scene.objects, [](const Object& object) { return !object.casts_shadow; });
    return scene;
}

void add_floor(Scene& scene, FramingCache& framing_cache, bool shadow_only) {
    const Subject subject(scene, framing_cache);
    const Box bounds = subject.bounds();
    const int up = subject.is_z_up() && !has_y_up(scene.camera) ? 2 : 1;
    Object floor;
    if (up == 2) floor.rotate.x = 90;
    floor.shape = Shape::plane;
    floor.material = unused_material_name(scene, "floor");
    floor.scale = Vec3{200 * bounds.radius()};
    floor.translate = bounds.centre();
    floor.translate[up] = bounds.low[up] - 1e-3 * bounds.radius();  // Clear of a flat underside.
    floor.casts_shadow = false;
    scene.objects.push_back(floor);
    Material& material = scene.materials[floor.material];
    material.color = {0.26, 0.28, 0.32};
    material.double_sided = !scene.camera.still_lights;  // Some of a data set's views are from below.
    material.shadow_only = shadow_only;
}

}  // namespace scanline
