#include "python/native/state.h"

#include "commands/script/pickling.h"

namespace scanline::python {
namespace {

constexpr int state_version = 1;

static_assert(sizeof(Vec3) == 24 && sizeof(Corner) == 12 && sizeof(Face) == 24, "_mesh.py lays these out too");

void for_each_array(auto& mesh, const auto& visit) {
    visit("positions", mesh.positions);
    visit("colors", mesh.colors);
    visit("alphas", mesh.alphas);
    visit("uvs", mesh.uvs);
    visit("second_uvs", mesh.second_uvs);
    visit("normals", mesh.normals);
    visit("tangents", mesh.tangents);
    visit("corners", mesh.corners);
    visit("faces", mesh.faces);
}

// What several owners share stays shared, since pickle keeps the identity of objects.
class StateWriter {
public:
    py::Object scene(const Scene& scene) {
        py::Object lights = py::new_list();
        for (const Light& light : scene.lights) {
            py::Object own = settings(light);
            if (light.radiance) own.set("radiance", from_image(*light.radiance));
            lights.append(own);
        }
        py::Object materials = py::new_dict();
        for (const auto& [name, each] : scene.materials) materials.set(py::bytes(name), material(each));
        py::Object objects = py::new_list();
        for (const Object& object : scene.objects) {
            py::Object own = settings(object);
            if (object.mesh) own.set("geometry", once(object.mesh.get(), [&] { return mesh(object.mesh); }));
            if (object.vertices) own.set("vertices", to_bytes<Vec3>(*object.vertices));
            own.set("materials", texts(object.materials));
            objects.append(own);
        }
        py::Object state = py::new_dict();
        state.set("version", state_version);
        state.set("render", settings(scene.render));
        if (scene.render.background_picture) state.set("background", from_image(*scene.render.background_picture));
        state.set("camera", settings(scene.camera));
        state.set("lights", lights);
        state.set("materials", materials);
        state.set("objects", objects);
        py::Object conventions = py::new_list();
        for (const std::string& name : scene.conventions) conventions.append(py::bytes(name));
        state.set("conventions", conventions);
        return state;
    }

    py::Object mesh(const std::shared_ptr<const Mesh>& mesh) {
        py::Object state = py::new_dict();
        state.set("version", state_version);
        if (mesh->source) {
            const Bundle& bundle = packed_source(*mesh);
            state.set("bundle", py::tuple(py::bytes(bundle.file), texts(bundle.contents), texts(bundle.found),
                                          bundle.stores_copies));
            return state;
        }
        for_each_array(*mesh,
                       [&](const char* name, const auto& values) { state.set(name, to_bytes(std::span(values))); });
        py::Object materials = py::new_list();
        for (const NamedMaterial& own : mesh->materials)
            materials.append(py::tuple(py::bytes(own.name), material(own.material)));
        py::Object parts = py::new_list();
        for (const Mesh::Part& part : mesh->parts) parts.append(py::bytes(part.name));
        py::Object placings = py::new_list();
        for (const Mesh::Part& part : mesh->parts)
            placings.append(py::tuple(to_bytes(std::span(&part.transform, 1)), part.copy_of));
        state.set("placings", placings);
        state.set("materials", materials);
        state.set("parts", parts);
        state.set("files", to_paths({mesh->files.begin(), mesh->files.end()}));
        state.set("is_z_up", mesh->is_z_up);
        state.set("is_machined", mesh->is_machined);
        state.set("colors_were_srgb", mesh->colors_were_srgb);
        state.set("file_from_mesh", to_bytes(std::span(&mesh->file_from_mesh, 1)));
        return state;
    }

private:
    static py::Object texts(const std::map<std::string, std::string>& map) {
        py::Object dict = py::new_dict();
        for (const auto& [key, value] : map) dict.set(py::bytes(key), py::bytes(value));
        return dict;
    }

    template <class Owner>
    static py::Object settings(const Owner& owner) {
        static const Owner plain;
        py::Object values = py::new_dict();
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            const Value value = setting.get(owner);
            if (value != setting.get(plain)) values.set(setting.name, py::tuple(value.numbers, py::bytes(value.text)));
        }
        return values;
    }

    py::Object material(const Material& material) {
        py::Object pictures = py::new_dict();
        for (const TextureSlot& slot : texture_slots) {
            if (const Picture* image = slot.of(material).image.get())
                pictures.set(slot.name, once(image, [&] { return from_image(*image); }));
        }
        py::Object state = settings(material);
        state.set("pictures", pictures);
        if (const Image<float>* table = material.brdf_table.get())
            state.set("brdf_table", once(table, [&] { return from_image(*table); }));
        return state;
    }

    py::Object once(const void* shared, const std::function<py::Object()>& make) {
        if (!written_.contains(shared)) written_.emplace(shared, make());
        return written_[shared];
    }

