// Which mistakes put the edges where a submission has them. Wrong colours leave edges in their places, so this comes
// first: the file's orientation, the camera, coverage and visibility.
#pragma once

#include "study/diagnose/likeness.h"

namespace scanline::diagnosis {

class OutlineSearch {
public:
    OutlineSearch(FaultInjector& injector, const Submission& submission);

    /// Tries those of the forms that shape outlines.
    [[nodiscard]] Account run(const std::vector<Form>& forms) const;

    /// Gives the field of view, if the account has another, the number that suits the edges best.
    void refine_fov(Account& account) const;

    /// The share of the submission's sharp edges that the account lacks. 1 if there are too few to tell.
    [[nodiscard]] double missed_by(const Account& account) const { return missed_by_each({account}, 0)[0]; }

private:
    struct Edge {
        glm::ivec2 pixel, step;  // It runs between pixel and pixel + step.
        float contrast;
    };

    /// An edge may be `reach` pixels out of place.
    [[nodiscard]] std::vector<double> missed_by_each(const std::vector<Account>& accounts, int reach) const;
    [[nodiscard]] Account best_of(const std::vector<Account>& accounts, int reach) const;
    [[nodiscard]] Account extended(Account account, const std::vector<Form>& forms) const;
    [[nodiscard]] Account with_any_fov(const std::vector<Account>& turns, const Form& fov) const;

    FaultInjector& injector_;
    glm::ivec2 size_;
    std::vector<Edge> edges_;
};

}  // namespace scanline::diagnosis
