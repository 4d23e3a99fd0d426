// The full program with faults: what a piece's corners carry, and the colour that a pixel makes of it.
#pragma once

#include "render/shading/shade.h"
#include "render/shadows/shadows.h"
#include "study/diagnose/faulty_stages.h"

namespace scanline::diagnosis {

/// A frame's world, with the matrices and the lengths that the faults give its normals.
struct FaultyWorld {
    FaultyWorld(const Attempt& attempt, Cache& cache);
    FaultyWorld(const FaultyWorld&) = delete;

    World world;
    ProgramFaults faults;
    std::unique_ptr<ShadowRays> rays;                 // Null if there are no shadows.
    std::vector<std::vector<glm::vec3>> own_normals;  // By instance and vertex, if they are wrongly summed.
    std::vector<float> direction_lengths;             // By the scene's lights.
};

/// For one thread. It keeps the last triangle's corners.
class FaultyProgram {
public:
    FaultyProgram(const FaultyWorld& frame, const Perturbation& perturbation)
        : frame_(frame), perturbation_(perturbation) {}

    glm::vec3 color_at(const Piece& piece, const glm::vec3& shares, glm::vec2 place);

private:
    void set_corners(const Piece& piece);
    [[nodiscard]] ColoredReflection<float> reflect_light(const LightSource& light, const Surface& surface,
                                                         const SurfacePoint<float>& point) const;
    [[nodiscard]] float highlight_at(const Surface& surface, const SurfacePoint<float>& point,
                                     const Vector<float>& to_light) const;
    [[nodiscard]] Vector<float> faulty_to_eye(const glm::vec3& position) const;
    void light(const Surface& surface, const Varyings& at, const Footprints<float>& footprint, Varyings& lit) const;
    void test_shadows(const Piece& piece, glm::vec2 place);

    const FaultyWorld& frame_;
    const World& world_ = frame_.world;
    const ProgramFaults& faults_ = frame_.faults;
    Perturbation perturbation_;

    const Piece* piece_ = nullptr;
    std::array<Varyings, 3> corners_;
    Varyings values_;
    std::vector<glm::vec3> visible_;
};

}  // namespace scanline::diagnosis
