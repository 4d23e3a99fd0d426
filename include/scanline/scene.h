// What to draw and how. Each field is the scene key of the same name: see docs/settings.md.
// Right-handed, +Y up, angles in degrees.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "scanline/material.h"
#include "scanline/mesh.h"
#include "scanline/types.h"

// <windows.h> defines these two away, and a Camera needs them. Its own FAR and NEAR go on meaning nothing.
#if defined(_WIN32) && defined(near)
#undef near
#undef far
#undef NEAR
#undef FAR
#define NEAR
#define FAR
#endif

namespace scanline {

enum class Engine { fast, textbook, ray };
enum class Shading { flat, gouraud, phong };
enum class FlatAt { centre, vertex };
enum class Interpolation { perspective, screen };
enum class Polygons { split, whole };
enum class Visibility { zbuffer, painter, roberts, appel };
enum class Lines { features, all };
enum class Hidden { omit, dashed };
enum class Cull { none, back, front };
enum class Sides { flip, front, absolute };
enum class Shadows { none, map, volume, ray };
enum class VolumeCount { automatic, z_pass, z_fail };
enum class VolumeExtrude { silhouette, polygons };
enum class Antialias { supersample, multisample };
enum class Accelerator { embree, none, boxes, grid, plain_grid };
enum class Gamma { srgb, linear };
enum class Tone { clamp, neutral };
enum class Overlay { none, wireframe, normals, creases, silhouettes, volumes, triangles };

struct RenderSettings {
    glm::ivec2 size{1280, 720};
    Engine engine = Engine::fast;
    Shading shading = Shading::phong;
    FlatAt flat_at = FlatAt::centre;
    Interpolation interpolation = Interpolation::perspective;
    Polygons polygons = Polygons::split;
    Visibility visibility = Visibility::zbuffer;
    int depth_bits = 32;
    Lines lines = Lines::features;
    Hidden hidden = Hidden::omit;
    Cull cull = Cull::none;
    Sides sides = Sides::flip;

    Shadows shadows = Shadows::none;
    int shadow_size = 2048;
    int shadow_filter = 2;
    double shadow_bias = 1;
    VolumeCount volume_count = VolumeCount::automatic;
    VolumeExtrude volume_extrude = VolumeExtrude::silhouette;
    int stencil_bits = 32;
    std::optional<double> ray_epsilon;  ///< How far from its surface a shadow ray starts; fitted to rounding if absent.

    int samples = 1;
    bool jitter = false;
    int max_depth = 6;
    Gamma gamma = Gamma::srgb;
    Color background{0};
    bool transparent = false;
    Color ambient{0.1};
    Overlay overlay = Overlay::none;

    // These two change only the 8-bit picture, and there only what is lit or is the environment.
    double exposure = 0;  ///< In stops.
    Tone tone = Tone::clamp;

    std::optional<double> time;  ///< Seconds into the animations of the objects' files. At rest when absent.

    Antialias antialias = Antialias::supersample;

    std::optional<Accelerator> accelerator;  ///< When absent, Embree if the build has it, and else boxes.
    bool light_buffer = false;
    double min_weight = 0.001;

    std::string background_image;  ///< The file that `background_picture` came from.
    /// Behind the scene. One of another size is scaled to cover the frame. Must not change once rendered.
    std::shared_ptr<const Picture> background_picture;

    bool ambient_occlusion = false;            ///< Nearby surfaces dim ambient and environment light.
    std::optional<double> occlusion_distance;  ///< How near; a third of the objects' diagonal when absent.
};

enum class Projection { perspective, orthographic, fisheye, equirectangular };
enum class DistortionModel { opencv, thin_prism, fisheye624, fov, division, eucm };  ///< See docs/lenses.md.
enum class PoseAxes { opencv, opengl };  ///< x is to the right. OpenCV has y down and z ahead, OpenGL y up and z back.

/// Whatever is absent is fitted to the scene.
struct Camera {
    std::optional<Vec3> eye;
    std::optional<Vec3> target;
    Vec3 up{0, 1, 0};
    Projection projection = Projection::perspective;
    std::optional<double> fov;     ///< Vertical. 45 when absent, or 30 if the eye is absent too; 180 in a fisheye.
    std::optional<double> height;  ///< World units seen by an orthographic camera.
    std::optional<double> near;
    std::optional<double> far;
    std::optional<Vec4> intrinsics;  ///< fx, fy, cx, cy as in OpenCV. Replaces `fov` and `height`.
    std::optional<Mat4> pose;        ///< Camera to world, in `pose_axes`. Replaces `eye`, `target` and `up`.
    double aperture = 0;             ///< The diameter of the lens, for the ray engine.
    std::optional<double> focus;     ///< The depth that is sharp; that of `target` when absent.

    std::string file_camera;  ///< The name or number of a camera in the objects' files. It fills in what is absent.

    PoseAxes pose_axes = PoseAxes::opencv;
    double skew = 0;  ///< With `intrinsics`: the second entry of their matrix K.

