#include "support/catch.h"

namespace scanline::test {
namespace {

// Each face again, reversed and from another corner, in the second material.
Mesh doubled(Mesh mesh) {
    for (const Face& face : std::vector(mesh.faces)) {
        std::vector<Corner> corners(mesh.corners_of(face).rbegin(), mesh.corners_of(face).rend());
        std::rotate(corners.begin(), corners.begin() + 1, corners.end());
        mesh.add_face(corners).material = 0;
    }
    mesh.materials = {{"back", unlit({0, 0, 1})}};
    return mesh;
}

TEST_CASE("a mesh with each face doubled and reversed looks like the single one") {
    Mesh single = make_shape(Shape::torus, 12);
    for (Corner& corner : single.corners) corner.normal = -1;
    for (const char* cull : {"none", "back"}) {
        for (const char* shadows : {"none", "map", "volume"}) {
            Scene scene =
                load_scene("torus", {{"size", "64x48"}, {"cull", cull}, {"shadows", shadows}, {"crease", "70"}});
            scene.objects[0].shape.reset();
            scene.objects[0].mesh = std::make_shared<const Mesh>(single);
            const Frame expected = render(scene, {Buffer::color, Buffer::face});
            scene.objects[0].mesh = std::make_shared<const Mesh>(doubled(single));
            const Frame frame = render(scene, {Buffer::color, Buffer::face});
            CAPTURE(cull, shadows);
            CHECK(share_differing(frame.face, expected.face) < 0.002);  // A twin may show along the silhouette.
            CHECK(share_differing(frame.color, expected.color, 0.01) < 0.002);
        }
    }
}

TEST_CASE("from behind, the twin is seen only where culling hides the first face") {
    Scene scene = pixel_scene(4, 4);
    scene.objects = {object_of(doubled(*card({4, 0}, {0, 4}, 0, "").mesh))};
    CHECK(render(scene, {Buffer::face}).face == Image<int>(4, 4, 1, 0));
    scene.render.cull = Cull::back;
    CHECK(render(scene, {Buffer::face}).face == Image<int>(4, 4, 1, 1));
}

}  // namespace
}  // namespace scanline::test
