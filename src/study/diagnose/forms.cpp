// Each form of each mistake, as the small change that makes it.
#include <glm/trigonometric.hpp>

#include "base/ranges.h"
#include "base/srgb.h"
#include "base/text.h"
#include "render/scene/texture_slots.h"
#include "study/diagnose/mistakes.h"
#include "study/diagnose/trial_renderer.h"

namespace scanline::diagnosis {
namespace {

class FormList {
public:
    explicit FormList(const Scene& shown) : scene(shown) {}

    void draw(std::string_view name, std::string_view detail, std::function<void(Attempt&)> change) {
        forms.push_back({&mistake_named(name), std::string(detail), std::move(change), {}});
    }

    template <class Value>
    void write(std::string_view name, std::string_view detail, Value OutputFaults::*fault, Value value) {
        forms.push_back({&mistake_named(name), std::string(detail), {}, [=](OutputFaults& f) { f.*fault = value; }});
    }

    template <class Value>
    void set(std::string_view name, std::string_view detail, Value StageFaults::*fault, Like<Value> value) {
        draw(name, detail, [=](Attempt& attempt) { attempt.stages.*fault = value; });
    }

    template <class Value>
    void set(std::string_view name, std::string_view detail, Value ProgramFaults::*fault, Like<Value> value) {
        draw(name, detail, [=](Attempt& attempt) { attempt.program.*fault = value; });
    }

    // These three add nothing if the scene already has that value.
    template <class Value>
    void set(std::string_view name, std::string_view detail, Value RenderSettings::*setting, Like<Value> value) {
        if (scene.render.*setting == value) return;
        draw(name, detail, [=](Attempt& attempt) { attempt.scene.render.*setting = value; });
    }

    template <class Value>
    void set(std::string_view name, std::string_view detail, Value Material::*setting, Like<Value> value) {
        if (!any_material([&](const Material& material) { return material.*setting != value; })) return;
        materials(name, detail, [=](Material& material) { material.*setting = value; });
    }

    template <class Value>
    void set(std::string_view name, std::string_view detail, Value Object::*setting, Like<Value> value) {
        if (ranges::all_of(scene.objects, [&](const Object& object) { return object.*setting == value; })) return;
        draw(name, detail, [=](Attempt& attempt) {
            for (Object& object : attempt.scene.objects) object.*setting = value;
        });
    }

    void materials(std::string_view name, std::string_view detail, const std::function<void(Material&)>& change) {
        draw(name, detail, [=](Attempt& attempt) {
            for (auto& [key, material] : attempt.scene.materials) change(material);
        });
    }

    void lens(std::string_view name, std::string_view detail, Vec2 scale, Vec2 shift = {0, 0}) {
        draw(name, detail, [=](Attempt& attempt) {
            const Lens right = lens_of(attempt.scene.camera, attempt.scene.render.size);
            set_lens(attempt.scene, {right.perspective, right.focal * scale, right.centre + shift, right.skew});
        });
    }

    bool any_material(const std::function<bool(const Material&)>& test) const {
        return ranges::any_of(scene.materials, [&](const auto& entry) { return test(entry.second); });
    }

