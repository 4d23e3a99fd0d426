# Writes OUTPUT, a source file whose FUNCTION returns the names and contents of FILES.
set(entries "")
foreach(file IN LISTS FILES)
  get_filename_component(name ${file} NAME)
  file(SIZE ${file} size)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND entries "        {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE ${OUTPUT} "#include <map>
#include <string_view>
namespace scanline {
const std::map<std::string_view, std::string_view>& ${FUNCTION}() {
    static const std::map<std::string_view, std::string_view> files{
${entries}    };
    return files;
}
}
")
