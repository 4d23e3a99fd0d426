// The command that says what is wrong with another renderer's picture.
#include "base/ranges.h"
#include "commands/command.h"
#include "study/diagnose/blind_spots.h"
#include "study/diagnose/diagnosis_sheet.h"
#include "study/diagnose/grey_depth.h"
#include "study/diagnose/report.h"
#include "study/diagnose/submission_file.h"

namespace scanline::commands {
namespace {

using namespace diagnosis;

Submission read_submission(const fs::path& file, const RenderSettings& render) {
    const std::string bytes = read_file(file);
    return with_context(file.string(), [&] { return decode_submission(bytes, render); });
}

std::string shell_word(const std::string& word) {
    const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || std::strchr("-_./,=:", c) != nullptr; };
    return ranges::all_of(word, is_plain) ? word : concat('\'', replace_all(word, "'", "'\\''"), '\'');
}

std::string words_for(const Session& session) {
    std::string words = shell_word(session.input);
    for (const auto& [key, value] : session.overrides) words += concat(" --set ", shell_word(concat(key, '=', value)));
    return words;
}

std::vector<fs::path> submissions_in(Listener& listener, const fs::path& folder) {
    std::vector<fs::path> files, others;
    std::error_code error;
    for (fs::recursive_directory_iterator entry(folder, error); !error && entry != end(entry); entry.increment(error)) {
        std::error_code unknown;
        if (entry->path().filename().string().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (!entry->is_directory(unknown) || entry->is_symlink(unknown)) {
            (is_submission_file(entry->path()) ? files : others).push_back(entry->path());
        }
    }
    if (error) fail(folder.string(), ": cannot list: ", error.message());
    if (files.empty()) fail(folder.string(), ": holds no pictures");
    if (!others.empty())
        listener.warn(concat("passed over ", count_of(std::ssize(others), "file"), " of no picture's type, such as ",
                             quote(ranges::min(others).string())));
    ranges::sort(files);
    return files;
}

Result diagnose_folder(Session& session, FaultInjector& injector, const RenderSettings& render,
                       const fs::path& folder) {
    const std::vector<fs::path> files = submissions_in(session.listener, folder);
    session.prepare_output();
    ClassReport report;
    for (const fs::path& file : files) {
        const std::string name = file.lexically_relative(folder).generic_string();
        session.inputs.insert(file.string());
        try {
            reject_pipe(file);
            report.add(name, diagnose(injector, read_submission(file, render)));
        } catch (const Error& error) {
            report.add_unread(name, error.what());
        }
        session.listener.show_progress(static_cast<double>(report.json.size()) / static_cast<double>(files.size()));
    }
    Result result{.text = session.output.empty() ? report.csv : "",
                  .json = json_text(report.json),
                  .has_failed = !report.all_match};
    result.other_forms[".csv"] = [csv = report.csv] { return csv; };
    return result;
}

// A picture and its .npy depth buffer may come in either order.
Submission read_pair(const fs::path& picture, const fs::path& depth, FaultInjector& injector,
                     const RenderSettings& render) {
    Submission first = picture.empty() ? Submission{} : read_submission(picture, render);
    if (depth.empty()) return first;
    Submission second = read_submission(depth, render);
    if (!first.depth.empty() && !second.depth.empty())
        fail(picture.string(), ": is a depth buffer, and --depth goes with a picture");
    if (!first.depth.empty()) std::swap(first, second);
    first.depth = std::move(second.depth);
    if (first.depth.empty())
        with_context(depth.string(), [&] { set_grey_depth(first, second.picture, injector.draw().depth); });
    return first;
}

Result diagnose_picture(Session& session, FaultInjector& injector, const RenderSettings& render,
                        const Arguments& arguments) {
    const fs::path picture = arguments.text("picture");
    const fs::path depth = arguments.text("depth");
    const Submission submission = read_pair(picture, depth, injector, render);
    std::string name;
    for (const fs::path& file : {picture, depth}) {
        if (file.empty()) continue;
        session.inputs.insert(file.string());
        name += (name.empty() ? "" : " with ") + file.filename().string();
    }
    session.prepare_output();
    const bool is_reference = arguments.flag("conventions");
    const Diagnosis diagnosis = diagnose(injector, submission, is_reference);
    Result result{.text = diagnosis_text(diagnosis, name, words_for(session)),
                  .json = diagnosis_json(diagnosis),
                  .has_failed = is_reference ? diagnosis.fault.has_value() : !diagnosis.matches};
    if (is_reference) result.text += conventions_text(diagnosis);
    if (session.pictures != Session::Pictures::none)
        result.sheet = diagnosis_sheet(injector, submission, diagnosis, name);
    if (session.pictures == Session::Pictures::drawing) result.drawing = draw_sheet(result.sheet.value());
    return result;
}

void check_arguments(const Session& session, const Arguments& arguments, bool is_folder) {
    const std::string picture = arguments.text("picture");
    const bool has_file = arguments.has("picture") || arguments.has("depth");
    if (arguments.flag("blind_spots")) {
        if (has_file || arguments.flag("conventions") || !session.output.empty())
            fail("--blind-spots takes only the scene: no picture, no --conventions and no -o");
        return;
    }
    if (!has_file) fail("give a picture, a folder of them, --depth or --blind-spots");
    std::error_code unknown;
    if (arguments.has("picture") && !fs::exists(picture, unknown)) fail(picture, ": there is no such file or folder");
    if (is_folder && (arguments.has("depth") || arguments.flag("conventions")))
        fail("--depth and --conventions go with one picture, not with a folder");
    if (is_folder && !session.output.empty() && extension_of(session.output) != ".csv")
        fail(session.output, ": for a folder, -o takes a .csv file");
    if (!is_folder && !session.output.empty()) check_drawing_type(session.output);
}

Result run_diagnose(Session& session, const Arguments& arguments) {
    std::error_code unknown;
    const bool is_folder = fs::is_directory(arguments.text("picture"), unknown);
    check_arguments(session, arguments, is_folder);
    Scene scene = session.finished_scene();
    const std::string allowed = arguments.text("allow");
    for (const std::string_view name : split(allowed, ", ")) scene.conventions.emplace_back(name);
    for (const std::string& warning : session.renderer.render(scene, {Buffer::depth}).warnings)
        session.listener.warn(warning);
    FaultInjector injector(session.renderer, scene);
    if (arguments.flag("blind_spots")) {
        const std::vector<const Mistake*> hidden = blind_spots(injector);
        return {.text = blind_spots_text(hidden), .json = blind_spots_json(hidden)};
    }
    return is_folder ? diagnose_folder(session, injector, scene.render, arguments.text("picture"))
                     : diagnose_picture(session, injector, scene.render, arguments);
}

}  // namespace

Command diagnose_command() {
    return {.name = "diagnose",
            .purpose = "Name the mistakes in a picture from another renderer",
            .examples =
                "  scanline diagnose scene.toml mine.ppm -o why.png\n"
                "  scanline diagnose scene.toml handed-in/ -o class.csv\n\n"
                "Exits with 0 if it matches, 1 if it does not, and 2 if a file cannot be read.",
            .options = {source_option(),
                        positional_option("picture", "PICTURE",
                                          "PNG, PPM, BMP, TGA or .npy; a depth buffer as .npy; or a folder of them"),
                        file_option("depth", "FILE", "The picture's depth buffer, as .npy or a grey picture"),
                        text_option("allow", "NAME,NAME", "The course's own conventions, which are no mistakes"),
                        flag_option("conventions", "Take the picture as the course's own, and print what to allow"),
                        flag_option("blind_spots", "List the mistakes that the scene cannot reveal"),
                        output_option("output", "FILE", "A sheet: .png, .svg, .jpg or .ppm; for a folder, .csv")},
            .run = run_diagnose,
            .has_json = true,
            .is_comparison = true};
}

}  // namespace scanline::commands