    const Scene& scene;
    std::vector<Form> forms;
};

void add_camera_forms(FormList& list) {
    list.write("flipped-y", "", &OutputFaults::flips_y, true);
    list.write("mirrored-x", "", &OutputFaults::mirrors_x, true);
    for (const Vec2 shift :
         {Vec2(0.5, 0.5), {-0.5, -0.5}, {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0}, {-0.5, 0}, {0, 0.5}, {0, -0.5}}) {
        const auto way = [](double by, const char* less, const char* more) {
            return by == 0 ? "" : by < 0 ? less : more;
        };
        list.lens("half-pixel",
                  concat("The picture lies half a pixel too far ", way(shift.x, "left", "right"),
                         shift.x * shift.y == 0 ? "" : " and ", way(shift.y, "up", "down"), '.'),
                  {1, 1}, shift);
    }
    const Camera& camera = list.scene.camera;
    const Vec2 size = list.scene.render.size;
    if (camera.projection != Projection::perspective || camera.intrinsics || std::min(size.x, size.y) < 2) return;
    for (const Vec2 shift : {Vec2(0, 0), {-0.5, -0.5}, {-0.5, 0.5}})
        list.lens("half-pixel", "Here the viewport is a pixel too small, as with width - 1.", (size - 1.0) / size,
                  shift);
    const double aspect = size.x / size.y;
    if (aspect != 1) {
        list.lens("horizontal-fov", "", Vec2{aspect});
        list.lens("aspect-ratio", "Here the ratio is 1.", {aspect, 1});
        list.lens("aspect-ratio", "Here it is height/width.", {aspect * aspect, 1});
    }
    const double fov = camera.fov.value_or(usual_fov);
    const auto add_angle = [&](const char* detail, double radians) {
        const double scale = std::tan(glm::radians(fov) / 2) / std::tan(radians);
        if (std::abs(scale) < 1e-3 || std::abs(scale) > 1e3) return;
        list.lens("fov-angle", detail, Vec2{std::abs(scale)});
        if (scale < 0) list.forms.back().write = [](OutputFaults& faults) { faults.flips_y = faults.mirrors_x = true; };
    };
    add_angle("Here the angle is not halved.", glm::radians(fov));
    add_angle("Here it is in degrees.", fov / 2);
}

void add_interpolation_forms(FormList& list) {
    using Weights = StageFaults::Weights;
    list.set("screen-interpolation", "", &RenderSettings::interpolation, Interpolation::screen);
    list.draw("screen-interpolation", "Here so is the depth.", [](Attempt& attempt) {
        attempt.scene.render.interpolation = Interpolation::screen;
        attempt.stages.depth_is_linear = true;
    });
    list.set("screen-interpolation", "Here only the depth is.", &StageFaults::depth_is_linear, true);
    if (list.scene.render.interpolation == Interpolation::screen) return;
    list.set("perspective-weights", "Here w is taken for 1/w.", &StageFaults::weights, Weights::by_w);
    list.set("perspective-weights", "Here w is taken for 1/w.", &StageFaults::weights, Weights::barycentric_w);
    list.set("perspective-weights", "Here 1/w is itself corrected, though it is linear on the screen.",
             &StageFaults::weights, Weights::corrected_z);
}

void add_clipping_forms(FormList& list) {
    using Near = StageFaults::Near;
    list.set("no-near-clipping", "Here those that cross it are left out whole.", &StageFaults::near,
             Near::drop_crossing);
    list.set("no-near-clipping", "Here they are divided all the same.", &StageFaults::near, Near::divide);
    list.set("clipped-values", "", &StageFaults::swaps_cut_shares, true);
    if (list.scene.camera.projection != Projection::perspective) return;
    list.set("no-near-clipping", "Here those that reach behind the eye are left out whole.", &StageFaults::near,
             Near::drop_behind);
    list.set("no-near-clipping", "Here they are divided all the same.", &StageFaults::near, Near::divide_to_back);
    list.set("no-near-clipping", "Here they are divided all the same.", &StageFaults::near, Near::divide_to_front);
    if (list.scene.camera.near)
        list.draw("no-near-clipping", "Here they are cut only at the eye.",
                  [](Attempt& attempt) { attempt.scene.camera.near.reset(); });
}

void add_barycentric_forms(FormList& list) {
    for (const glm::ivec3 order : {glm::ivec3(1, 2, 0), {2, 0, 1}, {0, 2, 1}, {1, 0, 2}, {2, 1, 0}}) {
        for (const bool early : {false, true}) {
            list.draw("barycentric-order", "", [=](Attempt& attempt) {
                attempt.stages.order = order;
                attempt.stages.orders_early = early;
            });
        }
    }
}

void add_box_forms(FormList& list) {
    for (const float sample_at : {0.5F, 0.0F}) {
        const auto add = [&](const char* detail, bool lacks_column, int row) {
            list.set("bounding-box", detail, &StageFaults::short_box,
                     StageFaults::ShortBox{lacks_column, row, sample_at});
        };
        add("Here it lacks the column.", true, 0);
        for (const int row : {1, -1}) {
            add("Here it lacks the row.", false, row);
            add("Here it lacks both.", true, row);
        }
    }
}

void add_stage_forms(FormList& list) {
    // To the nearest centre or corner; down to a centre; and down to a corner, with y running down or up.
    for (const StageFaults::Rounding rounding : {StageFaults::Rounding{{0.5, 0.5}, {0, 0}},
                                                 {{1, 1}, {-0.5, -0.5}},
                                                 {{0, 0}, {0, 0}},
                                                 {{0.5, 0.5}, {-0.5, -0.5}},
                                                 {{0.5, 0.5}, {-0.5, 0.5}}})
        list.set("rounded-vertices", "", &StageFaults::rounding, rounding);
    list.set("no-depth-test", "", &StageFaults::depth_test, StageFaults::DepthTest::none);
    list.set("reversed-depth-test", "", &StageFaults::depth_test, StageFaults::DepthTest::farthest);
    list.set("wrong-faces-culled", "Here the front ones are culled.", &RenderSettings::cull, Cull::front);
    list.draw("wrong-faces-culled", "Here the back ones are taken for the front.", [](Attempt& attempt) {
        attempt.scene.render.cull = Cull::front;
        attempt.scene.render.sides = Sides::front;
    });
    list.set("wrong-faces-culled", "Here the back ones are culled, and the scene keeps them.", &RenderSettings::cull,
             Cull::back);
    list.set("wrong-faces-culled", "Here none is culled.", &RenderSettings::cull, Cull::none);
    list.set("span-ends", "Here they take one pixel too many on the right.", &StageFaults::span_ends, {0, 1});
    list.set("span-ends", "Here they take one pixel too many on the left.", &StageFaults::span_ends, {-1, 0});
    list.set("span-ends", "Here both ends are rounded down.", &StageFaults::span_ends, {-1, -1});
    list.set("span-ends", "Here they stop one pixel short.", &StageFaults::span_ends, {0, -1});
    if (list.scene.render.polygons != Polygons::whole) return;
    using Edges = StageFaults::ActiveEdges;
    list.set("active-edges", "Here they are not sorted.", &StageFaults::active_edges, Edges::unsorted);
    list.set("active-edges", "Here they never move.", &StageFaults::active_edges, Edges::unmoved);
    list.set("active-edges", "Here all is filled from the first to the last.", &StageFaults::active_edges,
             Edges::unpaired);
}

void add_normal_forms(FormList& list) {
    using Length = ProgramFaults::NormalLength;
    using Matrix = ProgramFaults::NormalMatrix;
    const Scene& scene = list.scene;
    list.set("other-shading", "It is flat shading.", &RenderSettings::shading, Shading::flat);
    list.set("other-shading", "It is Gouraud shading: the corners are lit.", &RenderSettings::shading,
             Shading::gouraud);
    list.set("other-shading", "It is Phong shading: each pixel is lit.", &RenderSettings::shading, Shading::phong);
    if (scene.render.shading == Shading::flat) {
        list.set("other-shading", "Each face is lit at its first corner.", &RenderSettings::flat_at, FlatAt::vertex);
        list.set("other-shading", "Each face is lit at its middle.", &RenderSettings::flat_at, FlatAt::centre);
    }
    for (int mended = 0; mended < 3 && scene.render.shading == Shading::phong; ++mended) {
        constexpr std::array details{"", " R is made unit length afterwards, but already points the wrong way.",
                                     " Only R is made from such an N, and so points the wrong way."};
        list.draw("normals-not-unit", concat("Interpolation has shortened them.", details[mended]),
                  [=](Attempt& attempt) {
                      attempt.program.normal_length = Length::interpolated;
                      attempt.program.renormalizes_r = mended > 0;
                      attempt.program.renormalizes_diffuse = mended > 1;
                  });
    }
    list.set("normal-matrix", "Here they stay in world space, though the lighting is done in view space.",
             &ProgramFaults::normal_matrix, Matrix::without_view);
    if (ranges::any_of(scene.objects,
                       [](const Object& object) { return glm::dmat3(world_from_object(object)) != glm::dmat3{1}; })) {
        list.set("normals-not-unit", "The transform has changed their length.", &ProgramFaults::normal_length,
                 Length::transformed);
        list.set("normal-matrix", "Here they take the model matrix itself.", &ProgramFaults::normal_matrix,
                 Matrix::model);
        list.set("normal-matrix", "Here they are not transformed at all.", &ProgramFaults::normal_matrix, Matrix::none);
        list.set("normal-matrix", "Here they are not transformed at all.", &ProgramFaults::normal_matrix,
                 Matrix::none_in_view);
    }
}

void add_vertex_normal_forms(FormList& list) {
    using Length = ProgramFaults::NormalLength;
    const Scene& scene = list.scene;
    const auto computes_normals = [](const Object& object) {
        return object.normals == Normals::computed || (object.mesh && object.mesh->normals.empty());
    };
    if (scene.render.shading == Shading::flat || ranges::none_of(scene.objects, computes_normals)) return;
    if (ranges::count(scene.objects, Weighting::area, &Object::weighting) > 0)
        list.set("normals-not-unit", "They are still the sums of the faces' normals.", &ProgramFaults::normal_length,
                 Length::summed);
    list.set("other-normals", "Here each has just the last face's.", &ProgramFaults::keeps_last_normal, true);
    list.set("other-normals", "Here every face counts the same.", &Object::weighting, Weighting::uniform);
    list.set("other-normals", "Here each face counts by its area.", &Object::weighting, Weighting::area);
    list.set("other-normals", "Here each face counts by its angle.", &Object::weighting, Weighting::angle);
    list.set("other-normals", "Here they are averaged across creases.", &Object::crease, 180);
    const auto add_crease = [&](const char* detail, double (*cosine)(double)) {
        list.draw("crease-test", detail, [=](Attempt& attempt) {
            for (Object& object : attempt.scene.objects)
                object.crease = glm::degrees(std::acos(std::min(cosine(object.crease), 1.0)));
        });
    };
    add_crease("Here cos is given degrees.", [](double crease) { return std::cos(crease); });
    add_crease("Here the dot product is compared with the angle itself.",
               [](double crease) { return glm::radians(crease); });
}

void add_highlight_forms(FormList& list) {
    const auto shines_as = [&](Model model) {
        return list.any_material(
            [&](const Material& material) { return material.model == model && material.ks != Color{0}; });
    };
    const auto add_swap = [&](Model from, Model to, const char* detail) {
        if (!shines_as(from)) return;
        list.materials("other-highlight", detail, [=](Material& material) {
            if (material.model == from) material.model = to;
        });
    };
    add_swap(Model::phong, Model::blinn, "Here it is Blinn's.");
    add_swap(Model::blinn, Model::phong, "Here it is Phong's.");
    if (shines_as(Model::phong) && shines_as(Model::blinn)) {
        list.materials("other-highlight", "Here the two are swapped.", [](Material& material) {
            if (material.model == Model::phong || material.model == Model::blinn)
                material.model = material.model == Model::phong ? Model::blinn : Model::phong;
        });
    }
    list.set("missing-term", "It is the highlight.", &Material::ks, Color{0});
    if (!shines_as(Model::phong) && !shines_as(Model::blinn)) return;
    list.set("term-color", "Here the highlight takes the surface's colour.", &Material::metallic, 1);
    list.set("reversed-view", "", &ProgramFaults::to_eye, ProgramFaults::ToEye::reversed);
    if (list.scene.camera.projection == Projection::perspective) {
        list.set("constant-view", "", &ProgramFaults::to_eye, ProgramFaults::ToEye::from_origin);
        list.set("constant-view", "", &ProgramFaults::to_eye, ProgramFaults::ToEye::along_axis);
    }
    list.set("highlight-from-behind", "", &ProgramFaults::shines_from_behind, true);
    list.set("eye-space", "Here its place in the world is used in view space, where it is at the origin.",
             &ProgramFaults::to_eye, ProgramFaults::ToEye::to_world_eye);
    list.set("eye-space", "Here it is taken to be at the origin, though the lighting is done in world space.",
             &ProgramFaults::to_eye, ProgramFaults::ToEye::to_origin);
    list.set("half-vector-not-unit", "Here it is L + V.", &ProgramFaults::half, ProgramFaults::Half::sum);
    list.set("half-vector-not-unit", "Here it is (L + V)/2.", &ProgramFaults::half, ProgramFaults::Half::mean);
    list.set("half-vector-not-unit", "Here it is V that is not, when it is added to L.", &ProgramFaults::half,
             ProgramFaults::Half::long_v);
}

void add_light_vector_forms(FormList& list) {
    const auto add_space = [&](const char* detail, const Mat4& matrix, double direction_w) {
        list.draw("light-space", detail, [=](Attempt& attempt) {
            for (Light& light : attempt.scene.lights) {
                const Vec3 direction = matrix * Vec4(light.direction, direction_w);
                if (direction != Vec3{0}) light.direction = direction;
                light.position = matrix * Vec4(light.position, 1);
            }
        });
    };
    const Mat4 view = viewpoint_of(list.scene.camera).view_from_world();
    add_space("Here world coordinates are used in view space, so it follows the camera.", glm::inverse(view), 0);
    add_space("Here it is moved to view space, and the surface is not.", view, 0);
    list.draw("light-space", "Here its direction is transformed as if it were a point.", [=](Attempt& attempt) {
        for (Light& light : attempt.scene.lights)
            light.direction -= glm::transpose(glm::dmat3(view)) * Vec3(view[3]) + 1e-9;
    });
    using Length = ProgramFaults::LightLength;
    list.set("light-not-unit", "", &ProgramFaults::light_length, Length::everywhere);
    list.set("light-not-unit", "Here that is so in N·L alone.", &ProgramFaults::light_length, Length::in_diffuse);
    list.set("light-not-unit", "Here that is so in the highlight alone.", &ProgramFaults::light_length,
             Length::in_highlight);
}

void add_attenuation_forms(FormList& list) {
    if (ranges::all_of(list.scene.lights, [](const Light& light) { return light.attenuation == Vec3(1, 0, 0); }))
        return;
    const auto add = [&](const char* name, const char* detail, Vec3 (*changed)(const Vec3&)) {
        list.draw(name, detail, [=](Attempt& attempt) {
            for (Light& light : attempt.scene.lights) light.attenuation = changed(light.attenuation);
        });
    };
    add("missing-term", "It is the attenuation.", [](const Vec3& /*c*/) { return Vec3(1, 0, 0); });
    add("other-attenuation", "Here r stands for r².", [](const Vec3& c) { return Vec3(c[0], c[1] + c[2], 0); });
    add("other-attenuation", "Here r² stands for r.", [](const Vec3& c) { return Vec3(c[0], 0, c[1] + c[2]); });
}

void add_light_forms(FormList& list) {
    const Scene& scene = list.scene;
    const bool has_shadows = scene.render.shadows != Shadows::none;
    const auto put_out = [](Attempt& attempt) {
        for (Light& light : attempt.scene.lights) light.intensity = 0;
    };
    if (scene.render.shadows == Shadows::volume) list.draw("stencil-count", "", put_out);
    if (has_shadows) list.draw("shadow-acne", "Here all of them do so all over, as if it had the wrong sign.", put_out);
    list.draw("missing-term", "It is all but the ambient light.", put_out);
    list.set("reversed-light", "", &ProgramFaults::lights, ProgramFaults::Reversed::all);
    if (ranges::count(scene.lights, LightType::directional, &Light::type) > 0) {
        list.draw("reversed-light", "", [](Attempt& attempt) {
            for (Light& light : attempt.scene.lights) light.direction *= light.type == LightType::directional ? -1 : 1;
        });
        if (has_shadows) list.set("reversed-light", "", &ProgramFaults::lights, ProgramFaults::Reversed::directional);
    }
    list.set("reversed-normals", "", &ProgramFaults::reverses_normals, true);
    list.set("unclamped-diffuse", "There the light is taken away.", &ProgramFaults::clamps_n_l, false);
    list.set("unclamped-diffuse", "There its absolute value is taken.", &RenderSettings::sides, Sides::absolute);
    list.set("unflipped-normals", "", &RenderSettings::sides, Sides::front);
    list.set("missing-term", "It is the ambient light.", &RenderSettings::ambient, Color{0});
    list.materials("term-color", "Here the ambient light lacks the surface's colour.",
                   [](Material& material) { material.ka /= glm::max(material.color, 1e-3); });
    if (const auto count = static_cast<double>(scene.lights.size()); count > 1)
        list.draw("ambient-per-light", "", [=](Attempt& attempt) { attempt.scene.render.ambient *= count; });
    if (!has_shadows) return;
    list.draw("screen-interpolation", "Here so is the position whose shadow is looked up.", [](Attempt& attempt) {
        attempt.scene.render.interpolation = Interpolation::screen;
        attempt.program.shadows_interpolated_position = true;
    });
    list.set("no-shadows", "", &RenderSettings::shadows, Shadows::none);
    list.set("reversed-shadows", "", &ProgramFaults::reverses_shadows, true);
    list.set("shadowed-ambient", "", &ProgramFaults::shadows_ambient, true);
    if (scene.render.shadows == Shadows::map)
        list.set("flipped-shadow-map", "", &ProgramFaults::flips_shadow_map, true);
}

void add_texture_forms(FormList& list) {
    const auto add_flip = [&](int axis, const char* detail) {
        list.materials("flipped-texture", detail, [=](Material& material) {
            for (const TextureSlot& slot : texture_slots) {
                Texture& texture = slot.of(material);
                texture.scale[axis] *= -1;
                texture.offset[axis] = 1 - texture.offset[axis];
                texture.rotation *= -1;
            }
        });
    };
    add_flip(1, "");
    add_flip(0, "Here it is u that runs the wrong way.");
    list.set("other-filter", "Here the nearest texel is taken.", &Material::filter, Filter::nearest);
    list.set("other-filter", "Here it is bilinear, with no mipmap.", &Material::filter, Filter::bilinear);
}

void add_file_forms(FormList& list, bool decodes) {
    list.write("swapped-red-blue", "", &OutputFaults::swaps_red_blue, true);
    list.write("gamma-twice", "", &OutputFaults::extra_encodings, 1);
    list.write("wrapped-colors", "", &OutputFaults::wraps, true);

    if (list.scene.render.gamma != Gamma::srgb) return;
    list.write("no-gamma", "", &OutputFaults::extra_encodings, -1);
    list.write("other-gamma", "Here it is 1/2.2.", &OutputFaults::power, std::optional(1 / 2.2F));
    list.write("other-gamma", "Here it is the square root.", &OutputFaults::power, std::optional(0.5F));
    if (!decodes) return;
    list.set("texture-gamma", "", &RenderSettings::gamma, Gamma::linear);
    list.set("no-gamma", "Nor are texels and vertex colours decoded.", &RenderSettings::gamma, Gamma::linear);
    list.forms.back().write = [](OutputFaults& faults) { faults.extra_encodings = -1; };
}

void add_depth_forms(FormList& list) {
    using Depth = OutputFaults::Depth;
    const Camera& camera = list.scene.camera;
    list.write("other-depth", "It holds z in view space, which is -depth.", &OutputFaults::depth, Depth::negative);
    list.write("other-depth", "It holds 1/depth.", &OutputFaults::depth, Depth::inverse);
    if (camera.projection == Projection::perspective)
        list.write("other-depth", "It holds the distance from the eye.", &OutputFaults::depth, Depth::distance);
    if (!camera.near || !camera.far) return;
    list.write("other-depth", "It runs from 0 at the near plane to 1 at the far one.", &OutputFaults::depth,
               Depth::share_of_range);
    list.write("other-depth", "It holds OpenGL's z/w, from -1 to 1.", &OutputFaults::depth, Depth::opengl_clip);
    list.write("other-depth", "It holds OpenGL's z-buffer, from 0 to 1.", &OutputFaults::depth, Depth::opengl_window);
}

// Returns whether anything in the scene is lit.
bool add_picture_forms(FormList& list) {
    const bool is_textured = list.any_material(has_textures);
    add_file_forms(list, is_textured || ranges::any_of(list.scene.objects, [](const Object& object) {
                             return object.mesh && object.mesh->colors_were_srgb && object.vertex_colors == Gamma::srgb;
                         }));
    list.set("no-antialiasing", "", &RenderSettings::samples, 1);
    if (is_textured) add_texture_forms(list);
    if (!list.any_material([](const Material& material) { return material.model != Model::unlit; })) return false;
    add_highlight_forms(list);
    add_normal_forms(list);
    add_vertex_normal_forms(list);
    add_light_forms(list);
    add_attenuation_forms(list);
    add_light_vector_forms(list);
    return true;
}

}  // namespace

std::vector<Form> forms_for(const Scene& scene, const Evidence& evidence) {
    FormList list(scene);
    add_camera_forms(list);
    if (evidence.crosses_near) add_clipping_forms(list);
    add_stage_forms(list);
    add_box_forms(list);
    for (Form& form : list.forms) form.shapes_outline = true;
    if (scene.camera.projection == Projection::perspective) add_interpolation_forms(list);
    add_barycentric_forms(list);
    list.write("coarse-scan", "", &OutputFaults::is_coarse, true);
    if (evidence.has_depth) add_depth_forms(list);
    const bool is_lit = evidence.has_picture && add_picture_forms(list);
    ranges::copy(fitted_forms_for(scene, is_lit), std::back_inserter(list.forms));
    if (const std::optional<Color>& shown = evidence.background) {
        list.write("other-background", "", &OutputFaults::background, std::optional(glm::vec3(255.0 * *shown)));
        if (scene.render.samples > 1)  // There it is mixed into the edges.
            list.set("other-background", "", &RenderSettings::background,
                     scene.render.gamma == Gamma::srgb ? decode_srgb(*shown) : *shown);
    }
    for (int id = 0; Form & form : list.forms) form.id = id++;
    return std::move(list.forms);
}

}  // namespace scanline::diagnosis
