// peer_bench [--frames N] [--threads N] [--simd TARGET] [--pictures FOLDER] SCENE...
//
// Draws each scene with llvmpipe and with scanline, checks that the pictures agree, and prints a table of frame times.
#include <cstdlib>
#include <iostream>

#include "bench/peer.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "formats/picture_file.h"
#include "io/output_file.h"
#include "scanline/io.h"
#include "study/timing.h"

namespace scanline::bench {
namespace {

// The two may differ by rounding anywhere, and by more along some edges of polygons and shadows.
constexpr int rounding_levels = 3;
constexpr double most_differing = 0.01;

struct Options {
    int frames = 36;
    RendererOptions renderer;
    fs::path pictures;
    std::vector<fs::path> scenes;
};

Options parse_options(std::span<char*> words) {
    Options options;
    for (std::size_t i = 1; i < words.size(); ++i) {
        const std::string word = words[i];
        if (!word.starts_with("--")) {
            options.scenes.emplace_back(word);
            continue;
        }
        const int option = require_name("option", word, {"--frames", "--threads", "--simd", "--pictures"});
        if (++i == words.size()) fail(word, " needs a value");
        if (option == 0) options.frames = std::max(1, std::stoi(words[i]));
        if (option == 1) options.renderer.threads = std::stoi(words[i]);
        if (option == 2) options.renderer.simd = words[i];
        if (option == 3) options.pictures = words[i];
    }
    if (options.scenes.empty())
        fail("usage: peer_bench [--frames N] [--threads N] [--simd TARGET] [--pictures FOLDER] SCENE...");
    return options;
}

double share_differing(const Picture& a, const Picture& b) {
    int count = 0;
    for (int y = 0; y < a.height(); ++y) {
        for (int x = 0; x < a.width(); ++x) {
            const auto differs = [&](int c) { return std::abs(a.at(x, y, c) - b.at(x, y, c)) > rounding_levels; };
            if (differs(0) || differs(1) || differs(2)) ++count;
        }
    }
    return count / (static_cast<double>(a.width()) * a.height());
}

template <class Draw>
void time_circle(Scene scene, const std::vector<Camera>& cameras, std::vector<std::vector<double>>& times,
                 const Draw& draw) {
    draw(scene);
    times.resize(cameras.size());
    for (std::size_t i = 0; i < cameras.size(); ++i) {
        scene.camera = cameras[i];
        Stopwatch stopwatch;
        draw(scene);
        times[i].push_back(stopwatch.lap());
    }
}

// The mean over the circle of each camera's median time.
double typical(const std::vector<std::vector<double>>& times) {
    std::vector<double> medians;
    medians.reserve(times.size());
    for (const std::vector<double>& rounds : times) medians.push_back(median(rounds));
    return mean(medians);
}

int run(const Options& options) {
    if (options.renderer.threads > 0) setenv("LP_NUM_THREADS", std::to_string(options.renderer.threads).c_str(), 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    std::cout << "| Scene | llvmpipe, ms | scanline, ms | Ratio | Pixels that differ |\n|---|--:|--:|--:|--:|\n";
    double log_sum = 0;
    bool all_agree = true;
    std::string peer_name;
    for (const fs::path& file : options.scenes) {
        const Scene scene = load_scene(file);
        const std::string name = file.stem().string();
        Peer peer(scene);
        Renderer renderer(options.renderer);
        peer_name = Peer::name();

        peer.draw(scene);
        const Picture theirs = peer.read_back();
        const Picture ours = renderer.render(scene).picture;
        const double differing = share_differing(theirs, ours);
        all_agree = all_agree && differing <= most_differing;
        if (!options.pictures.empty()) {
            write_file(options.pictures / (name + "-llvmpipe.png"), encode_png(theirs));
            write_file(options.pictures / (name + "-scanline.png"), encode_png(ours));
        }

        // They take turns, so that both meet the same disturbances.
        const std::vector<Camera> cameras = circling_cameras(scene, options.frames);
        std::vector<std::vector<double>> their_times;
        std::vector<std::vector<double>> our_times;
        for (int round = 0; round < 3; ++round) {
            time_circle(scene, cameras, their_times, [&](const Scene& now) { peer.draw(now); });
            time_circle(scene, cameras, our_times, [&](const Scene& now) { renderer.render(now); });
        }
        const double ratio = typical(their_times) / typical(our_times);
        log_sum += std::log(ratio);
        std::cout << "| " << name << " | " << format_fixed(typical(their_times), 1) << " | "
                  << format_fixed(typical(our_times), 2) << " | " << format_fixed(ratio, 1) << " | "
                  << format_fixed(100 * differing, 2) << "% |" << std::endl;
    }
    std::cout << "| Geometric mean | | | "
              << format_fixed(std::exp(log_sum / static_cast<double>(options.scenes.size())), 1)
              << " | |\n\nPeer: " << peer_name << '\n';
    if (!all_agree) fail("the pictures do not agree: more than ", 100 * most_differing, "% of the pixels differ");
    return 0;
}

}  // namespace
}  // namespace scanline::bench

int main(int argc, char** argv) try {
    return scanline::bench::run(scanline::bench::parse_options({argv, static_cast<std::size_t>(argc)}));
} catch (const std::exception& error) {
    std::cerr << "peer_bench: " << error.what() << '\n';
    return 1;
}
