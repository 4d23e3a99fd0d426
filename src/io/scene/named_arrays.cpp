#include "io/scene/named_arrays.h"

#include <map>
#include <mutex>

#include "base/text.h"
#include "io/parsing/bytes.h"

namespace scanline {
namespace {

std::mutex arrays_mutex;

template <class T>
std::map<std::string, std::weak_ptr<const Image<T>>> known_arrays;

}  // namespace

template <class T>
NamedArray<T> name_array(Image<T> pixels) {
    std::string name = concat("@array-", std::hex, std::hash<std::string_view>()(bytes_of(pixels.values())));
    const std::scoped_lock lock(arrays_mutex);
    std::erase_if(known_arrays<T>, [](const auto& entry) { return entry.second.expired(); });
    for (;; name += '+') {
        std::shared_ptr<const Image<T>> held = known_arrays<T>[name].lock();
        if (held && *held != pixels) continue;
        if (!held) known_arrays<T>[name] = held = std::make_shared<const Image<T>>(std::move(pixels));
        return {name, held};
    }
}

template <class T>
std::shared_ptr<const Image<T>> array_named(const std::string& name) {
    const std::scoped_lock lock(arrays_mutex);
    std::shared_ptr<const Image<T>> held = known_arrays<T>[name].lock();
    if (!held) fail(name, " stood for an array that is no longer there; give the array itself");
    return held;
}

template NamedArray<std::uint8_t> name_array(Picture);
template NamedArray<float> name_array(Image<float>);
template std::shared_ptr<const Picture> array_named(const std::string&);
template std::shared_ptr<const Image<float>> array_named(const std::string&);

}  // namespace scanline
