include(CMakeFindDependencyMacro)
find_dependency(glm)
find_dependency(TBB)
find_dependency(nlohmann_json)
find_package(tomlplusplus QUIET)  # Not needed if it was compiled from its headers.
include(${CMAKE_CURRENT_LIST_DIR}/scanlineTargets.cmake)
