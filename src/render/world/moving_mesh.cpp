#include "render/world/moving_mesh.h"

#include "base/ranges.h"
#include "render/scene/mesh_source.h"

namespace scanline {

PreparedMesh* MovingMesh::in_pose(const Object& object, const RenderSettings& render, long long frame) {
    posed_.remove_if([&](const Posed& posed) { return posed.frame < frame - 4; });
    const std::shared_ptr<const Mesh> shown = shown_mesh(object, render);
    const std::shared_ptr<const void> pose = object.vertices ? std::shared_ptr<const void>(object.vertices) : shown;
    const auto known = ranges::find(posed_, pose, &Posed::pose);
    Posed* posed = known != posed_.end() ? &*known : take_pose(object, render, frame);
    if (posed == nullptr) return nullptr;
    posed->pose = pose;
    posed->frame = frame;
    if (render.shadows != Shadows::none && !posed->has_sagittas) {  // Only shadows read them.
        add_sagittas(posed->mesh.geometry);
        posed->has_sagittas = true;
        posed->mesh.are_clusters_stale = true;
    }
    return &posed->mesh;
}

MovingMesh::Posed* MovingMesh::take_pose(const Object& object, const RenderSettings& render, long long frame) {
    const std::shared_ptr<const Mesh> shown = shown_mesh(object, render);
    if (object.vertices) check_vertices(*object.vertices, mesh_);
    if (!object.vertices && !has_same_faces(*shown, mesh_)) return nullptr;
    if (!object.vertices) check_mesh(*shown);
    const Pose pose = object.vertices ? Pose{*object.vertices} : Pose{shown->positions, shown.get()};
    if (!deformation_.can_follow(pose.positions)) return nullptr;

    const auto oldest = ranges::min_element(posed_, {}, &Posed::frame);
    Posed& posed = oldest != posed_.end() && oldest->frame < frame ? *oldest : posed_.emplace_back(Posed{{rest_}});
    PreparedMesh& mesh = posed.mesh;
    posed.pose.reset();
    posed.has_sagittas = false;
    deformation_.move(pose, mesh.geometry);
    mesh.are_clusters_stale = true;
    mesh.adjacency.reset();
    mesh.hierarchies = {};
    mesh.flat_vertices = {};
    if (!mesh.copies.empty() || !copies_of(*shown).empty()) prepare_copies(*moved_mesh(object, render), recipe_, mesh);
    return &posed;
}

}  // namespace scanline
