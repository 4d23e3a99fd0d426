// A lesson written out to be read alone: text, and figures that the reader can change. `make site` shows it.
#pragma once

#include "schema/setting.h"
#include "study/sheets/comparison.h"

namespace scanline {

/// A setting that the reader may change. What is absent here comes from the settings table.
struct Control {
    std::string key;  // As --set takes it.
    std::string label;
    std::optional<Range> range;
    std::optional<int> step;       // Of an integer slider.
    std::optional<int> component;  // Of a setting that has several numbers.
    std::optional<int> panel;      // The only one that it changes.
};

/// What a drag on a picture moves, until the reader chooses otherwise.
enum class Drag { view, model, light, point, line };

inline const Names drag_names{"view", "model", "light", "point", "line"};

struct ArticleFigure {
    PanelRow row;  // Not yet rendered.
    std::vector<Control> controls;
    Drag drag = Drag::view;
    std::string caption;
};

/// Texts are Markdown, with TeX between dollar signs.
struct Passage {
    std::string text;
    std::optional<ArticleFigure> figure;  // It follows the text.
};

struct Article {
    std::string title;
    std::string chapter;
    std::string summary;
    std::vector<Passage> passages;
    std::vector<std::string> questions;
};

}  // namespace scanline
