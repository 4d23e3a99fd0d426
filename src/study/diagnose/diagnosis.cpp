#include "study/diagnose/diagnosis.h"

#include "base/ranges.h"
#include "base/text.h"

namespace scanline::diagnosis {
namespace {

// The faulty code takes more kinds of perturbation than an engine does.
Pixels wrong_pixels(FaultInjector& injector, const Grader& grader, const Account& account = {}) {
    const RenderSettings& render = injector.scene().render;
    Pixels wrong = lattice(render.size);
    if (account.empty()) wrong = grader.wrong_among(wrong, injector.right_renderer(), injector.output_of({}));
    if (wrong.size() <= stray_pixels(render) && account.empty()) return wrong;
    injector.try_each({account}, [&](std::size_t /*index*/, TrialRenderer& trial) {
        wrong = grader.wrong_among(wrong, trial, injector.output_of(account));
    });
    return wrong;
}

// Those that are right for a renderer that shows other surfaces than the nearest.
Pixels showing_hidden_surfaces(FaultInjector& injector, const Grader& grader, const Account& account,
                               const Pixels& pixels) {
    Pixels others = pixels, hidden;
    for (const Form& form : forms_for(injector.scene(), {})) {
        const bool uncovers = form.mistake->name.ends_with("depth-test") || form.mistake->name.ends_with("culled");
        if (uncovers && injector.faulty_code_serves())
            others = grader.wrong_among(others, *injector.faulty_renderer_of(with(account, form)),
                                        injector.output_of(account), true);
    }
    std::set_difference(pixels.begin(), pixels.end(), others.begin(), others.end(), std::back_inserter(hidden),
                        reads_before);
    return hidden;
}

// It cannot be drawn pixel for pixel, so it is not in the search.
Form acne() {
    return {&mistake_named("shadow-acne"), "The pattern is each map's own, so ours differs.", [](Attempt& attempt) {
                attempt.scene.render.shadows = Shadows::map;
                attempt.scene.render.shadow_bias = 0;
                attempt.scene.render.shadow_filter = 1;
            }};
}

bool is_right(FaultInjector& injector, const Submission& submission) {
    return wrong_pixels(injector, Grader(injector.scene(), submission)).size() <= stray_pixels(injector.scene().render);
}

// A mistake in writing a file may spoil only one of the two. So one that is right is set aside.
Submission without_what_is_right(FaultInjector& injector, const Submission& submission, Diagnosis& diagnosis) {
    if (submission.picture.empty() || submission.depth.empty()) return submission;
    Submission picture{submission.picture, {}}, depth{{}, submission.depth, false, submission.depth_error};
    diagnosis.clears_depth = is_right(injector, depth);
    if (diagnosis.clears_depth) {
        diagnosis.notes.emplace_back("The depth buffer is right. Only the picture is wrong.");
        return picture;
    }
    diagnosis.clears_picture = is_right(injector, picture);
    if (!diagnosis.clears_picture) return submission;
    diagnosis.notes.emplace_back("The picture is right. Only the depth buffer is wrong.");
    return depth;
}

// Says what it can of the pixels that are wrong in spite of all that was found.
void describe_rest(FaultInjector& injector, const Submission& submission, Diagnosis& diagnosis) {
    const Grader grader(injector.scene(), submission);
    const Account found = diagnosis.likeliest();
    const Pixels rest = diagnosis.accounts.empty() ? diagnosis.wrong : wrong_pixels(injector, grader, found);
    if (rest.size() <= stray_pixels(injector.scene().render)) return;
    const Discrepancy discrepancy(injector, found, submission, rest);
    if (discrepancy.is_acne()) {
        diagnosis.accounts = {with(mistakes_in(found), acne())};
        return;
    }
    diagnosis.unexplained = static_cast<int>(rest.size());
    diagnosis.fault = discrepancy.first_fault(
        [&](const Pixels& some) { return showing_hidden_surfaces(injector, grader, found, some); });
    if (injector.faulty_code_serves()) return;
    diagnosis.notes.emplace_back(
        "This scene needs more than opaque triangles and a z-buffer. So mistakes inside a stage or the lighting were "
        "not tried, no number was fitted, and it was not asked whether hidden surfaces show.");
}

}  // namespace

Diagnosis diagnose(FaultInjector& injector, const Submission& submission, bool is_reference) {
    const Scene& scene = injector.scene();
    const Image<float>& depth = submission.depth;
    if (!depth.empty() && glm::ivec2(depth.width(), depth.height()) != submission.size())
        fail("the picture and the depth buffer differ in size");
    if (submission.size() != scene.render.size)
        return {{}, false, {}, 0, wrong_size(submission.size(), scene.render.size)};

    const Grader grader(scene, submission);
    const Pixels wrong = wrong_pixels(injector, grader);
    if (wrong.size() <= stray_pixels(scene.render)) return {{}, true, wrong};

    Diagnosis diagnosis{{}, false, wrong};
    if (submission.was_linear) diagnosis.notes.emplace_back("The array's floats were taken as linear light.");
    // With conventions, a file that is right may still lack them, so neither is set aside.
    const Submission searched =
        scene.conventions.empty() ? without_what_is_right(injector, submission, diagnosis) : submission;
    if (!searched.is_blank())  // Too many mistakes would give that.
        static_cast<Finding&>(diagnosis) = find_accounts(injector, searched, is_reference);
    if (!diagnosis.conventions.empty()) diagnosis.wrong = wrong_pixels(injector, grader, diagnosis.conventions);
    diagnosis.matches = diagnosis.wrong.size() <= stray_pixels(scene.render);
    if (diagnosis.matches) diagnosis.accounts.clear();
    describe_rest(injector, diagnosis.accounts.empty() ? submission : searched, diagnosis);
    return diagnosis;
}

}  // namespace scanline::diagnosis
