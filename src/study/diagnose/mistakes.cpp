#include "study/diagnose/mistakes.h"

#include <array>
#include <cassert>

#include "base/ranges.h"

namespace scanline::diagnosis {
namespace {

constexpr TourStop normals_stop{"the vertex normals", "docs/tour.md#before-the-pipeline-vertex-normals"};
constexpr TourStop transform_stop{"stage 1, transform", "docs/tour.md#1-transform"};
constexpr TourStop clip_stop{"stage 2, clip", "docs/tour.md#2-clip"};
constexpr TourStop project_stop{"stage 3, project", "docs/tour.md#3-project"};
constexpr TourStop cull_stop{"stage 4, cull", "docs/tour.md#4-cull"};
constexpr TourStop lighting_stop{"the lighting", "docs/tour.md#the-program-lights-the-corners"};
constexpr TourStop spans_stop{"stage 6, spans", "docs/tour.md#6-spans"};
constexpr TourStop interpolate_stop{"stage 7, interpolate", "docs/tour.md#7-interpolate"};
constexpr TourStop depth_stop{"stage 8, depth test", "docs/tour.md#8-depth-test"};
constexpr TourStop file_stop{"the writing of the file", "docs/tour.md#after-the-pipeline-the-file"};
constexpr TourStop program_stop{"the program", "docs/tour.md#other-programs-and-targets"};
constexpr TourStop texture_stop{"the texture lookup", "docs/reflection.md#textures"};
constexpr TourStop shadow_stop{"the shadow test", "docs/shadows.md"};

constexpr auto mistake_table = std::to_array<Mistake>({
    {"flipped-y", "The picture is upside down. y runs up in the scene, but a file's first row is its top one.",
     transform_stop, "camera-to-file"},
    {"mirrored-x", "Left and right are swapped, as when the camera's right is up × forward and not forward × up.",
     transform_stop, "camera-to-file"},
    {"half-pixel",
     "Pixels are not sampled at their centres. The first centre lies half a pixel in from the frame's edge.",
     transform_stop, "antialiasing"},
    {"horizontal-fov",
     "The field of view is taken across the width. It is the angle from the bottom of the frame to the top.",
     transform_stop, "camera-to-file"},
    {"fov-angle", "The focal length is not 1/tan(half the field of view), with the angle in radians.", transform_stop,
     "camera-to-file"},
    {"other-fov", "The field of view is not the scene's.", transform_stop, "camera-to-file"},
    {"aspect-ratio", "The picture is stretched. The projection must divide x by width/height, as a real number.",
     transform_stop, "camera-to-file"},
    {"no-near-clipping",
     "Triangles are not cut at the near plane. A corner behind the eye has a negative w, and cannot be divided by it.",
     clip_stop, "camera-to-file"},
    {"clipped-values",
     "A corner that clipping makes is in the right place, but mixes what it carries by 1 - t where it should by t.",
     clip_stop, "camera-to-file"},
    {"rounded-vertices", "Corners are moved to whole pixels before they are scanned. Keep their fractions.",
     project_stop, "antialiasing"},
    {"wrong-faces-culled",
     "The wrong faces are left out. A front face runs counter-clockwise as seen, and the sign of that area changes "
     "when y runs down.",
     cull_stop, "camera-to-file"},
    {"span-ends", "Spans start or end a pixel off. They run from ceil(x_left) up to but not including ceil(x_right).",
     spans_stop, "scan-conversion"},
    {"bounding-box",
     "A triangle's bounding box stops short, which leaves cracks. Its loops must include the last column and the last "
     "row.",
     spans_stop, "scan-conversion"},
    {"coarse-scan",
     "Edges, and the values between them, are a pixel or two out of place. That comes of keeping corners and the ends "
     "of spans as integers.",
     spans_stop, "scan-conversion"},
    {"active-edges",
     "In each row the active edges must be sorted by x, taken two at a time, and then moved on by their slopes.",
     spans_stop, "turning-quad"},
    {"no-antialiasing", "Each pixel has one sample, and the scene asks for more.", spans_stop, "antialiasing"},
    {"screen-interpolation",
     "Values are interpolated as if they were linear across the screen. Only value/w and 1/w are.", interpolate_stop,
     "perspective"},
    {"perspective-weights",
     "The correction for perspective is wrong. Interpolate value/w and 1/w on the screen, and divide.",
     interpolate_stop, "perspective"},
    {"barycentric-order",
     "The barycentric weights go to the wrong corners. A corner's weight is the area of the part that lies opposite "
     "it.",
     interpolate_stop, "scan-conversion"},
    {"no-depth-test", "Whatever is drawn last is seen. The depth is not tested, or is never stored.", depth_stop,
     "visibility"},
    {"reversed-depth-test", "The farthest surface is seen. The depth test compares the wrong way round.", depth_stop,
     "visibility"},
    {"other-depth", "The buffer does not hold the depth along the view axis, in world units.", depth_stop,
     "visibility"},
    {"other-shading", "This is another shading than the scene asks for.", program_stop, "mach-bands"},
    {"other-normals", "The vertex normals are not averaged as the scene asks.", normals_stop, "creases"},
    {"crease-test",
     "The wrong edges are creases. Compare the dot product of the faces' normals with the cosine of the angle.",
     normals_stop, "creases"},
    {"normals-not-unit", "Normals are not made unit length before they are lit, so N·L is not a cosine.", lighting_stop,
     "shading-and-lighting"},
    {"normal-matrix",
     "Normals are not transformed by the inverse transpose of the model matrix, so they leave their surface's right "
     "angle.",
     transform_stop, "camera-to-file"},
    {"reversed-light",
     "L is reversed. It points from the surface to the light, against the way that the light travels.", lighting_stop,
     "terms"},
    {"light-space", "A light is in another space than the surface that it lights.", lighting_stop, "camera-to-file"},
    {"light-not-unit", "L is not made unit length, so N·L is not a cosine.", lighting_stop, "terms"},
    {"other-light-direction", "A light does not shine the way that the scene says.", lighting_stop, "terms"},
    {"other-attenuation", "Light fades by the wrong power of the distance r. It is divided by c0 + c1 r + c2 r².",
     lighting_stop, "terms"},
    {"other-gain", "The lights' strength is not the scene's.", lighting_stop, "terms"},
    {"other-ambient", "The ambient light is not the scene's.", lighting_stop, "terms"},
    {"ambient-per-light", "The ambient term is added once for each light. It belongs outside the loop over them.",
     lighting_stop, "terms"},
    {"reversed-normals",
     "N·L has the wrong sign. The normals point inwards, as when a cross product is taken in the other order; or L is "
     "reversed there alone.",
     normals_stop, "two-sided"},
    {"unflipped-normals", "A face that is seen from behind is lit with the normal of its front.", lighting_stop,
     "two-sided"},
    {"unclamped-diffuse", "N·L is not clamped at 0 where a surface faces away from a light.", lighting_stop, "terms"},
    {"other-highlight",
     "The highlight is the other model's. Phong's is (R·V)^n and Blinn's is (N·H)^n, which is wider.", lighting_stop,
     "shininess"},
    {"reversed-view", "V is reversed, or R is. V points from the surface to the eye, and R = 2(N·L)N − L.",
     lighting_stop, "shininess"},
    {"constant-view", "V is the same all over. In perspective it points from each point of the surface to the eye.",
     lighting_stop, "shininess"},
    {"eye-space", "The eye is in another space than the surface, so V is wrong and the highlights are out of place.",
     lighting_stop, "shininess"},
    {"other-shininess", "The highlight's exponent is not the material's.", lighting_stop, "shininess"},
    {"half-vector-not-unit", "H is not made unit length, so N·H is not a cosine.", lighting_stop, "shininess"},
    {"highlight-from-behind", "There is a highlight where the light is behind the surface. It must be 0 where N·L ≤ 0.",
     lighting_stop, "terms"},
    {"missing-term", "A part of the lighting equation is left out.", lighting_stop, "terms"},
    {"term-color",
     "A term has the wrong colour. The ambient and the diffuse one take the surface's, and the highlight the light's.",
     lighting_stop, "terms"},
    {"flipped-texture", "The texture is flipped. v points up, but a picture's first row is its top one.", texture_stop,
     "textures"},
    {"other-filter", "Textures are read with another filter than the scene asks for.", texture_stop, "textures"},
    {"texture-gamma",
     "Texels and vertex colours are used as they are stored. They must be decoded from sRGB before they are lit.",
     texture_stop, "camera-to-file"},
    {"no-shadows", "Nothing casts a shadow, though the scene asks for them.", shadow_stop, "shadow-maps"},
    {"reversed-shadows",
     "What should be lit is in shadow, and the reverse. The shadow test compares the wrong way round.", shadow_stop,
     "shadow-maps"},
    {"shadowed-ambient", "Shadows take the ambient light away too. They block only the light that casts them.",
     shadow_stop, "terms"},
    {"flipped-shadow-map", "The shadow map is read upside down. It must be read with the y by which it was drawn.",
     shadow_stop, "shadow-maps"},
    {"stencil-count",
     "All is in shadow, as when the counts never cancel. A volume's front and back polygons count with opposite signs.",
     shadow_stop, "shadow-volumes"},
    {"shadow-acne",
     "Lit surfaces shadow themselves in stripes or specks. The shadow test needs a bias, or a larger one.", shadow_stop,
     "shadow-maps"},
    {"other-background", "The picture does not start out filled with the scene's background colour.", depth_stop,
     "camera-to-file"},
    {"no-gamma",
     "Light is written as it is, so the picture is too dark. An 8-bit file holds it along the sRGB curve: 0.5 becomes "
     "188.",
     file_stop, "camera-to-file"},
    {"gamma-twice", "The sRGB curve is applied once more than the scene asks, so the picture is washed out.", file_stop,
     "camera-to-file"},
    {"other-gamma", "A plain power stands in for the sRGB curve. It is close, but many levels off in the dark parts.",
     file_stop, "camera-to-file"},
    {"swapped-red-blue", "Red and blue are swapped, as when BGR bytes go into an RGB file.", file_stop,
     "camera-to-file"},
    {"wrapped-colors", "Levels are not clamped before they become bytes, so those past 255 start again from 0.",
     file_stop, "camera-to-file"},
});

}  // namespace

std::span<const Mistake> known_mistakes() {
    return mistake_table;
}

const Mistake& mistake_named(std::string_view name) {
    const auto found = ranges::find(mistake_table, name, &Mistake::name);
    assert(found != mistake_table.end());
    return *found;
}

}  // namespace scanline::diagnosis
