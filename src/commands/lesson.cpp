#include <iomanip>
#include <utility>

#include "commands/command.h"
#include "io/files/output_file.h"
#include "io/image/picture_file.h"
#include "study/lessons/lesson.h"

namespace scanline::commands {
namespace {

Result lesson_list() {
    std::ostringstream list;
    for (const LessonEntry& entry : lessons())
        list << std::left << std::setw(21) << entry.name << std::right << std::setw(2) << entry.number << ". "
             << entry.title << '\n';
    return {list.str()};
}

Result drawn_lesson(Session& session, Sheet sheet) {
    render_lesson(session.renderer, sheet);
    session.pass_on_warnings(sheet);
    Result result{.drawing = draw_sheet(sheet)};
    result.sheet = std::move(sheet);
    return result;
}

Result every_lesson(Session& session) {
    session.prepare_page("lessons", lesson_index_title);
    Result result{.page_title = std::string(lesson_index_title), .page_files = {{"index.html", lesson_index()}}};
    for (const LessonEntry& entry : lessons()) {
        const Drawing drawing = drawn_lesson(session, open_lesson(entry.name, session.overrides)).drawing.value();
        result.page_files[entry.name + ".png"] = encode_picture(paint(drawing), ".png", false);
        session.listener.show_progress(entry.number / static_cast<double>(lessons().size()));
    }
    return result;
}

Result run_lesson(Session& session, const Arguments& arguments) {
    const std::string name = arguments.text("which");
    if (name.empty()) {
        if (arguments.flag("source") || arguments.has("row") || !session.output.empty() || !session.overrides.empty())
            fail<UsageError>("name a lesson, or 'all'; 'scanline lesson' lists them");
        return lesson_list();
    }
    if (arguments.flag("source")) {
        if (!session.output.empty() || arguments.has("row"))
            fail<UsageError>("--source prints the lesson, so it excludes -o and --row");
        return {std::string(find_lesson(name).source)};
    }
    const bool names_file = is_drawing_type(session.output) && !fs::is_directory(session.output);
    if (!names_file && !extension_of(session.output).empty() && !fs::is_directory(session.output) &&
        !session.output.ends_with('/'))
        check_drawing_type(session.output);  // Such as .pdf, which is meant as a file.
    if (name == "all" && arguments.has("row")) fail<UsageError>("--row needs one lesson");
    if (name == "all" && names_file)
        fail<UsageError>("all the lessons need a folder, not the file ", quote(session.output));
    if (name == "all") return every_lesson(session);

    const std::string stem = extension_of(name) == ".toml" ? fs::path(name).stem().string() : find_lesson(name).name;
    Sheet sheet = open_lesson(name, session.overrides);
    if (const std::optional<int> row = arguments.integer("row")) {
        if (*row > std::ssize(sheet.rows))
            fail<UsageError>("--row ", *row, ": the lesson has ", count_of(std::ssize(sheet.rows), "row"));
        sheet = {.rows = {sheet.rows[*row - 1]}};
    }
    const fs::path folder =
        names_file ? fs::path(session.output).parent_path() : fs::path(std::exchange(session.output, ""));
    if (!folder.empty()) make_folder(folder);
    session.prepare_output((folder / stem).lexically_normal().string());
    return drawn_lesson(session, std::move(sheet));
}

}  // namespace

std::vector<std::pair<std::string, std::string>> lesson_titles() {
    std::vector<std::pair<std::string, std::string>> titles;
    for (const LessonEntry& entry : lessons()) titles.emplace_back(entry.name, entry.title);
    return titles;
}

Command lesson_command() {
    return {
        .name = "lesson",
        .purpose = "List or render the lessons",
        .examples =
            "  scanline lesson\n  scanline lesson all -o lessons\n"
            "  scanline lesson shininess --source > mine.toml\n  scanline lesson mine.toml",
        .options = {positional_option("which", "NAME", "A lesson's name or number, a lesson file (.toml), or all"),
                    output_option("output", "DIR|FILE", "A folder; or for one lesson a file: .png, .svg, .jpg or .ppm"),
                    integer_option("row", "N", {1, 1000},
                                   "Only this row, from 1, without the lesson's text: for a slide"),
                    flag_option("source", "Print the lesson's file, to copy and change")},
        .run = run_lesson,
        .settings = Command::Settings::of_scenes};
}

}  // namespace scanline::commands
