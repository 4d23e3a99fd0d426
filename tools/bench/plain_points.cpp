// plain_points FILE COUNT
//
// The least that drawing points can cost on one core: projects the last COUNT records of FILE, each of three floats and
// three bytes, into a z-buffer of 1920 x 1080. Prints the milliseconds of its quickest frame, and the pixels drawn.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

struct [[gnu::packed]] Point {
    float x, y, z;
    std::uint8_t red, green, blue;
};

struct Pixel {
    float depth = INFINITY;
    std::uint32_t color = 0;
};

constexpr int width = 1920;
constexpr int height = 1080;

// From (0, 0, 4) towards the origin, with a field of view of 45 degrees.
void draw(const std::vector<Point>& points, std::vector<Pixel>& frame) {
    constexpr float focal = height / 2.0F / 0.41421356F;
    std::fill(frame.begin(), frame.end(), Pixel{});
    for (const Point& point : points) {
        const float depth = 4 - point.z;
        const float scale = focal / depth;
        const float x = width / 2.0F + point.x * scale;
        const float y = height / 2.0F - point.y * scale;
        if (!(depth > 0 && x >= 0 && x < width && y >= 0 && y < height)) continue;
        Pixel& pixel = frame[static_cast<int>(y) * width + static_cast<int>(x)];
        if (depth < pixel.depth) pixel = {depth, point.red + 256U * (point.green + 256U * point.blue)};
    }
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 3) throw std::runtime_error("usage: plain_points FILE COUNT");
    std::vector<Point> points(std::stoul(argv[2]));
    const auto size = static_cast<std::streamsize>(points.size() * sizeof(Point));
    std::ifstream file(argv[1], std::ios::binary);
    if (!file.seekg(-size, std::ios::end).read(reinterpret_cast<char*>(points.data()), size))
        throw std::runtime_error("cannot read that many points");

    std::vector<Pixel> frame(std::size_t{width} * height);
    double quickest = INFINITY;
    for (int turn = 0; turn < 5; ++turn) {
        const auto start = std::chrono::steady_clock::now();
        draw(points, frame);
        const std::chrono::duration<double, std::milli> taken = std::chrono::steady_clock::now() - start;
        quickest = std::min(quickest, taken.count());
    }
    std::cout << quickest << ' '
              << std::count_if(frame.begin(), frame.end(), [](const Pixel& pixel) { return pixel.depth < INFINITY; })
              << '\n';
} catch (const std::exception& error) {
    std::cerr << "plain_points: " << error.what() << '\n';
    return 1;
}
