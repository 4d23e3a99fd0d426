// The page's compiler has no unwinding. So `throw` prints its message and stops the program.
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <string_view>
#include <typeinfo>

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the C++ ABI names these.
extern "C" void* __cxa_allocate_exception(std::size_t size) noexcept {
    return std::malloc(size);
}

extern "C" void __cxa_free_exception(void* exception) noexcept {
    std::free(exception);
}

extern "C" void __cxa_throw(void* exception, std::type_info* type, void* (* /*destroy*/)(void*)) {
    const std::string_view name = type->name();  // Mangled: "St" stands for "std::".
    const char* message = name.starts_with("St") ? static_cast<std::exception*>(exception)->what() : "";
    std::fprintf(stderr, "\n%s thrown: %s\n", type->name(), message);
    std::abort();
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
