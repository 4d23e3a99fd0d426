// The ways in which a renderer can be made to go wrong. As they start out, it is right.
#pragma once

#include <optional>

#include "scanline/scene.h"

namespace scanline::diagnosis {

/// See faulty_stages.cpp.
struct StageFaults {
    enum class Near {
        clip,
        drop_crossing,    // A triangle is left out if a corner lies before the near plane,
        drop_behind,      // or only if one lies behind the eye.
        divide,           // Every corner is divided by its w, and fragments of negative depth are left out,
        divide_to_back,   // or count as the farthest,
        divide_to_front,  // or count as the nearest.
    };
    enum class ActiveEdges { right, unsorted, unmoved, unpaired };
    enum class DepthTest { nearest, none, farthest };

    enum class Weights {
        right,
        by_w,           // w is taken for 1/w, down the edges and along the span,
        barycentric_w,  // or in barycentric weights.
        corrected_z,    // A span's ends get their 1/w by the corrected weight.
    };

    /// A corner moves to floor(p + before) + after. Pixel centres are at integers.
    struct Rounding {
        glm::vec2 before{0}, after{0};
        bool operator==(const Rounding&) const = default;
    };

    /// A triangle's bounding box lacks the column or the row in which the triangle ends.
    struct ShortBox {
        bool lacks_column = false;
        int row = 0;          // 1 for the lowest, and -1 for the highest.
        float sample_at = 0;  // Where within a pixel the program takes its samples, from 0 to 1.
        bool operator==(const ShortBox&) const = default;
    };

    Near near = Near::clip;
    bool swaps_cut_shares = false;  // A corner that clipping makes takes 1 - t for t.
    std::optional<Rounding> rounding;
    ActiveEdges active_edges = ActiveEdges::right;  // With a fault here, each polygon is scanned whole.
    glm::ivec2 span_ends{0};                        // Added to a span's first_x and end_x.
    Weights weights = Weights::right;
    std::optional<ShortBox> short_box;
    glm::ivec3 order{0, 1, 2};  // Which barycentric weight each corner gets,
    bool orders_early = false;  // and whether already before the depth and the correction for perspective.
    bool depth_is_linear = false;
    DepthTest depth_test = DepthTest::nearest;

    bool operator==(const StageFaults&) const = default;
};

/// See faulty_program.cpp.
struct ProgramFaults {
    enum class NormalMatrix { inverse_transpose, model, none, without_view, none_in_view };
    enum class NormalLength { unit, interpolated, transformed, summed };
    enum class ToEye { right, reversed, from_origin, along_axis, to_origin, to_world_eye };
    enum class LightLength { unit, everywhere, in_diffuse, in_highlight };
    enum class Half { unit, sum, mean, long_v };
    enum class Reversed { none, directional, all };

    NormalMatrix normal_matrix = NormalMatrix::inverse_transpose;
    NormalLength normal_length = NormalLength::unit;
    bool renormalizes_r = false;        // Though N is not of unit length, R is,
    bool renormalizes_diffuse = false;  // and so is the N of N.L.
    LightLength light_length = LightLength::unit;
    bool keeps_last_normal = false;  // A vertex takes that of the last face around it.
    bool reverses_normals = false;
    Reversed lights = Reversed::none;
    ToEye to_eye = ToEye::right;
    bool clamps_n_l = true;
    bool shines_from_behind = false;
    Half half = Half::unit;
    bool shadows_interpolated_position = false;  // And not the point that is truly seen.
    bool reverses_shadows = false;
    bool shadows_ambient = false;
    bool flips_shadow_map = false;

    bool operator==(const ProgramFaults&) const = default;
};

/// See submission.cpp.
struct OutputFaults {
    enum class Depth { along_axis, negative, inverse, distance, opengl_clip, opengl_window, share_of_range };

    bool flips_y = false;
    bool mirrors_x = false;
    bool swaps_red_blue = false;
    int extra_encodings = 0;     // Beyond the one, or none, that the scene asks for.
    std::optional<float> power;  // In place of the sRGB curve.
    bool wraps = false;
    std::optional<glm::vec3> background;  // Its levels.
    bool is_coarse = false;               // See perturbations_for.
    Depth depth = Depth::along_axis;
};

/// What a renderer draws. Many mistakes need no faulty code: they draw another scene rightly.
struct Attempt {
    Scene scene;
    StageFaults stages;
    ProgramFaults program;

    [[nodiscard]] bool has_faults() const { return stages != StageFaults{} || program != ProgramFaults{}; }
};

}  // namespace scanline::diagnosis
