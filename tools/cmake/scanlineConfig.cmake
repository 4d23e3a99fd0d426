include(CMakeFindDependencyMacro)
find_dependency(glm)
find_dependency(TBB)
find_dependency(nlohmann_json)
find_package(tomlplusplus QUIET)  # Not needed if it was compiled from its headers.
find_package(OpenEXR QUIET)  # Nor this, if it was left out.
include(${CMAKE_CURRENT_LIST_DIR}/scanlineTargets.cmake)
