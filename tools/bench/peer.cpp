#include "bench/peer.h"

#include <algorithm>
#include <glm/gtc/type_ptr.hpp>
#include <utility>

#include "base/ranges.h"
#include "base/text.h"
#include "bench/gl_objects.h"
#include "render/scene/materials.h"
#include "render/shadows/shadow_volume.h"

namespace scanline::bench {
namespace {

// Row 0 stays the top row, so the picture needs no flipping, and front faces run clockwise.
Mat4 gl_projection(const View& view, double nearest, double farthest) {
    const double depth_scale = -2 / (nearest - farthest);
    const Mat4 rows{Vec4(2.0 / view.width, 0, 0, 1.0 / view.width - 1),
                    Vec4(0, 2.0 / view.height, 0, 1.0 / view.height - 1),
                    Vec4(0, 0, depth_scale, 1 - depth_scale * farthest), Vec4(0, 0, 0, 1)};
    return glm::transpose(rows) * view.clip_from_world;
}

void check_supported(const World& world) {
    const RenderSettings& settings = world.settings;
    const auto refuse = [](bool present, std::string_view what) {
        if (present) fail("the peer's shaders do not do ", what);
    };
    refuse(settings.samples > 1 && (settings.samples != 4 || !world.multisamples),
           "antialiasing other than 4 multisamples");
    refuse(settings.shadows == Shadows::map && settings.shadow_filter > 2, "shadow filters wider than 2");
    refuse(settings.shadows > Shadows::volume, "shadow rays");
    for (const Instance& instance : world.instances)
        refuse(!instance.opaque || instance.decal_rank > 0, "transparency or decals");
    for (const Surface& surface : world.surfaces) {
        refuse(surface.has_varnish() || surface.tilts_normal() || surface.specular_map || surface.emission_map,
               "varnish, or maps other than colour");
        refuse(surface.colors_light(), "tables or layers");
    }
}

// Those that may be in view, nearest first.
void draw_chunks(const Part& part, const Mat4& to_clip) {
    std::vector<std::pair<double, const Chunk*>> seen;
    for (const Chunk& chunk : part.chunks) {
        Box inside;  // How far its corners are within the left and bottom planes, and the near one.
        Box beyond;  // How far they are past the other three.
        for (const Vec3& corner : chunk.bounds.corners()) {
            const Vec4 clip = to_clip * Vec4(corner, 1);
            inside.add(Vec3(clip) + clip.w);
            beyond.add(Vec3(clip) - clip.w);
        }
        if (glm::all(glm::greaterThan(inside.high, Vec3{0})) && glm::all(glm::lessThan(beyond.low, Vec3{0})))
            seen.emplace_back(inside.low.z + inside.high.z, &chunk);
    }
    ranges::sort(seen);
    std::vector<GLsizei> counts;
    std::vector<const void*> offsets;
    for (const auto& [depth, chunk] : seen) {
        counts.push_back(chunk->index_count);
        offsets.push_back(
            reinterpret_cast<const void*>(chunk->first_index * sizeof(GLuint)));  // NOLINT(performance-no-int-to-ptr)
    }
    glMultiDrawElements(GL_TRIANGLES, counts.data(), GL_UNSIGNED_INT, offsets.data(),
                        static_cast<GLsizei>(counts.size()));
}

}  // namespace

class Peer::State {
public:
    State(const Scene& scene, bool draws_ids) : size_(scene.render.size), draws_ids_(draws_ids) {
        constexpr std::array attributes{
            OSMESA_PROFILE, OSMESA_CORE_PROFILE, OSMESA_CONTEXT_MAJOR_VERSION, 3, OSMESA_CONTEXT_MINOR_VERSION, 3, 0};
        context_.reset(OSMesaCreateContextAttribs(attributes.data(), nullptr));
        if (!context_ || OSMesaMakeCurrent(context_.get(), &window_pixel_, GL_UNSIGNED_BYTE, 1, 1) == 0)
            fail("OSMesa gives no OpenGL 3.3 context");
        const World world = make_world(scene, cache_);
        check_supported(world);
        first_unit_ = world.space.unit;
        if (world.settings.shadows == Shadows::map) prepare_shadows(world, shadows_);
        shadows_.resize(world.lights.size());
        make_framebuffers(world);
        depth_program_ = link_program(depth_shader());
        volume_array_ = generate(glGenVertexArrays);
        volume_buffer_ = generate(glGenBuffers);
        make_draws(scene, world);
    }

