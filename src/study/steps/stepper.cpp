#include "study/steps/stepper.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "base/color.h"
#include "base/ranges.h"
#include "base/text.h"
#include "io/image/buffers.h"
#include "schema/validate.h"

namespace scanline {
namespace {

int first_fragment_of(const TracePass& pass, int span) {
    return span < std::ssize(pass.spans) ? pass.spans[span].first_fragment : static_cast<int>(pass.fragments.size());
}

// How many fragments make half of the picture, and then the middle of the polygon at which that is reached.
int halfway(const TracePass& pass, const Frame& frame) {
    auto left = ranges::count_if(frame.object.values(), [](int id) { return id >= 0; }) / 2;
    for (const TraceSpan& span : pass.spans) {
        for (int x = span.first_x; x < span.end_x; ++x)
            left -= pass.fragments[span.first_fragment + x - span.first_x].depth == frame.depth.at(x, span.y) ? 1 : 0;
        if (left >= 0) continue;
        const TraceSpan& middle =
            pass.spans[(pass.polygons[span.polygon].first_span + pass.end_span(span.polygon)) / 2];
        return middle.first_fragment + (middle.end_x - middle.first_x) / 2 + 1;
    }
    return 0;
}

}  // namespace

Stepper::Stepper(Renderer& renderer, const Scene& scene) : scene_(scene) {
    if (draws_lines(scene.render)) {
        stills_ = make_line_stages(renderer, scene);
        for (int still = 0; still < std::ssize(stills_); ++still) timeline_.push_back({still, -1});
        return;
    }
    Recording recording(renderer, scene);
    stills_ = make_stages(renderer, recording);
    scene_ = recording.scene;
    trace_ = std::move(recording.trace);
    for (int still = 0; still < std::ssize(stills_); ++still) {
        timeline_.push_back({still, -1});
        if (!stills_[still].title.ends_with(pipeline_stages.back())) continue;
        for (int pass = 0; pass < std::ssize(trace_.passes); ++pass) timeline_.push_back({-1, pass});
        index_ = color_index_ = stage_count() - 1;
    }
    seek(halfway(trace_.color_pass(), recording.frame));
}

const Stage* Stepper::still() const {
    if (timeline_[index_].still < 0) return nullptr;
    const Stage& stage = stills_[timeline_[index_].still];
    return done_ > 0 ? &stage.steps[done_ - 1] : &stage;
}

int Stepper::fragment_count() const {
    return static_cast<int>(pass() != nullptr ? pass()->fragments.size()
                                              : stills_[timeline_[index_].still].steps.size());
}

const TracePass* Stepper::pass() const {
    return timeline_[index_].pass >= 0 ? &trace_.passes[timeline_[index_].pass] : nullptr;
}

std::string Stepper::title_of(int stage) const {
    const auto [still, pass] = timeline_[stage];
    return still >= 0 ? stills_[still].title : "The " + pass_name(trace_.passes[pass].step) + " pass";
}

const TraceSpan* Stepper::span() const {
    return pass() != nullptr && done_ > 0 ? &pass()->spans[pass()->span_of_fragment(done_ - 1)] : nullptr;
}

glm::ivec2 Stepper::pixel() const {
    const TraceSpan* current = span();
    return current != nullptr ? glm::ivec2(current->first_x + done_ - 1 - current->first_fragment, current->y)
                              : glm::ivec2{0};
}

// Beyond its end, a pass is shown finished, and a still as a whole.
void Stepper::seek(int fragments) {
    done_ = pass() == nullptr && fragments > fragment_count() ? 0 : std::clamp(fragments, 0, fragment_count());
}

void Stepper::go_to(std::string_view title, int fragments) {
    for (int stage = 0; stage < stage_count(); ++stage) {
        if (title_of(stage) != title) continue;
        index_ = stage;
        return seek(fragments);
    }
}

bool Stepper::move(Unit unit, int count) {
    bool moved = false;
    for (int i = 0; i < std::abs(count) && move_once(unit, count > 0); ++i) moved = true;
    return moved;
}

// Forward finishes the unit that the next fragment belongs to, and back undoes that of the current one.
bool Stepper::move_once(Unit unit, bool forward) {
    if (unit == Unit::stage || !has_passes()) {
        const int next = index_ + (forward ? 1 : -1);
        if (next < 0 || next >= stage_count()) return false;
        index_ = next;
        seek(INT_MAX);
        return true;
    }
    if (pass() == nullptr && fragment_count() > 0) {
        const int next = std::clamp(done_ + (forward ? 1 : -1), 0, fragment_count());
        return std::exchange(done_, next) != next;
    }
    if (pass() == nullptr) {
        index_ = color_index_;
        seek(forward ? 0 : INT_MAX);
    }
    const TracePass& at = *pass();
    const int fragment = forward ? done_ : done_ - 1;
    if (fragment < 0 || fragment >= std::ssize(at.fragments)) return false;
    const int span = at.span_of_fragment(fragment);
    const int polygon = at.spans[span].polygon;
    if (unit == Unit::pixel) done_ += forward ? 1 : -1;
    if (unit == Unit::scanline) done_ = first_fragment_of(at, forward ? span + 1 : span);
    if (unit == Unit::polygon)
        done_ = first_fragment_of(at, forward ? at.end_span(polygon) : at.polygons[polygon].first_span);
    return true;
}

std::string Stepper::description() const {
    if (still() != nullptr) return concat(still()->text, "\n\n", still()->counts);
    if (span() == nullptr) return "Nothing is drawn yet. Step forward.";
    const ScanSums own = sums();
    return concat(own.subject, '\n', own.scanline, "\n\n",
                  own.left.empty() ? "" : concat(own.left, "\n\n", own.right, "\n\n"), own.along);
}

std::array<const char*, 2> Stepper::picture_names() const {
    const PassKind kind = pass()->step.kind;
    return {
        kind == PassKind::color ? "Colour buffer" : (kind == PassKind::shadow_volume ? "Shadow counts" : "Fragments"),
        kind == PassKind::shadow_volume ? "Depth buffer, unchanged" : "Depth buffer"};
}

std::array<Picture, 2> Stepper::pictures() const {
    const PassKind kind = pass()->step.kind;
    TraceBuffers buffers = replay(*pass(), done_, shown_color(scene_.render.background, scene_.render.gamma));
    Frame frame;
    frame.depth = std::move(buffers.depth);
    if (kind == PassKind::shadow_volume) {
        const TracePass& depth_pass =
            *ranges::find(trace_.passes, PassKind::depth, [](const TracePass& own) { return own.step.kind; });
        frame.depth = replay(depth_pass, INT_MAX, {}).depth;
    }
    frame.overdraw = std::move(buffers.count);
    return {kind == PassKind::color ? std::move(buffers.color) : readable_picture(frame, Buffer::overdraw),
            readable_picture(frame, Buffer::depth)};
}

}  // namespace scanline