    bool still_lights = false;  ///< Automatic lights are fixed in the world and light every side, whatever the view.
    bool auto_up = true;        ///< An automatic eye turns an `up` of +Y into +Z, if every object is a Mesh::is_z_up.

    std::vector<double> distortion;  ///< Coefficients, in the order that the model gives them.
    DistortionModel distortion_model = DistortionModel::opencv;
};

enum class LightType { directional, point, spot, head, area, sky, environment, file };

struct Light {
    LightType type = LightType::directional;
    Color color{1};
    double intensity = 1;
    Vec3 direction{0, -1, 0};  ///< The way the light travels.
    Vec3 position{0, 3, 0};
    Vec3 attenuation{1, 0, 0};  ///< Constant, linear, quadratic.
    bool clamp_attenuation = false;
    double cutoff = 30;  ///< A spot's half angle.
    double exponent = 0;
    Vec3 edge_u{1, 0, 0};  ///< The sides of an area light, which is centred on `position`.
    Vec3 edge_v{0, 0, 1};  ///< Zero makes it a segment.
    int grid = 4;          ///< An area light or a sky is grid x grid simple lights.
    bool casts_shadow = true;

    /// The file that an environment's `radiance` came from. Without that, "studio" or "sky", or empty for an even
    /// white.
    std::string image;
    /// Linear RGB by latitude and longitude: the top row is +Y, and the middle column -Z. Must not change once
    /// rendered.
    std::shared_ptr<const Image<float>> radiance;
    double rotation = 0;  ///< Of an environment, about +Y.
    bool as_background = false;

    std::optional<double> inner_cutoff;  ///< From this half angle a spot fades out towards `cutoff`.
    std::optional<double> range;         ///< The distance at which the light has faded out.
};

enum class Normals { automatic, computed };
enum class Weighting { angle, uniform, area };

struct Object {
    std::shared_ptr<const Mesh> mesh;  ///< Must not change once it has been rendered.
    std::string mesh_file;             ///< Where `mesh` came from, if from a file.
    std::optional<Shape> shape;        ///< Instead of a mesh.
    std::optional<int> segments;       ///< 32 for round shapes and 1 for the cube and the plane when absent.
    Vec2 roundness{0.4};
    bool exact = false;  ///< The ray engine meets the true sphere or superquadric, not its polygons.

    std::string material;  ///< A key of Scene::materials or a preset; the mesh's own materials when empty.
    /// Replaces single ones of the mesh's own, by name. "NAME#2" is just the second of that name.
    std::map<std::string, std::string> materials;

    bool z_up = false;  ///< Turns the mesh upright before anything else.
    Vec3 scale{1};      ///< Then `rotate` about X, Y and Z in turn, then `translate`.
    Vec3 rotate{0};
    Vec3 translate{0};
    Vec3 motion{0};  ///< How far it moves while the ray engine's shutter is open.

    Normals normals = Normals::automatic;
    double crease = 50;
    Weighting weighting = Weighting::angle;
    bool casts_shadow = true;
    bool decal = false;

    Gamma vertex_colors = Gamma::srgb;  ///< `linear` takes the colours in a file as they are, without decoding them.
    bool own_axes = false;              ///< Keeps the axes of the mesh's file, whichever of them it calls up.
    std::optional<int> point_size;      ///< In pixels. When absent, the more points there are, the smaller.
    int line_width = 1;

    std::optional<Mat4> transform;  ///< Object to world. It follows any `scale`, `rotate` and `translate`.

    // Each is a name or a number in the mesh's file, or empty for the usual one.
    std::string animation;
    std::string variant;
    std::string file_scene;

    std::string name;  ///< In a frame's labels. Its file's or its shape's when empty.

    bool visible = true;  ///< If not, it is left out, and the other objects keep their ids.

    /// New places for all of `mesh`'s positions. It keeps its faces and its creases, so this is much quicker than
    /// another mesh. To move them again, give another vector: one must not change once it has been rendered.
    std::shared_ptr<const std::vector<Vec3>> vertices;

    std::optional<double> point_diameter;  ///< In world units, so that nearer points are larger. Replaces `point_size`.
};

struct Scene {
    RenderSettings render;
    Camera camera;
    std::vector<Light> lights;  ///< Placed automatically when empty.
    std::map<std::string, Material> materials;
    std::vector<Object> objects;
    std::vector<std::string> conventions;  ///< What `diagnose` allows, by the names of its mistakes.
};

/// Fills in the camera's absent eye, target and height, and adds lights if there are none. A `file_camera`, and a light
/// of type `file`, become what they stand for. The renderer does this to each frame that needs it; do it once yourself
/// to keep them still while the objects move.
void place_camera_and_lights(Scene& scene);

/// Centres the objects' box on the origin and scales its longest side to 1, by changing each `transform`.
void normalize_objects(Scene& scene);

/// Cameras spread evenly over a sphere around the target, with `still_lights`. They are as far from it as the scene's
/// eye, or without one far enough to see all the objects from any side.
std::vector<Camera> cameras_around(const Scene& scene, int count);

}  // namespace scanline
