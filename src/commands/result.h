// What a command gives back. Each front end shows it in its own way.
#pragma once

#include <functional>
#include <map>

#include "study/explain/explain.h"
#include "study/sheets/sheet.h"

namespace scanline::commands {

struct Result {
    std::string text;
    std::string json;  // The same for programs.
    std::optional<Drawing> drawing;

    // What the text and the drawing are made of, for a front end that lays them out itself.
    std::vector<Line> lines;
    std::vector<ExplanationPart> parts;
    std::optional<Sheet> sheet;

    /// Other kinds of file that it can be saved as, by their extensions. They must not refer to the session.
    std::map<std::string, std::function<std::string()>> other_forms;

    /// An index.html with this title and its pictures, by name. They are saved into a folder.
    std::string page_title;
    std::map<std::string, std::string> page_files;

    bool has_failed = false;  // The command line then exits with 1.
};

/// Its drawing. Empty if it has none.
std::string png_of(const Result& result);

/// As the extension says, or into the folder if it is a page.
void save(const Result& result, const fs::path& file);

}  // namespace scanline::commands
