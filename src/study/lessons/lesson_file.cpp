#include "study/lessons/lesson_file.h"

#include <utility>

#include "base/ranges.h"
#include "io/parsing/toml_text.h"
#include "io/scene/open_input.h"
#include "io/scene/overrides.h"
#include "io/scene/scene_file.h"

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
                const Value value = toml_value(panel_setting(key), node);
                overrides.push_back({key, node.is_string() ? node.as_string()->get() : format_value({}, value)});
            });
        }
    }
}

// The file counts from 1, as a reader would.
std::optional<int> get_index(const toml::table& table, std::string_view key, std::size_t count) {
    const auto* number = get_as<std::int64_t>(table, key, "an integer");
    if (number == nullptr) return std::nullopt;
    if (number->get() < 1 || number->get() > static_cast<std::int64_t>(count))
        fail(location(number->source()), ": ", key, " must be from 1 to ", count);
    return number->get() - 1;
}

Control read_control(const toml::table& table, std::size_t panel_count) {
    check_keys(table, {"key", "label", "range", "step", "component", "panel"});
    Control control{get_text(table, "key"), get_text(table, "label")};
    const SettingInfo& setting = *with_context(location(table.source()), [&] { return &panel_setting(control.key); });
    control.component = get_index(table, "component", setting.count);
    if (const std::optional<int> less_one = get_index(table, "step", 1000)) control.step = *less_one + 1;
    control.panel = get_index(table, "panel", panel_count);
    const toml::node* range = table.get("range");
    if (range == nullptr) return control;
    with_context(location(range->source()), [&] {
        const SettingInfo ends{"range", "", Kind::number, 2, setting.range, {}};
        const Value value = toml_value(ends, *range);
        check_value(ends, value);
        if (value.numbers[0] >= value.numbers[1]) fail("a range runs from low to high");
        control.range = {value.numbers[0], value.numbers[1]};
    });
    return control;
}

const Names row_keys{"title", "scene", "set", "vary", "panels", "plots", "inset"};

class LessonReader {
public:
    LessonReader(const fs::path& file, std::string source)
        : file_(file), root_(parse_toml(file.string(), std::move(source))) {
        check_keys(root_, {"version", "title", "chapter", "text", "questions", "set", "scene", "row", "section"});
        if (const toml::node* version = root_.get("version")) check_version(*version);
    }

    Sheet read(const std::vector<Override>& given) {
        assets_.allow_roots(given);
        Sheet sheet{get_text(root_, "title"), get_text(root_, "text"), {}, false, get_texts(root_, "questions")};
        for (const toml::table* row : get_tables(root_, "row")) {
            check_keys(*row, row_keys);
            sheet.rows.push_back(read_row(*row, given));
        }
        if (sheet.rows.empty()) fail(file_.string(), ": a lesson needs at least one [[row]]");
        return sheet;
    }

    Article read_article() {
        Article article{get_text(root_, "title"),
                        get_text(root_, "chapter"),
                        get_text(root_, "text"),
                        {},
                        get_texts(root_, "questions")};
        for (const toml::table* section : get_tables(root_, "section"))
            article.passages.push_back({get_text(*section, "text"), read_figure(*section)});
        return article;
    }

private:
    // A section's figure is one of the sheet's rows, or has the keys of a row itself.
    std::optional<ArticleFigure> read_figure(const toml::table& section) {
        const std::vector<const toml::table*> rows = get_tables(root_, "row");
        const std::optional<int> row = get_index(section, "row", rows.size());
        const bool has_figure = row || section.contains("scene");
        Names keys{"text", "row"};
        if (has_figure) keys.insert(keys.end(), {"controls", "drag", "caption"});
        if (!row) keys.insert(keys.end(), row_keys.begin() + 1, row_keys.end());
        check_keys(section, keys);
        if (!has_figure) {
            if (section.size() > (section.contains("text") ? 1U : 0U))
                fail(location(section.source()), ": a figure needs a scene, or a row's number");
            return std::nullopt;
        }
        ArticleFigure figure{read_row(row ? *rows[*row] : section, {})};
        for (const toml::table* control : get_tables(section, "controls"))
            figure.controls.push_back(read_control(*control, figure.row.panels.size()));
        if (const std::string drag = get_text(section, "drag"); !drag.empty())
            figure.drag = static_cast<Drag>(
                with_context(location(section.source()), [&] { return require_name("drag", drag, drag_names); }));
        figure.caption = get_text(section, "caption");
        return figure;
    }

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

Article read_article(const fs::path& file, std::string source) {
    return LessonReader(file, std::move(source)).read_article();
}

}  // namespace scanline
