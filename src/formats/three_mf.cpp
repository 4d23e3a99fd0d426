#include "formats/three_mf.h"

#include <set>

#include "core/text.h"
#include "formats/zip.h"

namespace scanline {
namespace {

template <class Visit>
void for_each_tag(std::string_view xml, const Visit& visit) {
    while (!xml.empty()) {
        const std::string_view tag = xml.substr(0, xml.find('<', 1));  // With the text after it.
        visit(tag);
        xml.remove_prefix(tag.size());
    }
}

// The value of the attribute whose name ends so, where it stands in the tag. Empty if there is none.
std::string_view attribute(std::string_view tag, std::string_view name_and_equals) {
    const std::size_t at = tag.find(name_and_equals);
    if (at == std::string_view::npos || at + name_and_equals.size() == tag.size()) return {};
    tag.remove_prefix(at + name_and_equals.size());
    return tag.substr(1, tag.find(tag[0], 1) - 1);
}

// Each model file counts its ids by itself, so they are all given new ones.
class Merger {
public:
    std::string renumbered(std::string_view xml, const std::string& file) {
        std::string out;
        for_each_tag(xml, [&](std::string_view given) {
            std::string tag(given);
            const std::string_view path = attribute(given, ":path=");
            const std::string owner = path.empty() ? file : std::string(path.substr(path.starts_with('/') ? 1 : 0));
            for (const std::string_view name : {"id=", "objectid=", "pid="}) {
                for (const char space : {' ', '\t', '\n'}) renumber(tag, space + std::string(name), owner);
            }
            out += tag;
        });
        return out;
    }

private:
    void renumber(std::string& tag, std::string_view name, const std::string& file) {
        const std::string_view id = attribute(tag, name);
        if (id.empty()) return;
        const std::size_t number = numbers_.try_emplace({file, std::string(id)}, numbers_.size() + 1).first->second;
        tag.replace(id.data() - tag.data(), id.size(), std::to_string(number));
    }

    std::map<std::pair<std::string, std::string>, std::size_t> numbers_;
};

// Where the text between a model's resources tags starts and ends.
std::pair<std::size_t, std::size_t> resources_of(std::string_view xml) {
    const std::size_t start = xml.find('>', xml.find("<resources"));
    const std::size_t end = xml.rfind("</resources");
    if (end == std::string_view::npos || start >= end) fail("one of its models has no resources");
    return {start + 1, end};
}

void warn_of_colors(Reading& reading, std::string_view xml) {
    std::set<std::string_view> of_object;
    bool is_left_out = false;
    for_each_tag(xml, [&](std::string_view tag) {
        if (tag.starts_with("<object")) of_object.clear();
        for (const std::string_view name : {"pindex=", "p1=", "p2=", "p3="}) {
            if (const std::string_view index = attribute(tag, name); !index.empty()) of_object.insert(index);
        }
        is_left_out = is_left_out || of_object.size() > 1 || tag.find("colorgroup") != std::string_view::npos ||
                      tag.find(" paint_color=") != std::string_view::npos;
    });
    if (is_left_out) reading.warn("left out its colour groups, and colours that differ within an object");
}

}  // namespace

std::string mended_3mf(Reading& reading, std::string_view bytes) {
    Archive archive = unzip(bytes);
    const auto main = archive.find("3D/3dmodel.model");
    if (main != archive.end() && main->second.find(":path=") != std::string::npos) {
        Merger merger;
        std::string parts;
        for (auto& [name, xml] : archive) {
            if (!name.ends_with(".model") || name == main->first) continue;
            const auto [start, end] = resources_of(xml);
            parts += merger.renumbered(std::string_view(xml).substr(start, end - start), name);
            xml.clear();
        }
        main->second = merger.renumbered(main->second, main->first);
        main->second.insert(resources_of(main->second).first, parts);
    }
    std::erase_if(archive, [](const auto& entry) { return entry.second.empty(); });
    for (const auto& [name, xml] : archive) {
        if (name.ends_with(".model")) warn_of_colors(reading, xml);
    }
    return zip(archive);
}

}  // namespace scanline
