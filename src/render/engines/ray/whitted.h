// Whitted's recursion (1980):
//
//   I = light at the point + (kr + kt F) I_reflected + kt (1 - F) I_refracted
//
// Each ray carries the product of the factors before it as its weight, and adds weight x light to the pixel.
#pragma once

#include "render/engines/ray/cone.h"
#include "render/engines/ray/hits.h"
#include "render/engines/ray/sampler.h"
#include "render/shading/shade.h"
#include "render/world/target_frame.h"

namespace scanline::ray {

/// Snell's law. `eta` is n1 / n2, and the normal faces the ray. Nothing beyond the critical angle.
std::optional<glm::vec3> refract(const glm::vec3& direction, const glm::vec3& normal, float eta);

/// One thread's.
class Whitted {
public:
    explicit Whitted(const Hits& hits) : hits_(hits), world_(hits.world()), visible_(world_.lights.size()) {}

    /// Adds one sample to `light`. Reports each ray unless the observer is null.
    void add_sample(const Ray& ray, Sampler sampler, int sample, PixelLight& light, Observer* observer);

    /// What the ray meets first.
    std::optional<PointData> probe(const Ray& ray);

    /// A point that ambient occlusion dims. Both normals face the ray.
    struct Receiver {
        glm::vec3 position{0};
        glm::vec3 normal{0};
        glm::vec3 facet_normal{0};
        float error = 0;  // Of the position.
    };
    std::optional<Receiver> first_receiver(Ray ray);

    /// The intersection tests of all its rays so far.
    [[nodiscard]] std::int64_t tests() const { return tests_; }

private:
    struct Path {
        Ray ray;
        RayKind kind = RayKind::primary;
        bool from_eye = true;  // Nothing has bent it yet.
        int bounce = 0;
        glm::vec3 weight{1};
        const Surface* medium = nullptr;
        Cone cone;            // At its origin.
        float roughness = 0;  // By which it sees an environment blurred.
        bool was_reflected = false;
    };

    struct Point {
        const Surface* surface = nullptr;
        const Instance* instance = nullptr;
        int face = -1;
        glm::vec3 facet_normal{0};  // Towards the ray.
        float error = 0;
        bool is_close = false;  // See Ray.
        Cone cone;
        float curvature = 0;  // Only of a surface that sends rays on.
        Footprints<float> footprint{};
    };

    void follow(Path path);
    void miss(const Path& path);
    void report(const Path& path, const Hit& hit, const Point& point, const Shaded& shaded, RayStep step) const;

    // These are in bounces.cpp.
    struct Junction {
        const Path& path;  // With the weight that meets the surface.
        const Point& point;
        bool front_facing = true;
        glm::vec3 position{0};
        glm::vec3 normal{0};  // On the ray's side.
        float blur = 0;       // The tangent of the angle by which rays scatter.
        float roughness = 0;
    };
    /// `eta` is that of a refracted ray.
    void send(const Junction& at, RayKind kind, glm::vec3 direction, const glm::vec3& factor, const Surface* medium,
              float eta = 1);
    void bounce(const Junction& at);
    /// Returns what goes straight on.
    glm::vec3 bounce_at_pbr_glass(Junction at, const SurfaceColors<float>& colors);
    glm::vec3 leave_surface(Path path, const Hit& hit, const Point& point, const Shaded& shaded, float covers);

    [[nodiscard]] RayStep step_of(const Path& path, const glm::vec3& weight) const;
    [[nodiscard]] Path camera_path(const Ray& ray) const;

    // These three leave the point's varyings in `values_`. `uv_per_length` is for each set of coordinates.
    Point point_at(const Path& path, const Hit& hit);
    void on_triangle(const Path& path, const Hit& hit, Point& point, glm::vec2& uv_per_length);
    void on_exact_shape(const Path& path, const Hit& hit, Point& point, glm::vec2& uv_per_length);

    Shaded shade(const Path& path, const Point& point, bool tests_every_light, std::vector<LightStep>* steps);
    void show_inspector(const Path& path, const Hit& hit, const Point& point, float coverage) const;

    const Hits& hits_;
    const World& world_;
    Varyings values_;
    std::vector<glm::vec3> visible_;
    float openness_ = 1;
    std::int64_t tests_ = 0;

    // Of the sample at hand.
    Sampler sampler_{0, 0, 0};
    int sample_ = 0;
    int rays_left_ = 0;
    float coverage_left_ = 1;
    PixelLight* light_ = nullptr;
    Observer* observer_ = nullptr;
};

}  // namespace scanline::ray
