// What a reflection model says of itself. Each model has a file in this folder, with this and its formula.
#pragma once

#include "base/text.h"
#include "scanline/material.h"

namespace scanline {

struct ModelInfo {
    std::string_view name;
    /// Those keys that it reads, of the ones that only some models do. The others get a "no effect" warning.
    std::string_view settings;
    /// As `explain` writes it, which first works out each symbol in it: see derive_reflection.cpp.
    std::string_view formula;
    bool is_brdf = false;      // The formula is f, so specular = pi f N.L. Otherwise it is `specular` itself.
    bool has_fresnel = false;  // The highlight is F0 head on, and turns white at grazing angles.
    double usual_ks = 0;       // For a mesh that has no material, if the clay's would not suit.

    [[nodiscard]] bool reads(std::string_view setting) const { return has_word(settings, setting); }

    /// Whether it is anisotropic whatever its settings.
    [[nodiscard]] bool has_tangent() const { return reads("tangent") && !reads("anisotropy"); }
};

const ModelInfo& info_of(Model model);

/// In the order of the enumeration.
Names model_names();

}  // namespace scanline
