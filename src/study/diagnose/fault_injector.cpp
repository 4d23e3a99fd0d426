#include "study/diagnose/fault_injector.h"

#include "base/parallel.h"
#include "base/ranges.h"
#include "base/text.h"
#include "render/scene/materials.h"

namespace scanline::diagnosis {

FaultInjector::FaultInjector(Renderer& renderer, Scene scene) : renderer_(renderer), scene_(std::move(scene)) {
    const std::set<std::string> used = adopt_materials(scene_);
    std::erase_if(scene_.materials, [&](const auto& entry) { return !used.contains(entry.first); });
    if (std::exchange(scene_.render.transparent, false)) {
        scene_.render.background = Color{0};
        for (Light& light : scene_.lights) light.as_background = false;
    }
    right_ = engine_renderer(scene_, renderer);
    Names names;
    for (const Mistake& mistake : known_mistakes()) names.push_back(mistake.name);
    for (std::string& name : scene_.conventions) name = names[require_name("mistake", name, names)];
}

std::vector<Form> FaultInjector::forms(const Evidence& evidence) {
    std::vector<Form> listed = forms_for(scene_, evidence);
    for (Form& form : listed) form.is_allowed = ranges::count(scene_.conventions, form.mistake->name) > 0;
    if (!faulty_code_serves()) std::erase_if(listed, [&](const Form& form) { return attempt_at({form}).has_faults(); });
    return listed;
}

bool FaultInjector::crosses_near() {
    const World world = make_world(scene_, cache_);
    return ranges::any_of(world.instances, [&](const Instance& instance) {
        const Mat4 matrix = world.view.clip_from_world * instance.world_from_normalized;
        return ranges::any_of(instance.geometry().vertices, [&](const Vertex& vertex) {
            const Vec4 clip = matrix * Vec4(vertex.position, 1);
            return clip.z > world.view.nearest * clip.w;
        });
    });
}

Attempt FaultInjector::attempt_at(const Account& account) const {
    Attempt attempt{scene_};
    for (const Form& form : account) {
        if (form.draw) form.draw(attempt);
    }
    return attempt;
}

Output FaultInjector::output_of(const Account& account) const {
    OutputFaults faults;
    for (const Form& form : account) {
        if (form.write) form.write(faults);
    }
    return {scene_, faults};
}

std::unique_ptr<TrialRenderer> FaultInjector::faulty_renderer_of(const Account& account) {
    return faulty_renderer(attempt_at(account), cache_);
}

void FaultInjector::try_each(const std::vector<Account>& accounts,
                             const std::function<void(std::size_t, TrialRenderer&)>& use) {
    if (!faulty_code_serves()) {
        for (std::size_t i = 0; i < accounts.size(); ++i) {
            const bool is_drawn_right = ranges::none_of(accounts[i], [](const Form& form) { return bool(form.draw); });
            use(i, is_drawn_right ? *right_ : *engine_renderer(attempt_at(accounts[i]).scene, renderer_));
        }
        return;
    }
    std::vector<std::unique_ptr<TrialRenderer>> trials;
    trials.reserve(accounts.size());
    for (const Account& account : accounts) trials.push_back(faulty_renderer_of(account));
    parallel_for(static_cast<int>(trials.size()), [&](int i) { use(i, *trials[i]); });
}

bool FaultInjector::faulty_code_serves() {
    if (!faulty_code_serves_) {
        const Submission right = draw();
        const Grader grader(scene_, right);
        const std::unique_ptr<TrialRenderer> trial = faulty_renderer_of({});
        faulty_code_serves_ =
            grader.wrong_among(lattice(right.size()), *trial, output_of({})).size() <= stray_pixels(scene_.render);
    }
    return *faulty_code_serves_;
}

Submission FaultInjector::draw(const Account& account) {
    if (account.empty()) {
        if (!right_files_) right_files_ = written_by(*right_, output_of({}), scene_.render.size);
        return *right_files_;
    }
    const Attempt attempt = attempt_at(account);
    const auto trial =
        attempt.has_faults() ? faulty_renderer(attempt, cache_) : engine_renderer(attempt.scene, renderer_);
    return written_by(*trial, output_of(account), scene_.render.size);
}

}  // namespace scanline::diagnosis
