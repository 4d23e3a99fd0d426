add_executable(core_frames frames.cpp)
scanline_options(core_frames)
target_link_libraries(core_frames PRIVATE scanline_core)
