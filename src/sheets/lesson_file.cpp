#include "sheets/lesson_file.h"

#include <utility>

#include "core/ranges.h"
#include "formats/toml_text.h"
#include "io/open_input.h"
#include "io/overrides.h"
#include "io/scene_file.h"

namespace scanline {
namespace {

void check_keys(const toml::table& table, const Names& keys) {
    for (const auto& entry : table) {
        if (ranges::find(keys, entry.first.str()) == keys.end())
            fail(location(entry.first.source()), ": ", unknown_name("key", entry.first.str(), keys));
    }
}

template <class T>
const auto* get_as(const toml::table& table, std::string_view key, std::string_view expected) {
    const toml::node* node = table.get(key);
    if (node != nullptr && !node->is<T>()) fail(location(node->source()), ": ", key, " takes ", expected);
    return table.get_as<T>(key);
}

std::string get_text(const toml::table& table, std::string_view key) {
    const auto* text = get_as<std::string>(table, key, "text in quotes");
    return text != nullptr ? text->get() : "";
}

std::vector<const toml::table*> get_tables(const toml::table& table, std::string_view key) {
    std::vector<const toml::table*> tables;
    const toml::array* array = get_as<toml::array>(table, key, "a list of tables");
    for (std::size_t i = 0; array != nullptr && i < array->size(); ++i) {
        tables.push_back(array->get_as<toml::table>(i));
        if (tables.back() == nullptr) fail(location(array->source()), ": ", key, " takes a list of tables");
    }
    return tables;
}

std::vector<std::string> get_texts(const toml::table& table, std::string_view key) {
    constexpr std::string_view expected = "a list of texts in quotes";
    std::vector<std::string> texts;
    const toml::array* array = get_as<toml::array>(table, key, expected);
    for (std::size_t i = 0; array != nullptr && i < array->size(); ++i) {
        const auto* text = array->get_as<std::string>(i);
        if (text == nullptr) fail(location(array->source()), ": ", key, " takes ", expected);
        texts.push_back(text->get());
    }
    return texts;
}

// Dotted keys arrive as nested tables.
void add_overrides(const toml::table& table, const std::string& prefix, std::vector<Override>& overrides) {
    for (const auto& entry : table) {
        const std::string key = prefix + std::string(entry.first.str());
        const toml::node& node = entry.second;
        if (node.is_table()) {
            add_overrides(*node.as_table(), key + '.', overrides);
        } else if (key == "buffer" || key == "diagram") {
            overrides.push_back({key, get_text(table, key)});
        } else if (key != "label" && key != "scene") {
            with_context(location(node.source()), [&] {
                const SettingInfo of_diagram{key, "", Kind::number, key == "point" ? 2 : 1};
                const SettingInfo& setting = is_panel_key(key) ? of_diagram : setting_for_key(key);
                const Value value = toml_value(setting, node);
                overrides.push_back({key, node.is_string() ? node.as_string()->get() : format_value({}, value)});
            });
        }
    }
}

class LessonReader {
public:
    LessonReader(const fs::path& file, std::string source)
        : file_(file), root_(parse_toml(file.string(), std::move(source))) {}

    Sheet read(const std::vector<Override>& given) {
        check_keys(root_, {"version", "title", "text", "questions", "set", "scene", "row"});
        if (const toml::node* version = root_.get("version")) check_version(*version);
        Sheet sheet{get_text(root_, "title"), get_text(root_, "text"), {}, false, get_texts(root_, "questions")};
        for (const toml::table* row : get_tables(root_, "row")) sheet.rows.push_back(read_row(*row, given));
        if (sheet.rows.empty()) fail(file_.string(), ": a lesson needs at least one [[row]]");
        return sheet;
    }

private:
    Scene read_input(const toml::table& row) {
        const std::string name = get_text(row, "scene");
        if (name.empty()) fail(location(row.source()), ": a row needs a scene: a [scene.NAME], a shape or a file");
        const toml::table* scenes = get_as<toml::table>(root_, "scene", "tables, written [scene.NAME]");
        const toml::table* own = scenes != nullptr ? get_as<toml::table>(*scenes, name, "a table") : nullptr;
        if (own != nullptr) return read_scene(*own, file_.parent_path(), assets_);
        const bool is_file = fs::path(name).has_extension();
        return with_context(location(row.source()), [&] {
            return open_input(is_file ? assets_.locate(file_.parent_path(), name) : name, assets_);
        });
    }

    PanelRow read_row(const toml::table& table, const std::vector<Override>& given) {
        check_keys(table, {"title", "scene", "set", "vary", "panels", "plots", "inset"});
        std::vector<Override> common;
        for (const toml::table* owner : {&std::as_const(root_), &table}) {
            if (const toml::table* set = get_as<toml::table>(*owner, "set", "a table of settings"))
                add_overrides(*set, "", common);
        }
        common.insert(common.end(), given.begin(), given.end());
        const Scene opened = read_input(table);
        const std::string vary = get_text(table, "vary");
        const std::string plots = get_text(table, "plots");
        std::vector<Variant> variants;
        for (const toml::table* panel : get_tables(table, "panels")) {
            Variant& variant = variants.emplace_back(Variant{get_text(*panel, "label"), {}, {}});
            add_overrides(*panel, "", variant.overrides);
            if (panel->contains("scene")) variant.opened = read_input(*panel);
        }

        return with_context(location(table.source()), [&] {
            if (vary.empty() == variants.empty()) fail("a row needs either vary or panels");
            PanelRow row{get_text(table, "title"),
                         make_panels(opened, common, vary.empty() ? variants : parse_vary(vary), assets_)};
            for (Panel& panel : row.panels) panel.place = location(table.source());
            const int kind = plots.empty() ? -1 : require_name("kind of plots", plots, {"mach", "lobes"});
            row.has_plots = kind == 0;
            row.has_lobes = kind == 1;
            if (const toml::node* inset = table.get("inset")) {
                const SettingInfo place{"inset", "", Kind::number, 2, {0, 1}, {}};
                const Value share = toml_value(place, *inset);
                check_value(place, share);
                row.inset = Vec2(share.numbers[0], share.numbers[1]) * Vec2(row.panels[0].scene.render.size);
            }
            return row;
        });
    }

    fs::path file_;
    toml::table root_;
    Assets assets_{&model_files()};
};

}  // namespace

Sheet read_lesson(const fs::path& file, std::string source, const std::vector<Override>& overrides) {
    return LessonReader(file, std::move(source)).read(overrides);
}

}  // namespace scanline
