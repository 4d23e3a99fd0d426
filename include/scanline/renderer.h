// Draws a Scene into a Frame.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "scanline/image.h"
#include "scanline/scene.h"

namespace scanline {

class Observer;

/// The fields of a Frame. docs/buffers.md defines each.
enum class Buffer {
    picture,
    color,
    alpha,
    depth,
    normal,
    position,
    uv,
    object,
    face,
    ambient,
    diffuse,
    specular,
    overdraw,
    shadow,
    stencil,
    shadowmap,
    wireframe,
    svg,
    part,
    material,
    camera_normal,
    barycentric,
    tests,
    triangle,
    albedo,
};
using Buffers = std::set<Buffer>;

struct StageTime {
    std::string stage;
    double milliseconds = 0;
};

/// Buffers that were not asked for may be empty.
struct Frame {
    // Colour.
    Picture picture;       ///< The finished 8-bit pixels.
    Image<float> color;    ///< Linear and not clamped.
    Image<float> alpha;    ///< How much of the pixel is covered.
    Image<float> ambient;  ///< With `diffuse`, `specular` and emission, adds up to `color`.
    Image<float> diffuse;
    Image<float> specular;
    Gamma gamma = Gamma::srgb;  ///< How `picture` was encoded.
    bool transparent = false;   ///< Whether the background was left out.

    // The surface at each pixel's centre.
    Image<float> depth;          ///< World units along the view axis; 0 on the background.
    Image<float> position;       ///< World space.
    Image<float> normal;         ///< World space.
    Image<float> camera_normal;  ///< `normal` with x to the right, y down and z ahead.
    Image<float> uv;             ///< Texture coordinates.
    Image<float> albedo;         ///< The surface's colour: linear, with no light or emission.
    Image<float> barycentric;    ///< The weights of the three vertices in `triangle`.

    // Ids, with -1 on the background.
    Image<std::int32_t> object;    ///< Index into Scene::objects.
    Image<std::int32_t> face;      ///< Index into Mesh::faces.
    Image<std::int32_t> part;      ///< Index into Mesh::parts, or their count for a face in none.
    Image<std::int32_t> material;  ///< Counted through the objects' materials in turn.

    Image<std::int32_t> triangle;  ///< Three indices into Mesh::positions, as load_mesh gives them.

    // The first light's shadows.
    Image<float> shadow;          ///< How much of the light is unblocked.
    Image<std::int32_t> stencil;  ///< The shadow-volume count.
    Image<float> shadowmap;       ///< The depth maps, side by side.

    // Lines.
    Picture wireframe;  ///< `picture` with the visible polygon edges and creases drawn on it.
    std::string svg;    ///< The line drawing, if the visibility is Roberts' or Appel's.

    // What the frame cost. A test is of a ray against a polygon, a shape, a box or a cell; Embree does not count them.
    Image<std::int32_t> overdraw;                    ///< Fragments generated before the depth test.
    Image<std::int32_t> tests;                       ///< Those that the ray engine made for each pixel's colour.
    std::optional<std::int64_t> intersection_tests;  ///< All of the frame's, in any engine that traced rays.
    std::vector<StageTime> times;

    std::vector<std::string> warnings;  ///< What of the scene was left out, or that none of it is in view.
};

/// Values at one object's vertices, `channels` for each, at every pixel that shows the object; 0 elsewhere. The frame
/// needs its triangle, barycentric and object buffers. Throws UsageError if it lacks one, or if there are too few
/// values.
Image<float> interpolate(const Frame& frame, int object, std::span<const float> values, int channels);

/// Some pixels, and the box around them.
struct Region {
    std::int64_t pixels = 0;
    glm::ivec2 low{INT32_MAX};
    glm::ivec2 high{INT32_MIN};

    void add(glm::ivec2 pixel);
};

/// These change only how long a frame takes.
struct RendererOptions {
    int threads = 0;   ///< 0 uses every core.
    std::string simd;  ///< One of simd_targets(); the best when empty.

    /// Told from time to time, from any thread, how much of a slow frame is done, from 0 to 1. What it throws stops the
    /// frame and comes out of render().
    std::function<void(double)> progress;
};

/// The instruction sets of this build that this processor has, best first.
std::vector<std::string> simd_targets();

/// Keeps what it derives from meshes and textures between frames. Use each Renderer from one thread at a time.
class Renderer {
public:
    explicit Renderer(const RendererOptions& options = {});
    Renderer(Renderer&& other) noexcept;
    Renderer& operator=(Renderer&& other) noexcept;
    ~Renderer();

    /// The frame is valid until the next call. With an observer, the textbook engine stands in for the fast one.
    /// Throws Error if the scene is not valid.
    const Frame& render(const Scene& scene, const Buffers& buffers = {Buffer::picture}, Observer* observer = nullptr);

    /// The same into a frame that is the caller's. Those of its images that have the right size are used again.
    void render_into(Frame& frame, const Scene& scene, const Buffers& buffers = {Buffer::picture},
                     Observer* observer = nullptr);

    /// For each object, what it would cover if nothing hid it and the frame were three times as wide and as high.
    std::vector<Region> full_regions(const Scene& scene);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace scanline
