// A diagnosis for the student, for a program, and for the teacher.
#pragma once

#include "diagnosis/diagnosis.h"
#include "sheets/sheet.h"

namespace scanline::diagnosis {

/// `scene_words` are what `explain` needs to open the same scene.
std::string diagnosis_text(const Diagnosis& diagnosis, std::string_view name, std::string_view scene_words);
std::string diagnosis_json(const Diagnosis& diagnosis);

/// Theirs, the right one, the difference, and ours with the mistakes.
Sheet diagnosis_sheet(Imitator& imitator, const Submission& submission, const Diagnosis& diagnosis,
                      std::string_view name);

struct MarkedFile {
    std::string name;
    Diagnosis diagnosis;
    std::string error;  // Why it could not be read.
};

std::string class_csv(const std::vector<MarkedFile>& files);
std::string class_json(const std::vector<MarkedFile>& files);

}  // namespace scanline::diagnosis
