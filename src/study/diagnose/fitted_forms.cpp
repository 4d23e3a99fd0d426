// The mistakes that have a number, which is fitted to the picture. At 0 each of them draws the right one.
#include <glm/trigonometric.hpp>

#include "base/box.h"
#include "base/ranges.h"
#include "base/text.h"
#include "study/diagnose/mistakes.h"
#include "study/diagnose/trial_renderer.h"

namespace scanline::diagnosis {
namespace {

void set_fov(Form& form, double right_fov) {
    const double scale = std::exp(form.numbers.x);
    const double fov = 2 * glm::degrees(std::atan(std::tan(glm::radians(right_fov) / 2) / scale));
    form.value = {fov};
    form.detail = concat("It is ", format_fixed(fov, 1), "°, and should be ", format_number(right_fov, 4), "°.");
    form.draw = [=](Attempt& attempt) {
        Lens lens = lens_of(attempt.scene.camera, attempt.scene.render.size);
        lens.focal *= scale;
        set_lens(attempt.scene, lens);
    };
}

// The numbers say which way it is turned, and by how many radians.
void set_direction(Form& form, int light, const Vec3& right) {
    const Vec3 ahead = glm::normalize(right);
    const Vec3 side = perpendicular(ahead);
    const double angle = glm::length(form.numbers) + 1e-12;
    const Vec3 way = (form.numbers.x * side + form.numbers.y * glm::cross(ahead, side)) / angle;
    const Vec3 turned = glm::normalize(ahead * std::cos(angle) + way * std::sin(angle));
    form.value = {turned.x, turned.y, turned.z};
    form.detail =
        concat("Light ", light, " shines along ", format_fixed(turned.x, 2), ", ", format_fixed(turned.y, 2), ", ",
               format_fixed(turned.z, 2), ", which is ",
               format_fixed(glm::degrees(std::acos(std::clamp(glm::dot(turned, ahead), -1.0, 1.0))), 0), "° off.");
    form.draw = [=](Attempt& attempt) { attempt.scene.lights[light].direction = turned * glm::length(right); };
}

void set_ambient(Form& form, const Color& right) {
    const double level = (right.r + right.g + right.b) / 3;
    const double own = std::max(level + form.numbers.x / 2, 0.0);
    form.value = {own};
    form.detail = concat("It is ", format_number(own, 2), ", and should be ", format_number(level, 3), '.');
    form.draw = [=](Attempt& attempt) {
        attempt.scene.render.ambient = level > 0 ? right * (own / level) : Color{own};
    };
}

void set_gain(Form& form) {
    const double gain = std::exp(form.numbers.x);
    form.value = {gain};
    form.detail = concat("They are ", format_number(gain, 3), " times as strong.");
    form.draw = [=](Attempt& attempt) {
        for (Light& light : attempt.scene.lights) light.intensity *= gain;
    };
}

// With several exponents in the scene, all are multiplied alike.
void set_shininess(Form& form, double right) {
    const double factor = std::exp(form.numbers.x);
    form.value = {right * factor};
    form.detail = concat("It is ", format_number(right * factor, 3), " where it should be ", right, '.');
    form.draw = [=](Attempt& attempt) {
        for (auto& [name, material] : attempt.scene.materials)
            material.shininess = std::min(material.shininess * factor, 1e5);
    };
}

}  // namespace

Form Form::with(Vec2 other_numbers) const {
    Form changed = *this;
    changed.numbers = glm::clamp(other_numbers, -4.0, 4.0);
    refit(changed);
    return changed;
}

std::vector<Form> fitted_forms_for(const Scene& scene, bool has_lit_picture) {
    std::vector<Form> forms;
    const auto add = [&](std::string_view name, int count, std::function<void(Form&)> refit) {
        forms.push_back(
            Form{.mistake = &mistake_named(name), .number_count = count, .refit = std::move(refit)}.with({0, 0}));
    };
    if (scene.camera.projection == Projection::perspective && !scene.camera.intrinsics) {
        add("other-fov", 1, [fov = scene.camera.fov.value_or(usual_fov)](Form& form) { set_fov(form, fov); });
        forms.back().shapes_outline = true;
    }
    if (!has_lit_picture) return forms;
    add("other-ambient", 1, [right = scene.render.ambient](Form& form) { set_ambient(form, right); });
    add("other-gain", 1, set_gain);
    const auto shiny = ranges::find_if(scene.materials, [](const auto& entry) {
        return (entry.second.model == Model::phong || entry.second.model == Model::blinn) &&
               entry.second.ks != Color{0};
    });
    if (shiny != scene.materials.end())
        add("other-shininess", 1, [right = shiny->second.shininess](Form& form) { set_shininess(form, right); });
    for (int i = 0; i < std::min<int>(3, static_cast<int>(scene.lights.size())); ++i) {
        if (scene.lights[i].type == LightType::directional)
            add("other-light-direction", 2,
                [i, right = scene.lights[i].direction](Form& form) { set_direction(form, i, right); });
    }
    return forms;
}

}  // namespace scanline::diagnosis
