// A pixel's explanation, in place of the panels.
#include "viewer/interface.h"

namespace scanline::viewer {
std::string wrapped(std::string_view text, float width) {
    std::string rows;
    const auto fits = [&](std::size_t end) {
        return ImGui::CalcTextSize(text.data(), text.data() + std::min(end, text.size())).x <= width;
    };
    const auto last_fitting = [&](std::string_view mark) {
        std::size_t best = 0;
        for (std::size_t at = text.find(mark, 1); at != std::string_view::npos && fits(at);
             at = text.find(mark, at + 1))
            best = at;
        return best;
    };
    while (!fits(text.size())) {
        std::size_t end = std::max(last_fitting(" = "), last_fitting("   ["));
        for (const std::string_view mark : {" + ", " - ", " "}) end = end > 0 ? end : last_fitting(mark);
        if (end == 0) break;
        rows += concat(text.substr(0, end), '\n');
        text = trim(text.substr(end));
    }
    return rows + std::string(text);
}

void draw_explanation(Viewer& viewer, const Interface& ui) {
    if (ImGui::Button("Close (Esc)")) viewer.explained.reset();
    ImGui::SameLine();
    if (ImGui::Button("Copy")) ImGui::SetClipboardText(text_of(viewer.explanation).c_str());
    ImGui::SameLine();
    if (ImGui::Button(viewer.outside ? "Hide its vectors (O)" : "See its vectors (O)")) viewer.toggle_outside();
    ImGui::Separator();
    if (viewer.explanation.empty()) return ImGui::TextUnformatted("Following the pixel through the pipeline...");
    ImGui::BeginChild("explanation");
    int section = 0;
    for (const Line& line : viewer.explanation) {
        if (line.kind == Line::Kind::heading) {
            ImGui::Dummy({0, 6 * ui.scale});
            ImGui::TextColored({1, 0.8F, 0.35F, 1}, "%s",
                               wrapped(concat(++section, ". ", line.text), ImGui::GetContentRegionAvail().x).c_str());
            continue;
        }
        if (line.kind == Line::Kind::row) {
            ImGui::TextColored({0.55F, 0.8F, 1, 1}, "  %s", line.label.c_str());
            ImGui::SameLine(100 * ui.scale);
        }
        ImGui::TextUnformatted(wrapped(line.text, ImGui::GetContentRegionAvail().x).c_str());
    }
    ImGui::EndChild();
}

}  // namespace scanline::viewer
