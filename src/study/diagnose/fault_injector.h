// Draws a scene as a renderer with some mistakes would.
#pragma once

#include "study/diagnose/account.h"
#include "study/diagnose/submission.h"

namespace scanline::diagnosis {

class FaultInjector {
public:
    /// The scene's camera and lights must be placed. Throws UsageError if one of its conventions is unknown.
    FaultInjector(Renderer& renderer, Scene scene);

    /// With materials of its own, and a transparent background made black.
    [[nodiscard]] const Scene& scene() const { return scene_; }
    [[nodiscard]] Renderer& renderer() const { return renderer_; }
    [[nodiscard]] bool crosses_near();

    /// Those that it can draw, with the scene's conventions marked.
    std::vector<Form> forms(const Evidence& evidence);

    [[nodiscard]] Attempt attempt_at(const Account& account) const;
    [[nodiscard]] Output output_of(const Account& account) const;

    /// The scene's engine, with no mistake. It keeps its frames.
    [[nodiscard]] TrialRenderer& right_renderer() const { return *right_; }
    std::unique_ptr<TrialRenderer> faulty_renderer_of(const Account& account);

    /// Calls `use` with each account's index and renderer. Unless that is an engine, the calls run side by side.
    void try_each(const std::vector<Account>& accounts, const std::function<void(std::size_t, TrialRenderer&)>& use);

    /// Whether the faulty stages and program, when they have no fault, draw what the engine does.
    bool faulty_code_serves();

    /// What that renderer writes. With no mistake, the right files.
    Submission draw(const Account& account = {});

private:
    Renderer& renderer_;
    Scene scene_;
    Cache cache_;
    std::unique_ptr<TrialRenderer> right_;
    std::optional<Submission> right_files_;
    std::optional<bool> faulty_code_serves_;
};

}  // namespace scanline::diagnosis
