// What a request is about: a panel of a lesson's figure, or the playground's scene, as the reader has changed it.
//
// A request holds all of that itself, so that any worker can answer it and a stopped one can be replaced. What is kept
// here only saves time.
#pragma once

#include "io/parsing/json.h"
#include "study/lessons/article.h"

namespace scanline::web {

/// A lesson, or a page of the site's own that has a lesson's format: "front" or "own-light".
const Article& article_named(const std::string& lesson);

/// By the request's "lesson" and "passage".
const ArticleFigure& figure_of(const Json& request);

/// That figure's "panel", or else the scene in "text", which names its files from "folder". The changes in "state" are
/// settings by their keys, and the drags "turn-view", "turn-model" and "turn-light", "zoom" and "line".
Panel panel_of(const Json& request);

/// The same at the size at which it is shown: "scale" times its own, unless its very pixels are the point.
Panel shown_panel_of(const Json& request);

/// What it shows, in a sentence for a screen reader.
std::string description_of(const Panel& panel);

/// One that has the subject's meshes and textures ready.
Renderer& renderer_for(const Json& request);

/// For a quick frame while the reader drags: a share of the size, with less of what is slow.
void make_draft(Scene& scene, double share, bool keeps_samples, bool keeps_shadow_size);

/// The part of a frame's time that fewer pixels would cut.
double pixel_milliseconds(const Frame& frame);

Assets& page_assets();

}  // namespace scanline::web
