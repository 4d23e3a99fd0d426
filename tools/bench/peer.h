// Draws a scene with OpenGL on Mesa's llvmpipe, as well as we know how: indexed buffers that are uploaded once, a
// specialised shader for each draw, an off-screen framebuffer, and no read-back until the timing is over.
#pragma once

#include <memory>
#include <string>

#include "scanline/image.h"
#include "scanline/scene.h"

namespace scanline::bench {

class Peer {
public:
    /// Throws Error for a scene with something that the peer's shaders do not do.
    explicit Peer(const Scene& scene);
    ~Peer();

    /// The same scene, with any camera. Returns when the pixels are finished.
    void draw(const Scene& scene);

    [[nodiscard]] Picture read_back() const;
    [[nodiscard]] static std::string name();

private:
    class State;
    std::unique_ptr<State> state_;
};

}  // namespace scanline::bench