    void prepare_pose(const Scene& scene) {
        cache_.begin_frame();
        const World world = make_world(scene, cache_);
        for (const PeerDraw& draw : draws_) {
            if (!scene.objects[draw.instance].vertices) continue;
            std::vector<glm::vec3>& positions = uploads_[draw.part.buffers[0]];
            std::vector<glm::vec3>& normals = uploads_[draw.part.buffers[1]];
            positions.clear();
            normals.clear();
            for (const int source : draw.part.sources) {
                const Vertex& vertex = world.instances[draw.instance].geometry().vertices[source];
                positions.push_back(vertex.position);
                normals.push_back(vertex.normal);
            }
        }
    }

    void draw(const Scene& scene, Tactics tactics) {
        for (const auto& [buffer, values] : uploads_) {
            glBindBuffer(GL_ARRAY_BUFFER, buffer);
            glBufferSubData(GL_ARRAY_BUFFER, 0, static_cast<GLsizeiptr>(values.size() * sizeof(glm::vec3)),
                            values.data());
        }
        const World world = make_world(scene, cache_);
        sorts_chunks_ = tactics.sorts_chunks;
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LESS);
        if (world.settings.shadows == Shadows::map) draw_maps(world);
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
        glViewport(0, 0, size_.x, size_.y);
        constexpr std::array<GLint, 4> no_face{-1};
        const glm::vec3 background = world.settings.background;
        glClearColor(background.r, background.g, background.b, 1);
        glClear((draws_ids_ ? 0 : GL_COLOR_BUFFER_BIT) | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        if (draws_ids_) glClearBufferiv(GL_COLOR, 0, no_face.data());
        sort_draws(world);
        if (tactics.depth_first) draw_depth(world);
        draw_pass(world, 0);
        glDepthMask(GL_TRUE);
        for (std::size_t pass = 1; pass < passes_.size(); ++pass) draw_through_volume(world, pass);
        if (resolved_framebuffer_ != 0) {
            glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved_framebuffer_);
            glBlitFramebuffer(0, 0, size_.x, size_.y, 0, 0, size_.x, size_.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
            glBindFramebuffer(GL_READ_FRAMEBUFFER, resolved_framebuffer_);
        }
        glFinish();
        if (const GLenum error = glGetError(); error != GL_NO_ERROR) fail("OpenGL error ", error);
    }

    template <class T>
    [[nodiscard]] Image<T> read_back(int channels, GLenum format, GLenum type) const {
        Image<T> image(size_.x, size_.y, channels);
        glReadPixels(0, 0, size_.x, size_.y, format, type, image.values().data());
        return image;
    }

private:
    struct PeerDraw {
        int instance = 0;
        Part part;
        GLuint texture = 0;
        std::vector<GLuint> programs;  // For each pass.
    };

    void make_framebuffers(const World& world) {
        const auto attach = [&](GLenum format, GLenum place, int samples) {
            const GLuint buffer = generate(glGenRenderbuffers);
            glBindRenderbuffer(GL_RENDERBUFFER, buffer);
            glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size_.x, size_.y);
            glFramebufferRenderbuffer(GL_FRAMEBUFFER, place, GL_RENDERBUFFER, buffer);
        };
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_ = generate(glGenFramebuffers));
        const bool srgb = world.settings.gamma == Gamma::srgb;
        const bool has_stencil = world.settings.shadows == Shadows::volume;
        const GLenum color_format = srgb ? GL_SRGB8_ALPHA8 : GL_RGBA8;
        const int samples = world.multisamples ? world.settings.samples : 0;
        attach(draws_ids_ ? GL_R32I : color_format, GL_COLOR_ATTACHMENT0, samples);
        attach(has_stencil ? GL_DEPTH24_STENCIL8 : GL_DEPTH_COMPONENT32F,
               has_stencil ? GL_DEPTH_STENCIL_ATTACHMENT : GL_DEPTH_ATTACHMENT, samples);
        if (world.multisamples) {
            glBindFramebuffer(GL_FRAMEBUFFER, resolved_framebuffer_ = generate(glGenFramebuffers));
            attach(color_format, GL_COLOR_ATTACHMENT0, 0);
        }
        if (srgb) glEnable(GL_FRAMEBUFFER_SRGB);

