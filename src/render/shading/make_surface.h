// From a Material, as the user gives it, to the Surface that the formulas read.
#pragma once

#include <functional>

#include "render/reflection/surface.h"

namespace scanline {

using MipmapSource = std::function<const Mipmap&(const std::shared_ptr<const Picture>&, TexelKind)>;

Surface make_surface(const Material& material, const RenderSettings& render, const MipmapSource& mipmap_of,
                     bool has_vertex_alpha = false);

}  // namespace scanline
