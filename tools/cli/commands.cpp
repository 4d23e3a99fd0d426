#include "cli/commands.h"

#include <iostream>

#include "io/overrides.h"
#include "study/summary.h"
#include "study/timing.h"

namespace scanline::cli {

void print_warnings(Assets& assets) {
    for (const std::string& warning : assets.take_warnings()) std::cerr << "scanline: warning: " << warning << '\n';
}

Scene open_scene(const std::string& input, Assets& assets) {
    Scene scene = open_input(input, assets);
    print_warnings(assets);
    return scene;
}

Scene finished_scene(const SceneArguments& arguments) {
    Assets assets;
    Scene scene = finish_scene(open_scene(arguments.input, assets), arguments.overrides, assets);
    print_warnings(assets);
    return scene;
}

void print_error(std::string_view message) {
    std::cerr << "scanline: " << message << '\n';
}

void print_result(std::string_view text) {
    if (!(std::cout << text << std::flush)) fail("cannot write to standard output");
}

void announce(const std::string& path) {
    std::cerr << "wrote " << path << '\n';
}

Override split_assignment(const std::string& text, std::string_view form) {
    const std::size_t equals = text.find('=');
    if (equals == std::string::npos || equals == 0) fail<UsageError>("expected ", form, ", not ", quote(text));
    return {std::string(trim(text.substr(0, equals))), text.substr(equals + 1)};
}

int run_info(const SceneArguments& scene, bool json) {
    print_result((json ? summary_json : summary_text)(finished_scene(scene)));
    return 0;
}

int run_bench(const SceneArguments& scene, int frames, bool json) {
    Renderer renderer(scene.renderer);
    const Scene finished = finished_scene(scene);
    print_result((json ? timing_json : timing_text)(time_frames(renderer, finished, frames), finished, scene.renderer));
    return 0;
}

}  // namespace scanline::cli
