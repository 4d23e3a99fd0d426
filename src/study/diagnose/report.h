// A diagnosis for the student, for a program, and for the teacher.
#pragma once

#include "io/parsing/json.h"
#include "study/diagnose/diagnosis.h"

namespace scanline::diagnosis {

// The phrases that the text and the sheet share.
std::string names_in(const Account& account);
std::string other_accounts(const Diagnosis& diagnosis, std::string_view separator);
std::string cause_of(const Form& form);
std::string verdict_of(const Diagnosis& diagnosis);
std::string remainder_of(const Diagnosis& diagnosis);  // Empty unless the mistakes explain only a part.

/// `scene_words` are what `explain` needs to open the same scene.
std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view name, std::string_view scene_words);
std::string diagnosis_json(const Diagnosis& diagnosis);

/// How to allow all that was found.
std::string conventions_text(const Diagnosis& diagnosis);

std::string blind_spots_text(const std::vector<const Mistake*>& mistakes);
std::string blind_spots_json(const std::vector<const Mistake*>& mistakes);

/// A row for each of a class's files.
struct ClassReport {
    std::string csv = "file,matches,mistakes,alternatives,first_wrong,wrong_pixels,error\n";
    Json json = Json::array();
    bool all_match = true;

    void add(const std::string& name, const Diagnosis& diagnosis);
    void add_unread(const std::string& name, const std::string& error);
};

}  // namespace scanline::diagnosis
