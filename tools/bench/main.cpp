// peer_bench [--frames N] [--threads N] [--simd TARGET] [--pictures FOLDER] JOB...
//
// Draws each job with llvmpipe and with scanline, checks that the results agree, and prints a table of frame times. A
// job is a scene file or "interior", and may end in ":ids", for depth and face numbers; ":multisample", for 4
// samples; ":still", for colour and depth at 640 x 480; or ":moving", for the same while the first mesh waves.
#include <cstdlib>
#include <iostream>

#include "base/ranges.h"
#include "base/stopwatch.h"
#include "base/text.h"
#include "bench/agreement.h"
#include "bench/interior.h"
#include "bench/peer.h"
#include "io/files/output_file.h"
#include "io/image/picture_file.h"
#include "render/world/cache.h"
#include "scanline/io.h"
#include "study/inspect/timing.h"

namespace scanline::bench {
namespace {

constexpr int rounds = 5;

struct Options {
    int frames = 36;
    RendererOptions renderer;
    fs::path pictures;
    std::vector<std::string> jobs;
};

Options parse_options(std::span<char*> words) {
    Options options;
    for (std::size_t i = 1; i < words.size(); ++i) {
        const std::string word = words[i];
        if (!word.starts_with("--")) {
            options.jobs.push_back(word);
            continue;
        }
        const int option = require_name("option", word, {"--frames", "--threads", "--simd", "--pictures"});
        if (++i == words.size()) fail(word, " needs a value");
        if (option == 0) options.frames = std::max(1, std::stoi(words[i]));
        if (option == 1) options.renderer.threads = std::stoi(words[i]);
        if (option == 2) options.renderer.simd = words[i];
        if (option == 3) options.pictures = words[i];
    }
    if (options.jobs.empty())
        fail("usage: peer_bench [--frames N] [--threads N] [--simd TARGET] [--pictures FOLDER] JOB...");
    return options;
}

struct Job {
    std::string name;
    Scene scene;
    bool draws_ids = false;
    Buffers buffers{Buffer::picture};
};

// A wave runs up the mesh, and bends it sideways.
std::shared_ptr<const std::vector<Vec3>> waved(const Mesh& mesh, double phase) {
    Box bounds;
    for (const Vec3& position : mesh.positions) bounds.add(position);
    std::vector<Vec3> moved = mesh.positions;
    for (Vec3& at : moved) at.x += 0.05 * bounds.radius() * std::sin(phase + 6 * at.y / bounds.radius());
    return std::make_shared<const std::vector<Vec3>>(std::move(moved));
}

Job job_of(const std::string& word) {
    const bool draws_ids = word.ends_with(":ids");
    const bool multisamples = word.ends_with(":multisample");
    const bool is_small = word.ends_with(":still") || word.ends_with(":moving");
    const std::string input = draws_ids || multisamples || is_small ? word.substr(0, word.rfind(':')) : word;
    Job job{fs::path(input).stem().string() + word.substr(input.size()),
            input == "interior" ? interior_scene() : load_scene(input), draws_ids};
    if (draws_ids) {
        job.scene.render.shadows = Shadows::none;
        job.buffers = {Buffer::depth, Buffer::face};
    }
    if (is_small) {
        job.scene = load_scene(input, {{"size", "640x480"}});
        job.buffers.insert(Buffer::depth);
    }
    if (word.ends_with(":moving")) {
        Object& object = job.scene.objects.at(0);
        object = {.mesh = mesh_of(object), .material = object.material, .transform = world_from_object(object)};
        object.vertices = waved(*object.mesh, 0);
    }
    if (multisamples) {
        job.scene.render.samples = 4;
        job.scene.render.antialias = Antialias::multisample;
    }
    return job;
}

using Circle = std::vector<double>;  // Milliseconds, for each camera.

// The peer, if it is the one that draws, is given its normals outside the time.
template <class Draw>
Circle time_circle(Scene scene, int frames, Peer* peer, const Draw& draw) {
    draw(scene);
    Circle times;
    for (const Camera& camera : circling_cameras(scene, frames)) {
        scene.camera = camera;
        if (Object& first = scene.objects[0]; first.vertices) {
            first.vertices = waved(*first.mesh, 0.3 * static_cast<double>(times.size()));
            if (peer != nullptr) peer->prepare_pose(scene);
        }
        Stopwatch stopwatch;
        draw(scene);
        times.push_back(stopwatch.lap());
    }
    return times;
}

// The mean over the circle of each camera's median time.
double typical(const std::vector<Circle>& circles) {
    std::vector<double> medians;
    for (std::size_t camera = 0; camera < circles[0].size(); ++camera) {
        std::vector<double> times;
        times.reserve(circles.size());
        for (const Circle& circle : circles) times.push_back(circle[camera]);
        medians.push_back(median(times));
    }
    return mean(medians);
}

// With the quickest and the slowest circle's.
std::string with_spread(const std::vector<Circle>& circles, int decimals) {
    return concat(format_fixed(typical(circles), decimals), " (",
                  format_fixed(mean(ranges::min(circles, {}, mean)), decimals), " to ",
                  format_fixed(mean(ranges::max(circles, {}, mean)), decimals), ')');
}

// Tries each in turns, twice.
Tactics quickest_tactics(Peer& peer, const Job& job, int frames) {
    std::pair<double, Tactics> best{INFINITY, {}};
    for (int turn = 0; turn < 8; ++turn) {
        peer.tactics = {turn % 2 == 1, turn / 2 % 2 == 1};
        if (job.draws_ids && peer.tactics.depth_first) continue;
        const double time =
            mean(time_circle(job.scene, std::min(frames, 6), &peer, [&](const Scene& now) { peer.draw(now); }));
        if (time < best.first) best = {time, peer.tactics};
    }
    return best.second;
}

double compare(const Peer& peer, const Frame& ours, const Job& job, const fs::path& folder) {
    if (job.draws_ids) return share_differing(peer.read_faces(), ours.face);
    const Picture theirs = peer.read_picture();
    if (!folder.empty()) {
        const std::string stem = replace_all(job.name, ":", "-");
        write_file(folder / (stem + "-llvmpipe.png"), encode_png(theirs));
        write_file(folder / (stem + "-scanline.png"), encode_png(ours.picture));
    }
    return share_differing(theirs, ours.picture, job.scene.render.samples > 1);
}

int run(const Options& options) {
    if (options.renderer.threads > 0) setenv("LP_NUM_THREADS", std::to_string(options.renderer.threads).c_str(), 1);
    setenv("GALLIUM_DRIVER", "llvmpipe", 1);
    std::cout << "| Job | llvmpipe, ms | scanline, ms | Ratio | Pixels that differ | llvmpipe's best "
                 "|\n|---|--:|--:|--:|--:|---|\n";
    std::vector<double> log_ratios;
    bool all_agree = true;
    std::string peer_name;
    for (const std::string& word : options.jobs) {
        const Job job = job_of(word);
        const Buffers& buffers = job.buffers;
        Peer peer(job.scene, job.draws_ids);
        Renderer renderer(options.renderer);
        peer_name = Peer::name();
        peer.tactics = quickest_tactics(peer, job, options.frames);

        peer.prepare_pose(job.scene);
        peer.draw(job.scene);
        const double differing = compare(peer, renderer.render(job.scene, buffers), job, options.pictures);
        all_agree = all_agree && differing <= most_differing;

        // They take turns, so that both meet the same disturbances.
        std::vector<Circle> theirs;
        std::vector<Circle> ours;
        for (int round = 0; round < rounds; ++round) {
            theirs.push_back(time_circle(job.scene, options.frames, &peer, [&](const Scene& now) { peer.draw(now); }));
            ours.push_back(time_circle(job.scene, options.frames, nullptr,
                                       [&](const Scene& now) { renderer.render(now, buffers); }));
        }
        const double ratio = typical(theirs) / typical(ours);
        log_ratios.push_back(std::log(ratio));
        std::cout << "| " << job.name << " | " << with_spread(theirs, 1) << " | " << with_spread(ours, 2) << " | "
                  << format_fixed(ratio, 1) << " | " << format_fixed(100 * differing, 2) << "% | "
                  << (peer.tactics.sorts_chunks ? "chunks" : "whole")
                  << (peer.tactics.depth_first ? ", depth first" : "") << " |" << std::endl;
    }
    std::cout << "| Geometric mean | | | " << format_fixed(std::exp(mean(log_ratios)), 1)
              << " | | |\n\nPeer: " << peer_name << '\n';
    if (!all_agree) fail("the results do not agree: more than ", 100 * most_differing, "% of the pixels differ");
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
