#include "schema/validate.h"

#include <glm/matrix.hpp>

#include "base/box.h"
#include "base/limits.h"
#include "render/mesh/shapes.h"
#include "render/scene/distortion.h"
#include "render/scene/materials.h"
#include "render/scene/merl_layout.h"
#include "render/scene/mesh_source.h"
#include "schema/setting.h"

namespace scanline {
namespace {

template <class Owner>
void check_settings(const Owner& owner) {
    for (const Setting<Owner>& setting : settings_of<Owner>()) {
        if (setting.is_surely_within == nullptr || !setting.is_surely_within(owner, setting.range))
            check_value(setting, setting.get(owner));
    }
}

bool has_direction(const Vec3& vector) {
    return glm::length(vector) > 1 / limits::coordinate;
}

// A matrix that was inverted in floats has rounding there.
void check_last_row(std::string_view name, const Mat4& matrix) {
    if (glm::distance(glm::transpose(matrix)[3], Vec4(0, 0, 0, 1)) > 1e-4)
        fail("the last row of ", name, " must be 0, 0, 0, 1; is the matrix transposed?");
}

void check_pose(const Mat4& pose) {
    check_last_row("pose", pose);
    const glm::dmat3 rotation(pose);
    const glm::dmat3 error = glm::transpose(rotation) * rotation - glm::dmat3{1};
    if (glm::length(error[0]) + glm::length(error[1]) + glm::length(error[2]) > 0.05 ||
        glm::determinant(rotation) < 0) {
        fail("pose must be a rotation and a translation, but it scales, shears or mirrors");
    }
}

void check_distortion(const Camera& camera) {
    const DistortionForm form = form_of(camera);
    if (camera.projection != form.projection)
        fail("this distortion needs the projection ",
             form.projection == Projection::fisheye ? "fisheye" : "perspective");
    for (std::size_t i = form.coefficients; i < camera.distortion.size(); ++i) {
        if (camera.distortion[i] != 0)
            fail("this lens's distortion takes at most ", count_of(static_cast<int>(form.coefficients), "coefficient"));
    }
}

void check_picture(std::string_view what, const Picture& picture) {
    if (picture.empty() || picture.channels() != 4 ||
        std::max(picture.width(), picture.height()) > limits::texture_side)
        fail(what, " needs 4 channels and sides from 1 to ", limits::texture_side);
}

// Each of these works on straight edges.
void check_curved_lens(const RenderSettings& render) {
    const auto refuse = [](std::string_view what) {
        fail(what,
             " cannot be drawn through distortion, a fisheye or a panorama; give distortion 0 and the projection "
             "perspective");
    };
    if (draws_lines(render)) refuse("a line drawing");
    if (only_textbook_can_draw(render)) refuse("whole polygons, the painter's algorithm and integer depths");
    if (render.overlay == Overlay::volumes) refuse("the overlay of shadow volumes");
}

}  // namespace

void validate(const RenderSettings& render) {
    check_settings(render);
    if (render.background_picture) check_picture("a background picture", *render.background_picture);
    const auto side = std::lround(std::sqrt(render.samples));
    if (side * side != render.samples) {
        fail("samples must be a square (1, 4, 9, 16, ...), not ", render.samples, "; did you mean ", side * side, '?');
    }
}

void validate(const Camera& camera) {
    check_settings(camera);
    const bool perspective = camera.projection == Projection::perspective;
    if (!has_direction(camera.up)) fail("the camera's up is zero");
    if (camera.pose) check_pose(*camera.pose);
    if (!camera.pose && camera.eye && camera.target) {
        const Vec3 forward = *camera.target - *camera.eye;
        if (!has_direction(forward)) fail("the camera's eye and target are the same point");
        if (glm::length(glm::cross(glm::normalize(forward), glm::normalize(camera.up))) < 1e-9) {
            fail("the camera looks along its up direction; give another up, such as 0, 0, -1");
        }
    }
    if (camera.near && camera.far && *camera.near >= *camera.far) fail("the camera's near must be less than its far");
    if (perspective && camera.near && *camera.near == 0) fail("a perspective camera's near must be above 0");
    if (camera.aperture > 0 && !perspective) fail("an aperture needs a perspective projection");
    if (perspective && camera.fov > 179.0) fail("a perspective camera's fov must be at most 179");
    if (is_distorted(camera)) check_distortion(camera);
    if (camera.intrinsics && std::min(camera.intrinsics->x, camera.intrinsics->y) < 1e-3) {
        fail("fx and fy of intrinsics must be positive");
    }
}

void validate(const Light& light) {
    check_settings(light);
    const bool distant = light.type == LightType::directional || light.type == LightType::sky;
    if ((distant || light.type == LightType::spot) && !has_direction(light.direction)) {
        fail("the light's direction is zero");
    }
    if (!distant && light.attenuation == Vec3{0}) fail("the light's attenuation is 0, 0, 0, which divides by zero");
    if (light.radiance && (light.radiance->empty() || light.radiance->channels() != 3))
        fail("an environment's radiance needs 3 channels, and at least one pixel");
}

void validate(const Material& material) {
    check_settings(material);
    if (!material.roughness_weights.empty() && material.roughness_weights.size() != material.roughness.size()) {
        fail("roughness_weights needs one weight for each roughness");
    }
    if (material.model != Model::pbr && ranges::min(material.roughness) < 0.001)
        fail("roughness must be 0.001 or more, except in the pbr model");
    if (material.tangent && !has_direction(*material.tangent)) fail("the material's tangent is zero");
    if (const Image<float>* table = material.brdf_table.get()) {
        if (table->width() != merl::turn_steps || table->height() != merl::rows || table->channels() != 4)
            fail("a brdf_table needs ", merl::turn_steps, " x ", merl::rows, " pixels of 4 channels");
    } else if (material.model == Model::measured && !find_name(material.brdf, preset_names())) {
        material.brdf.empty() ? fail("the measured model needs a brdf: a MERL file, or a preset's name such as gold")
                              : fail(material.brdf, " has not been loaded");
    }
    for (const TextureSlot& slot : texture_slots) {
        if (const Picture* image = slot.of(material).image.get()) check_picture("a texture", *image);
    }
}

void validate(const Object& object) {
    check_settings(object);
    const bool has_mesh = object.mesh || !object.mesh_file.empty();
    if (has_mesh == object.shape.has_value()) fail("an object needs either a mesh or a shape");
    if (!object.shape && object.segments) fail("segments applies to a built-in shape, not to a mesh");
    if (object.shape && object.segments && *object.segments < std::min(3, default_segments(*object.shape))) {
        fail("a round shape needs at least 3 segments");
    }
    if (object.vertices && !object.mesh) fail("vertices need a mesh");
    if (object.exact && object.shape != Shape::sphere && object.shape != Shape::superquadric)
        fail("only a sphere or a superquadric can be exact");
    if (object.own_axes && object.mesh &&
        !(std::abs(std::abs(glm::determinant(object.mesh->file_from_mesh)) - 1) < 0.01))
        fail("the mesh's file_from_mesh must be a turn");
    if (object.transform) check_last_row("transform", *object.transform);
    if (object.transform && flattens(*object.transform)) fail("the object's transform squashes it flat");
    const Vec3 size = glm::abs(object.scale);
    if (std::min({size.x, size.y, size.z}) < 1 / limits::coordinate) fail("the object's scale is zero along an axis");
}

int part_count(const Light& light) {
    if (light.type == LightType::sky) return light.grid * light.grid;
    if (light.type != LightType::area) return 1;
    return (light.edge_u == Vec3{0} ? 1 : light.grid) * (light.edge_v == Vec3{0} ? 1 : light.grid);
}

void validate(const std::vector<Light>& lights) {
    long long parts = 0;
    for (std::size_t i = 0; i < lights.size(); ++i) {
        with_context("light " + std::to_string(i), [&] { validate(lights[i]); });
        parts += part_count(lights[i]);
    }
    if (ranges::count(lights, LightType::environment, &Light::type) > 1) fail("a scene can have only one environment");
    if (parts > limits::lights) fail("the scene has ", parts, " lights, counting parts; the limit is ", limits::lights);
}

void validate(const Scene& scene) {
    validate(scene.render);
    if (!scene.render.background_picture && !scene.render.background_image.empty())
        fail(scene.render.background_image, " has not been loaded");
    validate(scene.camera);
    if (curves_lines(scene.camera)) check_curved_lens(scene.render);
    validate(scene.lights);
    for (const auto& entry : scene.materials) {
        with_context("material " + entry.first, [&] { validate(entry.second); });
    }
    for (std::size_t i = 0; i < scene.objects.size(); ++i) {
        with_context("object " + std::to_string(i), [&] {
            const Object& object = scene.objects[i];
            validate(object);
            if (!object.mesh && !object.shape) fail(object.mesh_file, " has not been loaded");
            showing_of(object, scene.render);
            if (!object.material.empty()) named_material(scene, object.material);
            for (const auto& [own, replacement] : object.materials) named_material(scene, replacement);
        });
    }
}

}  // namespace scanline