        glBindFramebuffer(GL_FRAMEBUFFER, map_framebuffer_ = generate(glGenFramebuffers));
        glDrawBuffer(GL_NONE);
        for (std::size_t i = 0; i < shadows_.size(); ++i) {
            map_textures_.push_back(generate(glGenTextures));
            if (shadows_[i].maps.empty()) continue;
            const int size = shadows_[i].maps[0].view.width;
            const GLenum target = shadows_[i].maps.size() > 1 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D;
            glActiveTexture(GL_TEXTURE1 + i);
            glBindTexture(target, map_textures_.back());
            if (target == GL_TEXTURE_2D)
                glTexImage2D(target, 0, GL_DEPTH_COMPONENT32F, size, size, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
            if (target != GL_TEXTURE_2D)
                glTexImage3D(target, 0, GL_DEPTH_COMPONENT32F, size, size, 6, 0, GL_DEPTH_COMPONENT, GL_FLOAT, nullptr);
            for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER}) {
                glTexParameteri(target, filter, world.settings.shadow_filter > 1 ? GL_LINEAR : GL_NEAREST);
            }
            for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
                glTexParameteri(target, axis, GL_CLAMP_TO_EDGE);
            glTexParameteri(target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
        }
        glActiveTexture(GL_TEXTURE0);
    }

    void make_draws(const Scene& scene, const World& world) {
        passes_.emplace_back();
        for (int i = 0; i < std::ssize(world.lights); ++i) {
            if (world.settings.shadows == Shadows::volume && world.lights[i].casts_shadow) {
                passes_.push_back({false, {i}});
            } else {
                passes_[0].lights.push_back(i);
            }
        }
        std::map<std::pair<const PreparedMesh*, int>, Part> parts;
        std::map<std::string, GLuint> programs;
        std::map<int, GLuint> textures;
        for (int index = 0; index < std::ssize(world.draws); ++index) {
            const Draw& source = world.draws[index];
            if (source.is_points_or_lines) fail("the peer draws no lines or points");
            const Instance& instance = world.instances[source.instance];
            const Object& object = scene.objects[instance.object];
            const int submesh = index - instance.first_draw;
            const int slot = instance.geometry().submeshes[submesh].slot;
            Part& part = parts[{instance.mesh, submesh}];
            if (part.array == 0) part = (draws_ids_ ? make_id_part : make_part)(instance, submesh);
            GLuint& texture = textures[source.surface];
            if (texture == 0 && world.surfaces[source.surface].color_map) {
                texture = make_texture(*material_slots(scene, object)[slot].material, world.settings.gamma);
            }
            PeerDraw& draw = draws_.emplace_back(PeerDraw{source.instance, part, texture, {}});
            for (const Terms& terms : passes_) {
                const ShaderSource shader =
                    draws_ids_ ? id_shader()
                               : color_shader(world, shadows_, instance, world.surfaces[source.surface], terms);
                GLuint& program = programs[shader.vertex + shader.fragment];
                if (program == 0) program = link_program(shader);
                draw.programs.push_back(program);
            }
        }
    }

    void draw_part(const Part& part, const Instance& instance, Cull cull, GLuint program,
                   const Mat4& projection) const {
        const Mat4 to_clip = projection * instance.world_from_normalized;
        set_matrix(program, "to_clip", to_clip);
        (cull == Cull::none ? glDisable : glEnable)(GL_CULL_FACE);
        glCullFace(cull == Cull::front ? GL_FRONT : GL_BACK);
        glFrontFace(instance.mirrored ? GL_CCW : GL_CW);
        glBindVertexArray(part.array);
        if (sorts_chunks_) return draw_chunks(part, to_clip);
        glDrawElements(GL_TRIANGLES, part.index_count, GL_UNSIGNED_INT, nullptr);
    }

    static Mat4 map_projection(const View& view) {
        return view.perspective ? gl_projection(view, 1e3, 0) : gl_projection(view, 0, -4);
    }

    static Mat4 camera_projection(const World& world) {
        return gl_projection(world.view, world.view.nearest, world.view.farthest);
    }

    void draw_maps(const World& world) {
        prepare_shadows(world, shadows_);
        glBindFramebuffer(GL_FRAMEBUFFER, map_framebuffer_);
        glUseProgram(depth_program_);
        for (std::size_t i = 0; i < shadows_.size(); ++i) {
            for (int face = 0; face < std::ssize(shadows_[i].maps); ++face) {
                const View& view = shadows_[i].maps[face].view;
                if (shadows_[i].maps.size() == 1)
                    glFramebufferTexture(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, map_textures_[i], 0);
                if (shadows_[i].maps.size() > 1)
                    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, map_textures_[i], 0, face);
                glViewport(0, 0, view.width, view.height);
                glClear(GL_DEPTH_BUFFER_BIT);
                for (const PeerDraw& draw : draws_) {
                    const Casting casting = shadows_[i].casting[draw.instance];
                    if (casting == Casting::none) continue;
                    const Instance& instance = world.instances[draw.instance];
                    draw_part(draw.part, instance, casting == Casting::facing_light ? Cull::back : Cull::none,
                              depth_program_, map_projection(view));
                }
            }
        }
    }

    void set_frame_uniforms(const World& world, GLuint program) const {
        const auto place = [&](const std::string& name) { return glGetUniformLocation(program, name.c_str()); };
        glUniform1f(place("scale"), static_cast<float>(world.space.unit / first_unit_));
        glUniform3fv(place("back"), 1, glm::value_ptr(-world.view.forward));
        const Mat4 to_texture{Vec4(0.5, 0, 0, 0), Vec4(0, 0.5, 0, 0), Vec4(0, 0, 0.5, 0), Vec4(0.5, 0.5, 0.5, 1)};
        for (int i = 0; i < std::ssize(world.lights); ++i) {
            glUniform3fv(place(concat("places[", i, ']')), 1, glm::value_ptr(world.lights[i].position));
            for (std::size_t face = 0; face < shadows_[i].maps.size(); ++face) {
                const View& view = shadows_[i].maps[face].view;
                glUniform1i(place(concat("map", i)), 1 + i);
                glUniform1f(
                    place(concat("offsets[", i, ']')),
                    static_cast<float>(world.settings.shadow_bias * world.settings.shadow_filter / view.lens.focal.x));
                set_matrix(program, concat("to_map", i, '[', face, ']'), to_texture * map_projection(view));
            }
        }
    }

    // Front to back, so that early depth tests spare the peer what shading they can.
    void sort_draws(const World& world) {
        ranges::stable_sort(draws_, {}, [&](const PeerDraw& draw) {
            const Box& bounds = world.instances[draw.instance].bounds;
            return glm::dot(bounds.centre(), Vec3(world.view.forward)) + bounds.radius();
        });
    }

    void draw_depth(const World& world) const {
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        glUseProgram(depth_program_);
        for (const PeerDraw& draw : draws_)
            draw_part(draw.part, world.instances[draw.instance], world.settings.cull, depth_program_,
                      camera_projection(world));
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        glDepthFunc(GL_LEQUAL);
        glDepthMask(GL_FALSE);
    }

    void draw_pass(const World& world, std::size_t pass) const {
        GLuint current = 0;
        for (const PeerDraw& draw : draws_) {
            const Instance& instance = world.instances[draw.instance];
            const GLuint program = draw.programs[pass];
            if (std::exchange(current, program) != program) {
                glUseProgram(program);
                set_frame_uniforms(world, program);
            }

            set_matrix(program, "to_world", instance.world_from_normalized);
            glUniformMatrix3fv(glGetUniformLocation(program, "to_normal"), 1, GL_FALSE,
                               glm::value_ptr(instance.normal_matrix));
            glBindTexture(GL_TEXTURE_2D, draw.texture);
            draw_part(draw.part, instance, world.settings.cull, program, camera_projection(world));
        }
    }

    // The same silhouettes as scanline's, by z-pass wherever that is right, with both facings in one draw.
    void count_volume(const World& world, const LightSource& light, const Instance& instance, Casting casting) const {
        const bool z_fail = !z_pass_is_right(world, light, instance, casting);
        const glm::vec4 place = glm::inverse(instance.world_from_normalized) * light.place();
        const auto near = [&](int vertex) { return glm::vec4(instance.geometry().vertices[vertex].position, 1); };
        const auto far = [&](int vertex) { return near(vertex) * place.w - place; };
        std::vector<glm::vec4> corners;
        for (const SilhouetteEdge& edge : silhouette_of(instance, light, casting)) {
            const int a = edge.vertices[edge.weight > 0 ? 0 : 1];
            const int b = edge.vertices[edge.weight > 0 ? 1 : 0];
            for (int copy = 0; copy < std::abs(edge.weight); ++copy) {
                corners.insert(corners.end(), {near(b), near(a), far(a)});
                if (!light.is_directional) corners.insert(corners.end(), {near(b), far(a), far(b)});
            }
        }
        for (std::size_t i = 0; z_fail && i < instance.mesh->adjacency->planes.size(); ++i) {
            auto [a, b, c] = instance.geometry().triangles[i].vertices;
            const bool faces_light = glm::dot(instance.mesh->adjacency->planes[i], place) > 0;
            if (!faces_light && casting == Casting::facing_light) continue;
            if (!faces_light) std::swap(b, c);
            corners.insert(corners.end(), {near(a), near(b), near(c)});
            if (!light.is_directional) corners.insert(corners.end(), {far(c), far(b), far(a)});
        }
        upload(GL_ARRAY_BUFFER, corners, GL_STREAM_DRAW);
        set_matrix(depth_program_, "to_clip", camera_projection(world) * instance.world_from_normalized);
        glFrontFace(instance.mirrored ? GL_CCW : GL_CW);
        (z_fail ? glEnable : glDisable)(GL_DEPTH_CLAMP);
        (z_fail ? glEnable : glDisable)(GL_POLYGON_OFFSET_FILL);
        glPolygonOffset(0.1F, 4);
        glStencilOpSeparate(GL_FRONT, GL_KEEP, z_fail ? GL_DECR_WRAP : GL_KEEP, z_fail ? GL_KEEP : GL_INCR_WRAP);
        glStencilOpSeparate(GL_BACK, GL_KEEP, z_fail ? GL_INCR_WRAP : GL_KEEP, z_fail ? GL_KEEP : GL_DECR_WRAP);
        glDrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(corners.size()));
    }

    void draw_through_volume(const World& world, std::size_t pass) {
        const LightSource& light = world.lights[passes_[pass].lights[0]];
        if (pass > 1) glClear(GL_STENCIL_BUFFER_BIT);
        glEnable(GL_STENCIL_TEST);
        glStencilFunc(GL_ALWAYS, 0, 0xFF);
        glDepthFunc(GL_LESS);
        glDepthMask(GL_FALSE);
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        glDisable(GL_CULL_FACE);
        glUseProgram(depth_program_);
        glBindVertexArray(volume_array_);
        glBindBuffer(GL_ARRAY_BUFFER, volume_buffer_);
        glVertexAttribPointer(0, 4, GL_FLOAT, GL_FALSE, 0, nullptr);
        glEnableVertexAttribArray(0);
        const std::vector<Casting> casting = casting_for(world, light);
        for (std::size_t i = 0; i < casting.size(); ++i) {
            if (casting[i] != Casting::none) count_volume(world, light, world.instances[i], casting[i]);
        }
        for (const GLenum state : {GL_DEPTH_CLAMP, GL_POLYGON_OFFSET_FILL}) glDisable(state);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
        glStencilFunc(GL_EQUAL, 0, 0xFF);
        glStencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
        glDepthFunc(GL_EQUAL);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        draw_pass(world, pass);
        for (const GLenum state : {GL_BLEND, GL_STENCIL_TEST}) glDisable(state);
        glDepthMask(GL_TRUE);
    }

    std::map<GLuint, std::vector<glm::vec3>> uploads_;  // By buffer.
    std::unique_ptr<osmesa_context, void (*)(OSMesaContext)> context_{nullptr, OSMesaDestroyContext};
    std::uint32_t window_pixel_ = 0;
    glm::ivec2 size_;
    bool draws_ids_;
    bool sorts_chunks_ = false;
    Cache cache_;
    FrameShadows shadows_;
    double first_unit_ = 1;
    GLuint framebuffer_ = 0;
    GLuint resolved_framebuffer_ = 0;
    GLuint map_framebuffer_ = 0;
    GLuint depth_program_ = 0;
    GLuint volume_array_ = 0;
    GLuint volume_buffer_ = 0;
    std::vector<GLuint> map_textures_;
    std::vector<Terms> passes_;
    std::vector<PeerDraw> draws_;
};

Peer::Peer(const Scene& scene, bool draws_ids) : state_(std::make_unique<State>(scene, draws_ids)) {}
Peer::~Peer() = default;

void Peer::prepare_pose(const Scene& scene) {
    state_->prepare_pose(scene);
}

void Peer::draw(const Scene& scene) {
    state_->draw(scene, tactics);
}

Picture Peer::read_picture() const {
    return state_->read_back<std::uint8_t>(4, GL_RGBA, GL_UNSIGNED_BYTE);
}

Image<std::int32_t> Peer::read_faces() const {
    return state_->read_back<std::int32_t>(1, GL_RED_INTEGER, GL_INT);
}

std::string Peer::name() {
    return concat(glGetString(GL_RENDERER), ", ", glGetString(GL_VERSION));
}

}  // namespace scanline::bench
