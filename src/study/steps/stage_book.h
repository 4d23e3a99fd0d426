// What all the stages' pictures share: their size, and the stages that need only the scene.
#pragma once

#include "render/world/world.h"
#include "study/steps/stages.h"

namespace scanline {

class StageBook {
public:
    StageBook(Renderer& drawing, const Scene& drawn);

    void add(std::string name, std::string title, std::string text, const std::vector<std::string>& counts,
             const Picture& picture);

    /// One of pipeline_stages, by its number.
    void add(int number, std::string text, const std::vector<std::string>& counts, const Picture& picture);

    /// To the last stage. The picture has the book's size.
    void add_step(std::string text, std::string counts, Picture picture);

    void add_mesh();
    void add_normals();
    void add_transform(bool is_numbered);

    Renderer& renderer;
    const Scene& scene;
    Cache cache;
    World world = make_world(scene, cache);
    int zoom;         // How many times each of the frame's pixels is magnified.
    glm::ivec2 size;  // Of every picture.
    double scale;     // Of text and lines.
    std::vector<Stage> stages;

private:
    Picture clay(Shading shading, Overlay overlay);
    [[nodiscard]] long long total(const std::function<long long(const Geometry&)>& count) const;
};

}  // namespace scanline
