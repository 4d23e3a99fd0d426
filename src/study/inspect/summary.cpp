#include "study/inspect/summary.h"

#include <set>

#include <iomanip>

#include "base/ranges.h"
#include "render/renderer/placement.h"
#include "render/scene/camera.h"
#include "render/scene/materials.h"
#include "render/scene/mesh_source.h"
#include "render/world/cache.h"
#include "schema/setting.h"

namespace scanline {
namespace {

using Counts = std::vector<std::pair<std::string, long long>>;

Counts count_parts(const Mesh& mesh, const Geometry& geometry) {
    const auto edges = [&](EdgeKind kind) {
        return ranges::count_if(geometry.edges, [kind](const PolygonEdge& edge) { return edge.kind == kind; });
    };
    const long long polygons = ranges::count(mesh.faces, Primitive::polygon, &Face::primitive);
    return {{"vertices", std::ssize(mesh.positions)},
            {"faces", polygons},
            {"triangles", std::ssize(geometry.triangles)},
            {"degenerate_faces", polygons - geometry.surface_polygon_count() - geometry.repeat_count},
            {"edges", std::ssize(geometry.edges)},
            {"open_edges", edges(EdgeKind::open)},
            {"non_manifold_edges", edges(EdgeKind::non_manifold)},
            {"creases", edges(EdgeKind::crease)},
            {"normals", std::ssize(mesh.normals)},
            {"uvs", std::ssize(mesh.uvs)},
            {"colors", std::ssize(mesh.colors)},
            {"doubled_faces", std::ssize(geometry.reverse_of) + geometry.repeat_count},
            {"lines", std::ssize(geometry.points_and_lines) - geometry.drawn_point_count},
            {"points", geometry.drawn_point_count}};
}

// A copy of a part stores nothing, but its faces are drawn.
Counts count_with_copies(const Mesh& mesh, const PreparedMesh& prepared) {
    Counts counts = count_parts(mesh, prepared.geometry);
    std::map<int, long long> polygons;
    for (const Face& face : mesh.faces) polygons[face.part] += face.primitive == Primitive::polygon ? 1 : 0;
    for (auto& [name, count] : counts) {
        for (const PartCopy& copy : prepared.copies) {
            if (name == "faces") count += polygons[mesh.parts[copy.part].copy_of];
            if (name == "triangles") count += std::ssize(prepared.originals[copy.original].geometry.triangles);
        }
    }
    return counts;
}

template <class Owner>
std::string value_of(const Owner& owner, std::string_view name) {
    const Setting<Owner>& setting = find_setting<Owner>(name);
    return format_value(setting, setting.get(owner), 4);
}

// Each material by its name, with the settings in which it differs from the default.
void add_materials(const Scene& scene, const Object& object, const Geometry& geometry, Json& list) {
    const std::vector<MaterialSlot> slots = material_slots(scene, object);
    for (const Submesh& submesh : geometry.submeshes) {
        const MaterialSlot& slot = slots[submesh.slot];
        const Material& material = *slot.material;
        Json entry{{"name", object.material.empty() ? slot.name : object.material}};
        for (const Setting<Material>& setting : settings_of<Material>()) {
            if (setting.name == "model" || setting.get(material) != setting.get({}))
                entry[setting.name] = value_of(material, setting.name);
        }
        if (std::find(list.begin(), list.end(), entry) == list.end()) list.push_back(entry);
    }
}

// What the settings can choose in the objects' files.
void add_choices(const Scene& scene, Json& summary) {
    const CamerasAndLights cameras_and_lights = cameras_and_lights_of(scene);
    for (const char* key : {"parts", "animations", "variants", "file_scenes"}) summary[key] = Json::array();
    summary["file_cameras"] = cameras_and_lights.camera_names;
    summary["file_lights"] = cameras_and_lights.lights.size();
    for (const Object& object : scene.objects) {
        if (!object.mesh) continue;
        for (const Mesh::Part& part : object.mesh->parts)
            summary["parts"].push_back({{"name", part.name}, {"parent", part.parent}, {"copy_of", part.copy_of}});
        const MeshSource* source = source_of(object);
        if (source == nullptr) continue;
        for (int i = 0; i < std::ssize(source->animations); ++i)
            summary["animations"].push_back({{"name", source->animations[i]}, {"seconds", source->duration(i)}});
        for (const std::string& name : source->variants) summary["variants"].push_back(name);
        for (const std::string& name : source->scenes) summary["file_scenes"].push_back(name);
    }
}

std::string point_text(const Json& point) {
    return concat(format_number(point[0], 9), ", ", format_number(point[1], 9), ", ", format_number(point[2], 9));
}

std::string choices_text(const Json& summary) {
    std::ostringstream out;
    const auto row = [&](std::string_view label, const std::string& text) {
        out << std::left << std::setw(20) << label << text << '\n';
    };
    const Json& parts = summary["parts"];
    const auto copies =
        std::count_if(parts.begin(), parts.end(), [](const Json& part) { return part["copy_of"] >= 0; });
    if (!parts.empty())
        row("parts", concat(count_of(std::ssize(parts), ""),
                            copies > 0 ? concat(", of which ", copies, " show another's faces again") : ""));
    for (int i = 0; const Json& animation : summary["animations"])
        row(concat("animation ", i++),
            concat(quote(animation["name"].get<std::string>()), ", ", format_number(animation["seconds"], 4), " s"));
    for (const std::string kind : {"variant", "file_scene", "file_camera"}) {
        for (int i = 0; const Json& name : summary[kind + 's'])
            row(concat(replace_all(kind, "_", " "), ' ', i++), quote(name.get<std::string>()));
    }
    if (summary["file_lights"] > 0) row("file lights", summary["file_lights"].dump());
    return out.str();
}

}  // namespace

Json summarise(const Scene& given) {
    const Scene scene = frozen(given);
    Json summary;
    for (const auto& [name, zero] : count_parts({}, {})) summary[name] = zero;
    Json objects = Json::array();
    Json materials = Json::array();
    Json repairs = Json::array();
    Json warnings = Json::array();
    Cache cache;
    std::set<const Mesh*> listed;
    for (const Object& object : scene.objects) {
        const std::shared_ptr<const Mesh> mesh = mesh_of(object);
        const PreparedMesh& prepared = cache.mesh(object, scene.render);
        Json entry{{"source", object.shape ? value_of(object, "shape") : object.mesh_file}};
        for (const auto& [name, count] : count_with_copies(*mesh, prepared)) {
            entry[name] = count;
            summary[name] = summary[name].get<long long>() + count;
        }
        objects.push_back(entry);
        add_materials(scene, object, prepared.geometry, materials);
        if (!object.mesh || !listed.insert(mesh.get()).second) continue;
        for (const std::string& repair : mesh->repairs) repairs.push_back(repair);
        for (const std::string& warning : mesh->warnings) warnings.push_back(warning);
        if (const long long doubled = entry["doubled_faces"]; doubled > 0)
            repairs.push_back(
                concat(object.mesh_file, ": drew ", count_of(doubled, "doubled face"), " only from the front"));
        if (const long long skipped = entry["degenerate_faces"]; skipped > 0) {
            repairs.push_back(concat(object.mesh_file, ": skipped ", count_of(skipped, "degenerate face")));
        }
    }
    const Box bounds = scene_bounds(scene);
    const Viewpoint viewpoint = viewpoint_of(scene.camera);
    summary["bounds"] = {
        {"min", to_array(bounds.low)}, {"max", to_array(bounds.high)}, {"size", to_array(bounds.size())}};
    summary["camera"] = {{"eye", to_array(viewpoint.eye)},
                         {"target", to_array(scene.camera.target.value_or(viewpoint.eye - viewpoint.back))}};
    summary["lights"] = scene.lights.size();
    add_choices(given, summary);
    summary["objects"] = objects;
    summary["materials"] = materials;
    summary["repairs"] = repairs;
    summary["warnings"] = warnings;
    return summary;
}

std::string summary_text(const Json& summary) {
    std::ostringstream out;
    const auto row = [&](std::string_view label) -> std::ostream& {
        return out << std::left << std::setw(20) << label;
    };
    for (std::size_t i = 0; i < summary["objects"].size(); ++i) {
        const Json& object = summary["objects"][i];
        row(concat("object ", i)) << object["source"].get<std::string>() << " ("
                                  << count_of(object["triangles"], "triangle") << ")\n";
    }
    for (const auto& [name, zero] : count_parts({}, {})) {
        row(replace_all(replace_all(name, "_", " "), "non ", "non-")) << count_of(summary[name], "") << '\n';
    }
    row("bounds") << point_text(summary["bounds"]["min"]) << "  to  " << point_text(summary["bounds"]["max"]) << '\n';
    row("size") << point_text(summary["bounds"]["size"]) << '\n';
    row("camera") << point_text(summary["camera"]["eye"]) << "  looking at  " << point_text(summary["camera"]["target"])
                  << '\n';
    row("lights") << summary["lights"] << '\n' << choices_text(summary);
    for (const Json& material : summary["materials"]) {
        row("material") << material["name"].get<std::string>() << ':';
        for (const auto& item : material.items()) {
            if (item.key() != "name") out << ' ' << item.key() << '=' << item.value().get<std::string>();
        }
        out << '\n';
    }
    if (summary["repairs"].empty()) row("repairs") << "none\n";
    for (const Json& repair : summary["repairs"]) row("repair") << repair.get<std::string>() << '\n';
    for (const Json& warning : summary["warnings"]) row("warning") << warning.get<std::string>() << '\n';
    return out.str();
}

}  // namespace scanline
