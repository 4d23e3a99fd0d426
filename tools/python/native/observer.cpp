#include "python/native/observer.h"

namespace scanline::python {
namespace {

class PythonObserver final : public Observer {
public:
    explicit PythonObserver(const py::Object& methods)
        : steps_(py::import_module("scanline._observer")), methods_(methods.as<std::map<std::string, py::Object>>()) {}

    void begin_pass(const PassStep& step) override { tell("begin_pass", step); }
    void polygon(const PolygonStep& step) override { tell("polygon", step); }
    void edge_table(std::span<const EdgeStep> edges) override { tell("edge_table", edges); }
    void span(const SpanStep& step) override { tell("span", step); }
    void fragment(const FragmentStep& step) override { tell("fragment", step); }
    void shaded(const ShadingStep& step) override { tell("shaded", step); }
    void ray(const RayStep& step) override { tell("ray", step); }

    bool follows(int x, int y) override {
        if (!methods_.contains("follows")) return false;
        const py::GilLock lock;
        return methods_["follows"](x, y).as<bool>();
    }

private:
    template <class Step>
    void tell(const std::string& method, const Step& step) {
        const auto found = methods_.find(method);
        if (found == methods_.end()) return;
        const py::GilLock lock;
        found->second(of(step));
    }

    template <class... Fields>
    py::Object make(const char* type, const Fields&... fields) const {
        return steps_.attribute(type)(of(fields)...);
    }

    template <class Plain>
    requires std::is_arithmetic_v<Plain> || std::is_convertible_v<Plain, std::string_view>
    static py::Object of(const Plain& value) { return py::to_python(value); }

    template <glm::length_t Count>
    static py::Object of(const glm::vec<Count, double>& vector) {
        return to_tuple(vector);
    }

    template <class Step>
    [[nodiscard]] py::Object of(std::span<const Step> steps) const {
        py::Object list = py::new_list();
        for (const Step& step : steps) list.append(of(step));
        return tuple_of(list);
    }

    [[nodiscard]] py::Object of(const PassStep& s) const {
        constexpr std::array kinds{"shadow_map", "depth", "shadow_volume", "color"};
        return make("PassStep", kinds[static_cast<int>(s.kind)], s.width, s.height, s.light, s.sample, s.layer);
    }

    [[nodiscard]] py::Object of(const Interpolated& s) const {
        return make("Interpolated", s.depth, s.position, s.normal, s.uv, s.intensity);
    }

    [[nodiscard]] py::Object of(const CornerStep& s) const {
        return make("CornerStep", s.object_position, s.view_position, s.clip_position, s.screen_position, s.values);
    }

    [[nodiscard]] py::Object of(const PolygonStep& s) const {
        constexpr std::array fates{"drawn", "culled", "outside", "no_area"};
        return make("PolygonStep", s.object, s.face, s.piece, fates[static_cast<int>(s.fate)], s.front_facing,
                    s.was_clipped, s.corners, s.clipped);
    }

    [[nodiscard]] py::Object of(const EdgeStep& s) const {
        return make("EdgeStep", s.top_corner, s.bottom_corner, s.first_row, s.end_row, s.x, s.slope);
    }

    [[nodiscard]] py::Object of(const SpanEnd& s) const {
        return make("SpanEnd", s.edge, s.fraction, s.weight, s.values);
    }

    [[nodiscard]] py::Object of(const SpanStep& s) const {
        return make("SpanStep", s.y, s.first_x, s.end_x, s.left, s.right);
    }

    [[nodiscard]] py::Object of(const FragmentStep& s) const {
        return make("FragmentStep", s.x, s.y, s.depth, s.stored_depth, s.cut_out, s.passed, s.count);
    }

    [[nodiscard]] py::Object of(const LightStep& s) const {
        return make("LightStep", s.light, s.to_light, s.attenuation, s.n_dot_l, s.visible, s.diffuse, s.specular);
    }

    [[nodiscard]] py::Object of(const ShadingStep& s) const {
        return make("ShadingStep", s.x, s.y, s.fraction, s.weight, s.values, s.normal, s.surface, s.emission, s.ambient,
                    s.lights, s.color, s.opacity, s.transmitted);
    }

    [[nodiscard]] py::Object of(const RayStep& s) const {
        constexpr std::array kinds{"primary", "reflected", "refracted", "continued"};
        return make("RayStep", kinds[static_cast<int>(s.kind)], s.sample, s.bounce, s.origin, s.direction, s.weight,
                    s.object, s.face, s.distance, s.normal, s.color, std::span(s.lights));
    }

    py::Object steps_;
    std::map<std::string, py::Object> methods_;
};

}  // namespace

std::unique_ptr<Observer> make_observer(const py::Object& methods) {
    return std::make_unique<PythonObserver>(methods);
}

}  // namespace scanline::python
