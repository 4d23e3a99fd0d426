// A place in a recorded frame, and the moves from it.
#pragma once

#include "study/steps/scan_sums.h"
#include "study/steps/stages.h"

namespace scanline {

enum class Unit { stage, polygon, scanline, pixel };

class Stepper {
public:
    /// Records the frame, which can take seconds. Starts in the colour pass, with half of the picture drawn.
    Stepper(Renderer& renderer, const Scene& scene);

    /// Backwards if `count` is negative. Returns whether it moved at all.
    bool move(Unit unit, int count);
    void seek(int fragments);

    /// Does nothing if no stage has this title.
    void go_to(std::string_view title, int fragments);

    /// The timeline has a still picture of each stage, and in their midst the passes, which fill pixel by pixel.
    [[nodiscard]] int stage_index() const { return index_; }
    [[nodiscard]] int stage_count() const { return static_cast<int>(timeline_.size()); }
    [[nodiscard]] const Stage* still() const;
    [[nodiscard]] const TracePass* pass() const;
    [[nodiscard]] std::string title() const { return title_of(index_); }
    [[nodiscard]] std::string title_of(int stage) const;
    [[nodiscard]] bool has_passes() const { return !trace_.passes.empty(); }  // A line drawing has none.

    /// Of the pass. The last of those done is the current one, and has a span. A still counts its steps instead.
    [[nodiscard]] int fragment_count() const;
    [[nodiscard]] int fragments_done() const { return done_; }
    [[nodiscard]] const TraceSpan* span() const;
    [[nodiscard]] glm::ivec2 pixel() const;

    /// The current polygon, edges, span and values, in words.
    [[nodiscard]] std::string description() const;

    /// The pass's colour buffer, or its counts if it has no colour, and its depth buffer.
    [[nodiscard]] std::array<Picture, 2> pictures() const;
    [[nodiscard]] std::array<const char*, 2> picture_names() const;

    /// These need a current span.
    [[nodiscard]] ScanSums sums() const { return scan_sums(scene_, *pass(), done_ - 1); }
    [[nodiscard]] Drawing magnified(glm::ivec2 size, double scale) const {
        return draw_scanning(scene_, *pass(), done_ - 1, size, scale);
    }

    [[nodiscard]] const Scene& scene() const { return scene_; }

private:
    struct Entry {
        int still = -1;
        int pass = -1;
    };

    bool move_once(Unit unit, bool forward);

    Scene scene_;
    Trace trace_;
    std::vector<Stage> stills_;
    std::vector<Entry> timeline_;
    int color_index_ = 0;
    int index_ = 0;
    int done_ = 0;
};

}  // namespace scanline