    std::map<const void*, py::Object> written_;
};

class StateReader {
public:
    Scene scene(const py::Object& state) {
        check_version(state);
        Scene scene{settings<RenderSettings>(state["render"]), settings<Camera>(state["camera"])};
        if (state.contains("conventions")) scene.conventions = state["conventions"].as<std::vector<std::string>>();
        if (state.contains("background"))
            scene.render.background_picture =
                std::make_shared<const Picture>(to_image<std::uint8_t>(state["background"]));
        for (const py::Object& own : state["lights"].as<std::vector<py::Object>>()) {
            Light& light = scene.lights.emplace_back(settings<Light>(own));
            if (own.contains("radiance"))
                light.radiance = std::make_shared<const Image<float>>(to_image<float>(own["radiance"]));
        }
        for (const auto& [name, own] : state["materials"].as<std::map<std::string, py::Object>>())
            scene.materials[name] = material(own);
        for (const py::Object& own : state["objects"].as<std::vector<py::Object>>()) {
            Object& object = scene.objects.emplace_back(settings<Object>(own));
            object.materials = own["materials"].as<Texts>();
            if (own.contains("vertices"))
                object.vertices = std::make_shared<const std::vector<Vec3>>(from_bytes<Vec3>(own["vertices"]));
            if (!own.contains("geometry")) continue;
            std::shared_ptr<const Mesh>& shared = meshes_[own["geometry"].get()];
            object.mesh = shared = shared ? shared : mesh(own["geometry"]);
        }
        return scene;
    }

    std::shared_ptr<const Mesh> mesh(const py::Object& state) {
        check_version(state);
        if (state.contains("bundle")) {
            Bundle bundle;
            std::tie(bundle.file, bundle.contents, bundle.found, bundle.stores_copies) =
                state["bundle"].as<std::tuple<std::string, Texts, Texts, bool>>();
            return unpacked_source(std::move(bundle));
        }
        const auto mesh = std::make_shared<Mesh>();
        const auto get = [&](const char* key, auto absent) {
            return state.contains(key) ? state[key].as<decltype(absent)>() : absent;
        };
        for_each_array(*mesh, [&]<class T>(const char* name, std::vector<T>& values) {
            if (state.contains(name)) values = from_bytes<T>(state[name]);
        });
        if (state.contains("indices"))
            set_even_faces(*mesh, state["indices"].as<std::string_view>(), state["corners_each"].as<int>());
        for (const auto& [name, own] : get("materials", std::vector<std::pair<std::string, py::Object>>{}))
            mesh->materials.push_back({name, material(own)});
        for (const std::string& name : get("parts", std::vector<std::string>{})) mesh->parts.push_back({name});
        std::size_t index = 0;
        for (const auto& [transform, copy_of] : get("placings", std::vector<std::pair<py::Object, int>>{})) {
            mesh->parts.at(index).transform = from_bytes<Mat4>(transform).at(0);
            mesh->parts.at(index++).copy_of = copy_of;
        }
        mesh->files = get("files", std::vector<std::string>{});
        mesh->is_z_up = get("is_z_up", false);
        mesh->is_machined = get("is_machined", false);
        mesh->colors_were_srgb = get("colors_were_srgb", false);
        if (state.contains("file_from_mesh")) mesh->file_from_mesh = from_bytes<Mat4>(state["file_from_mesh"]).at(0);
        check_unpickled(*mesh);
        return mesh;
    }

private:
    using Texts = std::map<std::string, std::string>;

    static void check_version(const py::Object& state) {
        if (state["version"].as<int>() != state_version) fail("this was pickled by a later release of scanline");
    }

    template <class Owner>
    static Owner settings(const py::Object& values) {
        Owner owner;
        for (const Setting<Owner>& setting : settings_of<Owner>()) {
            const char* name = setting.name.c_str();
            if (!values.contains(name)) continue;
            const auto [numbers, text] = values[name].as<std::pair<std::vector<double>, std::string>>();
            assign(owner, setting, {numbers, text});
        }
        return owner;
    }

    Material material(const py::Object& state) {
        auto material = settings<Material>(state);
        if (state.contains("brdf_table"))
            material.brdf_table = std::make_shared<const Image<float>>(to_image<float>(state["brdf_table"]));
        const py::Object pictures = state["pictures"];
        for (const TextureSlot& slot : texture_slots) {
            if (!pictures.contains(slot.name)) continue;
            std::shared_ptr<const Picture>& shared = pictures_[pictures[slot.name].get()];
            if (!shared) shared = std::make_shared<const Picture>(to_image<std::uint8_t>(pictures[slot.name]));
            slot.of(material).image = shared;
        }
        return material;
    }

    std::map<PyObject*, std::shared_ptr<const Mesh>> meshes_;
    std::map<PyObject*, std::shared_ptr<const Picture>> pictures_;
};

}  // namespace

py::Object mesh_state(const std::shared_ptr<const Mesh>& mesh) {
    return StateWriter().mesh(mesh);
}

py::Object mesh_array(const Mesh& mesh, const std::string& wanted) {
    py::Object bytes;
    for_each_array(mesh, [&](const char* name, const auto& values) {
        if (name == wanted) bytes = to_bytes(std::span(values));
    });
    return bytes;
}

py::Object scene_state(const Scene& scene) {
    return StateWriter().scene(scene);
}

std::shared_ptr<const Mesh> mesh_from_state(const py::Object& state) {
    return StateReader().mesh(state);
}

Scene scene_from_state(const py::Object& state) {
    return StateReader().scene(state);
}

}  // namespace scanline::python
