// The keys by which flags, --set and --vary reach a setting.
//
//   shading, render.shading   a key of [render] or [camera]
//   ks, crease                a key of every material in use, or of every object
//   material.body.ks          a key of one material: the scene's, a mesh's own or a preset
//   light.0.color             a key of one light or object, counted from 0; light.color is that of all;
//                             the number after the last light adds one
//   floor                     a ground plane under the objects
//   shadow_floor              one that shows only the shadows on it
//   look                      settings for a kind of picture; any other key overrides them
//   normalize                 puts the objects in the unit cube about the origin
//   lights                    replaces all lights: with the files' own, or with one environment
//   root                      a folder in which models may read any file
#pragma once

#include "schema/setting.h"

namespace scanline {

enum class Section { render, camera, object, material, light, scene };

/// section[.which].name
struct SettingKey {
    Section section = Section::render;
    std::string which;
    std::string name;
};

/// A key that a scene file gives, with its file and line.
struct SceneKey {
    SettingKey key;
    std::string place;
};

/// Those of Section::scene. They do something to a scene, and leave no value in it.
const std::vector<SettingInfo>& scene_actions();

SettingKey parse_key(std::string_view text);

const SettingInfo& setting_of(const SettingKey& key);

/// The description of the setting that a key reaches. Throws UsageError if there is none.
const SettingInfo& setting_for_key(std::string_view key);

}  // namespace scanline
