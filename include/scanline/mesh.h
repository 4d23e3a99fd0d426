// Polygon meshes, as a file or a program gives them. The renderer splits the polygons and computes missing normals.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "scanline/material.h"
#include "scanline/types.h"

namespace scanline {

/// Indices into a Mesh's arrays; -1 for none.
struct Corner {
    int position = 0;
    int uv = -1;
    int normal = -1;
};

enum class Primitive {
    polygon,  ///< Convex or not. Its corners run counter-clockwise when seen from the front.
    line,     ///< From each corner to the next.
    point,    ///< At each corner.
};

struct Face {
    int first_corner = 0;
    int corner_count = 0;
    int material = -1;        ///< Index into Mesh::materials; -1 for the default material.
    int smoothing_group = 0;  ///< 0 is "off", which makes the face flat if any other face has a group.
    Primitive primitive = Primitive::polygon;
    int part = -1;  ///< Index into Mesh::parts; -1 for none.
};

struct NamedMaterial {
    std::string name;
    Material material;
};

class MeshSource;

struct Mesh {
    /// An OBJ file's object or group, or another format's node. Its faces already stand where it puts them.
    struct Part {
        std::string name;
        int parent = -1;    ///< From glTF alone. The rest come from 3MF too.
        Mat4 transform{1};  ///< From its own space to the mesh's.
        int copy_of = -1;   ///< A part whose faces it shows again, in its own space. They are stored only once.
    };

    std::vector<Vec3> positions;
    std::vector<Color> colors;  ///< In linear light. One for each position, or none.
    std::vector<Vec2> uvs;
    std::vector<Vec3> normals;
    std::vector<Corner> corners;
    std::vector<Face> faces;
    std::vector<NamedMaterial> materials;

    std::vector<std::string> files;     ///< The libraries and textures that were read with it.
    std::vector<std::string> repairs;   ///< What the reader had to mend.
    std::vector<std::string> warnings;  ///< What it could not mend, such as a missing texture.

    bool is_machined = false;       ///< A part cut into triangles, as in STL: its large flat faces are to shade flat.
    bool colors_were_srgb = false;  ///< The file held `colors` as sRGB: see Object::vertex_colors.
    Mat4 file_from_mesh{1};         ///< Undoes the turn that stood the file's up axis along +Y: see Object::own_axes.

    std::vector<double> alphas;    ///< One for each position, or none. They multiply a texture's alpha.
    std::vector<Vec2> second_uvs;  ///< One for each of `uvs`, or none: see Texture::second_uv.
    /// One for each of `normals`, or none: the way u grows. v grows along w * cross(normal, tangent). Zero is computed.
    std::vector<Vec4> tangents;

    std::vector<Part> parts;

    /// The rest of a glTF file: its animations, variants, scenes, cameras and lights. A scene's settings choose among
    /// them.
    std::shared_ptr<const MeshSource> source;

    bool is_z_up = false;  ///< It stands on a printer's bed, as in STL and 3MF: see Camera::auto_up.

    Face& add_face(std::span<const Corner> face_corners);
    [[nodiscard]] std::span<const Corner> corners_of(const Face& face) const {
        return std::span(corners).subspan(face.first_corner, face.corner_count);
    }
};

enum class Shape { sphere, cylinder, cone, torus, cube, plane, superquadric };

/// A shape with exact normals that fits the cube from -1 to 1 and has +Y as its axis. `segments` counts the polygons
/// around a round shape (3 or more), or along a side of the cube or the plane. `roundness` holds the superquadric's
/// exponents, north to south and east to west: 1 is round, towards 0 square, 2 pointed.
Mesh make_shape(Shape shape, int segments, Vec2 roundness = Vec2{0.4});

}  // namespace scanline
