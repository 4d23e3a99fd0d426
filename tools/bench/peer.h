// Draws a scene with OpenGL on Mesa's llvmpipe, as well as we know how: indexed buffers that are uploaded once, a
// specialised shader for each draw, an off-screen framebuffer, and no read-back until the timing is over.
#pragma once

#include <memory>
#include <string>

#include "scanline/image.h"
#include "scanline/scene.h"

namespace scanline::bench {

/// Each helps in some scenes, and costs in others.
struct Tactics {
    bool sorts_chunks = false;  // Draws each mesh in pieces, front to back, and leaves out those beside the view.
    bool depth_first = false;   // Fills the z-buffer in a pass of its own, so that no hidden pixel is shaded.
};

class Peer {
public:
    Tactics tactics;

    /// Throws Error for a scene with something that the peer's shaders do not do. If it `draws_ids`, face numbers take
    /// the place of colours.
    Peer(const Scene& scene, bool draws_ids);
    ~Peer();

    /// Works out the positions and normals of objects that have `vertices`. All that is left for draw() is to upload
    /// them.
    void prepare_pose(const Scene& scene);

    /// The same scene, with any camera. Returns when the pixels are finished.
    void draw(const Scene& scene);

    [[nodiscard]] Picture read_picture() const;
    [[nodiscard]] Image<std::int32_t> read_faces() const;
    [[nodiscard]] static std::string name();

private:
    class State;
    std::unique_ptr<State> state_;
};

}  // namespace scanline::bench
