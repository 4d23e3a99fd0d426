#include "render/scene/point_tree.h"

#include "support/catch.h"

namespace scanline::test {
namespace {

TEST_CASE("a tree of points finds the outermost, as a look at each does") {
    Random random(5);
    for (const int count : {1, 32, 33, 64, 65, 1000, 2049, 60'000}) {
        Bulk<Vec3> points(count);
        for (Vec3& point : points) point = random.point(3) + 10.0;
        const PointTree tree(points);
        for (int turn = 0; turn < 8; ++turn) {
            const Vec3 direction = random.direction();
            double reach = -INFINITY;
            for (const Vec3& point : points) reach = std::max(reach, glm::dot(point, direction));
            CHECK(glm::dot(*tree.farthest_along(direction).point, direction) == reach);
            CHECK(tree.farthest_along(direction, reach).point == nullptr);
        }
    }
}

TEST_CASE("an automatic camera keeps a crowd that moves in the frame, and just so") {
    Random random(2);
    Scene scene;
    scene.render.size = {100, 100};
    scene.objects.assign(1100, object_of(make_shape(Shape::cube, 1)));
    Renderer renderer;
    for (const double spread : {3, 9}) {
        for (Object& object : scene.objects) {
            object.translate = random.point(spread) + spread;
            object.rotate = random.point(180);
        }
        const Image<float>& depth = renderer.render(scene, {Buffer::depth}).depth;
        const auto covered_beyond = [&](double reach) {
            return count_pixels({100, 100}, [&](int x, int y) {
                return depth.at(x, y) > 0 && std::max(std::abs(x - 49.5), std::abs(y - 49.5)) > reach;
            });
        };
        CHECK(covered_beyond(42) == 0);  // The objects may take 84% of it.
        CHECK(covered_beyond(39) > 0);
    }
}

}  // namespace
}  // namespace scanline::test
