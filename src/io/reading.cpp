#include "io/reading.h"

#include "core/text.h"
#include "io/find_file.h"
#include "io/inputs.h"

namespace scanline {

void Notes::add(const std::string& what, const std::string& file, int line) {
    Note& note = notes_[what];
    if (note.count++ == 0) note = {line > 0 ? concat(file, ':', line) : file, 1, notes_.size() - 1};
}

std::vector<std::string> Notes::lines() const {
    std::vector<std::string> lines(notes_.size());
    for (const auto& [what, note] : notes_) {
        lines[note.order] =
            concat(note.where, ": ", what, note.count > 1 ? " (" + count_of(note.count, "time") + ")" : "");
    }
    return lines;
}

void Reading::spare(const std::string& name, const fs::path& named_in) {
    if (const std::optional<fs::path> found = find_file(named_in.parent_path(), name)) note_input(*found);
}

Texture Reading::texture(const std::string& name, const fs::path& named_in, int line) {
    const fs::path as_named = named_in.parent_path() / name;
    const std::optional<fs::path> found = find_file(named_in.parent_path(), name);
    if (!found) {
        note_input(as_named);  // Or a picture written there would be the texture from then on.
        std::error_code error;
        const char* cause = fs::exists(as_named, error) ? "is not a plain file" : "was not found";
        warnings.add(concat("texture '", name, "' ", cause, "; drawing without it"), named_in.string(), line);
        return {};
    }
    if (*found != as_named)
        repairs.add(concat("found ", quote(name), " as ", found->string()), named_in.string(), line);
    try {
        Texture texture{found->string(), pictures.load(*found)};
        files.push_back(texture.source);
        return texture;
    } catch (const Error& error) {
        warnings.add(concat(error.what(), "; drawing without this texture"), named_in.string(), line);
        return {};
    }
}

}  // namespace scanline
